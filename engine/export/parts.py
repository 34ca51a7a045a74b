"""The parts of a design as they are exported, with an optional print clearance."""

from dataclasses import replace

import numpy as np

from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem, nearest
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.pipe import Pipe, tightest_bend
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, GearPrism, Shape, Spheres, Threaded, hollowed, thinnest_radius
from engine.registry import family_of
from engine.rounding import rounded
from engine.sizing.mass import stroke_of


def parts_of(analysis: Analysis, clearance: float = 0.0) -> list[Part]:
    """With a clearance, every surface but a sphere's recedes by half of it."""
    if not 0 <= clearance < analysis.design.pitch / 4:
        cause = f"must be from 0 to under a quarter of the pitch, {analysis.design.pitch / 4:g} mm (got {clearance:g})"
        raise DesignError(Problem("clearance", cause))
    parts = [part.in_full or part for part in family_of(analysis.design).exports.parts(analysis, clearance)]
    if clearance:
        parts = [replace(part, shape=_receded(part.shape, clearance / 2)) for part in parts]
    bore = analysis.design.mounting.bore_radius
    radius = bore and bore + clearance / 2
    return [replace(part, shape=hollowed(part.shape, radius)) if part.name == "screw" else part for part in parts]


def check_bore(analysis: Analysis, clearance: float) -> None:
    """Raises DesignError if the bore would break out of the screw. The rules know only the thread's nominal root."""
    if bore := analysis.design.mounting.bore:
        solid = _receded(_solid_screw(analysis), clearance / 2) if clearance else _solid_screw(analysis)
        if bore >= (most := 2 * thinnest_radius(solid) - clearance):
            cause = f"leaves no wall where the screw is thinnest: it must be less than {most} mm (got {bore})"
            raise DesignError(Problem("mounting.bore", rounded(cause, 6)))


def split_nut_note(analysis: Analysis, part: str) -> str:
    """Empty unless the nut or cage that is exported is split in the analysis."""
    design = analysis.design
    if not design.load.preload or part not in (ASSEMBLY, "nut", "cage"):
        return ""
    name = "nut" if "nut" in design.parts else "cage"
    return f"The preload needs a {name} in two halves with a shim; it is exported in one piece."


def verdict_note(analysis: Analysis, clearance: float) -> str:
    """Empty for parts that fail nothing and are as they were analysed."""
    overall, sentences = overall_of(analysis), []
    if overall.failed_checks:
        sentences.append(f"The design fails these checks: {', '.join(overall.failed_checks)}.")
    if overall.errors:
        sentences.append("The analysis finds errors; see its findings.")
    if clearance:
        sentences.append("The verdict is for the parts without the clearance, which thins teeth and shortens flanks.")
    return " ".join(sentences)


def length_note(analysis: Analysis) -> str:
    """Empty unless a span might be taken to have set the screw's length, which only a stroke does."""
    span = analysis.design.mounting.span
    if not span or stroke_of(analysis.design) or (length := _length(_solid_screw(analysis))) >= span:
        return ""
    return rounded(f"The screw is {length} mm long, short of its span of {span} mm. State a stroke to lengthen it.")


def _solid_screw(analysis: Analysis) -> Shape:
    return next(part for part in family_of(analysis.design).exports.parts(analysis, 0.0) if part.name == "screw").shape


def _length(shaft: Shape) -> float:
    if isinstance(shaft, Compound):
        return sum(map(_length, (shaft.base, *shaft.added)))
    assert isinstance(shaft, Threaded | Cylinder)
    return shaft.span[1] - shaft.span[0]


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
