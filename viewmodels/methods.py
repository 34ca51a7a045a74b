"""The comparison of methods, with the grid that runs only on request."""

from PySide6.QtCore import QObject

from engine.design.quantities import read_field
from engine.results.focus import Focus
from engine.results.methods import MethodResult, compare_methods, grid_method, methods_table
from engine.results.roller_analysis import RollerAnalysis
from engine.views.chart import Block
from engine.views.method_charts import gap_against_shift
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class MethodsViewModel(QObject):
    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self.grid = Task("Searching the grid", self)
        results.changed.connect(self.grid.cancel)

    def run_grid(self, step_text: str) -> None:
        analysis, side = self._results.analysis, self._results.focus.mate
        if isinstance(analysis, RollerAnalysis):
            self.grid.start(
                (analysis.design, side),
                lambda progress: grid_method(analysis, side, read_field("grid step", step_text, ""), progress),
            )

    def blocks(self, analysis: RollerAnalysis, focus: Focus) -> list[Block]:
        subject, methods = (analysis.design, focus.mate), compare_methods(analysis, focus.mate)
        if self.grid.was_started_for(subject):
            pending = MethodResult("Grid", None, None, None, float("nan"), self.grid.status_for(subject, ""))
            methods.append(self.grid.result_for(subject) or pending)
        return [methods_table(focus.mate, methods, on_screen=True), gap_against_shift(analysis, focus.mate)]
