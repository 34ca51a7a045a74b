"""Painting a sheet, on the screen or into a picture."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QTransform

from engine.arrays import Real
from engine.drawing.annotation import Annotation, Text
from engine.drawing.contour import Contour
from engine.drawing.sheet import PlacedView, Sheet
from engine.drawing.view import OVERLAP
from engine.summary.scenes import part_colours
from ui.theme import Theme

_FONT_SIZE = 100  # text is scaled down from this, so that hinting does not change its width
_CENTRE_DASHES = [14.0, 3.0, 2.0, 3.0]
_HIDDEN_DASHES = [4.0, 3.0]


@dataclass(frozen=True)
class _Face:
    part: str
    is_cut: bool
    area: QPainterPath
    edges: QPainterPath
    hatching: QPainterPath


class SheetPainter:
    """`transform` leads from the sheet to the device. `pen` is the width of a thin line there, whatever the zoom."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._faces = [
            _Face(
                region.part, region.is_cut, _placed(region.loops, placed), _placed(region.edges, placed), _path(lines)
            )
            for placed in sheet.views
            for region, lines in zip(placed.view.regions, placed.hatching, strict=True)
        ]

    def fitted(self, width: float, height: float) -> QTransform:
        """That shows the whole sheet in the middle of a device."""
        scale = float((np.array([width, height]) / self.sheet.size).min())
        across, up = self.sheet.size * scale
        return QTransform(scale, 0, 0, -scale, (width - across) / 2, (height + up) / 2)

    def paint(self, painter: QPainter, transform: QTransform, theme: Theme, pen: float) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for face in self._faces:
            colour = part_colours().get(face.part, theme.muted)
            fill = _mixed(theme.base, colour, 0.42 if face.is_cut else 0.16)
            edge = _mixed(theme.text, colour, 0.0 if face.is_cut else 0.35)
            if face.part == OVERLAP:
                fill = edge = QColor(theme.error)
            painter.fillPath(transform.map(face.area), fill)
            painter.strokePath(transform.map(face.hatching), QPen(_mixed(fill.name(), theme.text, 0.42), 0.7 * pen))
            painter.strokePath(transform.map(face.edges), QPen(edge, 1.25 * pen if face.is_cut else pen))
        dashed = QPen(QColor(theme.muted), 0.8 * pen)
        dashed.setDashPattern(_CENTRE_DASHES)
        hidden = QPen(QColor(theme.text), pen)
        hidden.setDashPattern(_HIDDEN_DASHES)
        for placed in self.sheet.views:
            painter.strokePath(transform.map(_placed(placed.view.hidden_lines, placed)), hidden)
            painter.strokePath(transform.map(_placed(placed.view.centre_lines, placed)), dashed)
            painter.strokePath(
                transform.map(_placed(placed.view.thin_lines, placed)), QPen(QColor(theme.text), 0.6 * pen)
            )
            _write(painter, transform, placed.title, theme.text, bold=True)
        for annotation in self.sheet.annotations:
            _annotate(painter, transform, annotation, _mixed(theme.text, theme.base, 0.2).name(), 0.7 * pen)
            _write(painter, transform, annotation.text, theme.text)
        _write(painter, transform, self.sheet.note, theme.muted)


def paint_lit(painter: QPainter, transform: QTransform, annotation: Annotation, theme: Theme) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _annotate(painter, transform, annotation, theme.accent, 2.0)
    plate = QPainterPath()
    plate.addRoundedRect(text_area(annotation.text, transform).adjusted(-2, -1, 2, 1), 3, 3)
    painter.fillPath(plate, QColor(theme.accent))
    _write(painter, transform, annotation.text, theme.base)


def text_area(text: Text, transform: QTransform) -> QRectF:
    return transform.mapRect(QRectF(text.box.left, text.box.bottom, *text.box.size))


def _annotate(painter: QPainter, transform: QTransform, annotation: Annotation, colour: str, width: float) -> None:
    lines, tips = (_path([each.flattened() for each in group]) for group in (annotation.lines, annotation.tips))
    painter.strokePath(transform.map(lines), QPen(QColor(colour), width))
    painter.fillPath(transform.map(tips), QColor(colour))


def _write(painter: QPainter, transform: QTransform, text: Text, colour: str, bold: bool = False) -> None:
    font = QFont()
    font.setPixelSize(_FONT_SIZE)
    font.setBold(bold)
    metrics, area = QFontMetricsF(font), text_area(text, transform)
    width, scale = metrics.horizontalAdvance(text.words), transform.m11() / _FONT_SIZE
    room = area.height() if text.is_upright else area.width()
    painter.save()
    painter.translate(area.center())
    painter.rotate(-90 if text.is_upright else 0)
    painter.scale(min(scale, room / width), scale)
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(QPointF(-width / 2, metrics.capHeight() / 2), text.words)
    painter.restore()


def _mixed(first: str, second: str, share: float) -> QColor:
    """With `share` of the second colour."""
    ends = np.array([QColor(first).getRgbF(), QColor(second).getRgbF()])
    return QColor.fromRgbF(*np.array([1 - share, share]) @ ends)


def _placed(contours: Iterable[Contour], placed: PlacedView) -> QPainterPath:
    return _path([contour.moved(placed.origin, placed.scale).flattened() for contour in contours])


def _path(runs: Sequence[Real] | Real) -> QPainterPath:
    from pyqtgraph import arrayToQPath  # loads only after the window is up

    if not len(runs):
        return QPainterPath()
    x, y = np.concatenate(runs).T
    joined = np.ones(len(x), dtype=bool)
    joined[np.cumsum([len(run) for run in runs]) - 1] = False
    return arrayToQPath(x, y, connect=joined)
