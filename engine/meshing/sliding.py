"""How the flanks slide and spin on each other at a contact, for one turn of the driving part."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.kinematics import Kinematics
from engine.geometry.mechanism import Mechanism, Side
from engine.meshing.interface import ROLLER, interfaces_of


@dataclass(frozen=True)
class Slip:
    """The roller's motion relative to its mate, on the roller's upper flank."""

    velocity: Real  # mm a turn
    spin: float  # radians a turn, about the normal
    normal: Real  # out of the roller


def slip_at(mechanism: Mechanism, moves: Kinematics[float], side: Side, x: float, y: float) -> Slip:
    mate_turns = moves.screw_turns if side == "screw" else moves.nut_turns
    about_mate, about_roller = 2 * np.pi * (moves.carrier_turns - mate_turns), 2 * np.pi * moves.roller_turns
    along = moves.roller_travel_on_screw if side == "screw" else moves.roller_travel_on_nut
    across = about_mate * x + about_roller * (x - mechanism.orbit_radius)
    slopes = interfaces_of(mechanism, (side,)).shares(np.array([x]), np.array([y]))[1:3, ROLLER, 0]
    normal = np.append(slopes, 1) / np.sqrt(1 + slopes @ slopes)
    velocity = np.array([-(about_mate + about_roller) * y, across, along])
    return Slip(velocity, float((about_mate + about_roller) * normal[2]), normal)
