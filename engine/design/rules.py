"""Rules between inputs, without which the parts are not solids that can be analysed.

A design that merely works badly breaks none of these: it gets findings instead.
"""

from collections.abc import Iterator

import numpy as np

from engine.design.ball_rules import ball_rules
from engine.design.ball_screw import BallScrewDesign
from engine.design.errors import Problem, nearest
from engine.design.inputs import Inputs, Rule, value_of
from engine.design.roller_screw import PARTS


def rules(inputs: Inputs) -> Iterator[Rule]:
    """Each rule, with where it is broken. An omitted input is NaN and so breaks nothing."""
    return ball_rules(inputs) if isinstance(inputs.design, BallScrewDesign) else _roller_rules(inputs)


def broken_rules(inputs: Inputs) -> list[Problem]:
    """The problems of a single design."""
    problems = [
        Problem(rule.field, f"{rule.requirement}, {rule.limit:g}{rule.unit} (got {rule.value:g})")
        for rule in rules(inputs)
        if rule.broken
    ]
    known = inputs.design.known_materials
    for key in ("material.name", *(f"{part}.material" for part in inputs.design.parts)):
        if (name := value_of(inputs.design, key)) is not None and name not in known:
            hint = nearest(name, known) or f"; there are {', '.join(known)}"
            problems.append(Problem(key, f"{name!r:.60} is not a known material{hint}"))
    return problems


def _roller_rules(inputs: Inputs) -> Iterator[Rule]:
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
