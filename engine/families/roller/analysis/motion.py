"""Speeds at the chosen speed of the driving part, and what the travel is made of."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.sliding import Slip
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import SIDES, Side


@dataclass(frozen=True)
class SideMotion:
    """The three travels, in mm a turn, add up to the roller's travel along this part."""

    sliding_speed: float | None  # mm/s
    spin_speed: float | None  # rpm, about the contact's normal
    travel_by_turning: float  # Sokolov's H1
    travel_by_roller_spin: float  # H2
    travel_by_orbit: float  # H3


@dataclass(frozen=True)
class Motion:
    """Signed speeds, in rpm and mm/s."""

    speed: float
    travel_speed: float
    carrier_speed: float
    roller_speed: float  # relative to the carrier
    screw: SideMotion
    nut: SideMotion


def motion_of(mechanism: Mechanism, moves: Kinematics[float], slips: Mapping[Side, Slip], speed: float) -> Motion:
    def side_motion(side: Side) -> SideMotion:
        lead = float(mechanism.thread(side).lead)
        sliding = spin = None
        if slip := slips.get(side):
            distance = float(np.linalg.norm(slip.velocity))
            sliding = distance * abs(speed) / 60 if distance > 1e-11 * mechanism.thread(side).pitch_radius else 0.0
            spin = abs(slip.spin * speed) / (2 * np.pi)
        turning = -lead * (moves.screw_turns if side == "screw" else moves.nut_turns)
        by_spin = float(mechanism.roller.lead) * moves.roller_turns
        return SideMotion(sliding, spin, turning + 0.0, by_spin + 0.0, lead * moves.carrier_turns)

    speeds = (moves.travel * speed / 60, moves.carrier_turns * speed, moves.roller_turns * speed)
    return Motion(speed, *speeds, *map(side_motion, SIDES))
