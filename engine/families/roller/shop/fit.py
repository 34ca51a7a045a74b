"""The fit of a roller screw whose parts differ from their drawings."""

from engine.design.errors import DesignError
from engine.design.parsing import revised
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.steps import analyze_rollers
from engine.families.roller.exports import profiles
from engine.families.roller.geometry.gearless_parts import roller_parts
from engine.families.roller.geometry.mechanism import END_STEP_THREAD
from engine.geometry.sides import SIDES, Side
from engine.shop.shop import AT_REST, Elements, Excess, Shop, round_step
from engine.sizing.mass import stroke_of


def _nut_length(analysis: RollerAnalysis) -> float:
    return roller_parts(analysis.mechanism, analysis.assembly.gears, 0.0, stroke_of(analysis.design)).nut_length


def _rollers(analysis: RollerAnalysis) -> Elements:
    return Elements("Roller", analysis.design.roller.pitch_diameter, round_step(analysis.design.pitch / 500))


def _size_tolerance(analysis: RollerAnalysis, part: str) -> float | None:
    """A thread without a tolerance of its own takes the roller's."""
    sizes = analysis.dimensions
    return sizes.get(f"tolerances.{part}_diameter") or sizes["tolerances.roller_diameter"]


def _lost_backlash(analysis: RollerAnalysis, excess: Excess, oversize: float) -> dict[Side, float] | None:
    """On each side. A thicker tooth takes its excess from the backlash, and a larger roller pushes in like a wedge."""
    lost = {}
    for side in SIDES:
        point = analysis.meshing.side(side).point
        if point is None:
            return None
        roller = END_STEP_THREAD if analysis.mechanism.end_steps and side == "nut" else "roller"
        lost[side] = excess.get(side, 0.0) + excess.get(roller, 0.0) + oversize * abs(point.flank_slopes.x)
    return lost


def _backlash(analysis: RollerAnalysis, excess: Excess, oversize: float) -> float | None:
    drawn, lost = analysis.meshing.backlash, _lost_backlash(analysis, excess, oversize)
    return None if drawn is None or lost is None else drawn - sum(lost.values())


def _preload(analysis: RollerAnalysis, excess: Excess, oversize: float) -> float | None:
    """Solved with the teeth of screw and nut made thicker by what each side loses."""
    lost = _lost_backlash(analysis, excess, oversize)
    if lost is None:
        return None
    teeth = {key: size for key, size in analysis.dimensions.items() if key.endswith("thickness") and size}
    for side in SIDES:
        teeth[f"{side}.tooth_thickness"] += lost[side]
    try:
        load = analyze_rollers(revised(analysis.design, {**AT_REST, "errors": None, **teeth})).load
    except DesignError:
        return None
    return load.preload if load else None


SHOP = Shop[RollerAnalysis](
    profiles=profiles,
    nut_length=_nut_length,
    elements=_rollers,
    size_tolerance=_size_tolerance,
    backlash=_backlash,
    preload=_preload,
)
