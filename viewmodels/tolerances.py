"""The Monte Carlo run over the tolerances."""

from PySide6.QtCore import QObject

from engine.results.base import Analysis
from engine.results.focus import Focus
from engine.results.tolerances import builds_table, monte_carlo
from engine.views.chart import Block, absent
from engine.views.service_charts import build_histograms
from viewmodels.results import ResultsViewModel
from viewmodels.task import Task


class TolerancesViewModel(QObject):
    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self.task = Task("Solving random builds", self)
        results.changed.connect(self.task.cancel)

    def run(self) -> None:
        if analysis := self._results.analysis:
            self.task.start(analysis.design, lambda progress: monte_carlo(analysis, progress))

    def blocks(self, analysis: Analysis, _focus: Focus) -> list[Block]:
        if builds := self.task.result_for(analysis.design):
            return [*build_histograms(builds), builds_table(builds, on_screen=True)]
        return absent(
            self.task.status_for(
                analysis.design, "Set the limits under Tolerances in the form, then choose Run builds."
            )
        )
