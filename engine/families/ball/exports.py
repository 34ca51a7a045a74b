"""The parts, profiles and tables of a ball screw, for export."""

from typing import Any

import numpy as np

from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.views.shop_facts import ball_facts
from engine.family import Exports
from engine.geometry.mesh import placement
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.shapes import Spheres
from engine.geometry.thread_profile import ThreadProfile, helix_note
from engine.rounding import rounded, unrounded


def parts(analysis: BallAnalysis, _clearance: float) -> list[Part]:
    """The balls are one part with many copies."""
    whole = BallParts(analysis.mechanism, stroke=analysis.design.mounting.stroke)
    placements = whole.placements(0)
    ball = Part(
        "ball", Spheres(analysis.mechanism.screw.ball_radius, np.zeros((1, 3))), placement(0.0, *whole.centres.T)
    )
    return [*(Part(name, shape, placements[name]) for name, shape in whole.shapes().items() if name != "balls"), ball]


def profiles(analysis: BallAnalysis) -> list[ThreadProfile]:
    grooves = {"screw": analysis.mechanism.screw, "nut": analysis.mechanism.nut}
    return [_of_groove(part, groove) for part, groove in grooves.items() if groove]


def _ball_centres(analysis: BallAnalysis) -> list[list[Any]]:
    centres = BallParts(analysis.mechanism).centres.tolist()
    return [["Ball", "x (mm)", "y (mm)", "z (mm)"], *([number, *centre] for number, centre in enumerate(centres, 1))]


def _of_groove(part: str, groove: Groove) -> ThreadProfile:
    (radius, half_width), (outwards, across) = groove.flank_points(2), groove.arc_centre
    notes = (
        helix_note(groove.starts, groove.pitch, groove.lead_angle),
        f"Diameters: ball circle {2 * groove.circle_radius} mm, "
        f"land {2 * groove.land_radius} mm, groove bottom {2 * radius[0]} mm",
        f"Ball {2 * groove.ball_radius} mm, contact angle {np.degrees(groove.contact_angle):.6g}°",
        f"Normal section: arcs R {groove.arc_radius} mm, "
        f"centred {abs(outwards):.5f} mm off the ball circle and {abs(across):.5f} mm across",
    )
    edge, lines = np.array([half_width[-1], radius[-1]]), tuple(rounded(unrounded(note), 7) for note in notes)
    return ThreadProfile(part, groove, groove.circle_radius, edge, None, groove.inward, lines)


EXPORTS = Exports[BallAnalysis](
    parts=parts,
    profiles=profiles,
    tables={ASSEMBLY: _ball_centres},
    facts=lambda analysis: ball_facts(analysis, profiles(analysis)),
)
