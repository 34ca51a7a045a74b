"""Changes that remove a fault. Each takes a design and returns a new one, or raises DesignError saying why not."""

import math
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.inputs import Inputs, value_of
from engine.design.model import MOST_STARTS
from engine.design.parsing import revised
from engine.families.roller.advice.threads import threads_of
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.derive import best_roller_count, dimensions_of
from engine.families.roller.kinds import KINDS
from engine.families.roller.meshing.fitting import fitted_mechanism
from engine.families.roller.meshing.result import meshing_of
from engine.families.roller.rules import PARTS
from engine.geometry.sides import SIDES, Side

GIVING_PARTS = ("screw", "roller", "nut", "screw and nut")
_ROUNDS = 20


def thin_to_backlash(design: RollerScrewDesign, backlash: float, part: str) -> RollerScrewDesign:
    """Change the tooth thickness of `part`, one of GIVING_PARTS, to get `backlash` with neither side interfering."""
    if part not in GIVING_PARTS:
        raise DesignError(Problem("part", f"must be one of {', '.join(GIVING_PARTS)} (got {part!r})"))
    if not 0 <= backlash < 2 * design.pitch:
        raise DesignError(Problem("backlash", f"must be from 0 to twice the pitch (got {backlash:g})"))
    design, step = _with_fixed_teeth(design), _resolution(design)
    for _ in range(_ROUNDS):
        gaps = _clearances(design, "axial_clearance")
        shortfall = backlash / 2 - sum(gaps.values())
        if part == "screw and nut":
            thinning: dict[str, float] = {side: 2 * (backlash / 4 - gaps[side]) for side in SIDES}
        else:
            thinning = {part: shortfall if part == "roller" else 2 * shortfall}
        if all(-2 * step < amount < 1e-3 * step for amount in thinning.values()):
            break
        thickness = {name: getattr(design, name).tooth_thickness - amount for name, amount in thinning.items()}
        design = revised(design, {f"{name}.tooth_thickness": _down(value, step) for name, value in thickness.items()})
    else:
        raise DesignError(Problem("backlash", "cannot be reached by changing the tooth thickness"))
    if min(gaps.values()) < 0:
        side = min(gaps, key=gaps.__getitem__)
        cause = f"the {side} side would still interfere by {-gaps[side]:.4g} mm; allow more, or let screw and nut give"
        raise DesignError(Problem("backlash", cause))
    return design


def grow_nut(design: RollerScrewDesign, radial_clearance: float = 0.0) -> RollerScrewDesign:
    """Move the nut's thread outwards until its side has `radial_clearance`; a negative one is an interference.

    With the default, the pitch radius grows by Ryakhovskiy's shift.
    """
    if not abs(radial_clearance) < design.pitch:
        raise DesignError(Problem("radial_clearance", f"must be less than the pitch (got {radial_clearance:g})"))
    design, step = _with_fixed_teeth(design), _resolution(design)
    for _ in range(_ROUNDS):
        shortfall = radial_clearance - _clearances(design, "radial_clearance")["nut"]
        if -step < shortfall <= 0:
            return design
        design = _with_nut_diameter(design, -_down(-design.nut.pitch_diameter - 2 * shortfall - step / 10, step))
    raise DesignError(Problem("radial_clearance", "cannot be reached by changing the nut's diameter"))


def close_diameters(design: RollerScrewDesign) -> RollerScrewDesign:
    return _with_nut_diameter(design, threads_of(design).closing_diameter)


def thin_end_steps(design: RollerScrewDesign) -> RollerScrewDesign:
    """Until they pass over the screw's tips, with the nut closed round them. The travel changes with them."""
    mechanism = fitted_mechanism(Inputs(design))
    ends = mechanism.roller_on("nut")
    overlap = ends.crest_radius + mechanism.screw.crest_radius - mechanism.orbit_radius
    diameter = float(2 * (ends.pitch_radius - overlap) - 0.2 * design.pitch)
    if diameter <= 0:
        raise DesignError(Problem("roller.nut_side_diameter", "no end steps pass over teeth this coarse"))
    return close_diameters(revised(design, {"roller.nut_side_diameter": float(f"{diameter:.3g}")}))


