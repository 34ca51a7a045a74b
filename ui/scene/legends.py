"""What explains a 3D picture from its edges: captions, axes, a scale bar and a colour scale."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from engine.presentation.units import Units, size_in, text_in, unit_in, value_in
from engine.rounding import significant
from engine.scene.display import GapScale
from ui.scene.projection import Projection
from ui.theme import Theme

_MARGIN = 8
_AXIS_LENGTH = 20
_AXIS_COLOURS = {"x": "#e0483e", "y": "#2ea043", "z": "#3b82f6"}
_LONGEST_BAR = 110
_BAND_WIDTH = 27
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip


@cache
def force_colours() -> tuple[QColor, ...]:
    from pyqtgraph import colormap  # pyqtgraph loads after the window is up

    return tuple(colormap.get("plasma").mapToQColor(float(share)) for share in np.linspace(0, 1, 32))


def _paint_backing(painter: QPainter, box: QRectF, theme: Theme, rounding: float = 3) -> None:
    backing = QColor(theme.base)
    backing.setAlpha(215)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(backing)
    painter.drawRoundedRect(box, rounding, rounding)


class Legends:
    """`boxes` holds the room that each took."""

    def __init__(self, painter: QPainter, projection: Projection, theme: Theme, units: Units) -> None:
        self._painter, self._projection, self._theme, self._units = painter, projection, theme, units
        self._width, self._height = map(float, projection.size)
        self._line = painter.fontMetrics().height()
        self.boxes: list[QRectF] = []

    def captions(self, captions: Sequence[str]) -> None:
        painter, plain = self._painter, self._painter.font()
        bold = QFont(plain)
        bold.setBold(True)
        for number, caption in enumerate(captions):
            painter.setFont(plain if number else bold)
            text = text_in(caption, self._units)
            width = painter.fontMetrics().horizontalAdvance(text) + 10
            box = self._take(QRectF(_MARGIN, _MARGIN + number * (self._line + 4), width, self._line + 4))
            painter.drawText(box, _CENTRED, text)
        painter.setFont(plain)

    def axes_and_scale(self, is_to_scale: bool) -> None:
        room = 2 * _AXIS_LENGTH + 1.5 * self._line
        box = QRectF(_MARGIN, self._height - room - _MARGIN, room, room)
        self.boxes.append(box)
        _paint_backing(self._painter, box, self._theme, room / 2)
        painter, seen = self._painter, self._projection.axes.T  # [x, y or z; right, up or towards the eye]
        for name, (right, up, _) in sorted(zip(_AXIS_COLOURS, seen, strict=True), key=lambda axis: axis[1][2]):
            painter.setPen(QPen(QColor(_AXIS_COLOURS[name]), 2, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(box.center(), box.center() + QPointF(right, -up) * _AXIS_LENGTH)
            if length := float(np.hypot(right, up).round(2)):
                tip = box.center() + QPointF(right, -up) * (_AXIS_LENGTH + 7 / length)
                painter.drawText(QRectF(tip, tip), _CENTRED, name)
        if is_to_scale:
            self._scale_bar(box.right() + _MARGIN)

    def forces(self, limits: tuple[float, float], is_held: bool) -> None:
        title = f"Axial force on a contact ({unit_in('N', self._units)})" + (", held" if is_held else "")
        bar = self._colour_bar(title, force_colours(), 0)
        for limit, side in zip(limits, (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight), strict=True):
            below = QRectF(bar.left(), bar.bottom(), bar.width(), self._line + 2)
            self._painter.drawText(below, side, significant(value_in(limit, "N", self._units), 4))

    def gaps(self, scale: GapScale) -> None:
        texts = [significant(value_in(1e3 * level, "µm", self._units), 3) for level in scale.levels]
        title = f"Gap ({unit_in('µm', self._units)})" + (", overlap below 0" if scale.levels[0] < 0 else "")
        bar = self._colour_bar(title, list(map(QColor, scale.colours)), _BAND_WIDTH * len(scale.colours))
        widest = max(map(self._painter.fontMetrics().horizontalAdvance, texts))
        every = int(np.ceil((widest + 4) / _BAND_WIDTH))
        for level, text, x in zip(scale.levels, texts, np.linspace(bar.left(), bar.right(), len(texts)), strict=True):
            if round(level / (scale.levels[1] - scale.levels[0])) % every == 0:
                self._painter.drawText(QRectF(x, bar.bottom(), 0, self._line + 2), _CENTRED, text)

    def _colour_bar(self, title: str, colours: Sequence[QColor], least_width: float) -> QRectF:
        painter, padding = self._painter, 14
        width = max(painter.fontMetrics().horizontalAdvance(title), least_width) + 2 * padding
        height = 2 * self._line + 16
        box = self._take(QRectF(self._width - width - _MARGIN, self._height - height - _MARGIN, width, height))
        painter.drawText(QRectF(box.left(), box.top() + 2, width, self._line), _CENTRED, title)
        bar = QRectF(box.left() + padding, box.top() + self._line + 4, width - 2 * padding, 9)
        for number, colour in enumerate(colours):  # each reaches to the end, which leaves no seams
            painter.fillRect(bar.adjusted(number * bar.width() / len(colours), 0, 0, 0), colour)
        return bar

    def _scale_bar(self, left: float) -> None:
        longest = _LONGEST_BAR * self._projection.pixel_size
        unit, size = ("mm", 1.0) if value_in(longest, "mm", self._units) >= 1 else ("µm", 1e-3)
        size *= size_in(unit, self._units)
        lengths = 10 ** np.floor(np.log10(longest / size)) * np.array([1, 2, 5])
        length = lengths[lengths * size <= longest].max(initial=lengths[0])
        text = f"{length:g} {unit_in(unit, self._units)}"
        if not self._projection.is_orthographic:
            text += " at the pivot"
        bar = length * size / self._projection.pixel_size
        width, height = max(bar, self._painter.fontMetrics().horizontalAdvance(text)) + 12, self._line + 12
        box = self._take(QRectF(left, self._height - height - _MARGIN, width, height))
        self._painter.drawText(box.adjusted(0, 0, 0, -8), _CENTRED, text)
        start, end, y = box.center().x() - bar / 2, box.center().x() + bar / 2, box.bottom() - 4
        self._painter.setPen(QPen(QColor(self._theme.text), 1.4, j=Qt.PenJoinStyle.MiterJoin))
        self._painter.drawPolyline([QPointF(start, y - 4), QPointF(start, y), QPointF(end, y), QPointF(end, y - 4)])

    def _take(self, box: QRectF) -> QRectF:
        self.boxes.append(box)
        _paint_backing(self._painter, box, self._theme)
        self._painter.setPen(QColor(self._theme.text))
        return box
