"""Which inputs move a chosen result most."""

from PySide6.QtCore import QObject, Signal

from engine.presentation.tables import FigureTable
from engine.presentation.units import table_in
from engine.studies.sensitivity import MARGIN, sensitivity_figures, try_inputs
from engine.studies.sensitivity_table import sensitivity_table
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class SensitivityViewModel(QObject):
    """It follows edits only while it is watched, since each takes about a hundred analyses."""

    changed = Signal()

    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self._wanted = MARGIN.key
        self._is_watched = False
        self.task = Task("Trying each input", self)
        self.task.busy_changed.connect(self.changed)
        results.changed.connect(self._follow)
        results.display_changed.connect(self.changed)

    @property
    def result(self) -> str:
        return self._wanted if self._wanted in self.result_choices() else MARGIN.key

    def result_choices(self) -> dict[str, str]:
        analysis = self._results.analysis
        return {key: figure.label for key, figure in sensitivity_figures(analysis.design).items()} if analysis else {}

    def watch(self, result: str = "") -> None:
        self._wanted, self._is_watched = result or self._wanted, True
        self._follow()

    def stop(self) -> None:
        self._is_watched = False
        self.task.cancel()

    def table(self) -> FigureTable:
        design = self._results.analysis.design if self._results.analysis else None
        if trials := self.task.result_for(design):
            return table_in(sensitivity_table(trials, self.result, on_screen=True), self._results.units)
        return FigureTable("Input", (), (), self.task.status_for(design, "Working…"))

    def _follow(self) -> None:
        analysis, task = self._results.analysis, self.task
        if not (analysis and self._is_watched):
            return
        if not (task.result_for(analysis.design) or (task.busy and task.was_started_for(analysis.design))):
            task.start(analysis.design, lambda progress: try_inputs(analysis, progress))
        self.changed.emit()
