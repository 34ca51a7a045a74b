"""The profiles of a ball screw's grooves, for drawings, wires and wheels."""

import numpy as np

from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.groove import Groove
from engine.geometry.thread_profile import ThreadProfile, corner_note, helix_note
from engine.rounding import rounded, unrounded


def profiles(analysis: BallAnalysis) -> list[ThreadProfile]:
    grooves = {"screw": analysis.mechanism.screw, "nut": analysis.mechanism.nut}
    return [_of_groove(part, groove) for part, groove in grooves.items() if groove]


def _of_groove(part: str, groove: Groove) -> ThreadProfile:
    (radius, half_width), (outwards, across) = groove.flank_points(2), groove.arc_centre
    notes = (
        helix_note(groove.starts, groove.pitch, groove.lead_angle),
        f"Diameters: ball circle {2 * groove.circle_radius} mm, "
        f"land {2 * groove.land_radius} mm, groove bottom {2 * radius[0]} mm",
        f"Ball {2 * groove.ball_radius} mm, contact angle {np.degrees(groove.contact_angle):.6g}°",
        f"Normal section: arcs R {groove.arc_radius} mm, "
        f"centred {abs(outwards):.5f} mm off the ball circle and {abs(across):.5f} mm across",
        *([corner_note("Edges", groove.edge)] if groove.has_eased_edge else []),
    )
    edge, lines = np.array([half_width[-1], radius[-1]]), tuple(rounded(unrounded(note), 7) for note in notes)
    return ThreadProfile(part, groove, groove.circle_radius, edge, None, groove.inward, lines)
