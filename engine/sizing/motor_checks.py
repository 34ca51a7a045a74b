"""The motor's checks in the verdict."""

import numpy as np

from engine.design.motor import Motor
from engine.rounding import rounded
from engine.sizing.checks import NO_SPEED
from engine.sizing.motor import MotorDemand, MotorRun, torque_share
from engine.sizing.verdict import Capacity, Check, Demand, check


def motor_checks(motor: Motor, demand: MotorDemand, torque_doubt: str, *, has_mass: bool) -> list[Check]:
    """`torque_doubt` says why the torque cannot be relied on, if so."""
    run, doubt = demand.run, torque_doubt
    if run is None:
        doubt = doubt or "the inertia of the driving part is not known"
    elif motor.inertia is None and run.steps.acceleration.any():
        doubt = doubt or "no rotor inertia"
    peak = rms = Demand(None, doubt)
    peak_speed = mean_speed = 0.0
    if run and not doubt:
        worst = _hardest_step(motor, run)
        peak, peak_speed = Demand(abs(float(run.torques[worst])), "no force"), float(run.steps.top_speed[worst])
        rms = Demand(demand.rms_torque, "no force" if demand.step_torques else "no duty cycle")
        mean_speed = run.mean_speed
    top_speed = Capacity(motor.max_speed, "as entered" if motor.max_speed else "no top speed")
    checks = [
        check(
            "Motor peak torque", "motor.peak_torque", "N mm", peak, _at(motor, "peak", motor.peak_torque, peak_speed)
        ),
        check(
            "Motor RMS torque", "motor.rated_torque", "N mm", rms, _at(motor, "rated", motor.rated_torque, mean_speed)
        ),
        check("Motor speed", "motor.max_speed", "rpm", Demand(demand.peak_speed, NO_SPEED), top_speed),
    ]
    if motor.inertia_ratio_limit:
        ratio = Demand(demand.inertia_ratio, "an inertia is not known") if has_mass else Demand(None, "no moved mass")
        limit = Capacity(motor.inertia_ratio_limit, "as entered")
        checks.append(check("Inertia ratio", "motor.inertia_ratio_limit", "", ratio, limit))
    return checks


def _hardest_step(motor: Motor, run: MotorRun) -> int:
    """The one that comes nearest to the torque that the motor has at its speed."""
    return int(np.argmax(np.abs(run.torques) / torque_share(motor, run.steps.top_speed)))


def _at(motor: Motor, name: str, torque: float | None, speed: float) -> Capacity:
    if torque is None:
        return Capacity(None, f"no {name} torque")
    share = float(torque_share(motor, np.array(speed)))
    return Capacity(torque * share, f"{name} torque" if share == 1 else rounded(f"{name} power, at {speed} rpm"))
