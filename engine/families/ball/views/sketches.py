"""The sketches of a ball screw's dimensions."""

from engine.charts.sketch import LOADED_LENGTH, WIDTH, Dimension, Sketch, arc, box


def _balls(caged: bool) -> tuple[Sketch, dict[str, Dimension]]:
    """Two balls of radius 20 with their centres at y = 38."""
    screw = ((20, 42), *arc(85, 38, 21, 169, 11), *arc(155, 38, 21, 169, 11), (220, 42), (220, 72), (20, 72))
    bodies = [("screw", screw), ("element", arc(85, 38, 20)), ("element", arc(155, 38, 20))]
    if caged:
        bodies += [("nut", box(left, 19, right, 41)) for left, right in ((20, 64), (106, 134), (176, 220))]
        bodies.append(("neutral", box(20, 4, 220, 18)))
    else:
        bodies.append(
            ("nut", ((20, 34), *arc(85, 38, 21, 191, 349), *arc(155, 38, 21, 191, 349), (220, 34), (220, 4), (20, 4)))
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


def ball_sketch(key: str) -> Sketch | None:
    if key == "balls.turns":
        return LOADED_LENGTH
    sketch, dimensions = _balls(caged=key.startswith(("cage.", "sleeve.")))
    return sketch.dimensioned(dimensions.get(key))
