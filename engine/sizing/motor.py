"""What the axis asks of the motor, at its shaft (docs/axis.md, The motor)."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.model import Design
from engine.design.motor import Motor
from engine.sizing.cycle import WATTS, DrivenCycle, accelerating_torque, end_speeds, geared, root_mean_square, time_mean
from engine.sizing.steps import StepColumns


@dataclass(frozen=True)
class MotorRun:
    """A cycle as the motor sees it."""

    steps: StepColumns  # with the motor's speeds
    torques: Real  # [step]

    @property
    def rms_torque(self) -> float:
        return root_mean_square(self.torques, self.steps)

    @property
    def mean_speed(self) -> float:
        return time_mean(np.abs(self.steps.speed), self.steps)

    @property
    def powers(self) -> Real:
        """At the start and the end of each step, [step, end]."""
        return WATTS * self.torques[:, np.newaxis] * end_speeds(self.steps)


@dataclass(frozen=True)
class MotorDemand:
    """In N mm, rpm, kg mm^2, W and J. None where an input is missing. Means need a duty cycle."""

    peak_speed: float
    holding_torque: float  # against the largest force at rest, with no help from friction
    load_inertia: float | None  # of gear, screw and moved mass
    inertia_ratio: float | None
    peak_torque: float | None = None
    rms_torque: float | None = None
    mean_speed: float | None = None
    peak_power: float | None = None
    mean_power: float | None = None  # that the motor gives; what it takes back is the braking energy
    peak_braking_power: float | None = None
    braking_energy: float | None = None  # in one cycle
    step_torques: tuple[float, ...] = ()
    run: MotorRun | None = field(default=None, repr=False, compare=False)


class Carried(NamedTuple):
    """What the screw moves."""

    mass: float | None  # None if the duty gives only its forces
    resting_force: float  # the largest, in size


def carried_by(design: Design, steps: StepColumns) -> Carried:
    mass = design.motor.moved_mass if design.move.mass is None else design.move.mass
    if not steps.time.sum():
        return Carried(mass, abs(design.load.axial_force))
    at_rest = (steps.speed == 0) & (steps.acceleration == 0)
    return Carried(mass, float(np.abs(steps.force[at_rest]).max(initial=abs(design.move.weight_on_screw))))


def motor_demand(
    motor: Motor, cycle: DrivenCycle | None, carried: Carried, lead: float, inertia: float | None, peak_speed: float
) -> MotorDemand:
    """`inertia` and `peak_speed` are those of the driving part."""
    driven = None if inertia is None else load_inertia(motor, inertia, carried.mass or 0.0, lead)
    demand = MotorDemand(
        peak_speed=peak_speed * motor.ratio,
        holding_torque=carried.resting_force * lead / (2 * np.pi * motor.ratio),
        load_inertia=driven,
        inertia_ratio=driven / motor.inertia if driven is not None and motor.inertia else None,
    )
    if cycle is None:
        return demand
    run = motor_run(motor, cycle)
    powers = run.powers
    peak_power = max(0.0, float(powers.max())) if run.steps.top_speed.any() else None
    demand = replace(demand, peak_torque=float(np.abs(run.torques).max()), peak_power=peak_power, run=run)
    if not cycle.is_duty:
        return demand
    return replace(
        demand,
        rms_torque=run.rms_torque,
        mean_speed=run.mean_speed,
        mean_power=time_mean(_positive_means(powers), run.steps),
        peak_braking_power=max(0.0, float(-powers.min())),
        braking_energy=float(_positive_means(-powers) @ run.steps.time),
        step_torques=tuple(run.torques.tolist()),
    )


def motor_run(motor: Motor, cycle: DrivenCycle) -> MotorRun:
    at_screw = cycle.torques + cycle.direction * motor.drag_torque
    # The gear's loss adds to the motor's work while it drives, and helps it while it brakes. At rest there is none.
    flow = at_screw * cycle.direction
    loss_factor = np.select([flow > 0, flow < 0], [1 / motor.efficiency, motor.efficiency], 1.0)
    steps = geared(cycle.steps, motor.ratio)
    own = accelerating_torque((motor.inertia or 0.0) + motor.gear_inertia, steps.acceleration)
    return MotorRun(steps, at_screw * loss_factor / motor.ratio + own)


def load_inertia(motor: Motor, mechanism_inertia: float, moved_mass: float, lead: float) -> float:
    """Seen from the motor, by equal kinetic energy."""
    return motor.gear_inertia + (mechanism_inertia + moved_mass * (lead / (2 * np.pi)) ** 2) / motor.ratio**2


def torque_share(motor: Motor, speed: Real) -> Real:
    """How much of its torque the motor has at a speed: all up to the corner speed, and then its power."""
    if motor.corner_speed is None:
        return np.ones_like(speed)
    return motor.corner_speed / np.maximum(speed, motor.corner_speed)


def _positive_means(ends: Real) -> Real:
    """From [step, end] to [step]: the mean of the positive part of a line between the two ends."""
    low, high = ends.min(axis=1), ends.max(axis=1)
    crosses = (low < 0) & (high > 0)
    triangle = high**2 / (2 * np.where(crosses, high - low, 1.0))
    return np.where(crosses, triangle, np.maximum((low + high) / 2, 0))
