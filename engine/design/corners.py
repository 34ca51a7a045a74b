"""The inputs that ease the corner between a flank and a land."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine.arrays import Real
from engine.design.fields import LONGEST, declare
from engine.design.inputs import Inputs, Rule


def corner_size(label: str, meaning: str) -> Any:
    return declare(label, f"{meaning}, in the axial section. 0 is sharp.", 0.0, unit="mm", within=(0, LONGEST))


def form_of(chamfer: Real | float) -> str:
    """How the key of an eased corner ends."""
    return "chamfer" if chamfer else "radius"


def corner_rules(inputs: Inputs, part: str, corner: str, limit: Real, name: str) -> Iterator[Rule]:
    """`corner` is tip or root. Its radius and its chamfer must be less than `limit`, which has that `name`."""
    radius, chamfer = f"{part}.{corner}_radius", f"{part}.{corner}_chamfer"
    if not (inputs.varied or inputs.number(radius) or inputs.number(chamfer)):
        return
    yield inputs.below(radius, limit, name)
    yield inputs.below(chamfer, limit, name)
    size = inputs.number(chamfer)
    requirement = f"cannot go with {radius}: a corner has a radius or a chamfer. Set one of them to sharp"
    yield Rule(chamfer, requirement, np.zeros(()), size, (size > 0) & (inputs.number(radius) > 0))
