"""How a roller's flanks slide and spin on screw and nut (docs/theory.md, Friction)."""

from collections.abc import Mapping

import numpy as np

from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.sliding import Slip
from engine.geometry.sides import Side
from engine.sizing.friction import ContactFriction, ContactSlip

USUAL_ROLLING = 0.0


def roller_friction(mechanism: Mechanism, slips: Mapping[Side, Slip]) -> ContactFriction:
    return ContactFriction(
        slips={side: ContactSlip(float(np.linalg.norm(slip.velocity)), slip.spin) for side, slip in slips.items()},
        track=float(2 * np.pi * mechanism.orbit_radius),
        usual_rolling=USUAL_ROLLING,
    )
