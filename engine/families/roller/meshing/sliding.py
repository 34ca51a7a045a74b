"""How the flanks slide and spin on each other at a contact, for one turn of the driving part."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import Side


@dataclass(frozen=True)
class Slip:
    """The roller's motion relative to its mate, on the roller's upper flank."""

    velocity: Real  # [x, y or z]: mm a turn
    spin: float  # radians a turn, about the normal
    normal: Real  # [x, y or z]: out of the roller


def slip_at(mechanism: Mechanism, moves: Kinematics[float], side: Side, x: float, y: float) -> Slip:
    """Relative to its mate, the roller turns about the mate's axis with the carrier, and about its own."""
    mate_turns = moves.screw_turns if side == "screw" else moves.nut_turns
    about_mate = 2 * np.pi * (moves.carrier_turns - mate_turns)
    about_roller = 2 * np.pi * moves.roller_turns
    rotation = about_mate + about_roller
    x_on_roller = x - float(mechanism.orbit_radius)
    along_axis = moves.roller_travel_on_screw if side == "screw" else moves.roller_travel_on_nut
    velocity = np.array([-rotation * y, about_mate * x + about_roller * x_on_roller, along_axis])
    p, q = mechanism.roller_on(side).upper_flank_slopes(x_on_roller, y)
    axial_share = (1 + p * p + q * q) ** -0.5
    return Slip(velocity, spin=float(rotation * axial_share), normal=axial_share * np.array([p, q, 1]))
