"""The analysis of a roller screw, step by step."""

from functools import partial

from engine.analysis.axis_findings import axis_findings
from engine.analysis.finding import cause_first
from engine.analysis.result import common_dimensions
from engine.analysis.service_findings import service_findings
from engine.analysis.solving import SolvedLoads, solve_loads
from engine.analysis.tolerance_findings import tolerance_findings
from engine.arrays import finite_or_none
from engine.families.roller.analysis.causes import explains
from engine.families.roller.analysis.geometry import RollerGeometry, roller_geometry, roller_loading
from engine.families.roller.analysis.lead import lead_spread
from engine.families.roller.analysis.model_findings import inputs_left_out, model_findings
from engine.families.roller.analysis.motion import motion_of
from engine.families.roller.analysis.orbit import orbit_of
from engine.families.roller.analysis.rating_findings import rating_findings
from engine.families.roller.analysis.relieved_life import with_unrelieved
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.derive import dimensions_of
from engine.families.roller.geometry.gearless_parts import roller_parts
from engine.families.roller.loading.deviations import has_errors
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.relief import peak_ratio_bound
from engine.families.roller.sizing.friction import USUAL_ROLLING, USUAL_SLIDING, roller_friction
from engine.families.roller.sizing.mass import roller_mass_properties
from engine.families.roller.sizing.ratings import roller_ratings
from engine.families.roller.sizing.strength import end_dimensions, roller_part_checks
from engine.sizing.service import ScrewData, check_service


def analyze_rollers(design: RollerScrewDesign) -> RollerAnalysis:
    geometry = roller_geometry(design)
    mechanism, moves, meshing = geometry.mechanism, geometry.kinematics, geometry.meshing
    loading = roller_loading(design, mechanism, meshing)
    solved = SolvedLoads()
    if loading:
        solved = solve_loads(design, loading, design.model.roller, partial(roller_ratings, loading, moves))
    screw = with_unrelieved(_screw_data(design, geometry, solved), loading, moves)
    service = check_service(design, screw, solved.load)
    findings = (
        *geometry.findings,
        *solved.findings,
        *model_findings(design, loading),
        *(rating_findings(loading, solved.ratings) if loading else ()),
        *service_findings(design, solved.load, service),
        *axis_findings(design, service),
        *tolerance_findings(design, design.tolerances),
        *inputs_left_out(design),
    )
    return RollerAnalysis(
        rating=service.rating,
        bulk=screw.mass,
        drive=service.drive,
        duty=service.duty,
        shaft=service.shaft,
        motor=service.motor,
        heat=service.heat,
        verdict=service.verdict,
        design=design,
        dimensions=_dimensions(design, geometry, loading),
        kinematics=moves,
        backlash=solved.load.backlash if solved.load else meshing.backlash,
        load=solved.load,
        findings=cause_first(findings, explains),
        meshing=meshing,
        motion=motion_of(mechanism, moves, geometry.slips, design.motion.speed),
        assembly=geometry.assembly,
        peak_ratio_bound=peak_ratio_bound(loading) if loading else None,
        lead_spread=lead_spread(design, mechanism),
        orbit=orbit_of(mechanism, loading, solved.load),
        mechanism=mechanism,
        loading=loading,
    )


def _screw_data(design: RollerScrewDesign, geometry: RollerGeometry, solved: SolvedLoads) -> ScrewData:
    mechanism = geometry.mechanism
    parts = roller_parts(mechanism, geometry.assembly.gears)
    return ScrewData(
        root_radius=float(mechanism.screw.root_radius),
        pitch_diameter=design.screw.pitch_diameter,
        travel=geometry.kinematics.travel,
        has_errors=has_errors(design.errors),
        ratings=solved.ratings,
        mass=roller_mass_properties(design, mechanism, geometry.kinematics, geometry.mean_radii),
        friction=roller_friction(mechanism, geometry.slips, geometry.assembly.gears),
        part_checks=partial(roller_part_checks, design, parts, geometry.meshing, geometry.slips),
    )


def _dimensions(
    design: RollerScrewDesign, geometry: RollerGeometry, loading: RollerLoading | None
) -> dict[str, float | None]:
    gears = geometry.assembly.gears
    return {
        **{key: finite_or_none(value) for key, value in dimensions_of(geometry.mechanism).items()},
        "gears.roller_teeth": gears.roller_teeth if gears else None,
        **end_dimensions(design, roller_parts(geometry.mechanism, gears)),
        **design.tolerances.limits(design.pitch),
        **common_dimensions(design, loading, USUAL_ROLLING, USUAL_SLIDING),
    }
