"""The size, mass and inertia of a ball screw."""

import numpy as np

from engine.design.model import Design
from engine.families.ball.geometry.mechanism import BallMechanism, sleeve_turns
from engine.families.ball.geometry.parts import BallParts
from engine.geometry.kinematics import Kinematics
from engine.sizing.mass import MassProperties, MovingBody, held_turns, mass_properties, mean_radius, screw_length


def ball_mass_properties(design: Design, mechanism: BallMechanism, moves: Kinematics[float]) -> MassProperties:
    groove, nut_length, travel = mechanism.screw, BallParts(mechanism).length, abs(moves.travel)
    length = screw_length(design, nut_length)
    ball_volume = 4 / 3 * np.pi * groove.ball_radius**3
    held = held_turns(design, moves)
    orbit = 2 * np.pi * groove.circle_radius * (moves.carrier_turns - held)
    ball_path = float(np.hypot(orbit, moves.roller_travel_on_screw))
    screw_radii = design.mounting.bore_radius, mean_radius(groove, design.pitch)
    bodies = [
        MovingBody.tube("screw", screw_radii, length, moves.screw_turns - held),
        MovingBody(
            "balls", mechanism.ball_count * ball_volume, 0.4 * groove.ball_radius**2, moves.roller_turns, ball_path
        ),
    ]
    if mechanism.nut:
        radii = mean_radius(mechanism.nut, design.pitch), mechanism.outer_radius
        bodies.append(MovingBody.tube("nut", radii, nut_length, -held, travel))
    else:
        inner, outer = mechanism.carrying_radii
        pocket_volume = np.pi * mechanism.dimensions["cage.pocket_diameter"] ** 2 / 4 * (outer - inner)
        sleeve_radii = mechanism.bore_radius, mechanism.outer_radius
        bodies += [
            MovingBody.tube("cage", (inner, outer), nut_length, -held, travel),
            MovingBody("cage", -mechanism.ball_count * pocket_volume, groove.circle_radius**2, -held, travel),
            MovingBody.tube("sleeve", sleeve_radii, nut_length, sleeve_turns(mechanism) - held, travel),
        ]
    return mass_properties(design, bodies, 2 * mechanism.outer_radius, nut_length, length)
