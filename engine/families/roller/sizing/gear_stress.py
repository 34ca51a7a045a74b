"""Root and flank stress of the timing gears, with one pair of teeth carrying the whole force."""

import math

import numpy as np

from engine.arrays import Real, evenly_spaced
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.timing_gears import GearSet, mate_gear, roller_gear
from engine.geometry.gear import PRESSURE_ANGLE, Gear
from engine.geometry.thread import Thread

_NOTCH_FACTOR = 1.5  # assumed, for the fillet that a cutter leaves
_SECTIONS = 24


def roller_root_stress(parts: RollerParts, gears: GearSet, force: float) -> float:
    """The roller's teeth are cut into its thread, so above the thread's root only its ribs are left of them."""
    radii, thicknesses = _sections(roller_gear(gears))
    below_tip = radii < gears.roller_tip_radius
    radii, thicknesses = radii[below_tip], thicknesses[below_tip]
    widths = parts.mate_gear_width * _metal_share(parts.mechanism.roller, radii)
    return _bending_stress(force, gears.roller_tip_radius - radii, widths, thicknesses)


def mate_root_stress(parts: RollerParts, gears: GearSet, force: float) -> float:
    is_internal = parts.mechanism.geared == "nut"
    radii, thicknesses = _sections(mate_gear(gears, is_internal, 0.0))
    if is_internal:  # the outline is that of the hollow
        thicknesses = 2 * np.pi * radii / gears.mate_teeth - thicknesses
    return _bending_stress(force, np.abs(radii - gears.mate_tip_radius), parts.mate_gear_width, thicknesses)


def flank_pressure(parts: RollerParts, gears: GearSet, force: float, contact_modulus: float) -> float:
    """Hertz's, for a line contact at the pitch point, on the ribs of the roller's thread."""
    roller = parts.mechanism.roller
    width = parts.mate_gear_width * float(_metal_share(roller, roller.pitch_radius))
    of_mate = (-1 if parts.mechanism.geared == "nut" else 1) / gears.mate_teeth
    curvature = 2 * (1 / gears.roller_teeth + of_mate) / (gears.module * math.sin(PRESSURE_ANGLE))
    line_load = force / (width * math.cos(PRESSURE_ANGLE))
    return math.sqrt(line_load * contact_modulus * curvature / math.pi)


def _sections(gear: Gear) -> tuple[Real, Real]:
    """Radii from root to tip, and the outline's thickness at each."""
    flank_radii, angles = gear.flank(_SECTIONS)
    radii = evenly_spaced(gear.root_radius, gear.tip_radius, _SECTIONS)
    return radii, 2 * radii * np.interp(radii, flank_radii, angles)


def _metal_share(thread: Thread, radii: Real) -> Real:
    """Of the length of a cylinder through the thread."""
    on_flank = 2 * thread.half_thickness_at(np.maximum(radii, thread.floor_radius)) / thread.pitch
    return np.where(radii <= thread.floor_radius, 1.0, on_flank)


def _bending_stress(force: float, levers: Real, widths: Real | float, thicknesses: Real) -> float:
    """Lewis's cantilever with the force at its tip, in its weakest section."""
    return _NOTCH_FACTOR * float(np.max(6 * force * levers / (widths * thicknesses**2)))
