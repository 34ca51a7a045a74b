"""The project's studies: choosing, editing and running them."""

from contextlib import suppress
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.charts.chart import Block, absent
from engine.design.errors import DesignError
from engine.design.parsing import Document, document_of
from engine.design.study import DISTRIBUTION, Study
from engine.presentation.units import Units, value_in
from engine.project.documents import changed
from engine.registry import family_of
from engine.studies.charts import StudyCharts, study_charts
from engine.studies.points import variable_inputs
from engine.studies.sweep import catalogue_caution
from engine.summary.figure_tables import result_figures
from viewmodels.form import FormViewModel
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class StudiesViewModel(QObject):
    chosen = Signal()

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel, form: FormViewModel) -> None:
        super().__init__(results)
        self._project, self._results, self._form = project, results, form
        self._index = 0
        self.task = Task("Running the study", self)
        project.replaced.connect(lambda: self.choose(0))

    @property
    def names(self) -> list[str]:
        return [study.name or f"Study {number}" for number, study in enumerate(self._project.design.studies, 1)]

    @property
    def index(self) -> int:
        return min(self._index, len(self.names) - 1)

    @property
    def study(self) -> Study | None:
        return self._project.design.studies[self.index] if self.names else None

    @property
    def charts(self) -> StudyCharts | None:
        return self.task.result_for(self._subject())

    @property
    def remark(self) -> str:
        """What must be said beside the charts."""
        (design, study), charts = self._subject(), self.charts
        return f"{catalogue_caution(design, study)} {charts.summary()}".strip() if study and charts else ""

    def choose(self, index: int) -> None:
        self._index = index
        self.chosen.emit()

    def keep_running(self) -> None:
        """Run the chosen study, unless it has been run, or cancelled, for these inputs."""
        if not self.task.was_started_for(self._subject()):
            self.run()

    def run(self) -> None:
        design, study = subject = self._subject()
        if design and study:
            self.task.start(subject, lambda progress: study_charts(design, study, progress))

    def blocks(self, _analysis: Analysis, _focus: Focus) -> list[Block]:
        if charts := self.charts:
            return list(charts.charts)
        note = self.task.status_for(self._subject(), "Choose New to plot any result against one or two inputs.")
        return absent(note)

    def describe(self, x: float, y: float) -> str:
        return self.charts.describe(self.charts.point_at(x, y)) if self.charts else ""

    def load_point(self, x: float, y: float) -> None:
        if (charts := self.charts) and self._results.is_current:
            index, points = charts.point_at(x, y), charts.sweep.points
            with suppress(DesignError):  # the read-out has already said why this point is a gap
                self._project.apply(changed(self._project.design, points.changes(index)), "load a study's point")

    def input_choices(self) -> dict[str, str]:
        return {key: spec.full_label for key, spec in variable_inputs(self._project.design).items()}

    def result_choices(self) -> dict[str, str]:
        figures = result_figures(self._project.design).items()
        return {key: figure.label for key, figure in figures} | {DISTRIBUTION: "Load along the nut"}

    @property
    def twin_kinds(self) -> str:
        """The kinds that a study can run together, or nothing."""
        return " and ".join(family_of(self._project.design).studies.twins.values()).capitalize()

    @property
    def units(self) -> Units:
        return self._form.units

    def unit_of(self, key: str) -> str:
        """The metric one."""
        return self._form.specs[key].unit if key in self._form.specs else ""

    def suggested_range(self, key: str) -> tuple[str, str, str]:
        """From, to and points, around the value in force and in the units on show."""
        spec, value = self._form.specs[key], self._form.value_in_force(key)
        if not isinstance(value, int | float):
            return "", "", "21"
        if spec.type is int:
            low, high = max(value - 4, spec.within[0]), min(value + 4, spec.within[1])
            return f"{low:g}", f"{high:g}", f"{high - low + 1:g}"
        shown = value_in(value, spec.unit, self.units)
        return f"{0.95 * shown:.4g}", f"{1.05 * shown:.4g}", "41"

    def store(self, study: Document, index: int | None) -> None:
        """Replace a study, or add one. Raises DesignError, and then changes nothing."""
        studies: list[Any] = document_of(self._project.design).get("studies", [])
        index = len(studies) if index is None else index
        studies[index : index + 1] = [study]
        design = changed(self._project.design, {"studies": studies})
        self._project.edit({"studies": document_of(design)["studies"]}, "study")
        self.choose(index)

    def remove(self) -> None:
        studies = list(self._project.document.get("studies", []))
        if studies:
            del studies[self.index]
            self._project.edit({"studies": studies or None}, "remove a study")

    def _subject(self) -> tuple[Any, Study | None]:
        design = self._results.analysis.design if self._results.analysis else None
        studies = design.studies if design else ()
        return design, studies[min(self._index, len(studies) - 1)] if studies else None
