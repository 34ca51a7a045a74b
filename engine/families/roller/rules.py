"""The rules without which the parts of a roller screw are not solids."""

from collections.abc import Iterator

import numpy as np

from engine.design.inputs import Inputs, Rule, value_of

PARTS = ("screw", "roller", "nut")


def roller_rules(inputs: Inputs) -> Iterator[Rule]:
    below, above, pitch = inputs.below, inputs.above, inputs.number("pitch")
    for part in PARTS:
        diameter = inputs.number(f"{part}.pitch_diameter")
        tipward, rootward = (below, above) if part == "nut" else (above, below)
        yield below(f"{part}.tooth_thickness", pitch, "the pitch")
        yield tipward(f"{part}.tip_diameter", diameter, f"the {part}'s pitch diameter")
        yield rootward(f"{part}.root_diameter", diameter, f"the {part}'s pitch diameter")

    orbit = inputs.number("screw.pitch_diameter") + inputs.number("roller.pitch_diameter")
    circle = "the circle of the rollers' axes"
    yield above("nut.pitch_diameter", orbit, circle)
    yield above("nut.tip_diameter", orbit, circle)
    yield below("screw.tip_diameter", orbit, circle)
    yield below("roller.tip_diameter", orbit, circle)
    yield above("nut.outer_diameter", inputs.number("nut.pitch_diameter"), "the nut's pitch diameter")
    yield above("nut.outer_diameter", inputs.number("nut.root_diameter"), "the nut's root diameter")

    # These enter the loads as small changes of gap, which larger ones are not.
    for key in ("relief.upper", "relief.lower", "errors.roller_diameters", "errors.pitch_scatter"):
        largest = inputs.number(key) if key in inputs.varied else np.abs(value_of(inputs.design, key)).max(initial=0)
        yield Rule(key, "must stay below a tenth of the pitch", pitch / 10, largest, largest >= pitch / 10)
