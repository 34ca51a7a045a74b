"""The File menu's exports."""

from PySide6.QtWidgets import QMainWindow

from engine.export.formats import FORMATS, HOW_TO_GET_CAD, has_cad
from ui import prompts
from ui.dialogs.form_dialog import FormDialog
from ui.file_commands import FileCommands
from viewmodels.workbench import Workbench

_SHOWN_FOR = 8000  # ms
_STRUCTURES = {"components": "components", "one mesh": "one mesh, for PrusaSlicer"}


class ExportDialog(FormDialog):
    def __init__(self, workbench: Workbench, suffix: str, parent: QMainWindow) -> None:
        is_mesh, is_solid = suffix in (".stl", ".3mf"), suffix in (".stl", ".3mf", ".step")
        hint = "For printing, each surface but a sphere's recedes by half the clearance." if is_solid else ""
        super().__init__(parent, f"Export {FORMATS[suffix]}", hint, self._read)
        self._exports = workbench.exports
        self.part = self.add_choice("Part", {name: name for name in self._exports.parts(suffix)}, "assembly")
        self.tolerance = (
            self.add_line("tolerance", "Chord tolerance", f"{workbench.project.design.pitch / 200:.2g}", "mm")
            if is_mesh
            else None
        )
        self.clearance = self.add_line("clearance", "Print clearance", "0", "mm") if is_solid else None
        self.structure = self.add_choice("Assembly as", _STRUCTURES, "components") if suffix == ".3mf" else None

    def _read(self) -> None:
        tolerance, clearance = (line.text() if line else "" for line in (self.tolerance, self.clearance))
        one_mesh = self.structure is not None and self.structure.currentData() == "one mesh"
        self.options = self._exports.options(self.part.currentData(), tolerance, clearance, one_mesh)


class ExportCommands:
    def __init__(self, workbench: Workbench, window: QMainWindow, files: FileCommands) -> None:
        self._workbench, self._exports, self._window, self._files = workbench, workbench.exports, window, files
        self._exports.written.connect(self._confirm)
        self._exports.refused.connect(lambda name, why: prompts.complain(window, f"{name} was not written.", why))

    def export(self, suffix: str) -> None:
        if suffix == ".step" and not has_cad():
            prompts.complain(self._window, "STEP export is not installed.", HOW_TO_GET_CAD)
        elif self._ready() and (dialog := ExportDialog(self._workbench, suffix, self._window)).run():
            suggestion = self._files.suggestion(f" {dialog.options.part}{suffix}")
            if path := prompts.choose_new_file(self._window, "Export", suggestion, {suffix: FORMATS[suffix]}):
                self._exports.export(path, dialog.options)

    def report(self) -> None:
        from ui.report.writer import REPORT_FORMATS, write_report

        if self._ready() and (
            path := prompts.choose_new_file(self._window, "Report", self._files.suggestion(".pdf"), REPORT_FORMATS)
        ):
            self._exports.write(path, write_report)

    def may_stop(self) -> bool:
        """Whether the window may close on an export that is under way."""
        question = f"{self._exports.task.title} is not finished."
        return not self._exports.task.busy or prompts.ask(self._window, question, "", "Stop it", "Wait") == "Stop it"

    def _ready(self) -> bool:
        if self._exports.task.busy:
            prompts.complain(self._window, f"{self._exports.task.title} is not finished.", "Wait for it, or cancel it.")
        return not self._exports.task.busy and self._files.inputs_are_valid("exporting")

    def _confirm(self, name: str, caution: str) -> None:
        self._window.statusBar().showMessage(f"{name} was written.", _SHOWN_FOR)
        if caution:
            prompts.complain(self._window, f"{name} was written.", caution)
