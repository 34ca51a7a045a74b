"""Writing a view's dimensions round it, each clear of the others. Lengths here are in text heights."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from unicodedata import east_asian_width

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Box, Contour, circle, line, loop
from engine.drawing.view import Angle, Callout, Dimension, Distance, Edge, Label, View

_TEXT_BOX = 1.1  # with ascenders and descenders
_DESCENT = 0.22
_CLEAR = 0.15  # round every text
_FIRST_TIER, _TIER = 0.9, 1.7  # from the view to a dimension line, and from that to the next
_OVERSHOOT = 0.2  # of an extension line
_ARROW, _ARROW_HALF_WIDTH, _DOT = 0.65, 0.13, 0.15
_JOG = 1.0  # the room in which leaders fan out
_BALLOON = 1.8  # diameter
_MOST_TIERS = 8


@dataclass(frozen=True)
class Text:
    """It fills its box, and reads from the right if `is_upright`."""

    words: str
    box: Box
    is_upright: bool = False

    @property
    def height(self) -> float:
        return float(self.box.size[0 if self.is_upright else 1]) / _TEXT_BOX

    def anchor(self, is_centred: bool) -> Real:
        """The start or the middle of its baseline."""
        box, descent = self.box, _DESCENT * self.height
        if self.is_upright:
            return np.array([box.right - descent, box.centre[1] if is_centred else box.bottom])
        return np.array([box.centre[0] if is_centred else box.left, box.bottom + descent])


@dataclass(frozen=True)
class Annotation:
    """A dimension as it is drawn."""

    dimension: Dimension
    text: Text
    lines: tuple[Contour, ...]
    tips: tuple[Contour, ...]  # filled arrowheads and dots

    @cached_property
    def extent(self) -> Box:
        return Box.around(self.text.box.corners, *self._strokes)

    @cached_property
    def _strokes(self) -> list[Real]:
        return [contour.flattened() for contour in self.lines + self.tips]

    def moved(self, offset: Real) -> "Annotation":
        text = Text(self.text.words, self.text.box.moved(offset), self.text.is_upright)
        lines, tips = (tuple(contour.moved(offset) for contour in group) for group in (self.lines, self.tips))
        return Annotation(self.dimension, text, lines, tips)

    def obscures(self, other: "Annotation") -> bool:
        """Whether any of it touches the other's text."""
        box = other.text.box.grown(_CLEAR)
        if not box.meets(self.extent):
            return False
        return box.meets(self.text.box) or any(box.is_crossed_by(each) for each in self._strokes)


def text_size(words: str) -> Real:
    """For a sans-serif face. Whoever draws the text narrows it if theirs is wider."""
    narrow, wide = sum(letter in " .,:()/ijlftr" for letter in words), sum(letter in "mwMWØ=×±+−" for letter in words)
    square = sum(east_asian_width(letter) in "WF" for letter in words)
    return np.array([0.6 * len(words) - 0.26 * narrow + 0.2 * wide + 0.4 * square, _TEXT_BOX])


def annotate(view: View, scale: float, write: Callable[[Label], str]) -> list[Annotation]:
    """For the view enlarged by `scale` about its origin. Short distances come nearest to it."""
    margins = [_Margin(edge, view.frame.moved((0, 0), scale), scale) for edge in Edge]
    callouts = [each for each in view.dimensions if isinstance(each, Callout)]
    annotations: list[Annotation] = []
    for margin in margins:
        annotations += margin.callouts([each for each in callouts if each.edge == margin.edge], write)
    for margin in margins:
        here = [each for each in view.dimensions if each.edge == margin.edge]
        distances = sorted((each for each in here if isinstance(each, Distance)), key=lambda d: d.label.value or 0)
        waiting: list[Distance | Angle] = [*distances, *(each for each in here if isinstance(each, Angle))]
        for chained in (True, False):
            placed, fits = _stacked(margin, waiting, annotations, write, chained)
            if fits:
                break
        annotations = placed
    return annotations


