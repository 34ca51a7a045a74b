"""Charts and tables side by side."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QWidget

from engine.charts.chart import Block, Chart
from ui import prompts
from ui.plots.table_view import TableView
from ui.widgets import action, row

if TYPE_CHECKING:
    from collections.abc import Sequence

_FORMATS = {".png": "PNG picture", ".svg": "SVG drawing", ".csv": "CSV table"}
_CHART_WIDTH = 220  # what a chart claims beside a table


class BlockRow(QWidget):
    pointed = Signal(int, float, float)  # which block, and where on it
    clicked = Signal(int, float, float)

    def __init__(self) -> None:
        super().__init__()
        self._made: dict[tuple[int, type], Any] = {}
        self.views: list[Any] = []
        self._row = row(spacing=1, on=self)

    def show_blocks(self, blocks: "Sequence[Block]") -> None:
        self.views = [self._view(place, type(block)) for place, block in enumerate(blocks)]
        for view in self._made.values():
            view.setVisible(view in self.views)
        for view, block in zip(self.views, blocks, strict=True):
            view.show_block(block)
            self._row.setStretchFactor(view, view.natural_width if isinstance(view, TableView) else _CHART_WIDTH)
        for view in self.views:
            if isinstance(view.block, Chart):
                view.paint_now()

    def fill_export_menu(self, menu: QMenu) -> None:
        menu.clear()
        for view in self.views:
            is_chart = isinstance(view.block, Chart)
            if not (is_chart and view.block.note):
                menu.addAction(view.block.title.replace("&", "&&")).setEnabled(False)
                for suffix in _FORMATS if is_chart else [".csv"]:
                    menu.addAction(action(menu, f"{_FORMATS[suffix]}…", lambda v=view, s=suffix: self._export(v, s)))
                menu.addSeparator()

    def _view(self, place: int, kind: type) -> Any:
        if (place, kind) not in self._made:
            view: Any = self._chart_view(place) if kind is Chart else TableView()
            self._row.insertWidget(sum(other <= place for other, _ in self._made), view)
            self._made[place, kind] = view
        return self._made[place, kind]

    def _chart_view(self, place: int) -> QWidget:
        from ui.plots.chart_view import ChartView  # pyqtgraph loads after the window is up

        view = ChartView()
        view.pointed.connect(lambda x, y: self.pointed.emit(place, x, y))
        view.clicked.connect(lambda x, y: self.clicked.emit(place, x, y))
        return view

    def _export(self, view: Any, suffix: str) -> None:
        if path := prompts.choose_new_file(self, "Export", Path(f"plot{suffix}"), {suffix: _FORMATS[suffix]}):
            try:
                view.export(path)
            except OSError as error:
                prompts.complain(self, f"{path.name} was not written.", error.strerror or str(error))
