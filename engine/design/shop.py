"""The inputs that a threaded part has for the shop."""

from typing import Any

from engine.design.fields import declare, length

STEEPEST_TILT = 80.0
# They hold for one size of thread, so a linked edit of the size drops them.
SHOP_INPUTS = ("wire_diameter", "measured_size", "wheel_diameter", "wheel_tilt")
# What these work out to is shown in the Shop tab, and is not among an analysis's dimensions.
DERIVED_ON_REQUEST = ("wire_diameter", "wheel_diameter", "wheel_tilt")


def wire_diameter() -> Any:
    return length("Wire diameter", "Of the wire or ball for inspection. Auto is the best wire.", None)


def measured_size() -> Any:
    return length("Measured size", "Over those wires, or between them in a nut. The Shop tab gives the fit.", None)


def wheel_diameter() -> Any:
    return length("Wheel diameter", "Of the form wheel. Auto is 350 mm, or 0.6 of a nut's bore.", None)


def wheel_tilt() -> Any:
    return declare(
        "Wheel tilt",
        "Of the form wheel's axis, in the sense of the helix. Auto is the lead angle.",
        None,
        unit="°",
        within=(0, STEEPEST_TILT),
    )
