"""Rules between inputs, without which the parts are not solids that can be analysed.

A design that merely works badly breaks none of these: it gets findings instead.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.arrays import Mask, Real
from engine.design.errors import Problem
from engine.design.inputs import Inputs
from engine.design.roller_screw import PARTS


@dataclass(frozen=True)
class Rule:
    field: str
    requirement: str
    limit: Real
    broken: Mask


def rules(inputs: Inputs) -> Iterator[Rule]:
    """Each rule, with where it is broken. An omitted input is NaN and so breaks nothing."""

    def below(key: str, limit: Real, name: str) -> Rule:
        return Rule(key, f"must be less than {name}", limit, inputs.number(key) >= limit)

    def above(key: str, limit: Real, name: str) -> Rule:
        return Rule(key, f"must be more than {name}", limit, inputs.number(key) <= limit)

    for part in PARTS:
        diameter = inputs.number(f"{part}.pitch_diameter")
        tipward, rootward = (below, above) if part == "nut" else (above, below)
        yield below(f"{part}.tooth_thickness", inputs.number("pitch"), "the pitch")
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


def broken_rules(inputs: Inputs) -> list[Problem]:
    """The problems of a single design."""
    return [
        Problem(rule.field, f"{rule.requirement}, {rule.limit:g} mm (got {inputs.number(rule.field):g})")
        for rule in rules(inputs)
        if rule.broken
    ]
