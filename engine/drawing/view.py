"""What a drawing shows, in mm at full size with y up. Where text and dimension lines go is left to the layout."""

from dataclasses import dataclass, field, replace
from enum import Enum
from typing import Literal, TypeAlias

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Box, Contour
from engine.drawing.fits import Tolerance

DrawingName: TypeAlias = Literal["section", "end"]
Point: TypeAlias = tuple[float, float]

OVERLAP = "overlap"  # stands for the part of a region where two parts claim the same room


class Edge(Enum):
    """The side of a view on which a dimension is written."""

    LEFT = (-1.0, 0.0)
    RIGHT = (1.0, 0.0)
    BOTTOM = (0.0, -1.0)
    TOP = (0.0, 1.0)

    @property
    def outwards(self) -> Real:
        return np.array(self.value)

    @property
    def along(self) -> Real:
        """Rightwards or upwards."""
        return np.abs(self.outwards[::-1])

    @property
    def is_upright(self) -> bool:
        return self in (Edge.LEFT, Edge.RIGHT)


@dataclass(frozen=True)
class Region:
    """A face of a part. It hides the regions before it. Outer loops run anticlockwise and holes clockwise."""

    part: str
    loops: tuple[Contour, ...]
    edges: tuple[Contour, ...]  # the loops, less the stretches where a detail breaks off
    is_cut: bool
    is_sphere: bool = False  # which by custom is not hatched


@dataclass(frozen=True)
class Label:
    """`value` takes the place of {} in `text`, in the reader's units."""

    text: str
    value: float | None = None
    keys: tuple[str, ...] = ()  # the inputs that it shows; a click leads to the first
    unit: str = "mm"
    tolerance: Tolerance = field(default_factory=Tolerance)


@dataclass(frozen=True)
class Distance:
    """Between two points, measured along the edge."""

    label: Label
    edge: Edge
    start: Point
    end: Point


@dataclass(frozen=True)
class Angle:
    """Between the direction from `vertex` to the edge and a line that leans rightwards or upwards from it."""

    label: Label
    edge: Edge
    vertex: Point
    radians: float


@dataclass(frozen=True)
class Callout:
    """Its leader follows `path` and then runs to the edge. An arrow marks an outline, and a dot a face."""

    label: Label
    edge: Edge
    path: tuple[Point, ...]
    tip: Literal["arrow", "dot", "none"] = "none"
    is_item: bool = False  # the number of a part, which stands in a circle
    centre: Point | None = None  # of the arc that it points at, if it gives that arc's radius or diameter


Dimension: TypeAlias = Distance | Angle | Callout


@dataclass(frozen=True)
class View:
    title: str
    frame: Box  # holds all the regions; dimensions are written outside it
    regions: tuple[Region, ...]
    dimensions: tuple[Dimension, ...]
    centre_lines: tuple[Contour, ...] = ()
    thin_lines: tuple[Contour, ...] = ()  # the bounds of details
    hidden_lines: tuple[Contour, ...] = ()


@dataclass(frozen=True)
class Column:
    views: tuple[View, ...]
    share: float  # of the sheet's width


Drawing: TypeAlias = tuple[Column, ...]


def diameter(radius: float, *keys: str, note: str = "") -> Label:
    return Label(f"Ø{{}} {note}".strip(), 2 * radius, keys)


def diameter_across(label: Label, edge: Edge, at: float, centre: float = 0.0) -> Distance:
    """The label's value as a distance along the edge, about `centre`. `at` is the other coordinate."""
    assert label.value is not None
    start, end = centre - label.value / 2, centre + label.value / 2
    return (
        Distance(label, edge, (at, start), (at, end))
        if edge.is_upright
        else Distance(label, edge, (start, at), (end, at))
    )


def with_bore_size(section: View, radius: float) -> View:
    """An axial section with the diameter of a hollow screw's bore, unless that is 0."""
    bore = diameter_across(diameter(radius, "mounting.bore"), Edge.LEFT, section.frame.left)
    return replace(section, dimensions=(*section.dimensions, bore)) if radius else section


def radial_callout(label: Label, edge: Edge, centre: Point, radius: float, angle: float, stub: float) -> Callout:
    """An arrow square to a circle at `angle`. A negative `stub` comes from inside it."""
    tip, knee = ((centre[0] + r * np.cos(angle), centre[1] + r * np.sin(angle)) for r in (radius, radius + stub))
    return Callout(label, edge, (tip, knee), "arrow", centre=centre)


def helix_label(part: str, starts: int) -> Label:
    keys = (f"{part}.starts", f"{part}.hand")
    if not starts:
        return Label("ring grooves", keys=keys)
    count = "1 start" if abs(starts) == 1 else f"{abs(starts)} starts"
    return Label(f"{count}, {'RH' if starts > 0 else 'LH'}", keys=keys)
