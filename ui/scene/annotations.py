"""Markers, lines and labels over a rendered frame. Qt draws them: they stay sharp, and cost no new frame."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from engine.analysis.focus import Focus
from engine.arrays import Mask, Real
from engine.presentation.units import Units, text_in
from engine.rounding import rounded
from engine.scene.display import OVERLAP_COLOUR, Display, Ink, Label, Line
from ui.scene.label_placer import LabelPlacer
from ui.scene.legends import Legends, force_colours
from ui.scene.projection import Projection
from ui.theme import Theme

_DARK = "#16202e"
_UNLOADED = "#8c9199"
_PENS: dict[Ink, tuple[str, float]] = {
    "edge": (_DARK, 1.0),
    "cut": (_DARK, 1.0),
    "contour": ("#0a1f5c", 1.0),
    "ellipse": ("#ffd60a", 2.0),
    "normal": ("#ffffff", 1.6),
    "sliding": ("#ff8a1f", 2.5),
    "fault": (OVERLAP_COLOUR, 2.0),
    "plain": ("#ffffff", 1.5),
}
_ON_SURFACE = 2.0  # pixels by which a line may lie behind the surface that it is on
_MARKER_SIZES = (4.5, 8.0)  # pixels


@dataclass(frozen=True)
class Annotations:
    display: Display
    projection: Projection
    focus: Focus
    force_range: tuple[float, float] | None
    range_is_held: bool
    units: Units
    see_through: frozenset[str]  # groups of pieces
    uncut: Callable[[Real, float], Mask]  # which points a section plane leaves, given an allowance
    measured: Sequence[Real]  # no point, one, or two
    is_moving: bool  # labels would jump about, and so wait for rest

    def sees(self, points: Real, allowance: float) -> Mask:
        return self.projection.sees(points, allowance) & self.uncut(points, min(allowance, self.display.marker_size))

    @cached_property
    def seen_markers(self) -> Mask:
        return self.sees(self.display.markers.points, self.display.marker_depth)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        display, legends = self.display, Legends(painter, self.projection, theme, self.units)
        for line in display.lines:
            self._paint_line(painter, line)
        self._paint_markers(painter)
        labels = [*self._paint_measure(painter), *display.labels]
        legends.captions(display.captions)
        legends.axes_and_scale(display.is_to_scale)
        if display.gap_scale:
            legends.gaps(display.gap_scale)
        elif self.force_range and len(display.markers.points):
            legends.forces(self.force_range, self.range_is_held)
        if self.is_moving:
            return
        placer = LabelPlacer(self.projection, legends.boxes, self._obstacles())
        for label in labels:
            self._paint_label(painter, label, placer, theme)

    def _paint_line(self, painter: QPainter, line: Line) -> None:
        from pyqtgraph import arrayToQPath  # pyqtgraph loads after the window is up

        is_faint = line.group in self.see_through
        if is_faint and line.ink != "edge":
            return
        pixels, allowance = self.projection.pixels(line.points), _ON_SURFACE * self.projection.pixel_size
        if not (line.is_arrow or line.is_dashed or line.ink == "plain"):
            pixels[~(self.projection.uncovered(line.points, allowance) & self.uncut(line.points, 0))] = np.nan
        if np.isnan(pixels).all():
            return
        path = arrayToQPath(*pixels.T, connect="finite")
        name, width = _PENS[line.ink]
        colour = QColor(name)
        if is_faint:
            colour = QColor(next(piece.colour for piece in self.display.pieces if piece.group == line.group)).darker(
                135
            )
        if line.ink in ("edge", "cut", "contour"):
            colour.setAlpha(220 if is_faint else 150)
            painter.strokePath(path, QPen(colour, width))
            return
        head = _arrow_head(*pixels[-2:]) if line.is_arrow else QPolygonF()
        style = Qt.PenStyle.DotLine if line.is_dashed else Qt.PenStyle.SolidLine
        # A dark rim keeps a bright line legible on any colour.
        for pen in (QPen(QColor(_DARK), width + 1.6), QPen(colour, width, style)):
            pen.setCapStyle(Qt.PenCapStyle.RoundCap)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            painter.strokePath(path, pen)
            painter.setPen(pen)
            painter.setBrush(colour)
            painter.drawPolygon(head)

    def _paint_markers(self, painter: QPainter) -> None:
        display, seen, colours = self.display, self.seen_markers, force_colours()
        size = float(np.clip(display.marker_size / self.projection.pixel_size, *_MARKER_SIZES))
        if len(display.clashes):
            clashes = self.projection.pixels(display.clashes[self.sees(display.clashes, display.marker_depth)])
            _paint_dots(painter, clashes, QColor("white"), size + 7.5)
            _paint_dots(painter, clashes, QColor(OVERLAP_COLOUR), size + 5.5)
        pixels, forces = self.projection.pixels(display.markers.points[seen]), display.markers.forces[seen]
        if not self.is_moving:
            _paint_dots(painter, pixels, QColor(_DARK), size + 1.2)
        if self.force_range:
            steps = np.interp(forces, self.force_range, (0, len(colours) - 1)).round().astype(int)
            for step in np.unique(steps):
                _paint_dots(painter, pixels[steps == step], colours[step], size)
        else:
            _paint_dots(painter, pixels, QColor(_UNLOADED), size)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for x, y in pixels[display.markers.are_of(self.focus)[seen]]:
            for pen in (QPen(QColor(_DARK), 3.5), QPen(QColor("white"), 1.8)):
                painter.setPen(pen)
                painter.drawEllipse(QPointF(x, y), size / 2 + 4, size / 2 + 4)

    def _paint_measure(self, painter: QPainter) -> list[Label]:
        if not self.measured:
            return []
        points = np.array(self.measured)
        if len(points) == 2:
            self._paint_line(painter, Line(points, "plain"))
        _paint_dots(painter, self.projection.pixels(points), QColor(_DARK), 8)
        _paint_dots(painter, self.projection.pixels(points), QColor("white"), 5)
        return [Label(measure_text(*points), points.mean(axis=0, keepdims=True), "normal")] if len(points) == 2 else []

    def _obstacles(self) -> Real:
        """Pixels that labels should leave free: markers, arrows, contours and the ellipse."""
        points = [self.display.markers.points[self.seen_markers], self.display.clashes]
        for line in self.display.lines:
            if line.is_arrow:
                points.append(np.linspace(line.points[0], line.points[-1], 30))
            elif line.ink in ("contour", "ellipse"):
                points.append(line.points[::4])
        return self.projection.pixels(np.concatenate(points))

    def _paint_label(self, painter: QPainter, label: Label, placer: LabelPlacer, theme: Theme) -> None:
        """A label of something hidden gets a dashed leader."""
        is_on_marker = label.ink in ("plain", "fault")
        seen = in_picture = self.projection.sees(label.points, np.inf)
        if is_on_marker:
            seen = self.sees(label.points, self.display.marker_depth)
        candidates = label.points[seen if seen.any() else in_picture & self.uncut(label.points, 0)]
        if not len(candidates):
            return
        pixels, text = self.projection.pixels(candidates), text_in(label.text, self.units)
        if label.ink == "ellipse":
            anchor = QPointF(*pixels[pixels[:, 1].argmax()])
        else:
            anchor = QPointF(*pixels[(candidates @ self.projection.axes[2]).argmax()])
        end, box = placer.place(anchor, painter.fontMetrics().size(0, text).toSizeF() + QSizeF(12, 4))

        leader = QLineF(anchor, end)
        leader.setP1(leader.pointAt((5 if is_on_marker else 1) / leader.length()))
        painter.setPen(QPen(QColor(255, 255, 255, 170), 2.6))
        painter.drawLine(leader)
        painter.setPen(QPen(QColor(_DARK), 1.1, Qt.PenStyle.SolidLine if seen.any() else Qt.PenStyle.DashLine))
        painter.drawLine(leader)
        is_fault = label.ink == "fault"
        painter.setBrush(QColor(OVERLAP_COLOUR).darker(115) if is_fault else QColor(theme.base))
        painter.setPen(QColor(theme.muted))
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(QColor("white" if is_fault else theme.text))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def measure_text(start: Real, end: Real) -> str:
    return rounded(f"{float(np.linalg.norm(end - start))} mm, of which {float(abs(end[2] - start[2]))} mm along z", 3)


def _paint_dots(painter: QPainter, pixels: Real, colour: QColor, diameter: float) -> None:
    painter.setPen(QPen(colour, diameter, c=Qt.PenCapStyle.RoundCap))
    painter.drawPointsNp(*pixels.T.copy())


def _polygon(pixels: Real) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in pixels.tolist()])


def _arrow_head(start: Real, tip: Real) -> QPolygonF:
    back = 9 * (start - tip) / max(float(np.linalg.norm(start - tip)), 1e-9)
    aside = 0.33 * np.array([-back[1], back[0]])
    return _polygon(np.array([tip, tip + back + aside, tip + back - aside]))
