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


def _box(left: float, top: float, right: float, bottom: float) -> tuple[Point, ...]:
    return (left, top), (right, top), (right, bottom), (left, bottom)


def _arc(x: float, y: float, radius: float, start: int = 0, end: int = 360) -> tuple[Point, ...]:
    angles = (math.radians(start + (end - start) * step / 32) for step in range(33))
    return tuple((x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles)


def _thread(part: str) -> tuple[Sketch, dict[str, Dimension]]:
    """Teeth point up, or down on the nut, about a pitch line at y = 38."""
    tip, root, back = (54, 20, 6) if part == "nut" else (22, 56, 72)
    teeth = [point for x in (40, 120, 200) for point in ((x - 38, root), (x - 4, tip), (x + 4, tip), (x + 38, root))]
    upright, pitch_line, axis = (140, tip, 140, 38), (0, 38, WIDTH, 38), (0, 82, WIDTH, 82)
    dimensions: dict[str, Dimension] = {
        "pitch": ((40, 16, 120, 16), "P", 2),
        "pitch_diameter": ((60, 82, 60, 38), "Ø", 1),
        "tip_diameter": ((120, 82, 120, tip), "Ø", 1),
        "root_diameter": ((80, 82, 80, root), "Ø", 1),
        "outer_diameter": ((160, 82, 160, back), "Ø", 1),
        "tooth_thickness": ((100, 38, 140, 38), "s", 2),
        "flank_angle": ((124, tip, 140, tip), "β", 2),
        "profile_radius": ((110, 38 + (root - tip) * 0.88, 140, 38), "R", 1),
    }
    return Sketch(((part, (*teeth, (238, back), (2, back))),), (pitch_line, axis, upright)), dimensions


def _balls(caged: bool) -> tuple[Sketch, dict[str, Dimension]]:
    """Two balls of radius 20 with their centres at y = 38."""
    screw = ((20, 42), *_arc(85, 38, 21, 169, 11), *_arc(155, 38, 21, 169, 11), (220, 42), (220, 72), (20, 72))
    bodies = [("screw", screw), ("roller", _arc(85, 38, 20)), ("roller", _arc(155, 38, 20))]
    if caged:
        bodies += [("nut", _box(left, 19, right, 41)) for left, right in ((20, 64), (106, 134), (176, 220))]
        bodies.append(("neutral", _box(20, 4, 220, 18)))
    else:
        bodies.append(
            ("nut", ((20, 34), *_arc(85, 38, 21, 191, 349), *_arc(155, 38, 21, 191, 349), (220, 34), (220, 4), (20, 4)))
        )
    dimensions: dict[str, Dimension] = {
        "pitch": ((85, 38, 155, 38), "P", 2),
        "balls.diameter": ((65, 38, 105, 38), "Ø", 2),
        "balls.circle_diameter": ((155, 82, 155, 38), "Ø", 1),
        "balls.contact_angle": ((85, 63, 103, 56), "α", 2),  # noqa: RUF001
        "screw.outer_diameter": ((40, 82, 40, 42), "Ø", 1),
        "screw.conformity": ((85, 38, 70, 53), "R", 1),
        "nut.conformity": ((85, 38, 70, 23), "R", 1),
        "nut.inner_diameter": ((40, 82, 40, 34), "Ø", 1),
        "nut.outer_diameter": ((40, 82, 40, 4), "Ø", 1),
        "sleeve.outer_diameter": ((40, 82, 40, 4), "Ø", 1),
        "cage.inner_diameter": ((40, 82, 40, 41), "Ø", 1),
        "cage.outer_diameter": ((40, 82, 40, 19), "Ø", 1),
        "cage.bridge": ((105, 36, 135, 36), "b", 2),
        "cage.pocket_diameter": ((64, 36, 106, 36), "Ø", 2),
    }
    return Sketch(
        tuple(bodies), ((0, 38, WIDTH, 38), (0, 82, WIDTH, 82), (85, 38, 85, 66), (85, 38, 106, 59))
    ), dimensions


_SIDE_VIEW = Sketch(
    (("screw", _box(45, 40, 230, 58)), ("nut", _box(110, 24, 170, 39)), ("nut", _box(110, 59, 170, 74))),
    ((0, 49, WIDTH, 49),),
)
_ALONG: dict[str, Dimension] = {
    "roller.teeth": ((110, 18, 170, 18), "n × P", 2),
    "balls.turns": ((110, 18, 170, 18), "n × P", 2),
    "load.axial_force": ((5, 49, 45, 49), "+F", 1),
    "load.radial_force": ((140, 49, 140, 4), "F", 1),
    "load.preload": ((120, 18, 160, 18), "F", 2),
    "mounting.span": ((45, 18, 230, 18), "L", 2),
    "mounting.stroke": ((170, 32, 230, 32), "s", 2),
}


def sketch_for(key: str, has_balls: bool) -> Sketch | None:
    """None for a field that is no dimension."""
    part, _, name = key.rpartition(".")
    dimension: Dimension | None
    if key in _ALONG:
        sketch, dimension = _SIDE_VIEW, _ALONG[key]
    elif has_balls:
        sketch, dimensions = _balls(part in ("cage", "sleeve"))
        dimension = dimensions.get(key)
    elif part in ("", "screw", "roller", "nut"):
        sketch, dimensions = _thread(part or "screw")
        dimension = dimensions.get(name)
    else:
        return None
    return Sketch(sketch.bodies, sketch.guides, *dimension) if dimension else None
