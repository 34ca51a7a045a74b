"""The parts, profiles and tables of a ball screw, for export."""

from typing import Any

import numpy as np

from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.shop.profiles import profiles
from engine.families.ball.views.shop_facts import ball_facts
from engine.family import Exports
from engine.geometry.mesh import placement
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.shapes import Spheres


def parts(analysis: BallAnalysis, _clearance: float) -> list[Part]:
    """The balls are one part with many copies."""
    whole = BallParts(analysis.mechanism, stroke=analysis.design.mounting.stroke)
    placements = whole.placements(0)
    ball = Part(
        "ball", Spheres(analysis.mechanism.screw.ball_radius, np.zeros((1, 3))), placement(0.0, *whole.centres.T)
    )
    return [*(Part(name, shape, placements[name]) for name, shape in whole.shapes().items() if name != "balls"), ball]


def _ball_centres(analysis: BallAnalysis) -> list[list[Any]]:
    centres = BallParts(analysis.mechanism).centres.tolist()
    return [["Ball", "x (mm)", "y (mm)", "z (mm)"], *([number, *centre] for number, centre in enumerate(centres, 1))]


EXPORTS = Exports[BallAnalysis](
    parts=parts,
    profiles=profiles,
    tables={ASSEMBLY: _ball_centres},
    facts=lambda analysis: ball_facts(analysis, profiles(analysis)),
)
