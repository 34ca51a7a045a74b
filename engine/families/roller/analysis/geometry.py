"""All that follows from a roller screw's dimensions, before any load."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.analysis.finding import Finding
from engine.analysis.recent import RecentResults
from engine.arrays import finite_or_none, map_fields
from engine.design.inputs import Inputs
from engine.families.roller.analysis.assembly import Assembly, assembly_of
from engine.families.roller.analysis.assembly_findings import assembly_findings
from engine.families.roller.analysis.model_findings import list_findings
from engine.families.roller.analysis.thread_findings import thread_findings
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.sites import tooth_site
from engine.families.roller.meshing.fitting import fit_of
from engine.families.roller.meshing.result import Meshing, meshing_of
from engine.families.roller.meshing.sliding import Slip, slip_at
from engine.families.roller.sizing.mass import mean_radii
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import SIDES, Side
from engine.loading.sites import ContactSite


@dataclass(frozen=True)
class RollerGeometry:
    mechanism: Mechanism
    kinematics: Kinematics[float]
    meshing: Meshing
    slips: Mapping[Side, Slip]  # of the sides that have a contact
    assembly: Assembly
    mean_radii: Mapping[str, float]
    findings: tuple[Finding, ...]


_recent: RecentResults[RollerGeometry] = RecentResults()


def roller_geometry(design: RollerScrewDesign) -> RollerGeometry:
    return _recent.of(design, lambda: _solve(design))


def _solve(design: RollerScrewDesign) -> RollerGeometry:
    mechanism, contacts = fit_of(Inputs(design))
    moves = map_fields(finite_or_none, kinematics_of(mechanism))
    meshing = meshing_of(mechanism, near=contacts)
    assembly = assembly_of(mechanism, design.gears.roller_teeth)
    return RollerGeometry(
        mechanism=mechanism,
        kinematics=moves,
        meshing=meshing,
        slips={
            side: slip_at(mechanism, moves, side, point.x, point.y)
            for side in SIDES
            if (point := meshing.side(side).point)
        },
        assembly=assembly,
        mean_radii=mean_radii(mechanism),
        findings=(
            *assembly_findings(mechanism, moves, assembly, design.gears.roller_teeth),
            *thread_findings(mechanism, meshing),
            *list_findings(design, mechanism),
        ),
    )


def roller_loading(design: RollerScrewDesign, mechanism: Mechanism, meshing: Meshing) -> RollerLoading | None:
    """None unless both sides touch in a point."""
    sites: dict[str, ContactSite] = {
        side: site for side in SIDES if (site := tooth_site(design, mechanism, side, meshing.side(side)))
    }
    return RollerLoading(design, mechanism, meshing, sites) if len(sites) == len(SIDES) else None
