"""The size, mass and inertia of a roller screw."""

import math
from collections.abc import Mapping

import numpy as np

from engine.design.model import Design
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.gearless_parts import roller_parts
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.rules import PARTS
from engine.geometry.kinematics import Kinematics
from engine.geometry.thread import Thread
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
    radii = {part: _mean_radius(mechanism.thread(part)) for part in PARTS}
    if mechanism.end_steps:
        row = ToothRow.of(mechanism)
        middle = row.steps_on("screw")[0].length / row.length

        def blended(in_the_middle: float, at_the_ends: float) -> float:
            return math.sqrt(middle * in_the_middle**2 + (1 - middle) * at_the_ends**2)

        radii["roller"] = blended(radii["roller"], _mean_radius(mechanism.end_steps.thread))
        radii["nut"] = blended(float(deepest_cut(mechanism)), radii["nut"])
    return radii


def _mean_radius(thread: Thread) -> float:
    return mean_radius(ThreadSurface(thread), float(thread.pitch))


def roller_mass_properties(
    design: Design, mechanism: Mechanism, moves: Kinematics[float], radii: Mapping[str, float]
) -> MassProperties:
    """`radii` are the `mean_radii`."""
    roller_length, outer_radius = roller_parts(mechanism, None).length, float(mechanism.nut_outer_radius)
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
