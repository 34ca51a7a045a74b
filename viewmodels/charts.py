"""The charts of the current analysis and the contact in focus."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from engine.results.analysis import Analysis
from engine.results.focus import Focus
from engine.spreadsheet import write_csv
from engine.views.chart import Chart
from engine.views.load_charts import tooth_loads
from engine.views.mesh_charts import gap_map, gap_sections, tooth_section
from viewmodels.results import ResultsViewModel
from viewmodels.worker import LatestWorker

PAGES: dict[str, Callable[[Analysis, Focus], list[Chart]]] = {
    "Tooth section": tooth_section,
    "Gap map": gap_map,
    "Gap sections": gap_sections,
    "Loads": tooth_loads,
}


class ChartsViewModel(QObject):
    """Only the page on show is computed."""

    changed = Signal()

    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self.page = next(iter(PAGES))
        self.charts: list[Chart] = []
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        results.changed.connect(self._refresh)
        results.focus_changed.connect(self._refresh)

    @property
    def pages(self) -> list[str]:
        return list(PAGES)

    def show_page(self, page: str) -> None:
        self.page = page
        self._refresh()

    def _refresh(self) -> None:
        analysis, focus, build = self._results.analysis, self._results.focus, PAGES[self.page]
        if analysis:
            self.worker.submit(lambda _: build(analysis, focus))

    def _accept(self, charts: list[Chart]) -> None:
        self.charts = charts
        self.changed.emit()


def export_csv(chart: Chart, path: Path) -> None:
    write_csv(path, chart.rows())
