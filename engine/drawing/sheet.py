"""A drawing laid out on a sheet. Lengths on it are in text heights, with y up, so one layout serves any resolution."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import TypeAlias

import numpy as np

from engine.arrays import Real
from engine.drawing.annotation import Annotation, Text, annotate, text_size
from engine.drawing.contour import Box
from engine.drawing.view import OVERLAP, Drawing, Label, Region, View
from engine.progress import checkpoint

Hatch: TypeAlias = tuple[float, float]  # direction in degrees, and spacing

LEAST_SIZE = np.array([62.0, 32.0])  # that leaves the views room beside their dimensions

_MOST_TRIALS = 12
_PADDING = 0.35  # round each view with its dimensions and title
TITLE_ROOM, _NOTE_ROOM = 1.3, 0.9
# For the parts from the screw outwards. Neighbours differ in one or both.
_HATCHES = ((45, 0.7), (-45, 0.42), (45, 0.5), (45, 0.2), (45, 0.3), (-45, 0.25))


@dataclass(frozen=True)
class PlacedView:
    """A point of `view` lies on the sheet at `origin + scale * point`. All else here is on the sheet already."""

    view: View
    origin: Real
    scale: float
    title: Text
    annotations: tuple[Annotation, ...]
    hatches: tuple[Hatch | None, ...]  # of each region
    hatching: tuple[Real, ...]  # its lines, indexed [line, end, coordinate]

    @property
    def texts(self) -> list[Text]:
        return [self.title, *(annotation.text for annotation in self.annotations)]


@dataclass(frozen=True)
class Sheet:
    size: Real
    views: tuple[PlacedView, ...]
    note: Text

    @property
    def annotations(self) -> list[Annotation]:
        return [annotation for view in self.views for annotation in view.annotations]


def lay_out(drawing: Drawing, size: Real, write: Callable[[Label], str], note: str) -> Sheet:
    """Each view is as large as its share of the sheet allows. `size` is at least LEAST_SIZE."""
    regions = [region for column in drawing for view in column.views for region in view.regions]
    hatches = hatches_of(view for column in drawing for view in column.views)
    views = tuple(_fitted(view, cell.grown(-_PADDING), write, hatches) for view, cell in _cells(drawing, size))
    if any(region.part == OVERLAP for region in regions):
        note += " Parts overlap where it is red."
    corner = np.array([_PADDING, 0.1])
    return Sheet(size, views, Text(note, Box.around(corner, corner + text_size(note))))


def _cells(drawing: Drawing, size: Real) -> Iterator[tuple[View, Box]]:
    """On an upright sheet the columns become rows."""
    width, height = size - [0, _NOTE_ROOM]
    start = 0.0
    for column in drawing:
        end = start + column.share
        for number, view in enumerate(column.views):
            first, last = number / len(column.views), (number + 1) / len(column.views)
            if height > 0.85 * width:
                cell = Box(first * width, (1 - end) * height, last * width, (1 - start) * height)
            else:
                cell = Box(start * width, (1 - last) * height, end * width, (1 - first) * height)
            yield view, cell.moved((0, _NOTE_ROOM))
        start = end


def hatches_of(views: Iterable[View]) -> dict[str, Hatch]:
    """For each part that is cut."""
    parts = dict.fromkeys(region.part for view in views for region in view.regions if _is_hatched(region))
    return dict(zip(parts, cycle(_HATCHES)))


def room_for(view: View, scale: float, cell: Box, write: Callable[[Label], str]) -> tuple[list[Annotation], float]:
    """Its dimensions at that scale, and by what factor the view could grow in the room that they leave."""
    annotations, frame = annotate(view, scale, write), view.frame.moved((0, 0), scale)
    spare = cell.size - [0, TITLE_ROOM] - extent_of(frame, annotations).size
    return annotations, float(((spare + frame.size) / frame.size).min())


def placed_at(
    view: View, scale: float, annotations: Sequence[Annotation], cell: Box, hatches: Mapping[str, Hatch]
) -> PlacedView:
    """In the middle of the cell, under its title."""
    frame = view.frame.moved((0, 0), scale)
    extent = extent_of(frame, annotations)
    origin = cell.centre - extent.centre - [0, TITLE_ROOM / 2]
    width, height = text_size(view.title) * [1.1, 1]  # bold
    left = float(np.clip(frame.centre[0] + origin[0] - width / 2, cell.left, cell.right - width))
    top = extent.top + origin[1] + TITLE_ROOM
    title = Text(view.title, Box(left, top - height, left + width, top))
    own = tuple(hatches[region.part] if _is_hatched(region) else None for region in view.regions)
    hatching = tuple(_hatch(region, origin, scale, hatch) for region, hatch in zip(view.regions, own, strict=True))
    return PlacedView(view, origin, scale, title, tuple(each.moved(origin) for each in annotations), own, hatching)


def extent_of(frame: Box, annotations: Iterable[Annotation]) -> Box:
    return Box.around(frame.corners, *(each.extent.corners for each in annotations))


def _fitted(view: View, cell: Box, write: Callable[[Label], str], hatches: Mapping[str, Hatch]) -> PlacedView:
    """Dimensions keep their size as the view shrinks, and may move, so the scale is found by trial."""
    scale = float(((cell.size - [0, TITLE_ROOM]) / view.frame.size).min())
    for attempt in range(_MOST_TRIALS):
        checkpoint()
        annotations, ratio = room_for(view, scale, cell, write)
        if ratio >= 1 or attempt == _MOST_TRIALS - 1:
            break
        scale *= float(np.clip(0.995 * ratio, 0.6, 0.98))
    return placed_at(view, scale, annotations, cell, hatches)


def _is_hatched(region: Region) -> bool:
    return bool(region.is_cut and region.loops and not region.is_sphere and region.part != OVERLAP)


def _hatch(region: Region, origin: Real, scale: float, hatch: Hatch | None) -> Real:
    if hatch is None:
        return np.empty((0, 2, 2))
    degrees, spacing = hatch
    loops = [contour.moved(origin, scale).flattened() for contour in region.loops]
    along = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    across = along[::-1] * [-1, 1] / spacing  # counts hatch lines
    starts, ends = np.vstack([points[:-1] for points in loops]), np.vstack([points[1:] for points in loops])
    before, after = np.floor(starts @ across), np.floor(ends @ across)
    crossings = np.abs(after - before).astype(int)  # of each side of the loops
    side = np.repeat(np.arange(len(starts)), crossings)
    number = np.minimum(before, after)[side] + 1 + np.arange(len(side)) - (np.cumsum(crossings) - crossings)[side]
    runs = (ends - starts)[side]
    points = starts[side] + runs * ((number - starts[side] @ across) / (runs @ across))[:, None]
    # Along each line, crossings enter and leave the material in turn.
    return points[np.lexsort((points @ along, number))].reshape(-1, 2, 2)
