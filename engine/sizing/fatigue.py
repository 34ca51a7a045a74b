"""Rolling fatigue of a point contact by Lundberg and Palmgren's theory.

A track survives with probability exp(-hazard), and its hazard grows as
shear^(31/3) depth^(-4/3) width length cycles^(10/9), which is as force^(10/3).
"""

import math
from functools import cache

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact
from engine.sizing.steel_track import SteelTrack

FORCE_EXPONENT = 10 / 3


def track_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    """Of a track rolled over `passes` times a turn for a million turns by 1 N, as a multiple of the hazard at 90 %."""
    return _raw_hazard(hertz, length, passes) / _rated_hazard()


def _raw_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    across, along = hertz.semi_axes(1.0)
    t = _orthogonal_shear_parameter(float(along / across))
    shear = hertz.peak_pressure(1.0) * np.sqrt(2 * t - 1) / (2 * t * (t + 1))
    depth = along / ((t + 1) * np.sqrt(2 * t - 1))
    return float(shear ** (31 / 3) * depth ** (-4 / 3) * across * length * abs(passes) ** (10 / 9))


def _orthogonal_shear_parameter(axis_ratio: float) -> float:
    """The largest root of (t^2 - 1)(2t - 1) = axis_ratio^2, by the trigonometric solution of the cubic."""
    return (1 + 2 * math.sqrt(13) * math.cos(math.acos((54 * axis_ratio**2 - 35) / 13**1.5) / 3)) / 6


@cache
def _rated_hazard() -> float:
    """The theory's material constant, as the rating of one ordinary steel track implies it."""
    steel = library()[DEFAULT_MATERIAL]
    track = SteelTrack(6.35, 41.4, contact_angle=np.pi / 4, lead_angle=0.0, conformity=0.52, balls=np.pi * 41.4 / 6.35)
    normal_force = track.dynamic_rating / (track.balls * np.sin(track.contact_angle))
    across, along = (2 - 1 / track.conformity) / track.ball, 2 / (track.ball * (1 - track.size_ratio))
    hertz = hertz_contact(across, along, contact_modulus(steel, steel))
    length = np.pi * track.circle * (1 - track.size_ratio)
    passes = track.balls * (1 + track.size_ratio) / 2
    return _raw_hazard(hertz, length, passes) * float(normal_force) ** FORCE_EXPONENT
