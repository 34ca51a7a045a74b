"""The size, mass and inertia of a roller screw."""

from collections.abc import Mapping

import numpy as np

from engine.design.model import Design
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.rules import PARTS
from engine.geometry.kinematics import Kinematics
from engine.geometry.thread_surface import ThreadSurface
from engine.sizing.mass import (
    MassProperties,
    MovingBody,
    held_turns,
    mass_properties,
    mean_radius,
    screw_length,
    thread_length,
)


def mean_radii(mechanism: Mechanism) -> dict[str, float]:
    """For each part: of the cylinder with its thread's section."""
    return {part: mean_radius(ThreadSurface(mechanism.thread(part)), float(mechanism.pitch)) for part in PARTS}


def roller_mass_properties(
    design: Design, mechanism: Mechanism, moves: Kinematics[float], radii: Mapping[str, float]
) -> MassProperties:
    """`radii` are the `mean_radii`."""
    roller_length, outer_radius = RollerParts(mechanism, None).length, float(mechanism.nut_outer_radius)
    travel = abs(moves.travel)
    if mechanism.driver == "nut":
        nut_length, screw_path, nut_path = thread_length(design, roller_length), travel, 0.0
    else:
        nut_length, screw_path, nut_path = roller_length, 0.0, travel
    length = screw_length(design, roller_length)
    all_rollers = roller_length * float(mechanism.roller_count)
    held = held_turns(design, moves)
    carrier_turns = moves.carrier_turns - held
    roller_path = float(np.hypot(2 * np.pi * mechanism.orbit_radius * carrier_turns, travel))
    bodies = [
        MovingBody.tube(
            "screw", (design.mounting.bore_radius, radii["screw"]), length, moves.screw_turns - held, screw_path
        ),
        MovingBody.tube("roller", (0, radii["roller"]), all_rollers, carrier_turns + moves.roller_turns, roller_path),
        MovingBody.tube("nut", (radii["nut"], outer_radius), nut_length, moves.nut_turns - held, nut_path),
    ]
    return mass_properties(design, bodies, 2 * outer_radius, nut_length, length)
