"""A chart's title and legend, above the plot so that they never hide data."""

from dataclasses import replace

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from engine.charts.chart import Chart, Series
from ui import theme
from ui.plots.series_items import paint_sample

_SAMPLE, _GAP = 20, 12


class Heading(pg.GraphicsWidget):
    """Entries flow from left to right and wrap like words."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: list[tuple[str, Series | None]] = []
        self._boxes: list[QRectF] = []

    def describe(self, chart: Chart) -> None:
        own = [(series.name, series) for series in chart.series if series.name and not series.of_baseline]
        baseline = [("Baseline", replace(series, colour="neutral")) for series in chart.series if series.of_baseline]
        self.entries = [(chart.title, None), *own, *baseline[:1]]
        self._flow()
        self.update()

    def resizeEvent(self, _event: object) -> None:
        self._flow()

    def paint(self, painter: QPainter, *_: object) -> None:
        colours = theme.current()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        for (text, series), box in zip(self.entries, self._boxes, strict=True):
            if series:
                paint_sample(painter, series, QRectF(box.left(), box.top(), _SAMPLE - 4, box.height()))
            painter.setPen(QColor(colours.muted if series else colours.text))
            painter.drawText(box.adjusted(_SAMPLE if series else 0, 0, 2, 0), Qt.AlignmentFlag.AlignVCenter, text)

    def _flow(self) -> None:
        metrics = QFontMetricsF(self.font())
        line, left, top = metrics.height() + 2, 6.0, 2.0
        self._boxes = []
        for text, series in self.entries:
            width = metrics.horizontalAdvance(text) + (_SAMPLE if series else 0)
            if self._boxes and left + width > self.width():
                left, top = 6.0, top + line
            self._boxes.append(QRectF(left, top, width, line))
            left += width + _GAP
        self.setFixedHeight(top + line + 2)