def _stacked(
    margin: "_Margin",
    waiting: Sequence[Distance | Angle],
    earlier: Sequence[Annotation],
    write: Callable[[Label], str],
    chained: bool,
) -> tuple[list[Annotation], bool]:
    """Each at the first place with room, and whether all found one. `chained` counts on neighbours sharing a tier."""
    placed, fits = list(earlier), True
    for number, dimension in enumerate(waiting):
        lanes = [lane for later in waiting[number + 1 :] for lane in margin.lanes(later, dimension, chained)]
        words = write(dimension.label)
        ways = (
            margin.distances(dimension, words) if isinstance(dimension, Distance) else margin.angles(dimension, words)
        )
        best = next(ways)
        found = next((way for way in chain([best], ways) if _has_room(way, placed, lanes)), None)
        placed.append(found or best)
        fits = fits and found is not None
    return placed, fits


def _has_room(new: Annotation, placed: Sequence[Annotation], lanes: Sequence[Real]) -> bool:
    """`lanes` are kept free for the extension lines that are still to come."""
    if any(new.text.box.grown(_CLEAR).is_crossed_by(lane) for lane in lanes):
        return False
    return not any(new.obscures(old) or old.obscures(new) or _share_a_line(new, old) for old in placed)


def _share_a_line(first: Annotation, second: Annotation) -> bool:
    """Distances may meet end to end, but not lie over each other."""
    if not (isinstance(first.dimension, Distance) and isinstance(second.dimension, Distance)):
        return False
    one, other = (Box.around(each.lines[0].points) for each in (first, second))
    across = np.abs(first.dimension.edge.outwards) * 0.3 - first.dimension.edge.along * 1e-6
    return Box.around(one.corners[0] - across, one.corners[2] + across).meets(other)


def _arrow(tip: Real, towards: Real) -> Contour:
    direction = towards / np.linalg.norm(towards)
    base, across = tip - _ARROW * direction, _ARROW_HALF_WIDTH * direction[::-1] * [1, -1]
    return loop([tip, base + across, base - across])


