"""The pyqtgraph items for a chart's series and field."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from pyqtgraph.graphicsItems.ScatterPlotItem import drawSymbol
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen
from PySide6.QtWidgets import QGraphicsPathItem

from engine.charts.chart import COLOURS, Field, Series, cell_edges
from ui import theme

pg.setConfigOption("antialias", True)

_MOST_DOTS = 120
# A shape for each colour, so that curves stay apart in grey print too.
_SYMBOLS = {"screw": "o", "nut": "s", "element": "t1", "accent": "d", "other": "t", "neutral": "p"}


class SeriesItems:
    """What draws one series. Making items is slow, so they are kept for the next series that looks alike."""

    def __init__(self, series: Series) -> None:
        self.looks = looks_of(series)
        self.items = _empty_items(series)
        self._shown: Series | None = None

    def show(self, series: Series) -> None:
        if self._shown is None or series.x is not self._shown.x or series.y is not self._shown.y:
            for item in self.items:
                _fill(item, series)
        self._shown = series


def looks_of(series: Series) -> object:
    return series.style, series.colour, series.of_baseline, _is_dotted(series), theme.current()


def _empty_items(series: Series) -> list[Any]:
    colour = QColor(COLOURS[series.colour])
    if series.style == "area":
        area = QGraphicsPathItem()
        area.setPen(pg.mkPen(colour))
        area.setBrush(_tint(colour))
        return [area]
    if series.style == "bars":
        return [pg.BarGraphItem(x=[0.0], height=[0.0], width=1, brush=_tint(colour), pen=colour)]
    if series.style == "mark":
        return [pg.ScatterPlotItem(size=11, brush=colour, pen=pg.mkPen("w", width=1.5))]
    items = [pg.PlotCurveItem(pen=pen)] if (pen := _line_pen(series)) else []
    if _is_dotted(series):
        size = {"crosses": 10, "points": 7}.get(series.style, 5)
        items.append(pg.ScatterPlotItem(symbol=_symbol(series), size=size, brush=colour, pen=colour))
    return items


def _fill(item: Any, series: Series) -> None:
    x, y = np.asarray(series.x, dtype=float), np.asarray(series.y, dtype=float)
    known = np.isfinite(x + y)
    if isinstance(item, QGraphicsPathItem):
        item.setPath(pg.arrayToQPath(x, y, connect="finite"))
    elif isinstance(item, pg.BarGraphItem):
        item.setOpts(x=x, height=y, width=series.bar_width)
    elif isinstance(item, pg.ScatterPlotItem) or not known.any():
        item.setData(x=x[known], y=y[known])
    else:
        item.setData(x=x, y=y, connect="finite")


def paint_sample(painter: QPainter, series: Series, box: QRectF) -> None:
    """Draw a series' looks, for a legend."""
    colour, centre = QColor(COLOURS[series.colour]), box.center()
    painter.save()
    painter.setPen(pg.mkPen(colour))
    painter.setBrush(colour)
    if series.style in ("area", "bars"):
        painter.setBrush(_tint(colour))
        painter.drawRect(QRectF(centre.x() - 5, centre.y() - 5, 10, 10))
    elif series.style == "mark":
        painter.drawEllipse(centre, 4, 4)
    else:
        if pen := _line_pen(series):
            painter.setPen(pen)
            painter.drawLine(QPointF(box.left(), centre.y()), QPointF(box.right(), centre.y()))
        if _is_dotted(series):
            painter.translate(centre)
            drawSymbol(painter, _symbol(series), 6, pg.mkPen(colour), pg.mkBrush(colour))
    painter.restore()


def _symbol(series: Series) -> str:
    return "x" if series.style == "crosses" else _SYMBOLS[series.colour]


def _tint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 110)


def _baseline_colour(series: Series) -> QColor:
    """One that shows on the series' own tint."""
    colour = QColor(COLOURS[series.colour])
    return colour.lighter(140) if theme.current() is theme.DARK else colour.darker(150)


def _is_dotted(series: Series) -> bool:
    return series.style in ("points", "crosses") or (series.style == "dotted line" and len(series.x) <= _MOST_DOTS)


def _line_pen(series: Series) -> QPen | None:
    if series.style == "dashed" and series.of_baseline:  # longer than the dashes of a reference line
        return pg.mkPen(_baseline_colour(series), width=1.6, dash=(4, 3))
    if series.style == "dashed":
        return pg.mkPen(COLOURS[series.colour], width=1.2, style=Qt.PenStyle.DashLine)
    return None if series.style in ("points", "crosses") else pg.mkPen(COLOURS[series.colour], width=1.6)


def field_items(field: Field, colour_map: Any) -> tuple[list[Any], tuple[float, float]]:
    """The image with its labelled contours, and the ends of its colour scale."""
    low, high = field.extremes
    image = pg.ImageItem(field.values, levels=(low, high), colorMap=colour_map, axisOrder="col-major")
    (left, right), (bottom, top) = cell_edges(field.x), cell_edges(field.y)
    image.setRect(QRectF(left, bottom, right - left, top - bottom))
    items = [image]
    if field.contours:
        x, y = (np.concatenate([np.append(getattr(line, name), np.nan) for line in field.contours]) for name in "xy")
        items.append(pg.PlotCurveItem(x, y, connect="finite", pen=(255, 255, 255, 150)))
    for level, place in field.contour_labels():
        text = pg.TextItem(f"{level:g}", color="w" if level < (low + 2 * high) / 3 else "k", anchor=(0.5, 0.5))
        font = text.textItem.font()
        font.setPointSizeF(7.5)
        text.setFont(font)
        text.setPos(*place)
        items.append(text)
    return items, (low, high)
