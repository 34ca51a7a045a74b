"""What the sketch of each field shows, in pixels with y downwards. The screw's axis is at the bottom."""

import math
from dataclasses import dataclass

WIDTH, HEIGHT = 240, 84

Point = tuple[float, float]
Line = tuple[float, float, float, float]
Dimension = tuple[Line, str, int]  # the arrow, its symbol, and how many heads it has


@dataclass(frozen=True)
class Sketch:
    bodies: tuple[tuple[str, tuple[Point, ...]], ...]  # a colour's name and a polygon
    guides: tuple[Line, ...]
    arrow: Line = (0, 0, 0, 0)
    symbol: str = ""
    heads: int = 2

    def dimensioned(self, dimension: Dimension | None) -> "Sketch | None":
        return Sketch(self.bodies, self.guides, *dimension) if dimension else None


def box(left: float, top: float, right: float, bottom: float) -> tuple[Point, ...]:
    return (left, top), (right, top), (right, bottom), (left, bottom)


def arc(x: float, y: float, radius: float, start: int = 0, end: int = 360) -> tuple[Point, ...]:
    angles = (math.radians(start + (end - start) * step / 32) for step in range(33))
    return tuple((x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles)


_SIDE_VIEW = Sketch(
    (("screw", box(45, 40, 230, 58)), ("nut", box(110, 24, 170, 39)), ("nut", box(110, 59, 170, 74))),
    ((0, 49, WIDTH, 49),),
)
_ALONG: dict[str, Dimension] = {
    "load.axial_force": ((5, 49, 45, 49), "+F", 1),
    "load.radial_force": ((140, 49, 140, 4), "F", 1),
    "load.preload": ((120, 18, 160, 18), "F", 2),
    "mounting.span": ((45, 18, 230, 18), "L", 2),
    "mounting.stroke": ((170, 32, 230, 32), "s", 2),
}


LOADED_LENGTH = _SIDE_VIEW.dimensioned(((110, 18, 170, 18), "n × P", 2))


def common_sketch(key: str) -> Sketch | None:
    """For the inputs that every kind has."""
    return _SIDE_VIEW.dimensioned(_ALONG.get(key))
