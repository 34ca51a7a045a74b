"""The fit of a ball screw whose grooves and balls differ from their drawings."""

import math

from engine.design.errors import DesignError
from engine.design.parsing import revised
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.analysis.steps import analyze_balls
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.shop.profiles import profiles
from engine.shop.shop import AT_REST, Elements, Excess, Shop, round_step


def _balls(analysis: BallAnalysis) -> Elements:
    diameter = analysis.mechanism.ball_diameter
    return Elements("Ball", diameter, round_step(diameter / 2000))


def _side_play_gained(grooves: list[Groove], oversize: float, closing: float) -> float | None:
    """Across the helix, when the grooves come `closing` nearer along the radius. None if the ball has no room.

    A ball's centre stays within the difference of the radii from each arc's centre.
    """
    angle = grooves[0].contact_angle
    drawn = sum(groove.arc_radius - groove.ball_radius for groove in grooves)
    reach, radial = drawn - len(grooves) * oversize / 2, drawn * math.cos(angle) + closing
    if not 0 < radial <= reach:
        return None
    return math.sqrt(reach**2 - radial**2) - drawn * math.sin(angle)


def _play_gained(analysis: BallAnalysis, excess: Excess, oversize: float) -> float | None:
    """Axial, in the grooves. A sleeve holds a larger ball further down, and a nut lets it find its own place."""
    screw, nut = analysis.mechanism.screw, analysis.mechanism.nut
    closing = sum(excess.values()) / 2
    if nut:
        gained = _side_play_gained([screw, nut], oversize, closing)
    else:
        gained = _side_play_gained([screw], oversize, closing + oversize / 2)
    return None if gained is None else 2 * gained / math.cos(screw.lead_angle)


def _backlash(analysis: BallAnalysis, excess: Excess, oversize: float) -> float | None:
    gained, mechanism = _play_gained(analysis, excess, oversize), analysis.mechanism
    lost_in_pocket = 0.0 if mechanism.nut else oversize / math.cos(mechanism.screw.lead_angle)
    return None if gained is None else analysis.meshing.backlash + gained - lost_in_pocket


def _preload(analysis: BallAnalysis, excess: Excess, oversize: float) -> float | None:
    """Solved with the play of the gothic grooves set to give the same overlap."""
    design, sizes, gained = analysis.design, analysis.mechanism.dimensions, _play_gained(analysis, excess, oversize)
    gothic = [part for part in analysis.inspection if getattr(design, part).groove == "gothic"]
    if gained is None or not gothic:
        return None
    changes = {"balls.play": sizes["balls.play"] + gained / len(gothic)}
    if design.caged:
        changes["cage.pocket_diameter"] = sizes["cage.pocket_diameter"] - oversize
    try:
        load = analyze_balls(revised(design, {**AT_REST, **changes})).load
    except DesignError:
        return None
    return load.preload if load else None


SHOP = Shop[BallAnalysis](
    profiles=profiles,
    nut_length=lambda analysis: BallParts(analysis.mechanism).length,
    elements=_balls,
    size_tolerance=lambda analysis, part: analysis.dimensions.get(f"tolerances.{part}_diameter"),
    backlash=_backlash,
    preload=_preload,
)
