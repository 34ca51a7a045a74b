"""A shop drawing as DXF. Its main view is full size, and the frame and the details are scaled round that."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.lldxf.const import BYLAYER, VALID_DXF_LINEWEIGHTS

from engine.arrays import Real
from engine.drawing.annotation import Annotation, Text
from engine.drawing.contour import Box, Contour, dashes, line
from engine.drawing.page import PAPER, TEXT_HEIGHT, Page
from engine.drawing.sheet import Hatch, PlacedView
from engine.drawing.view import Angle, Callout, Distance, Edge
from engine.export.drawing.document import DIMENSION_STYLE, TEXT_STYLE, literal, new_document
from engine.presentation.units import Units, size_in

_CAPITALS = 0.66  # DXF gives the height of capitals, here in text heights
# Colour, and line weight in hundredths of a millimetre.
_LAYERS = {
    "FRAME": (7, 70),
    "OUTLINE": (7, 50),
    "THIN": (7, 18),
    "HATCH": (8, 13),
    "CENTRES": (1, 18),
    "HIDDEN": (7, 35),
    "DIMENSIONS": (4, 18),
    "TEXT": (7, 25),
}
_ANGLE_ROOM_BELOW, _ANGLE_ROOM_ABOVE = 2.0, 1.0  # a view, in text heights
_NO_TEXT = " "  # in a dimension; an empty text would stand for the measured value
_HYPHENS = str.maketrans("–−", "--")  # which LibreCAD's font lacks
# Its font, in ninths of the height of capitals: the widths of letters that are not 4, and the gap after each.
_LIBRECAD_LETTERS, _LIBRECAD_GAP = {".i": 0, "()l": 1, "1": 2, "cfrt": 3, " ": 3.75, "4HSR": 5, "mw": 6, "Ø": 7}, 3
_LIBRECAD_HATCH = np.sqrt(2)  # the spacing of its pattern ANSI31
_TEXT_GAP = 0.3  # text heights
_DASH = 2.7  # of a centre line, in text heights
_HIDDEN = 0.55, 0.35  # dash and gap, in text heights
_FORESHORTENED = 3.0  # text heights
_LINEAR, _ANGULAR, _DIAMETER, _RADIUS, _OWN_BLOCK, _OWN_TEXT_PLACE = 0, 2, 3, 4, 32, 128  # of a dimension's type


def write_dxf_pages(path: Path, pages: Sequence[Page], units: Units) -> None:
    """Further pages stand to the right of the first."""
    main_scale = pages[0].views[0].scale
    size = 1 / (main_scale * size_in("mm", units))  # of a text height in the file
    lengths = {"dimtxt": _CAPITALS, "dimasz": 0.65, "dimexo": 0.0, "dimexe": 0.2, "dimgap": _TEXT_GAP}
    style = {name: size * length for name, length in lengths.items()}
    document = new_document(units, style | {"dimdec": 4, "dimtxsty": TEXT_STYLE, "dimtih": 0, "dimtoh": 0})
    enlargement = max(main_scale * TEXT_HEIGHT, 1)
    for name, (colour, weight) in _LAYERS.items():
        # LibreCAD enlarges line weights with the drawing when it prints.
        thinned = max(each for each in VALID_DXF_LINEWEIGHTS if each <= weight / enlargement)
        document.layers.add(name, color=colour, lineweight=thinned)
    document.layers.get("CENTRES").dxf.linetype = "CENTER"
    document.header["$LTSCALE"] = size * _DASH / document.linetypes.get("CENTER").simplified_line_pattern()[0]
    paper = PAPER / TEXT_HEIGHT
    for number, page in enumerate(pages):
        pen = _Pen(document.modelspace(), np.array([number * paper[0], 0]), size)
        pen.lines(page.thick_lines, "FRAME")
        pen.lines(page.thin_lines, "THIN")
        for text in page.texts:
            pen.text(text, "TEXT")
        for placed in page.views:
            _view(pen, placed, main_scale / placed.scale)
    extent = size * paper * [len(pages), 1]
    document.set_modelspace_vport(float(extent[1]), (extent / 2).tolist())
    document.saveas(path)


@dataclass(frozen=True)
class _Pen:
    """Draws what is on a page into a layout or a block."""

    target: Any
    corner: Real
    size: float

    def at(self, points: Real) -> Any:
        return ((points + self.corner) * self.size).tolist()

    def lines(self, contours: Iterable[Contour], layer: str) -> None:
        for contour in contours:
            points = self.at(contour.points)
            if contour.sweeps == {0: np.pi, 1: np.pi}:
                centre, radius = np.mean(points[:2], axis=0), np.linalg.norm(np.subtract(*points[:2])) / 2
                self.target.add_circle(centre.tolist(), float(radius), dxfattribs={"layer": layer})
            elif contour.sweeps:
                for index in range(len(points) - 1):
                    self._stretch(points[index], points[index + 1], contour.sweeps.get(index, 0.0), layer)
            elif len(points) == 2:
                self._stretch(points[0], points[1], 0.0, layer)
            else:
                polyline = self.target.add_lwpolyline([], dxfattribs={"layer": layer})
                polyline.lwpoints.set([(x, y, 0, 0, 0) for x, y in points])  # adding them one by one is slow

    def _stretch(self, start: list[float], end: list[float], sweep: float, layer: str) -> None:
        if not sweep:
            self.target.add_line(start, end, dxfattribs={"layer": layer})
            return
        first, last = complex(*start), complex(*end)
        centre = first + (last - first) / (1 - np.exp(1j * sweep))
        angles = np.degrees(np.angle([first - centre, last - centre])).tolist()
        self.target.add_arc((centre.real, centre.imag), abs(first - centre), *angles, sweep > 0, {"layer": layer})

    def hatch(self, loops: Iterable[Contour], hatch: Hatch) -> None:
        degrees, spacing = hatch[0], hatch[1] * self.size
        entity = self.target.add_hatch(color=BYLAYER, dxfattribs={"layer": "HATCH"})
        step = spacing * np.exp(1j * np.radians(degrees + 90))
        entity.set_pattern_fill("ANSI31", color=BYLAYER, definition=[[degrees, (0, 0), (step.real, step.imag), []]])
        # LibreCAD skips the definition, and turns and scales a pattern of its own.
        entity.dxf.pattern_angle, entity.dxf.pattern_scale = (degrees - 45) % 180, spacing / _LIBRECAD_HATCH
        for contour in loops:
            corners = enumerate(self.at(contour.points[:-1]))
            entity.paths.add_polyline_path([(*point, np.tan(contour.sweeps.get(n, 0) / 4)) for n, point in corners])

    def tips(self, tips: Iterable[Contour], layer: str) -> None:
        for tip in tips:
            if tip.sweeps:
                self.lines([tip], layer)
            else:
                self.target.add_solid(self.at(tip.points[:3]), dxfattribs={"layer": layer})

    def text(self, text: Text, layer: str, is_centred: bool = False) -> None:
        height = text.height * _CAPITALS * self.size
        attributes = {"layer": layer, "style": TEXT_STYLE, "rotation": 90 if text.is_upright else 0}
        entity = self.target.add_text(literal(text.words.translate(_HYPHENS)), height=height, dxfattribs=attributes)
        entity.set_placement(
            self.at(text.anchor(is_centred)), align=TextEntityAlignment["CENTER" if is_centred else "LEFT"]
        )


def _view(pen: _Pen, placed: PlacedView, length_factor: float) -> None:
    def on_page(contours: Iterable[Contour]) -> list[Contour]:
        return [contour.moved(placed.origin, placed.scale) for contour in contours]

    for region, hatch in zip(placed.view.regions, placed.hatches, strict=True):
        if hatch:
            pen.hatch(on_page(region.loops), hatch)
        pen.lines(on_page(region.edges), "OUTLINE")
    pen.lines(on_page(placed.view.centre_lines), "CENTRES")
    # LibreCAD starts a line type afresh at each corner, so that a curve of short chords would come out solid.
    pen.lines((dash for each in on_page(placed.view.hidden_lines) for dash in dashes(each, *_HIDDEN)), "HIDDEN")
    pen.lines(on_page(placed.view.thin_lines), "THIN")
    pen.text(placed.title, "TEXT", is_centred=True)
    for annotation in placed.annotations:
        if isinstance(annotation.dimension, Distance):
            _linear_dimension(pen, annotation, length_factor)
        elif isinstance(annotation.dimension, Angle):
            _angular_dimension(pen, annotation, length_factor)
        elif annotation.dimension.centre:
            _radial_dimension(pen, annotation, placed, length_factor)
        else:
            _draw(pen, annotation)


def _draw(pen: _Pen, annotation: Annotation) -> None:
    pen.lines(annotation.lines, "DIMENSIONS")
    pen.tips(annotation.tips, "DIMENSIONS")
    pen.text(annotation.text, "DIMENSIONS", is_centred=True)


def _linear_dimension(pen: _Pen, annotation: Annotation, length_factor: float) -> None:
    measure, first, second = annotation.lines
    points = {"defpoint": measure.points[0], "defpoint2": first.points[0], "defpoint3": second.points[0]}
    _add_dimension(pen, annotation, _LINEAR, points, length_factor, 90 if annotation.dimension.edge.is_upright else 0)


def _angular_dimension(pen: _Pen, annotation: Annotation, length_factor: float) -> None:
    """LibreCAD centres the text on the arc, so one that would run over the legs stands outside the dimension."""
    arc, legs = annotation.lines
    start, end = arc.points if arc.sweeps[0] > 0 else arc.points[::-1]
    vertex, bow = legs.points[1], arc.flattened()
    if _librecad_width(annotation.text.words) + 2 * _TEXT_GAP > np.linalg.norm(end - start):
        pen.text(annotation.text, "DIMENSIONS", is_centred=True)
        annotation, room = replace(annotation, text=replace(annotation.text, words=_NO_TEXT)), 0.0
    else:
        # Its arc is moved out to keep the text off the view, and further below one, where it writes inside the arc.
        room = _ANGLE_ROOM_BELOW if annotation.dimension.edge == Edge.BOTTOM else _ANGLE_ROOM_ABOVE
    start, end = (vertex + (point - vertex) / 20 for point in (start, end))  # LibreCAD's legs begin at these
    points = {"defpoint2": vertex, "defpoint3": start, "defpoint4": vertex, "defpoint": end}
    middle = bow[len(bow) // 2]
    points["defpoint5"] = middle + room * (middle - vertex) / np.linalg.norm(middle - vertex)
    _add_dimension(pen, annotation, _ANGULAR, points, length_factor)


def _radial_dimension(pen: _Pen, annotation: Annotation, placed: PlacedView, length_factor: float) -> None:
    """A radius whose centre lies far from its view is foreshortened, since LibreCAD draws a line all the way there."""
    callout = annotation.dimension
    assert isinstance(callout, Callout) and callout.centre and callout.label.value
    tip, centre = placed.origin + placed.scale * np.array([callout.path[0], callout.centre])
    radius = float(np.linalg.norm(tip - centre))
    # LibreCAD draws no leader from a radius to its text, so that stands outside the block.
    [leader] = annotation.lines
    pen.lines([leader], "DIMENSIONS")
    annotation = replace(annotation, lines=(line(*leader.points[:2]),))
    if np.isclose(callout.label.value * placed.scale, 2 * radius):
        _add_dimension(pen, annotation, _DIAMETER, {"defpoint": 2 * centre - tip, "defpoint4": tip}, length_factor)
        return
    is_near = placed.view.frame.moved(placed.origin, placed.scale).grown(1.0).meets(Box.around(centre))
    share = 1.0 if is_near else min(_FORESHORTENED / radius, 1.0)
    points = {"defpoint": tip + share * (centre - tip), "defpoint4": tip}
    _add_dimension(pen, annotation, _RADIUS, points, length_factor / share)


def _add_dimension(
    pen: _Pen, annotation: Annotation, kind: int, points: dict[str, Real], length_factor: float, angle: float = 0
) -> None:
    """Its block holds our layout. Its points let a program measure it, and redraw it as LibreCAD does."""
    block = pen.target.doc.blocks.new_anonymous_block("D")
    _draw(_Pen(block, pen.corner, pen.size), annotation)
    attributes = {name: pen.at(point) for name, point in points.items()} | {
        "layer": "DIMENSIONS",
        "dimstyle": DIMENSION_STYLE,
        "dimtype": kind | _OWN_BLOCK | _OWN_TEXT_PLACE,
        "geometry": block.name,
        "angle": angle,
        "text": annotation.text.words,
        "text_midpoint": pen.at(_text_middle(annotation)),
    }
    style = pen.target.new_entity("DIMENSION", attributes).override()
    style["dimlfac"] = length_factor
    style.commit()


def _text_middle(annotation: Annotation) -> Real:
    """LibreCAD moves a text that is longer than its distance on past the end, from wherever it is said to be."""
    box = annotation.text.box
    if not isinstance(annotation.dimension, Distance):
        return box.centre
    along = annotation.dimension.edge.along
    start, end = (float(extension.points[0] @ along) for extension in annotation.lines[1:])
    width, distance = _librecad_width(annotation.text.words), end - start
    return box.centre if width <= distance else box.centre - along * ((width + distance) / 2 + _TEXT_GAP)


def _librecad_width(words: str) -> float:
    """In text heights."""
    widths = {letter: width for letters, width in _LIBRECAD_LETTERS.items() for letter in letters}
    return (sum(widths.get(letter, 4) + _LIBRECAD_GAP for letter in words) - _LIBRECAD_GAP) * _CAPITALS / 9
