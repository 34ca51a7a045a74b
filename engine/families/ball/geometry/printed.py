"""The backlash of a ball screw whose parts are exported with a print clearance."""

import numpy as np

from engine.arrays import Real
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism

_POINTS = 801


def printed_backlash(mechanism: BallMechanism, clearance: float) -> float | None:
    """In the section normal to the helix. None if a ball can leave its groove.

    A loose ball climbs its flanks, often to their edges, so the contact angle of the design no longer holds. The
    ball takes the radial place that lets the parts move furthest.
    """
    radius, half = mechanism.screw.ball_radius, clearance / 2
    outwards = np.linspace(-1, 1, _POINTS) * (clearance + 2 * abs(sum(mechanism.axial_play)))
    if not mechanism.nut:
        outwards = np.minimum(outwards + half, half)  # as far as the sleeve
    in_screw = _side_play(mechanism.screw.receded(half), radius, outwards)
    if mechanism.nut:
        in_holder = _side_play(mechanism.nut.receded(half), radius, outwards)
    else:
        in_holder = np.full(_POINTS, mechanism.outer_side_play + half)
    fits, play = (in_screw >= 0) & (in_holder >= 0), in_screw + in_holder
    furthest = play[fits].max() if fits.any() else play[np.minimum(in_screw, in_holder).argmax()]
    return float(2 * furthest / np.cos(mechanism.screw.lead_angle)) if np.isfinite(furthest) else None


def _side_play(groove: Groove, ball_radius: float, outwards: Real) -> Real:
    """How far across a ball can move whose centre lies `outwards` of the ball circle, before it meets the flank."""
    radial, across = groove.side_in_normal_section(_POINTS)
    squared = ball_radius**2 - (radial - outwards[:, np.newaxis]) ** 2
    return np.where(squared > 0, across - np.sqrt(np.abs(squared)), np.inf).min(axis=1)