@dataclass(frozen=True)
class _Margin:
    """The room beside one edge of a view. A place in it is given along the edge, and out from it."""

    edge: Edge
    frame: Box
    scale: float

    @cached_property
    def _border(self) -> float:
        return float((self.frame.corners @ self.edge.outwards).max())

    def at(self, along: float, out: float) -> Real:
        return along * self.edge.along + (self._border + out) * self.edge.outwards

    def lanes(self, later: Distance | Angle, present: Distance | Angle, chained: bool) -> list[Real]:
        """Where the later one's lines will run: far out if it must go round the present one."""
        if isinstance(later, Angle):
            drawn = next(self.angles(later, ""))
            return [contour.flattened() for contour in drawn.lines + drawn.tips]
        assert isinstance(present, Distance)  # angles come last
        feet = self._feet(later)
        own, other = feet @ self.edge.along, self._feet(present) @ self.edge.along
        goes_round = min(own.max(), other.max()) - max(own.min(), other.min()) > 1e-6
        reach = _FIRST_TIER + _OVERSHOOT if chained and not goes_round else _TIER * (_MOST_TIERS + 1)
        return [np.array([foot, self.at(along, reach)]) for foot, along in zip(feet, own, strict=True)]

    def _feet(self, distance: Distance) -> Real:
        return np.array([distance.start, distance.end]) * self.scale

    def distances(self, distance: Distance, words: str) -> Iterator[Annotation]:
        """Each way to draw it, the best first. Text stands above its line if it can (ISO 129-1)."""
        along = self.edge.along
        feet = sorted(self._feet(distance), key=lambda foot: foot @ along)
        low, high = (float(foot @ along) for foot in feet)
        width, _ = text_size(words)
        above_is_outside = self.edge in (Edge.TOP, Edge.LEFT)
        arrows_inside = high - low > 2.4 * _ARROW
        tail = 0.0 if arrows_inside else 1.4 * _ARROW
        for tier in range(_MOST_TIERS):
            out = _FIRST_TIER + _TIER * tier + (0 if above_is_outside else 0.7)
            outside, inside = out + _OVERSHOOT + _CLEAR + 0.01, out - _CLEAR - 0.05 - _TEXT_BOX
            above = outside if above_is_outside else inside
            middle, aside = (low + high - width) / 2, max(tail, 0.4)
            starts = [(low - aside - width, above), (high + aside, above), (middle, outside)]
            for further in aside + np.arange(1.0, 5.0):  # past the extension lines of others
                starts += [(low - further - width, above), (high + further, above)]
            if above_is_outside or width + 0.5 < high - low:
                starts.insert(0, (middle, above))
            pointing = along if arrows_inside else -along
            tips = (_arrow(self.at(low, out), -pointing), _arrow(self.at(high, out), pointing))
            extensions = [line(foot, self.at(float(foot @ along), out + _OVERSHOOT)) for foot in feet]
            for start, foot_of_text in starts:
                first, last = (low, high) if start == middle else (start, start + width)
                measure = line(self.at(min(low - tail, first), out), self.at(max(high + tail, last), out))
                text = self._text(words, start, foot_of_text)
                yield Annotation(distance, text, (measure, *extensions), tips)

    def angles(self, angle: Angle, words: str) -> Iterator[Annotation]:
        vertex, along, outwards = np.array(angle.vertex) * self.scale, self.edge.along, self.edge.outwards
        start = self.at(float(vertex @ along), 0.3)
        radius = float(np.linalg.norm(start - vertex))
        sine, cosine = np.sin(angle.radians), np.cos(angle.radians)
        leaning = cosine * outwards + sine * along
        end = vertex + radius * leaning
        turn = outwards[0] * along[1] - outwards[1] * along[0]
        lines = (
            Contour(np.array([start, end]), {0: turn * angle.radians}),
            line(start + _OVERSHOOT * outwards, vertex, end + _OVERSHOOT * leaning),
        )
        pointing = 1 if radius * angle.radians > 2.4 * _ARROW else -1
        tips = (_arrow(start, -pointing * along), _arrow(end, pointing * (cosine * along - sine * outwards)))
        for tier in range(_MOST_TIERS):
            for shift in np.arange(0.4, 3, 0.5):
                text = self._text(words, float(vertex @ along + shift), 0.6 + _TIER * tier)
                yield Annotation(angle, text, lines, tips)

    def callouts(self, callouts: Sequence[Callout], write: Callable[[Label], str]) -> Iterator[Annotation]:
        """Their texts stand level, in the order of their leaders, so that no two leaders cross."""
        along, outwards = self.edge.along, self.edge.outwards
        callouts = sorted(callouts, key=lambda callout: float(along @ callout.path[-1]))
        sizes = [np.full(2, _BALLOON) if each.is_item else text_size(write(each.label)) for each in callouts]
        wanted = [self.scale * float(along @ callout.path[-1]) for callout in callouts]
        gap = 0.2 if self.edge.is_upright else 0.8
        lengths = [max(size @ along, _slanted(each, size) @ along) for each, size in zip(callouts, sizes, strict=True)]
        places = _spread(wanted, np.add(lengths, gap).tolist())
        for callout, size, leaves, place in zip(callouts, sizes, wanted, places, strict=True):
            path = [*np.array(callout.path) * self.scale, self.at(leaves, 0.2), self.at(place, _JOG)]
            centre = self.at(place, _JOG + 0.2 + abs(float(size @ outwards)) / 2)
            words = write(callout.label)
            text = Text(words, Box.around(centre - text_size(words) / 2, centre + text_size(words) / 2))
            lines: tuple[Contour, ...] = (line(*path),)
            if callout.is_item:
                lines = line(*path, centre - outwards * _BALLOON / 2), circle(centre, _BALLOON / 2)
            tips: tuple[Contour, ...] = ()
            if callout.tip != "none":
                tips = (circle(path[0], _DOT) if callout.tip == "dot" else _arrow(path[0], path[0] - path[1]),)
            yield Annotation(callout, text, lines, tips)

    def _text(self, words: str, along: float, out: float) -> Text:
        width, height = text_size(words)
        return Text(words, Box.around(self.at(along, out), self.at(along + width, out + height)), self.edge.is_upright)


def _slanted(callout: Callout, size: Real) -> Real:
    """The room that its text takes in a program that writes a radius along its line, as LibreCAD does."""
    if callout.centre is None:
        return size
    direction = np.abs(np.subtract(callout.path[0], callout.centre))
    return size @ [direction, direction[::-1]] / np.linalg.norm(direction)


def _spread(wanted: Sequence[float], lengths: Sequence[float]) -> Real:
    """The centres nearest to those wanted, which rise, at which things of these lengths stay apart."""
    packed = np.cumsum(lengths) - np.divide(lengths, 2)
    groups: list[list[float]] = []  # of neighbours that touch, each with the shift that its members want
    for shift in np.subtract(wanted, packed):
        groups.append([shift])
        while len(groups) > 1 and np.mean(groups[-2]) > np.mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    return packed + [np.mean(group) for group in groups for _ in group]
