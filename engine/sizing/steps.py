"""The duty cycle as arrays in the terms of the driving part, however it was stated."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.duty import DutyLog, DutyStep
from engine.design.model import Design
from engine.design.move import move_steps

_CYCLE_OF_SHARES = 100.0  # s, if no step has a time or a distance


class StepColumns(NamedTuple):
    """Each is indexed [step]. A step that takes no time counts for the peaks, and not for the means."""

    force: Real
    speed: Real  # rpm, the mean
    time: Real
    acceleration: Real  # rpm/s
    speed_change: Real  # from the step's start to its end; none in a log, whose steps gather many short stretches

    @property
    def top_speed(self) -> Real:
        return np.abs(self.speed) + np.abs(self.speed_change) / 2


def step_columns(design: Design, travel: float) -> StepColumns:
    """`travel` is in one turn. Without any, a duty in linear units keeps its forces and takes no time."""
    if design.duty.log:
        return _log_columns(design.duty.log, abs(travel))
    steps = move_steps(design.move, design.mounting.stroke) if design.move.is_stated else design.duty.steps
    return _typed_columns(steps, abs(travel))


def _typed_columns(steps: Sequence[DutyStep], lead: float) -> StepColumns:
    force = np.array([step.force for step in steps], float)
    if not lead and any(step.needs_lead for step in steps):
        return _forces_alone(force)
    rpm = 60 / lead if lead else 0.0  # in one mm/s
    speed = np.array([step.speed or rpm * (step.velocity or 0) for step in steps], float)
    acceleration = np.array([step.acceleration or rpm * step.linear_acceleration for step in steps], float)
    time = np.array([step.time or 0 for step in steps], float)
    distance = np.array([step.distance or 0 for step in steps], float)
    np.divide(rpm * distance, np.abs(speed), out=time, where=distance > 0)
    share = np.array([step.share or 0 for step in steps], float) / 100
    if share.any():
        time += share * (time.sum() / (1 - share.sum()) if time.any() else _CYCLE_OF_SHARES)
    return StepColumns(force, speed, time, acceleration, acceleration * time)


def _log_columns(log: DutyLog, lead: float) -> StepColumns:
    force, speed, acceleration, time = np.array(log.classes).T
    if log.unit == "mm/s":
        if not lead:
            return _forces_alone(force)
        speed, acceleration = 60 * speed / lead, 60 * acceleration / lead
    return StepColumns(force, speed, time, acceleration, np.zeros_like(time))


def _forces_alone(force: Real) -> StepColumns:
    none = np.zeros_like(force)
    return StepColumns(force, none, none, none, none)
