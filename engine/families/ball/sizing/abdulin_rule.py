"""The sizing rule of Abdulin, Podshibnev and Samsonovich (2020): how many effective turns a job needs."""

from dataclasses import dataclass

import numpy as np

from engine.families.ball.geometry.mechanism import BallMechanism

_BALL_STRESS = 20.0  # N per mm^2 of ball diameter squared (eq. 23)


@dataclass(frozen=True)
class TurnsCheck:
    required_force: float  # eq. 22
    required_balls: float  # eq. 24
    balls_per_turn: float  # eq. 25, on the screw's outer diameter
    required_turns: float  # turns x uniformity, eq. 26
    effective_turns: float  # by the closed form, at the design's axial force
    passes: bool


def turns_check(mechanism: BallMechanism, force: float, revolutions: float, uniformity: float) -> TurnsCheck:
    """For a nominal `force` over a life of so many `revolutions`."""
    groove = mechanism.screw
    required_force = 2 * force * float(np.cbrt(revolutions / 1e6))
    per_turn = float(np.hypot(2 * np.pi * groove.land_radius, mechanism.starts * mechanism.pitch)) / mechanism.spacing
    per_ball = (
        _BALL_STRESS * mechanism.ball_diameter**2 * float(np.sin(groove.contact_angle) * np.cos(groove.lead_angle))
    )
    required = required_force / (per_ball * per_turn)
    effective_turns = uniformity * mechanism.turns
    return TurnsCheck(
        required_force,
        required_force / (per_ball * uniformity),
        per_turn,
        required,
        effective_turns,
        effective_turns >= required,
    )
