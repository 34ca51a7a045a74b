"""The inputs that a threaded part has for the shop."""

from typing import Any

from engine.design.fields import declare, length

STEEPEST_TILT = 80.0
THREAD_INPUTS = ("wire_diameter", "measured_size", "wheel_diameter", "wheel_tilt")
# A part with a second thread, on the nut's side, has them twice.
SECOND_THREAD_INPUTS = tuple(f"nut_side_{name}" for name in THREAD_INPUTS)
# They hold for one size of thread, so a linked edit of the size drops them.
SHOP_INPUTS = (*THREAD_INPUTS, *SECOND_THREAD_INPUTS)
# What these work out to is shown in the Shop tab, and is not among an analysis's dimensions.
DERIVED_ON_REQUEST = tuple(name for name in SHOP_INPUTS if not name.endswith("measured_size"))


def wire_diameter(label: str = "Wire diameter") -> Any:
    return length(label, "Of the wire or ball for inspection. Auto is the best wire.", None)


def measured_size(label: str = "Measured size") -> Any:
    return length(label, "Over those wires, or between them in a nut. The Shop tab gives the fit.", None)


def wheel_diameter(label: str = "Wheel diameter") -> Any:
    return length(label, "Of the form wheel. Auto is 350 mm, or 0.6 of a nut's bore.", None)


def wheel_tilt(label: str = "Wheel tilt") -> Any:
    return declare(
        label,
        "Of the form wheel's axis, in the sense of the helix. Auto is the lead angle.",
        None,
        unit="°",
        within=(0, STEEPEST_TILT),
    )
