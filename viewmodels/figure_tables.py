"""The long tables of results, which follow an edit after the verdict and the plots."""

from PySide6.QtCore import QObject, QTimer, Signal

from engine.analysis.result import Analysis
from engine.presentation.tables import FigureTable
from engine.presentation.units import Units, table_in
from engine.summary.figure_tables import figure_tables
from viewmodels.worker import LatestWorker

_PATIENCE = 100  # ms to wait for a slow plot


class FigureTables(QObject):
    """Most of their rows are scrolled out of sight, and laying them out first would hold up the plots."""

    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.tables: list[FigureTable] = []
        self._due: tuple[Analysis, Analysis | None, Units] | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PATIENCE)
        self._timer.timeout.connect(self.catch_up)
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)

    def expect(self, analysis: Analysis, baseline: Analysis | None, units: Units) -> None:
        self._due = (analysis, baseline, units)
        if not self._timer.isActive():
            self._timer.start()

    def catch_up(self) -> None:
        self._timer.stop()
        if due := self._due:
            self._due = None
            self.worker.submit(lambda _: _shown_tables(*due))

    def _accept(self, tables: list[FigureTable]) -> None:
        self.tables = tables
        self.changed.emit()


def _shown_tables(analysis: Analysis, baseline: Analysis | None, units: Units) -> list[FigureTable]:
    return [table_in(table, units) for table in figure_tables(analysis, on_screen=True, baseline=baseline)]
