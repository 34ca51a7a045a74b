"""Draws a chart with pyqtgraph."""

import html
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QEvent, QEventLoop, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QWidget

from engine.atomic import replacing
from engine.charts.chart import Chart, Field, Series
from ui import theme
from ui.plots.heading import Heading
from ui.plots.series_items import SeriesItems, field_items, looks_of
from ui.widgets import column, label
from viewmodels.pages import export_csv

_EXPORT_SCALE = 2


class ChartView(QWidget):
    pointed = Signal(float, float)
    clicked = Signal(float, float)

    def __init__(self) -> None:
        super().__init__()
        self.block: Chart | None = None
        self._drawn: list[SeriesItems] = []
        self._field_items: list[Any] = []
        self._dressed_for: object = None
        self.canvas = pg.GraphicsLayoutWidget()
        self.canvas.setAcceptDrops(False)
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.ci.setContentsMargins(2, 0, 8, 0)
        self.canvas.ci.setSpacing(0)
        self.heading = Heading()
        self.canvas.addItem(self.heading, row=0, col=0)
        self.plot = self.canvas.addPlot(row=1, col=0, enableMenu=False)
        self.plot.showGrid(x=True, y=True, alpha=0.15)
        self.plot.hideButtons()
        for name in ("left", "bottom"):
            self.plot.getAxis(name).setStyle(maxTickLevel=1)
        self._scale = pg.ColorBarItem(interactive=False, width=10, colorMap="viridis", colorMapMenu=False)
        self._scale.setParentItem(self.plot)
        self._scale.hide()
        # Only before an axis has a label: later, pyqtgraph freezes a factor of 1000 into its ticks.
        for axis in (self.plot.getAxis("left"), self.plot.getAxis("bottom"), self._scale.axis):
            axis.showLabel(False)
            axis.enableAutoSIPrefix(False)
        self._note = label(role="muted", wrap=True)
        self._note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._note.hide()
        column(self.canvas, self._note, on=self)
        self.canvas.scene().sigMouseMoved.connect(self._read_out)
        self.canvas.scene().sigMouseClicked.connect(self._click)

    def show_block(self, chart: Chart) -> None:
        self.block = chart
        self._note.setText(chart.note)
        self._note.setVisible(bool(chart.note))
        self.canvas.setVisible(not chart.note)
        self.setAccessibleName(chart.title)
        self.plot.vb.disableAutoRange()
        self._dress(chart)
        self._show_field(chart.field)
        self._show_series(chart.series)
        self.heading.describe(chart)
        self._frame(chart)
        self.canvas.scene().prepareForPaint()  # left until the painting, this would call for a second one

    def paint_now(self) -> None:
        """With all else that has changed in the window. Left to itself, the plot would take a frame of its own."""
        QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        QApplication.sendPostedEvents(self.canvas.scene(), QEvent.Type.MetaCall)

    def export(self, path: Path) -> None:
        """Save as PNG, SVG or CSV, by the file's extension. Raises OSError."""
        suffix = path.suffix.lower()
        if suffix == ".csv" and self.block:
            export_csv(self.block, path)
            return
        with replacing(path) as scratch:
            if suffix == ".svg":
                scratch.write_bytes(self._svg())
            elif not self.image(_EXPORT_SCALE).save(str(scratch)):
                raise OSError("the picture could not be written")

    def image(self, scale: int) -> QImage:
        image = QImage(self.canvas.size() * scale, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(scale)
        for _ in range(2):  # the axes learn their size by being painted
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            with QPainter(image) as painter:
                self.canvas.render(painter, QRectF(self.canvas.rect()))
        return image

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange and self.block:
            self.show_block(self.block)
        super().changeEvent(event)

    def _dress(self, chart: Chart) -> None:
        colours = theme.current()
        dress = (colours, chart.x, chart.y, chart.field.axis if chart.field else None)
        if dress == self._dressed_for:  # new labels would lay the plot out anew
            return
        self._dressed_for = dress
        self.canvas.setBackground(colours.base)
        axes = [(self.plot.getAxis("bottom"), chart.x), (self.plot.getAxis("left"), chart.y)]
        if chart.field:
            axes.append((self._scale.axis, chart.field.axis))
        for item, axis in axes:
            item.setPen(colours.muted)
            item.setTextPen(colours.muted)
            item.setLabel(html.escape(str(axis)), color=colours.text)

    def _show_series(self, all_series: tuple[Series, ...]) -> None:
        if [drawn.looks for drawn in self._drawn] != list(map(looks_of, all_series)):
            old, self._drawn = self._series_items, list(map(SeriesItems, all_series))
            self._replace(old, self._series_items)
        for drawn, series in zip(self._drawn, all_series, strict=True):
            drawn.show(series)

    @property
    def _series_items(self) -> list[Any]:
        return [item for drawn in self._drawn for item in drawn.items]

    def _replace(self, old: Iterable[Any], new: Iterable[Any]) -> None:
        for item in old:
            self.plot.vb.removeItem(item)
        for item in new:
            self.plot.vb.addItem(item)

    def _show_field(self, field: Field | None) -> None:
        if self._scale.isVisible() != bool(field):
            if field:
                self.plot.layout.addItem(self._scale, 2, 5)
                self.plot.layout.setColumnFixedWidth(4, 6)
            else:
                self.plot.layout.removeItem(self._scale)
            self._scale.setVisible(bool(field))
        items: list[Any] = []
        if field:
            items, levels = field_items(field, self._scale.colorMap())
            self._scale.setLevels(levels)
            self._scale.axis.setWidth(56)
        self._replace(self._field_items, items)
        self._field_items = items
        for item in items:
            item.setZValue(-1)  # under the series

    def _frame(self, chart: Chart) -> None:
        box = self.plot.vb
        box.setAspectLocked(chart.to_scale)
        if chart.window:
            box.setRange(xRange=chart.window[:2], yRange=chart.window[2:], padding=0)
            return
        across, up = chart.extent()
        across = chart.x_range or across
        if chart.from_zero:
            up = (min(up[0], 0), max(up[1], 0))
        box.setRange(xRange=across, yRange=up, padding=0.05)

    def _read_out(self, position: QPointF) -> None:
        if self.plot.vb.sceneBoundingRect().contains(position):
            self.pointed.emit(*self.plot.vb.mapSceneToView(position).toTuple())

    def _click(self, event: Any) -> None:
        if self.block and event.double():
            self._frame(self.block)
        elif event.button() == Qt.MouseButton.LeftButton and self.plot.vb.sceneBoundingRect().contains(
            event.scenePos()
        ):
            point = self.plot.vb.mapSceneToView(event.scenePos())
            self.clicked.emit(point.x(), point.y())

    def _svg(self) -> bytes:
        """Made in memory, because Qt does not report a file that it cannot write."""
        buffer, generator = QBuffer(), QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(self.logicalDpiX())
        generator.setSize(self.canvas.size())
        generator.setViewBox(QRectF(self.canvas.rect()))
        with QPainter(generator) as painter:
            self.canvas.render(painter)
        return bytes(buffer.data().data())
