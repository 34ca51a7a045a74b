"""Rolling fatigue of a point contact by Lundberg and Palmgren's theory.

A track survives with probability exp(-hazard), and its hazard grows as
shear^(31/3) depth^(-4/3) width length cycles^(10/9), which is as force^(10/3).
"""

import cmath
import math
from functools import cache

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact
from engine.loading.sites import ContactSite
from engine.sizing.steel_track import SteelTrack

FORCE_EXPONENT = 10 / 3


def track_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    """Of a track rolled over `passes` times a turn for a million turns by 1 N, as a multiple of the hazard at 90 %."""
    return _hertz_hazard(hertz, length, passes) / _rated_hazard()


def site_hazard(site: ContactSite, length: float, passes: float) -> float:
    """The same for an axial force of 1 N, scaled down from the patch at the pressure limit, which may be cut off."""
    force, patch = site.at_limit
    hazard = _raw_hazard(patch.peak_pressure, *patch.across_and_along, length, passes)
    return hazard / _rated_hazard() / math.pow(force, FORCE_EXPONENT)


def _hertz_hazard(hertz: HertzContact, length: float, passes: float) -> float:
    """With the major axis across the track."""
    return _raw_hazard(float(hertz.peak_pressure(1.0)), hertz.unit_major, hertz.unit_minor, length, passes)


def _raw_hazard(pressure: float, across: float, along: float, length: float, passes: float) -> float:
    t = _orthogonal_shear_parameter(along / across)
    shear = pressure * np.sqrt(2 * t - 1) / (2 * t * (t + 1))
    depth = along / ((t + 1) * np.sqrt(2 * t - 1))
    return float(shear ** (31 / 3) * depth ** (-4 / 3) * across * length * abs(passes) ** (10 / 9))


def _orthogonal_shear_parameter(axis_ratio: float) -> float:
    """The largest root of (t^2 - 1)(2t - 1) = axis_ratio^2, by the trigonometric solution of the cubic."""
    return (1 + 2 * math.sqrt(13) * cmath.cos(cmath.acos((54 * axis_ratio**2 - 35) / 13**1.5) / 3).real) / 6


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
    return _hertz_hazard(hertz, length, passes) * float(normal_force) ** FORCE_EXPONENT
