"""The spur gears that keep the rollers rolling on their pitch circles."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.design import GEAR_TEETH
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.gear import PRESSURE_ANGLE, Gear

DEDENDUM = 1.25  # of the module
_THINNING = 0.04  # of the module, on each gear: the backlash
_MOST_MATE_TEETH = 1000
_LEAST_CONTACT_RATIO = 1.1
_RATIO_TOLERANCE = 1e-4  # for diameters such as 20 / 3, typed to a few digits
_PREFERRED_MODULES = np.array(
    [0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20]
)


@dataclass(frozen=True)
class GearSet:
    """The roller's gear is cut into its thread, so its tips end where the thread's do."""

    roller_teeth: int
    mate_teeth: int
    module: float
    preferred_module: bool
    contact_ratio: float
    roller_tip_radius: float
    mate_tip_radius: float


def gear_sets(mechanism: Mechanism) -> list[GearSet]:
    """Every whole-number set without shift or undercut that keeps a tooth in mesh, fewest teeth first."""
    if not mechanism.traits.has_gears:
        return []
    internal = mechanism.geared == "nut"
    radius = float(mechanism.roller.pitch_radius)
    mate_radius = float(mechanism.rolling_radius if internal else mechanism.screw.pitch_radius)
    mate_tipward = -1 if internal else 1

    # From here on, arrays are indexed [set].
    teeth = np.arange(GEAR_TEETH[0], GEAR_TEETH[1] + 1)
    mate_teeth = np.round(teeth * mate_radius / radius)
    module = 2 * radius / teeth
    roller_tip = np.minimum(radius + module, mechanism.roller.crest_radius)
    # The mate's tips must not pass the point where the line of action meets the roller's base circle.
    centre_distance = mate_radius + mate_tipward * radius
    furthest = np.hypot(mate_radius * np.cos(PRESSURE_ANGLE), centre_distance * np.sin(PRESSURE_ANGLE))
    mate_tip = mate_radius + mate_tipward * np.minimum(module, abs(furthest - mate_radius))
    path_of_contact = mate_tipward * _path_to_tip(mate_radius, mate_tip) + _path_to_tip(radius, roller_tip)
    contact_ratio = path_of_contact / (np.pi * module * np.cos(PRESSURE_ANGLE))

    keeps_ratio = np.abs(mate_teeth * radius / (teeth * mate_radius) - 1) < _RATIO_TOLERANCE
    can_be_cut = (mate_teeth >= GEAR_TEETH[0]) & (mate_teeth <= _MOST_MATE_TEETH)
    usable = keeps_ratio & can_be_cut & (contact_ratio >= _LEAST_CONTACT_RATIO)
    off_preferred = np.abs(np.divide.outer(module, _PREFERRED_MODULES) - 1).min(axis=1)
    preferred = off_preferred <= _RATIO_TOLERANCE
    columns = (teeth, mate_teeth.astype(int), module, preferred, contact_ratio, roller_tip, mate_tip)  # as in GearSet
    return [GearSet(*values) for values in zip(*(column[usable].tolist() for column in columns), strict=True)]


def _path_to_tip(pitch_radius: float, tip_radius: Real) -> Real:
    """Along the line of action, from the pitch point to a gear's tip circle."""
    base_radius = pitch_radius * np.cos(PRESSURE_ANGLE)
    return np.sqrt(tip_radius**2 - base_radius**2) - pitch_radius * np.sin(PRESSURE_ANGLE)


def chosen_gears(sets: list[GearSet], roller_teeth: int | None) -> GearSet | None:
    """On auto: the coarsest set with a preferred module and at most 40 roller teeth, or else the coarsest."""
    if roller_teeth is not None:
        return next((gears for gears in sets if gears.roller_teeth == roller_teeth), None)
    return next(
        (gears for gears in sets if gears.preferred_module and gears.roller_teeth <= 40), next(iter(sets), None)
    )


def roller_gear(gears: GearSet) -> Gear:
    """At full height; the thread that it is cut into may end lower."""
    radius, module = gears.roller_teeth * gears.module / 2, gears.module
    return Gear(gears.roller_teeth, module, radius - DEDENDUM * module, radius + module, -_THINNING * module)


def mate_gear(gears: GearSet, internal: bool, roller_spin: float) -> Gear:
    """In phase with the first roller, which stands on +x with the given spin."""
    module = gears.module
    radius = gears.mate_teeth * module / 2
    ratio = gears.roller_teeth / gears.mate_teeth
    if internal:
        outside = radius + DEDENDUM * module
        return Gear(gears.mate_teeth, module, gears.mate_tip_radius, outside, _THINNING * module, roller_spin * ratio)
    phase = (np.pi - roller_spin) * ratio + np.pi / gears.mate_teeth
    return Gear(gears.mate_teeth, module, radius - DEDENDUM * module, gears.mate_tip_radius, -_THINNING * module, phase)
