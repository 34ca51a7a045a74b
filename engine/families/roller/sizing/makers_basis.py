"""Ratings as makers give them: those of a thrust bearing with a ball for each tooth (docs/theory.md, Ratings).

The form holds for the usual tooth: steel, 45 degrees, an arc about the roller's axis on straight flanks, in a
standard screw of five or six starts. Another tooth is rated by comparing its contact with that one.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, Material, library
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.sizing.tooth_fatigue import tooth_hazard
from engine.loading.hertz import contact_modulus, hertz_contact
from engine.loading.sites import ContactSite, force_to_fill
from engine.loading.tracks import PlainTrack

# Calibrated on a maker's ratings by `python -m tests.calibration`. For N and mm.
STATIC_CONSTANT = 9.12
DYNAMIC_CONSTANT = 56.1

# What the calibration's rows span, rounded outwards. Their rollers' lengths are only assumed, so that range is wider.
FITTED_RANGES = {
    "screw diameter": (12.0, 60.0),
    "ratio of screw to roller diameter": (2.99, 4.01),
    "ratio of pitch to roller diameter": (0.03, 0.61),
    "ratio of roller length to diameter": (3.9, 8.0),
}
_FITTED_STRENGTHS = (0.85, 1.15)  # of a contact, against the usual tooth's

_SPLIT_NUT = (0.5, 0.55)  # what makers give it of the static and of the dynamic rating
_USUAL_OVERLAPS = (0.32, 0.375)  # of the teeth, radially, in pitches: a maker's, and that of tips on auto
_USUAL_SCREWS = (3.0, 4.0)  # in roller diameters: with five starts, and with six
_OVERLAP_STEP = 1.2  # the usual tooth is solved at powers of this, in roller diameters


def static_rating(mechanism: Mechanism, is_split: bool) -> float:
    whole = STATIC_CONSTANT * _ball_count(mechanism) * _ball_diameter(mechanism) ** 2
    return _SPLIT_NUT[0] * whole if is_split else whole


def dynamic_rating(mechanism: Mechanism, is_split: bool) -> float:
    whole = DYNAMIC_CONSTANT * math.pow(_ball_count(mechanism), 2 / 3) * math.pow(_ball_diameter(mechanism), 1.8)
    return _SPLIT_NUT[1] * whole if is_split else whole


def _ball_count(mechanism: Mechanism) -> int:
    return int(mechanism.roller_count * mechanism.teeth)


def _ball_diameter(mechanism: Mechanism) -> float:
    """It follows the pitch, as a patch does that the flank's height limits."""
    return math.sqrt(2.5 * math.sqrt(2) * mechanism.pitch * 2 * mechanism.roller.pitch_radius)


def proportions(mechanism: Mechanism) -> dict[str, float]:
    """Named as in FITTED_RANGES."""
    screw, roller = (float(2 * part.pitch_radius) for part in (mechanism.screw, mechanism.roller))
    pitch = float(mechanism.pitch)
    values = (screw, screw / roller, pitch / roller, float(mechanism.teeth) * pitch / roller)
    return dict(zip(FITTED_RANGES, values, strict=True))


def outside_the_fit(design: RollerScrewDesign, mechanism: Mechanism, strength: float) -> tuple[str, ...]:
    """What sets a design apart from the calibration's rows. `strength` is its contact's over the usual tooth's."""
    actual = proportions(mechanism)
    differs = {
        "kind": design.kind != "standard",
        **{name: not low <= actual[name] <= high for name, (low, high) in FITTED_RANGES.items()},
        "flank angle": any(abs(getattr(design, part).flank_angle - 45) > 1 for part in design.parts),
        "material": not all(_rates_as_steel(design.material_of(part)) for part in design.parts),
        "contact strength": not _FITTED_STRENGTHS[0] <= strength <= _FITTED_STRENGTHS[1],
        "relief": any(design.relief.upper + design.relief.lower),
    }
    return tuple(name for name, is_outside in differs.items() if is_outside)


def _rates_as_steel(material: Material) -> bool:
    steel = library()[DEFAULT_MATERIAL]
    return all(
        math.isclose(getattr(material, name) or 0, getattr(steel, name), rel_tol=0.03)
        for name in ("elastic_modulus", "pressure_limit", "fatigue_factor")
    )


class UsualTooth(NamedTuple):
    allowed_force: float  # axial, on its weaker side
    hazard: float  # on both sides, under an axial force of 1 N


def usual_tooth(mechanism: Mechanism) -> UsualTooth:
    """For the same pitch, and rollers of the same size and number."""
    screw, roller = mechanism.screw, mechanism.roller
    diameter, pitch = float(2 * roller.pitch_radius), float(mechanism.pitch)
    own_overlap = float(screw.crest_radius + roller.crest_radius - mechanism.orbit_radius)
    overlap = pitch * float(np.clip(own_overlap / pitch, *_USUAL_OVERLAPS))
    step, between = divmod(math.log(overlap / diameter, _OVERLAP_STEP), 1)
    unit_screw = round(float(np.clip(screw.pitch_radius / roller.pitch_radius, *_USUAL_SCREWS)), 1)
    below, above = (_unit_tooth(int(step) + more, unit_screw, int(mechanism.roller_count)) for more in (0, 1))
    force, hazard = np.power(below, 1 - between) * np.power(above, between)
    # Lundberg and Palmgren's rating grows as the size to the 1.8, so its hazard falls as the sixth power.
    return UsualTooth(float(force) * diameter**2, float(hazard) / diameter**6)


def _unit_tooth(step: int, screw_diameter: float, rollers: int) -> UsualTooth:
    """On rollers of unit diameter."""
    screw_radius = screw_diameter / 2
    nut_radius = screw_radius + 1
    carrier_turns = screw_radius / (screw_radius + nut_radius)
    on_screw, on_nut = _unit_site(step, screw_radius), _unit_site(step, -nut_radius)
    hazard = tooth_hazard(on_screw, screw_radius, 0.5, rollers, orbits=1 - carrier_turns)
    hazard += tooth_hazard(on_nut, nut_radius, 0.5, rollers, orbits=carrier_turns)
    return UsualTooth(min(on_screw.allowed_force, on_nut.allowed_force), hazard)


@cache
def _unit_site(step: int, mate_radius: float) -> ContactSite:
    """A hollow mate has a negative radius."""
    steel, sine, roller_radius = library()[DEFAULT_MATERIAL], math.sqrt(0.5), 0.5
    across, along = sine / roller_radius, sine / roller_radius + sine / mate_radius
    room = _OVERLAP_STEP**step / 2 / sine
    hertz = hertz_contact(min(across, along), max(across, along), contact_modulus(steel, steel))
    major, minor = hertz.semi_axes(1 / sine)
    extent, major_angle = (major, 0.0) if across < along else (minor, math.pi / 2)
    track = PlainTrack(across, along, -room, room)
    return ContactSite(hertz, 1 / sine, (steel, steel), force_to_fill(room, float(extent)), track, major_angle)
