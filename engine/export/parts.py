"""The parts of a design as they are exported: whole, centred in their play, and with an optional print clearance."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem, nearest
from engine.geometry.ball_parts import BallParts
from engine.geometry.mesh import placement
from engine.geometry.roller_parts import RollerParts
from engine.geometry.shapes import Balls, Compound, GearPrism, Shape, Threaded
from engine.results.ball_analysis import BallAnalysis
from engine.results.base import Analysis
from engine.results.roller_analysis import RollerAnalysis

ASSEMBLY = "assembly"


@dataclass(frozen=True)
class Part:
    """`shape` has its axis on z; `placements` puts each copy into the assembly."""

    name: str
    shape: Shape
    placements: Real

    def copy_names(self) -> list[str]:
        count = len(self.placements)
        return [f"{self.name} {number}" for number in range(1, count + 1)] if count > 1 else [self.name]


def parts_of(analysis: Analysis, clearance: float = 0.0) -> list[Part]:
    """With a clearance, every surface but a ball's recedes by half of it."""
    if not 0 <= clearance < analysis.design.pitch / 4:
        raise DesignError(Problem("clearance", f"must be from 0 to a quarter of the pitch (got {clearance:g})"))
    stroke = analysis.design.mounting.stroke
    if isinstance(analysis, BallAnalysis):
        balls = BallParts(analysis.mechanism, stroke=stroke)
        shapes, placements = balls.shapes(), balls.placements(0)
        del shapes["balls"]
        shapes["ball"] = Balls(analysis.mechanism.screw.ball_radius, np.zeros((1, 3)))
        placements["ball"] = placement(0.0, *balls.centres.T)
    else:
        assert isinstance(analysis, RollerAnalysis)
        rollers = RollerParts(analysis.mechanism, analysis.assembly.gears, clearance, stroke)
        shapes, placements = rollers.shapes(), rollers.placements(rollers.rest)
    return [
        Part(name, _receded(shape, clearance / 2) if clearance else shape, placements[name])
        for name, shape in shapes.items()
    ]


def chosen_parts(parts: list[Part], name: str) -> list[Part]:
    """All of them for the assembly, or else one, at the origin."""
    if name == ASSEMBLY:
        return parts
    names = [part.name for part in parts]
    if (singular := name.removesuffix("s")) not in names:
        hint = nearest(name, [*names, ASSEMBLY]) or f"; it has {', '.join(names)} and {ASSEMBLY}"
        raise DesignError(Problem("part", f"this design has no {name!r:.40}{hint}"))
    return [replace(parts[names.index(singular)], placements=np.eye(4)[None])]


def _receded(shape: Shape, amount: float) -> Shape:
    """A negative amount grows a shape, as a hole must."""
    if isinstance(shape, Compound):
        removed, added = (
            tuple(_receded(piece, by) for piece in pieces)
            for pieces, by in ((shape.removed, -amount), (shape.added, amount))
        )
        return Compound(_receded(shape.base, amount), removed, added)
    if isinstance(shape, Threaded):
        return replace(shape, surface=shape.surface.receded(amount))
    if isinstance(shape, GearPrism):
        return replace(shape, gear=shape.gear.receded(amount))
    if isinstance(shape, Balls):
        return shape
    if shape.radius <= amount:
        raise DesignError(Problem("clearance", "leaves nothing of the thinnest part"))
    return replace(shape, radius=shape.radius - amount)
