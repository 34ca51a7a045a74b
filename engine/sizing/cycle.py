"""The torque that the driving part takes in each step of a cycle."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from engine.arrays import Real
from engine.sizing.steps import StepColumns

RADIANS_A_SECOND = np.pi / 30  # in one rpm
WATTS = 1e-3 * RADIANS_A_SECOND  # in one N mm rpm
_NEWTON_MILLIMETRES = 1e-3  # in one kg mm^2 / s^2


@dataclass(frozen=True)
class DrivenCycle:
    """Torques are in N mm. Arrays are indexed [step]."""

    steps: StepColumns
    direction: Real  # of the motion: 1, -1, or 0 at rest
    lead: float
    inertia: float  # of the mechanism
    efficiency: float  # a catalogue's, or 1 if `solved_friction` is all there is
    solved_friction: Real
    is_duty: bool = True  # or else one step that stands for the stated force and speed

    @property
    def useful_torques(self) -> Real:
        return self.steps.force * self.lead / (2 * np.pi)

    @property
    def friction_torques(self) -> Real:
        """In size. They act against the motion, whichever way the power flows."""
        return np.abs(self.useful_torques) * (1 / self.efficiency - 1) + self.solved_friction

    @property
    def torques(self) -> Real:
        accelerating = accelerating_torque(self.inertia, self.steps.acceleration)
        return self.useful_torques + self.direction * self.friction_torques + accelerating

    def with_lead(self, lead: float) -> Self:
        """The same forces and linear motion. Friction at a given diameter hardly depends on the lead."""
        return replace(self, steps=geared(self.steps, self.lead / lead), lead=lead)


def geared(steps: StepColumns, ratio: float) -> StepColumns:
    """For a shaft that turns `ratio` times as fast."""
    return steps._replace(
        speed=ratio * steps.speed, acceleration=ratio * steps.acceleration, speed_change=ratio * steps.speed_change
    )


def accelerating_torque(inertia: float, acceleration: Real) -> Real:
    return _NEWTON_MILLIMETRES * inertia * acceleration * RADIANS_A_SECOND


def end_speeds(steps: StepColumns) -> Real:
    """At the start and the end of each step, [step, end]."""
    return steps.speed[:, np.newaxis] + np.outer(steps.speed_change / 2, [-1, 1])


def time_mean(values: Real, steps: StepColumns) -> float:
    return float(values @ steps.time / steps.time.sum())


def root_mean_square(values: Real, steps: StepColumns) -> float:
    return float(np.sqrt(time_mean(values**2, steps)))
