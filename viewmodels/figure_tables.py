"""The long tables of results, which follow an edit after the verdict and the plots."""

from PySide6.QtCore import QObject, Signal

from engine.analysis.result import Analysis
from engine.presentation.tables import FigureTable
from engine.presentation.units import Units, table_in
from engine.progress import Progress
from engine.summary.figure_tables import figure_tables
from viewmodels.painting import Painting
from viewmodels.worker import LatestWorker


class FigureTables(QObject):
    """Most of their rows are scrolled out of sight, and laying them out first would hold up the plots."""

    changed = Signal()

    def __init__(self, plots: Painting, parent: QObject) -> None:
        super().__init__(parent)
        self._plots = plots
        self.tables: list[FigureTable] = []
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)

    def expect(self, analysis: Analysis, baseline: Analysis | None, units: Units) -> None:
        def build(_: Progress) -> list[FigureTable]:
            self._plots.wait()
            return [table_in(table, units) for table in figure_tables(analysis, on_screen=True, baseline=baseline)]

        self.worker.submit(build)

    def _accept(self, tables: list[FigureTable]) -> None:
        self.tables = tables
        self.changed.emit()
