"""Speeds at the chosen speed of the driving part, and what the travel is made of."""

from dataclasses import dataclass

import numpy as np

from engine.geometry.kinematics import Kinematics
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.meshing.result import Meshing
from engine.meshing.sliding import slip_at
from engine.results.tables import FigureTable, Row, significant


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


def motion_of(mechanism: Mechanism, moves: Kinematics[float], meshing: Meshing, speed: float) -> Motion:
    def side_motion(side: Side) -> SideMotion:
        contact, lead = meshing.side(side), float(mechanism.thread(side).lead)
        sliding = spin = None
        if contact.x is not None and contact.y is not None:
            slip = slip_at(mechanism, moves, side, contact.x, contact.y)
            distance = float(np.linalg.norm(slip.velocity))
            sliding = distance * abs(speed) / 60 if distance > 1e-11 * contact.x else 0.0
            spin = abs(slip.spin * speed) / (2 * np.pi)
        turning = -lead * (moves.screw_turns if side == "screw" else moves.nut_turns)
        by_spin = float(mechanism.roller.lead) * moves.roller_turns
        return SideMotion(sliding, spin, turning + 0.0, by_spin + 0.0, lead * moves.carrier_turns)

    speeds = (moves.travel * speed / 60, moves.carrier_turns * speed, moves.roller_turns * speed)
    return Motion(speed, *speeds, *map(side_motion, SIDES))


def motion_tables(motion: Motion, moves: Kinematics[float]) -> list[FigureTable]:
    def row(label: str, unit: str, *values: float | None) -> Row:
        return Row(label, tuple(significant(value, 5) for value in values), unit)

    screw, nut = motion.screw, motion.nut
    speeds = (
        row("Travel", "mm/s", motion.travel_speed),
        row("Carrier", "rpm", motion.carrier_speed),
        row("Roller, in its carrier", "rpm", motion.roller_speed),
        row("Sliding, screw side", "mm/s", screw.sliding_speed),
        row("Sliding, nut side", "mm/s", nut.sliding_speed),
        row("Contact spin, screw side", "rpm", screw.spin_speed),
        row("Contact spin, nut side", "rpm", nut.spin_speed),
    )
    travels = (
        row("The part turns", "mm", screw.travel_by_turning, nut.travel_by_turning),
        row("The roller spins", "mm", screw.travel_by_roller_spin, nut.travel_by_roller_spin),
        row("The roller orbits", "mm", screw.travel_by_orbit, nut.travel_by_orbit),
        row("Sum", "mm", moves.roller_travel_on_screw, moves.roller_travel_on_nut),
    )
    note = f"The nut travels the difference of the sums: {significant(moves.travel, 6)} mm a turn."
    return [
        FigureTable(f"At {motion.speed:g} rpm", ("Speed",), speeds),
        FigureTable("Roller travel a turn", ("On screw", "On nut"), travels, note),
    ]
