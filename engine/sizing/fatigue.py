"""Rolling fatigue of a point contact by Lundberg and Palmgren's theory.

A track survives with probability exp(-hazard), and its hazard grows as
shear^(31/3) depth^(-4/3) width length cycles^(10/9), which is as force^(10/3).
"""

from functools import cache

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact
from engine.sizing.ball_formulas import screw_track_rating

FORCE_EXPONENT = 10 / 3


def track_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    """Of a track rolled over `passes` times a turn for a million turns by 1 N, as a multiple of the hazard at 90 %."""
    return _raw_hazard(hertz, length, passes) / _rated_hazard()


def _raw_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    across, along = hertz.semi_axes(1.0)
    t = np.roots([2, -1, -2, 1 - float(along / across) ** 2]).real.max()  # (t^2 - 1)(2t - 1) = (b / a)^2
    shear = hertz.peak_pressure(1.0) * np.sqrt(2 * t - 1) / (2 * t * (t + 1))
    depth = along / ((t + 1) * np.sqrt(2 * t - 1))
    return float(shear ** (31 / 3) * depth ** (-4 / 3) * across * length * abs(passes) ** (10 / 9))


@cache
def _rated_hazard() -> float:
    """The theory's material constant, as the ball screw formula implies it for one ordinary steel track."""
    ball, circle, angle, conformity = 6.35, 41.4, np.pi / 4, 0.52
    balls, ratio, steel = np.pi * circle / ball, ball * np.cos(angle) / circle, library()[DEFAULT_MATERIAL]
    force = screw_track_rating(ball, circle, angle, 0.0, conformity, balls) / (balls * np.sin(angle))
    hertz = hertz_contact((2 - 1 / conformity) / ball, 2 / (ball * (1 - ratio)), contact_modulus(steel, steel))
    return _raw_hazard(hertz, np.pi * circle * (1 - ratio), balls * (1 + ratio) / 2) * float(force) ** FORCE_EXPONENT
