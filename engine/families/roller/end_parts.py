"""The inputs of what sits at the ends of the rollers: gears, journals and carriers."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.design.fields import Table, declare, length
from engine.design.inputs import Inputs, Rule
from engine.families.roller.kinds import KINDS

END_SIZES = ("gears.width", "carrier.journal_diameter", "carrier.thickness")

_NARROWEST_GEAR = 0.5  # of the pitch
_HIGHEST_TIP = 0.15  # of a diameter: no tooth on auto is higher
_LARGEST_JOURNAL = 0.85  # of the room between the threads' tips: the hole then still leaves a rim in the carrier


def gear_width() -> Any:
    return length("Width", "Of a roller's gear. Auto is 0.3 of its diameter, in 2 to 8 whole pitches.", None)


class Carrier(Table):
    journal_diameter: float | None = length(
        "Journal diameter", "Of a roller's ends. Auto is half its diameter, or less if the carrier has no room.", None
    )
    thickness: float | None = length(
        "Thickness", "Along the axis, and so the length of a journal. Auto is 0.225 of a roller's diameter.", None
    )
    bearing_limit: float | None = declare(
        "Journal pressure limit",
        "On a journal's projected area. Auto is where the softer part yields; enter less to limit wear.",
        None,
        unit="MPa",
        within=(1e-3, 1e6),
    )
    material: str | None = declare("Material", "Of the carriers. Auto is the nut's.", None, picks="material")


def end_rules(inputs: Inputs, highest_auto_tip: float, root_depth: float) -> Iterator[Rule]:
    """Tips and roots on auto follow from the fitted teeth, which the rules do not know, so they take the worst."""
    if inputs.given("gears.width"):
        yield inputs.above("gears.width", _NARROWEST_GEAR * inputs.number("pitch"), "half the pitch")
    if not inputs.given("carrier.journal_diameter"):
        return
    screw, roller, nut = (inputs.number(f"{part}.pitch_diameter") for part in ("screw", "roller", "nut"))
    pitch, highest = inputs.number("pitch"), _HIGHEST_TIP * np.minimum(screw, roller)
    ends, height = roller, np.minimum(highest_auto_tip * pitch, highest)
    nut_height = height
    if is_stepped := KINDS[inputs.choice("kind")].is_stepped:
        ends = inputs.number_or("roller.nut_side_diameter", nut - screw - roller)
        nut_height = np.minimum(highest_auto_tip * inputs.number_or("roller.nut_side_pitch", pitch), highest)
    screw_tip = inputs.number_or("screw.tip_diameter", screw + 2 * height)
    nut_tip = inputs.number_or("nut.tip_diameter", nut - 2 * nut_height)
    room = np.minimum(screw + roller - screw_tip, nut_tip - screw - roller)
    if is_stepped:
        root = ends - root_depth * (nut - nut_tip)
    else:
        root = inputs.number_or(
            "roller.root_diameter", roller - root_depth * np.maximum(screw_tip - screw, nut - nut_tip)
        )
    largest = np.minimum(_LARGEST_JOURNAL * room, root)
    yield inputs.below("carrier.journal_diameter", largest, "what the carrier and the roller's root have room for")
