"""Charts side by side."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from engine.views.chart import Chart
from ui.dialogs import prompts
from ui.widgets import action, row

if TYPE_CHECKING:
    from ui.plots.chart_view import ChartView

_FORMATS = {".png": "PNG picture", ".svg": "SVG drawing", ".csv": "CSV table"}


class ChartRow(QWidget):
    pointed = Signal(str)
    clicked = Signal(int, float, float)  # which chart, and where

    def __init__(self) -> None:
        super().__init__()
        self._pool: list[ChartView] = []
        self.views: list[ChartView] = []
        self._row = row(spacing=0, on=self)

    def show_charts(self, charts: list[Chart]) -> None:
        from ui.plots.chart_view import ChartView  # pyqtgraph loads after the window is up

        while len(self._pool) < len(charts):
            view, place = ChartView(), len(self._pool)
            view.pointed.connect(self.pointed)
            view.clicked.connect(lambda x, y, place=place: self.clicked.emit(place, x, y))
            self._row.addWidget(view, 1)
            self._pool.append(view)
        self.views = self._pool[: len(charts)]
        for view in self._pool:
            view.setVisible(view in self.views)
        for view, chart in zip(self.views, charts, strict=True):
            view.show_chart(chart)

    def fill_export_menu(self, menu: QMenu) -> None:
        menu.clear()
        for view in self.views:
            if view.chart and not view.chart.note:
                menu.addSection(view.chart.title.replace("&", "&&"))
                for suffix, name in _FORMATS.items():
                    menu.addAction(action(menu, f"{name}…", lambda v=view, s=suffix: self._export(v, s)))

    def _export(self, view: "ChartView", suffix: str) -> None:
        if path := prompts.choose_new_file(self, "Export plot", Path(f"plot{suffix}"), {suffix: _FORMATS[suffix]}):
            try:
                view.export(path)
            except OSError as error:
                prompts.complain(self, f"{path.name} was not written.", error.strerror or str(error))
