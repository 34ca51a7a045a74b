"""The parts of a design as they are exported, with an optional print clearance."""

from dataclasses import replace

import numpy as np

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem, nearest
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.pipe import Pipe, tightest_bend
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, GearPrism, Shape, Spheres, Threaded
from engine.registry import family_of
from engine.rounding import rounded


def parts_of(analysis: Analysis, clearance: float = 0.0) -> list[Part]:
    """With a clearance, every surface but a sphere's recedes by half of it."""
    if not 0 <= clearance < analysis.design.pitch / 4:
        raise DesignError(Problem("clearance", f"must be from 0 to a quarter of the pitch (got {clearance:g})"))
    parts = [part.in_full or part for part in family_of(analysis.design).exports.parts(analysis, clearance)]
    return [replace(part, shape=_receded(part.shape, clearance / 2)) for part in parts] if clearance else parts


def backlash_note(analysis: Analysis, clearance: float) -> str:
    """What a print clearance does to the fit. Empty without one."""
    printed = family_of(analysis.design).exports.printed_backlash
    if not (clearance and printed):
        return ""
    if (backlash := printed(analysis, clearance)) is None:
        return rounded(f"With a print clearance of {clearance} mm the parts no longer hold each other along the axis.")
    return rounded(
        f"A print clearance of {clearance} mm leaves a backlash of {backlash} mm, if the print is true to size.", 3
    )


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
    if isinstance(shape, Spheres | Ramp):  # a ramp is made with its clearance
        return shape
    if isinstance(shape, Pipe) and shape.radius - amount > 0.97 * min(map(tightest_bend, shape.legs)):
        raise DesignError(Problem("clearance", "is too large for the bends of the return channel"))
    if shape.radius <= amount:
        raise DesignError(Problem("clearance", "leaves nothing of the thinnest part"))
    return replace(shape, radius=shape.radius - amount)