def fit_roller_count(design: RollerScrewDesign) -> RollerScrewDesign:
    """The most rollers that clear each other and phase."""
    return revised(design, {"roller.count": int(best_roller_count(fitted_mechanism(Inputs(design))))})


def stop_migration(design: RollerScrewDesign) -> RollerScrewDesign:
    """Choose starts and hands, preferring those that let the rollers phase and that change least.

    If no roller of up to three starts suits the diameters, the roller's diameter is adjusted as well.
    """
    if ringed := KINDS[design.kind].ringed:
        return revised(design, {f"{part}.starts": 0 for part in ringed})
    mechanism = fitted_mechanism(Inputs(design))
    geared, other = mechanism.geared, mechanism.driver
    now = {part: int(mechanism.thread(part).starts) for part in PARTS}
    screw, roller = design.screw.pitch_diameter, design.roller.pitch_diameter
    ratio = screw / roller + 2 if geared == "nut" else -screw / roller
    options = []
    for starts in {now["roller"], 1, -1, 2, -2, 3, -3} - {0}:
        needed = round(starts * ratio)
        if abs(starts * ratio - needed) < 1e-4 and 0 < abs(needed) <= MOST_STARTS:
            options += [now | {"roller": starts, geared: needed, other: keep} for keep in (now[other], needed)]
    if not options:
        whole = min(max(round(screw / roller), 1), MOST_STARTS - 2)
        diameter = float(f"{screw / whole:.10g}")
        return stop_migration(close_diameters(revised(design, _moved_thread(design, "roller", diameter))))

    def cost(option: dict[str, int]) -> tuple[bool, int, int, int]:
        fails_phasing = (option["screw"] - option["nut"]) % int(mechanism.roller_count) != 0
        edits = sum(option[part] != now[part] for part in PARTS)
        return fails_phasing, edits, abs(option["roller"]), -option["roller"]

    changes: dict[str, Any] = {}
    for part, starts in min(options, key=cost).items():
        if starts != now[part]:
            changes |= {f"{part}.starts": abs(starts), f"{part}.hand": "right" if starts > 0 else "left"}
    return revised(design, changes)


def _clearances(design: RollerScrewDesign, name: str) -> dict[Side, float]:
    meshing = meshing_of(fitted_mechanism(Inputs(design)))
    values = {side: getattr(meshing.side(side), name) for side in SIDES}
    for side, value in values.items():
        if value is None:
            raise DesignError(Problem(f"{side}.pitch_diameter", f"the roller has no contact with the {side}"))
    return values


def _with_fixed_teeth(design: RollerScrewDesign) -> RollerScrewDesign:
    """A thickness left on auto would follow the change and undo it, and so would a tip that is in contact."""
    mechanism, step = fitted_mechanism(Inputs(design)), _resolution(design)
    meshing, dimensions = meshing_of(mechanism), dimensions_of(mechanism)
    on_edge = meshing.screw.edge_contact or meshing.nut.edge_contact
    keys = [f"{part}.{name}" for part in PARTS for name in ["tooth_thickness", *["tip_diameter"] * on_edge]]
    return revised(design, {key: _down(float(dimensions[key]), step) for key in keys if value_of(design, key) is None})


def _moved_thread(design: RollerScrewDesign, part: str, diameter: float) -> dict[str, float]:
    """A new pitch diameter, with the root and tip that were given moving along."""
    table = getattr(design, part)
    given = {name: getattr(table, name) for name in ("pitch_diameter", "root_diameter", "tip_diameter")}
    growth = diameter - table.pitch_diameter
    return {f"{part}.{name}": float(f"{value + growth:.13g}") for name, value in given.items() if value}


def _with_nut_diameter(design: RollerScrewDesign, diameter: float) -> RollerScrewDesign:
    return revised(design, _moved_thread(design, "nut", diameter))


def _resolution(design: RollerScrewDesign) -> float:
    """Results are rounded to about a ten-millionth of the pitch, towards more clearance."""
    return 10.0 ** (math.floor(math.log10(design.pitch)) - 7)


def _down(value: float, step: float) -> float:
    return float(f"{math.floor(value / step + 1e-6) * step:.14g}")
