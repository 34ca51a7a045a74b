"""Exports and reports, written in the background."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from engine.design.quantities import read_field
from engine.export.background import Writer, write_in_process
from engine.export.formats import ExportOptions, part_names, write_export
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class ExportsViewModel(QObject):
    written = Signal(str, str)  # the file's name, and any caution
    refused = Signal(str, str)  # the file's name, and why

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel) -> None:
        super().__init__(project)
        self._project, self._results, self._name = project, results, ""
        self.task = Task("Exporting", self)
        self.task.finished.connect(lambda caution: self.written.emit(self._name, caution or ""))
        self.task.failed.connect(lambda cause: self.refused.emit(self._name, cause))

    def parts(self, suffix: str, drawing: bool = False) -> list[str]:
        return part_names(self._results.analysis, suffix, drawing) if self._results.analysis else []

    def ground_parts(self) -> list[str]:
        """Those that have a form wheel."""
        return list(self._results.analysis.inspection) if self._results.analysis else []

    @staticmethod
    def options(part: str, tolerance: str, clearance: str, one_mesh: bool) -> ExportOptions:
        """From typed text; an empty one is the default. Raises DesignError."""
        chord = read_field("tolerance", tolerance, "mm") if tolerance.strip() else None
        return ExportOptions(part, chord, read_field("clearance", clearance.strip() or "0", "mm"), one_mesh)

    def export(self, path: Path, options: ExportOptions) -> None:
        self.write(path, write_export, options)

    def write(self, path: Path, writer: Writer, *options: object) -> None:
        arguments = (self._project.valid_design(), *options)
        self._name, self.task.title = path.name, f"Writing {path.name}"
        self.task.start(path, lambda progress: write_in_process(path, writer, arguments, progress))
