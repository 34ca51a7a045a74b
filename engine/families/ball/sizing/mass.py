"""The size, mass and inertia of a ball screw."""

import numpy as np

from engine.design.model import Design
from engine.families.ball.geometry.mechanism import BallMechanism, sleeve_turns
from engine.families.ball.geometry.parts import BallParts
from engine.geometry.kinematics import Kinematics
from engine.sizing.mass import MassProperties, MovingBody, mass_properties, mean_radius, screw_length


def ball_mass_properties(design: Design, mechanism: BallMechanism, moves: Kinematics[float]) -> MassProperties:
    groove, nut_length, travel = mechanism.screw, BallParts(mechanism).length, abs(moves.travel)
    length = screw_length(design, nut_length)
    ball_volume = 4 / 3 * np.pi * groove.ball_radius**3
    ball_path = float(np.hypot(2 * np.pi * groove.circle_radius * moves.carrier_turns, moves.roller_travel_on_screw))
    bodies = [
        MovingBody.tube("screw", (0, mean_radius(groove, design.pitch)), length, moves.screw_turns),
        MovingBody(
            "balls", mechanism.ball_count * ball_volume, 0.4 * groove.ball_radius**2, moves.roller_turns, ball_path
        ),
    ]
    if mechanism.nut:
        radii = mean_radius(mechanism.nut, design.pitch), mechanism.outer_radius
        bodies.append(MovingBody.tube("nut", radii, nut_length, path=travel))
    else:
        inner, outer = mechanism.carrying_radii
        pocket_volume = np.pi * mechanism.dimensions["cage.pocket_diameter"] ** 2 / 4 * (outer - inner)
        sleeve_radii = mechanism.bore_radius, mechanism.outer_radius
        bodies += [
            MovingBody.tube("cage", (inner, outer), nut_length, path=travel),
            MovingBody("cage", -mechanism.ball_count * pocket_volume, 0, path=travel),
            MovingBody.tube("sleeve", sleeve_radii, nut_length, sleeve_turns(mechanism), travel),
        ]
    return mass_properties(design, bodies, 2 * mechanism.outer_radius, nut_length, length)
