"""The rules without which the parts of a roller screw are not solids."""

from collections.abc import Iterator

import numpy as np

from engine.arrays import Real
from engine.design.corners import corner_rules
from engine.design.inputs import Inputs, Rule, value_of
from engine.families.roller.end_parts import end_rules
from engine.families.roller.kinds import KINDS

PARTS = ("screw", "roller", "nut")
CORNER_SIZES = ("root_radius", "tip_radius", "root_chamfer", "tip_chamfer")
HIGHEST_AUTO_TIP = 0.6  # of the pitch
ROOT_DEPTH = 1.2  # of the mating tip's height


def roller_rules(inputs: Inputs) -> Iterator[Rule]:
    below, above, pitch = inputs.below, inputs.above, inputs.number("pitch")
    yield from _of_the_kind(inputs)
    for part in PARTS:
        diameter = inputs.number(f"{part}.pitch_diameter")
        tipward, rootward = (below, above) if part == "nut" else (above, below)
        yield below(f"{part}.tooth_thickness", nut_pitch(inputs) if part == "nut" else pitch, "the pitch")
        for corner in ("root", "tip"):
            yield from corner_rules(inputs, part, corner, nut_pitch(inputs) if part == "nut" else pitch, "the pitch")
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
    yield below("mounting.bore", inputs.number("screw.root_diameter"), "the screw's root diameter")
    if not inputs.given("screw.root_diameter"):
        yield below("mounting.bore", _deepest_auto_root(inputs), "the deepest root that auto may give the screw")

    yield from end_rules(inputs, HIGHEST_AUTO_TIP, ROOT_DEPTH)

    # These enter the loads as small changes of gap, which larger ones are not.
    for key in ("relief.upper", "relief.lower", "errors.roller_diameters", "errors.pitch_scatter"):
        largest = inputs.number(key) if key in inputs.varied else np.abs(value_of(inputs.design, key)).max(initial=0)
        yield Rule(key, "must stay below a tenth of the pitch", pitch / 10, largest, largest >= pitch / 10)


def nut_pitch(inputs: Inputs) -> Real:
    pitch = inputs.number("pitch")
    return inputs.number_or("roller.nut_side_pitch", pitch) if KINDS[inputs.choice("kind")].is_stepped else pitch


def signed_starts(inputs: Inputs, part: str) -> Real:
    return (1 if inputs.choice(f"{part}.hand") == "right" else -1) * inputs.number(f"{part}.starts")


def _of_the_kind(inputs: Inputs) -> Iterator[Rule]:
    """Without gears, only these threads give a mechanism. The geared kinds get findings instead."""
    kind, screw = KINDS[inputs.choice("kind")], signed_starts(inputs, "screw")
    if kind.has_gears:
        return
    yield Rule("screw.starts", "must be at least that of one thread", np.ones(()), abs(screw), screw == 0, "")
    for part in kind.ringed:
        starts = inputs.number(f"{part}.starts")
        yield Rule(f"{part}.starts", "must be that of ring grooves in this kind", np.zeros(()), starts, starts > 0, "")
    if kind.recirculates:
        nut = signed_starts(inputs, "nut")
        yield Rule("nut.starts", "must be the screw's, with a left hand as negative", screw, nut, nut != screw, "")
    if kind.is_stepped:
        orbit = inputs.number("screw.pitch_diameter") + inputs.number("roller.pitch_diameter")
        yield inputs.below("roller.nut_side_diameter", orbit, "the circle of the rollers' axes")
        yield inputs.below("nut.pitch_diameter", 2 * orbit, "twice the circle of the rollers' axes")


def _deepest_auto_root(inputs: Inputs) -> Real:
    """A diameter. The root itself follows from the fitted teeth, which the rules do not know."""
    screw, roller = inputs.number("screw.pitch_diameter"), inputs.number("roller.pitch_diameter")
    highest_tip = roller + 2 * HIGHEST_AUTO_TIP * inputs.number("pitch")
    return np.maximum(screw - ROOT_DEPTH * (inputs.number_or("roller.tip_diameter", highest_tip) - roller), screw / 5)
