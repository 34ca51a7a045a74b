"""The cures worth offering for each finding. Each has been tried, and has removed its finding."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from engine.advice.cures import close_diameters, fit_roller_count, grow_nut, stop_migration, thin_to_backlash
from engine.advice.relief import relieve, without_relief
from engine.design.ball_screw import BallScrewDesign
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.design.parsing import changed
from engine.design.roller_screw import PARTS, RollerScrewDesign
from engine.geometry.ball_mechanism import ball_mechanism
from engine.geometry.mechanism import SIDES
from engine.meshing.fitting import WORKING_CLEARANCE
from engine.results.ball_findings import ball_findings
from engine.results.base import Analysis
from engine.results.finding import Finding
from engine.results.roller_analysis import RollerAnalysis, geometry_findings


@dataclass(frozen=True)
class Offer:
    label: str
    design: Design


def offers_for(analysis: Analysis) -> dict[Finding, list[Offer]]:
    offers: dict[Finding, list[Offer]] = {}
    for finding in analysis.findings:
        for label, cure in _candidates(analysis, finding):
            try:
                cured = cure()
            except DesignError:
                continue
            if all((left.code, left.field) != (finding.code, finding.field) for left in _findings(cured)):
                offers.setdefault(finding, []).append(Offer(label, cured))
    return offers


def _findings(design: Design) -> Iterable[Finding]:
    if isinstance(design, BallScrewDesign):
        return ball_findings(design, ball_mechanism(design))
    assert isinstance(design, RollerScrewDesign)
    return geometry_findings(design)


def _candidates(analysis: Analysis, finding: Finding) -> Iterator[tuple[str, Callable[[], Design]]]:
    if isinstance(analysis, RollerAnalysis):
        yield from _for_rollers(analysis, finding)
    elif finding.severity == "error" and finding.code != "no-convergence":
        yield "Put it on auto", partial(changed, analysis.design, {finding.field: None})


def _for_rollers(analysis: RollerAnalysis, finding: Finding) -> Iterator[tuple[str, Callable[[], Design]]]:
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
        yield "Match the flank angles", partial(changed, design, {finding.field: design.roller.flank_angle})
    elif finding.code in ("pointed-tooth", "tip-hits-root"):
        yield "Put the tip on auto", partial(changed, design, {finding.field: None})
        yield "Put the roots on auto", partial(changed, design, {f"{name}.root_diameter": None for name in PARTS})
    elif finding.code == "relief-mismatch":
        yield "Remove the relief", partial(without_relief, design)
        yield "Compute it again", partial(relieve, design)
    elif finding.code == "no-timing-gears":
        yield "Put the gear teeth on auto", partial(changed, design, {"gears.roller_teeth": None})


def _against_interference(analysis: RollerAnalysis, side: str) -> Iterator[tuple[str, Callable[[], Design]]]:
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
