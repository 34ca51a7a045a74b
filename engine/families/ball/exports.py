"""The parts, profiles and tables of a ball screw, for export."""

from typing import Any

import numpy as np

from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.geometry.printed import printed_backlash
from engine.families.ball.shop.profiles import profiles
from engine.families.ball.views.shop_facts import ball_facts
from engine.family import Exports
from engine.geometry.mesh import placement
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.shapes import Spheres
from engine.sizing.mass import stroke_of


def parts(analysis: BallAnalysis, _clearance: float) -> list[Part]:
    """The balls are one part with many copies. A drawing has the return as hidden lines, and so not in the shape."""
    whole = BallParts(analysis.mechanism, stroke=stroke_of(analysis.design))
    placements, in_full = whole.placements(0), whole.shapes_with_returns()
    bodies = [
        Part(name, shape, placements[name], Part(name, in_full[name], placements[name]))
        for name, shape in whole.shapes().items()
        if name != "balls"
    ]
    ball = Spheres(analysis.mechanism.screw.ball_radius, np.zeros((1, 3)))
    every = Part("ball", ball, placement(0.0, *np.vstack([whole.centres, whole.returning_centres(0)]).T))
    return [*bodies, Part("ball", ball, placement(0.0, *whole.centres.T), every)]


def _ball_centres(analysis: BallAnalysis) -> list[list[Any]]:
    centres = BallParts(analysis.mechanism).centres.tolist()
    return [["Ball", "x (mm)", "y (mm)", "z (mm)"], *([number, *centre] for number, centre in enumerate(centres, 1))]


EXPORTS = Exports[BallAnalysis](
    parts=parts,
    profiles=profiles,
    printed_backlash=lambda analysis, clearance: printed_backlash(analysis.mechanism, clearance),
    tables={ASSEMBLY: _ball_centres},
    facts=lambda analysis: ball_facts(analysis, profiles(analysis)),
)
