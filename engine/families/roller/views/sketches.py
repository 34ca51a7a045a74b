"""The sketches of a roller screw's dimensions."""

from engine.charts.sketch import LOADED_LENGTH, WIDTH, Dimension, Sketch
from engine.families.roller.rules import PARTS


def _thread(part: str) -> tuple[Sketch, dict[str, Dimension]]:
    """Teeth point up, or down on the nut, about a pitch line at y = 38."""
    tip, root, back = (54, 20, 6) if part == "nut" else (22, 56, 72)
    teeth = [point for x in (40, 120, 200) for point in ((x - 38, root), (x - 4, tip), (x + 4, tip), (x + 38, root))]
    colour = "element" if part == "roller" else part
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
    return Sketch(((colour, (*teeth, (238, back), (2, back))),), (pitch_line, axis, upright)), dimensions


def roller_sketch(key: str) -> Sketch | None:
    part, _, name = key.rpartition(".")
    if key == "roller.teeth":
        return LOADED_LENGTH
    if part not in ("", *PARTS):
        return None
    sketch, dimensions = _thread(part or "screw")
    return sketch.dimensioned(dimensions.get(name))
