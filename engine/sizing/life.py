"""The duty cycle reduced to a mean force on each flank, and the fatigue life under it."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.service import Duty

LIFT_OFF = 2**1.5  # a preloaded Hertz pair comes apart at this multiple of its preload


@dataclass(frozen=True)
class DutyLife:
    """Lives are those of the more heavily loaded flank, as catalogues give them. None if they cannot be known."""

    mean_force: float
    mean_forces: tuple[float, float]  # on the flanks that carry a positive and a negative force
    mean_speed: float
    peak_force: float
    peak_speed: float
    life_revolutions: float | None
    life_hours: float | None
    life_kilometres: float | None
    life_hours_both_flanks: float | None  # until either flank fails


def step_columns(duty: Duty) -> Real:
    """Force, speed, time and acceleration."""
    return np.array([(step.force, step.speed, step.time, step.acceleration) for step in duty.steps]).reshape(-1, 4).T


def flank_forces(force: Real, preload: float) -> Real:
    """What the two sets of flanks carry. With a preload, their Hertz closures keep a constant sum."""
    back = np.zeros_like(force)
    if preload > 0:
        closure = np.linspace(1, 0, 2001)
        back = preload * np.interp(np.abs(force) / preload, (2 - closure) ** 1.5 - closure**1.5, closure**1.5)
    return np.array([np.maximum(force, 0) + back, np.maximum(-force, 0) + back])


def duty_life(duty: Duty, dynamic_rating: float | None, preload: float, travel: float) -> DutyLife | None:
    force, speed, time, acceleration = step_columns(duty)
    if not time.sum():
        return None
    turns = np.abs(speed) * time / 60
    means = np.cbrt(flank_forces(force, preload) ** 3 @ turns / (turns.sum() or 1))
    mean_speed = float(60 * turns.sum() / time.sum())
    lives: list[float | None] = [None] * 4
    if dynamic_rating and means.max() > 1e-20 * dynamic_rating and mean_speed > 1e-30:
        survival = (np.log(duty.reliability / 100) / np.log(0.9)) ** (2 / 3)
        revolutions = float(1e6 * survival * (dynamic_rating / (duty.load_factor * means.max())) ** 3)
        hours, shared = revolutions / (60 * mean_speed), float(np.sum((means / means.max()) ** (10 / 3)) ** -0.9)
        lives = [revolutions, hours, revolutions * abs(travel) / 1e6, hours * shared]
    peak_speed = float((np.abs(speed) + np.abs(acceleration) * time / 2).max())
    return DutyLife(
        float(means.max()), tuple(means.tolist()), mean_speed, float(np.abs(force).max()), peak_speed, *lives
    )
