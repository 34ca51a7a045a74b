"""The cures that may remove each finding of a roller screw."""

from collections.abc import Iterator
from functools import partial

from engine.analysis.finding import Finding
from engine.design.parsing import revised
from engine.families.roller.advice.arc import fill_the_flank
from engine.families.roller.advice.cures import (
    close_diameters,
    fit_roller_count,
    grow_nut,
    stop_migration,
    thin_end_steps,
    thin_to_backlash,
)
from engine.families.roller.advice.relief import relieve, without_relief
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.meshing.fitting import WORKING_CLEARANCE
from engine.families.roller.rules import PARTS
from engine.family import Cure
from engine.geometry.sides import SIDES


def roller_cures(analysis: RollerAnalysis, finding: Finding) -> Iterator[Cure]:
    design, part = analysis.design, finding.field.partition(".")[0]
    if finding.code == "interference":
        yield from _against_interference(analysis, part)
    elif finding.code == "roller-migration":
        yield "Choose starts and hands", partial(stop_migration, design)
    elif finding.code in ("roller-phasing", "roller-collision"):
        yield "Choose a count that fits", partial(fit_roller_count, design)
    elif finding.code in ("diameter-closure", "no-engagement") and finding.severity != "note":
        yield "Close the diameters", partial(close_diameters, design)
    elif finding.code == "edge-contact":
        yield "Match the flank angles", partial(revised, design, {finding.field: design.roller.flank_angle})
    elif finding.code in ("pointed-tooth", "tip-hits-root"):
        yield "Put the tip on auto", partial(revised, design, {finding.field: None})
        yield "Put the roots on auto", partial(revised, design, {f"{name}.root_diameter": None for name in PARTS})
    elif finding.code == "relief-mismatch":
        yield "Remove the relief", partial(without_relief, design)
        yield "Compute it again", partial(relieve, design)
    elif finding.code == "ratings-differ":
        yield "Fit the arc to the flank", partial(fill_the_flank, design)
    elif finding.code == "step-collision":
        yield "Thin the end steps", partial(thin_end_steps, design)
    elif finding.code in ("shallow-slot", "cam-lift", "short-pocket", "wall-cut-through"):
        yield "Put it on auto", partial(revised, design, {finding.field: None})
    elif finding.code == "no-timing-gears":
        yield "Put the gear teeth on auto", partial(revised, design, {"gears.roller_teeth": None})


def _against_interference(analysis: RollerAnalysis, side: str) -> Iterator[Cure]:
    design, working = analysis.design, WORKING_CLEARANCE * analysis.design.pitch
    gaps = {name: analysis.meshing.side(name).axial_clearance or 0.0 for name in SIDES}
    other = gaps["nut" if side == "screw" else "screw"]
    if other >= 0:
        yield f"Thin the {side}", partial(thin_to_backlash, design, 2 * (working + other), side)
    else:
        yield "Thin screw and nut", partial(thin_to_backlash, design, 4 * working, "screw and nut")
    backlash = 2 * (2 * working + abs(gaps["screw"] - gaps["nut"]))
    yield "Thin the rollers", partial(thin_to_backlash, design, backlash, "roller")
    if side == "nut":
        yield "Grow the nut", partial(grow_nut, design)
