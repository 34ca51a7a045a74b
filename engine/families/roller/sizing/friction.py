"""How a roller slides and spins on screw, nut, carriers and gears (docs/theory.md, Friction)."""

import math
from collections.abc import Mapping

import numpy as np

from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.timing_gears import GearSet
from engine.families.roller.meshing.sliding import Slip
from engine.geometry.sides import SIDES, Side
from engine.sizing.friction import ContactFriction, ContactSlip, Journals

# Calibrated on a maker's efficiencies by `python -m tests.calibration`.
USUAL_SLIDING = 0.0399
USUAL_ROLLING = 0.00333
STEEPEST_FITTED_LEAD = 10.0  # degrees; beyond it the maker's efficiency falls faster than this model's

_JOURNAL = 0.5  # of the roller's diameter


def roller_friction(mechanism: Mechanism, slips: Mapping[Side, Slip], gears: GearSet | None = None) -> ContactFriction:
    return ContactFriction(
        slips={side: ContactSlip(float(np.linalg.norm(slip.velocity)), slip.spin) for side, slip in slips.items()},
        track=float(2 * np.pi * mechanism.orbit_radius),
        usual_rolling=USUAL_ROLLING,
        usual_sliding=USUAL_SLIDING,
        journals=_journals(mechanism, slips) if len(slips) == len(SIDES) else Journals(),
        gear_loss=_gear_loss(gears, is_internal=mechanism.geared == "nut") if gears else 0.0,
    )


def _journals(mechanism: Mechanism, slips: Mapping[Side, Slip]) -> Journals:
    """The two sides' radial forces differ with their slopes, and each side's friction pushes the roller sideways."""
    on_screw, on_nut = (abs(slips[side].normal[0] / slips[side].normal[2]) for side in SIDES)
    side_friction = sum(
        math.hypot(*slip.velocity[:2]) / (speed * slip.normal[2])
        for slip in slips.values()
        if (speed := math.hypot(*slip.velocity)) > 1e-9 * mechanism.pitch
    )
    # A caged roller has no journals, and rubs on its pocket with its tips.
    radius = (
        mechanism.roller.crest_radius if mechanism.recirculation else _JOURNAL * mechanism.roller_on("nut").pitch_radius
    )
    circumference = 2 * np.pi * radius
    return Journals(
        sliding=float(circumference * abs(kinematics_of(mechanism).roller_turns)),
        side_force=float(abs(on_screw - on_nut)),
        side_friction=float(side_friction),
    )


def _gear_loss(gears: GearSet, is_internal: bool) -> float:
    """The mean sliding of spur teeth over their path of contact, which is taken as centred on the pitch point."""
    of_mate = -1 / gears.mate_teeth if is_internal else 1 / gears.mate_teeth
    return math.pi * (1 / gears.roller_teeth + of_mate) * (1 - gears.contact_ratio + gears.contact_ratio**2 / 2)
