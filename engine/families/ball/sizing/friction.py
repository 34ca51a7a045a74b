"""How the balls spin on what they touch (docs/theory.md, Friction). They roll without gross sliding."""

import numpy as np

from engine.families.ball.geometry.mechanism import BallMechanism
from engine.geometry.kinematics import Kinematics
from engine.sizing.friction import ContactFriction, ContactSlip

USUAL_ROLLING = 0.005  # HIWIN's friction angle of 0.286 degrees


def ball_friction(mechanism: BallMechanism, moves: Kinematics[float]) -> ContactFriction:
    """In a nut they spin on both grooves; in a cage, on groove and pocket."""
    groove = mechanism.screw
    spin_per_turn = 2 * np.pi * float(np.sin(groove.contact_angle))
    if mechanism.nut:
        on_screw = ContactSlip(0.0, spin_per_turn * (1 - moves.carrier_turns))
        on_nut = ContactSlip(0.0, spin_per_turn * moves.carrier_turns)
    else:
        on_screw = ContactSlip(0.0, spin_per_turn * (1 - moves.roller_turns))
        # The pocket's wall touches a ball on the axis that it spins about, but for the lead angle.
        ball_spin = 2 * np.pi * abs(moves.roller_turns)
        off_axis = groove.ball_radius * float(np.sin(groove.lead_angle))
        on_nut = ContactSlip(ball_spin * off_axis, ball_spin * float(np.cos(groove.lead_angle)))
    track = float(2 * np.pi * groove.circle_radius / np.cos(groove.lead_angle) ** 2)
    return ContactFriction({"screw": on_screw, "nut": on_nut}, track, USUAL_ROLLING)
