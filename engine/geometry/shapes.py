"""Parts as trees of simple shapes. The 3D view, the meshes for printing and the CAD solids all build from them."""

from dataclasses import dataclass, replace
from typing import TypeAlias

from engine.arrays import Real
from engine.geometry.gear import Gear
from engine.geometry.outline import Surface
from engine.geometry.pipe import Pipe
from engine.geometry.ramp import Ramp

Span: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Threaded:
    """A rod with the thread outside, or, given an outer radius, a sleeve with it inside."""

    surface: Surface
    span: Span
    outer_radius: float | None = None
    bore_radius: float = 0.0  # of a hollow rod


@dataclass(frozen=True)
class Cylinder:
    radius: float
    span: Span
    centre: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class GearPrism:
    gear: Gear
    span: Span


@dataclass(frozen=True)
class Spheres:
    radius: float
    centres: Real  # (n, 3)


@dataclass(frozen=True)
class RadialHoles:
    """Cylinders that point away from the axis, through `centres`, between two distances from it.

    Added to a shape, they are pins.
    """

    radius: float
    centres: Real
    reach: Span


@dataclass(frozen=True)
class Compound:
    """`base` with `removed` cut out of it, and then `added` butted on to its end faces, or set in as pins."""

    base: "Shape"
    removed: tuple["Shape", ...] = ()
    added: tuple["Shape", ...] = ()


Shape: TypeAlias = Threaded | Cylinder | GearPrism | Spheres | RadialHoles | Pipe | Ramp | Compound


def tube(inner_radius: float, outer_radius: float, span: Span, holes: tuple[Shape, ...] = ()) -> Compound:
    return Compound(Cylinder(outer_radius, span), (Cylinder(inner_radius, through(span)), *holes))


def hollowed(shaft: Shape, radius: float) -> Shape:
    """With a hole along its axis, unless the radius is 0. A plain end that is no thicker than the hole goes."""
    if not radius:
        return shaft
    if isinstance(shaft, Compound):
        plain_ends = (end for end in shaft.added if isinstance(end, Cylinder) and end.radius > radius)
        tubes = tuple(tube(radius, end.radius, end.span) for end in plain_ends)
        return Compound(hollowed(shaft.base, radius), shaft.removed, tubes)
    assert isinstance(shaft, Threaded)
    return replace(shaft, bore_radius=radius)


def thinnest_radius(shaft: Shape) -> float:
    """At the roots of its thread, or of a plain end."""
    if isinstance(shaft, Compound):
        return min(map(thinnest_radius, (shaft.base, *shaft.added)))
    if isinstance(shaft, Threaded):
        return float(min(piece[0].min() for piece in shaft.surface.pieces(2)))
    assert isinstance(shaft, Cylinder)
    return shaft.radius


def through(span: Span) -> Span:
    """A longer span, for a cutter that must leave no skin at the ends."""
    overrun = (span[1] - span[0]) / 10
    return span[0] - overrun, span[1] + overrun


def ends(inner: float, outer: float, centre: float = 0.0) -> tuple[Span, Span]:
    """The same stretch at each end of a part."""
    return (centre - outer, centre - inner), (centre + inner, centre + outer)


def pitches_of(shape: Shape) -> float:
    """How many pitches of thread a shape has."""
    if isinstance(shape, Compound):
        return pitches_of(shape.base)
    return (shape.span[1] - shape.span[0]) / shape.surface.pitch if isinstance(shape, Threaded) else 0
