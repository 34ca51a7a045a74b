"""The steps of a duty cycle as arrays."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.model import Design


class StepColumns(NamedTuple):
    """Each is indexed [step]."""

    force: Real
    speed: Real
    time: Real
    acceleration: Real


def step_columns(design: Design) -> StepColumns:
    rows = [(step.force, step.speed, step.time, step.acceleration) for step in design.duty.steps]
    return StepColumns(*np.array(rows).reshape(-1, len(StepColumns._fields)).T)
