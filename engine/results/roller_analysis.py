"""The analysis of a roller screw."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from engine.arrays import finite_or_none, map_fields
from engine.design.inputs import Inputs
from engine.design.roller_screw import PARTS, Errors, RollerScrewDesign
from engine.geometry.derive import dimensions_of
from engine.geometry.kinematics import Kinematics, kinematics_of
from engine.geometry.mechanism import SIDES, Mechanism
from engine.loading.deviations import relief_fits
from engine.loading.relief import peak_ratio_bound
from engine.loading.roller_model import RollerLoading
from engine.loading.sites import tooth_site
from engine.meshing.fitting import fitted_mechanism
from engine.meshing.result import Meshing, meshing_of
from engine.results.assembly_findings import assembly_findings
from engine.results.assembly_table import Assembly, assembly_of
from engine.results.base import Analysis, material_dimensions
from engine.results.finding import Finding, gravest_first
from engine.results.left_out import keys_of, left_out, stated
from engine.results.load_findings import service_findings, solve_loads
from engine.results.motion import Motion, motion_of
from engine.results.thread_findings import thread_findings
from engine.sizing.friction import roller_friction
from engine.sizing.mass import roller_mass_properties
from engine.sizing.ratings import roller_ratings
from engine.sizing.service import ScrewData, check_service

USUAL_DN_LIMIT = 140e3
_ERRORS = tuple(f"errors.{name}" for name in Errors.model_fields if name != "seed")


@dataclass(frozen=True)
class RollerAnalysis(Analysis):
    design: RollerScrewDesign
    meshing: Meshing
    motion: Motion
    assembly: Assembly
    peak_ratio_bound: float | None  # about the least that any relief can reach
    mechanism: Mechanism = field(repr=False, compare=False)
    loading: RollerLoading | None = field(repr=False, compare=False)

    @property
    def contact_grid(self) -> tuple[int, int]:
        return int(self.mechanism.roller_count), int(self.mechanism.teeth)

    @property
    def root_radius(self) -> float:
        return float(self.mechanism.screw.root_radius)


def analyze_rollers(design: RollerScrewDesign) -> RollerAnalysis:
    mechanism, moves, meshing, findings = _geometry(design)
    loading = roller_loading(design, mechanism, meshing)
    load, ratings, load_findings = solve_loads(loading, design.model.roller, design.load.axial_force, roller_ratings)
    screw = ScrewData(
        root_radius=float(mechanism.screw.root_radius),
        pitch_diameter=design.screw.pitch_diameter,
        travel=moves.travel,
        screw_rotates=mechanism.driver == "screw",
        usual_dn_limit=USUAL_DN_LIMIT,
        has_errors=bool(stated(design, *_ERRORS)),
        ratings=ratings,
        mass=roller_mass_properties(design, mechanism),
        friction=roller_friction(mechanism, moves, meshing) if load else None,
    )
    service = check_service(design, screw, load)
    assembly = assembly_of(mechanism, design.gears.roller_teeth)
    dimensions = {key: finite_or_none(value) for key, value in dimensions_of(mechanism).items()}
    dimensions |= {
        "gears.roller_teeth": assembly.gears.roller_teeth if assembly.gears else None,
        **{f"model.{side}_side_compliance": loading.compliances[side] if loading else None for side in SIDES},
        **dict(zip(("tolerances.roller_diameter", "tolerances.pitch"), design.tolerance_limits, strict=True)),
        "friction.rolling": design.friction.rolling or 0.0,
        "mounting.dn_limit": design.mounting.dn_limit or USUAL_DN_LIMIT,
    }
    findings += [*load_findings, *_model_findings(design, loading), *service_findings(design, load, service)]
    findings += _inputs_left_out(design, screw)
    return RollerAnalysis(
        rating=service.rating,
        bulk=screw.mass,
        drive=service.drive,
        duty=service.duty,
        shaft=service.shaft,
        verdict=service.verdict,
        design=design,
        dimensions=dimensions | material_dimensions(design),
        kinematics=moves,
        backlash=load.backlash if load else meshing.backlash,
        load=load,
        findings=gravest_first(findings),
        meshing=meshing,
        motion=motion_of(mechanism, moves, meshing, design.motion.speed),
        assembly=assembly,
        peak_ratio_bound=peak_ratio_bound(loading) if loading else None,
        mechanism=mechanism,
        loading=loading,
    )


def roller_loading(design: RollerScrewDesign, mechanism: Mechanism, meshing: Meshing) -> RollerLoading | None:
    """None unless both sides touch in a point."""
    sites = {side: site for side in SIDES if (site := tooth_site(design, mechanism, side, meshing.side(side)))}
    return RollerLoading(design, mechanism, meshing, dict(sites.items())) if len(sites) == len(SIDES) else None


def geometry_findings(design: RollerScrewDesign) -> list[Finding]:
    """The findings that need no loads, and so cost little."""
    return _geometry(design)[-1]


def _geometry(design: RollerScrewDesign) -> tuple[Mechanism, Kinematics[float], Meshing, list[Finding]]:
    mechanism = fitted_mechanism(Inputs(design))
    moves, meshing = map_fields(finite_or_none, kinematics_of(mechanism)), meshing_of(mechanism)
    findings = [*assembly_findings(mechanism, moves, design.gears.roller_teeth), *thread_findings(mechanism, meshing)]
    if not relief_fits(design, teeth := int(mechanism.teeth)):
        message = f"The relief is not for {teeth} teeth, so it is left out. Remove it, or compute it again."
        findings.append(Finding("error", "relief-mismatch", "relief.upper", message))
    if len(design.errors.roller_diameters) > mechanism.roller_count:
        message = "There are more diameter errors than rollers; the last ones are left out."
        findings.append(Finding("warning", "surplus-errors", "errors.roller_diameters", message))
    return mechanism, moves, meshing, findings


def _model_findings(design: RollerScrewDesign, loading: RollerLoading | None) -> Iterator[Finding]:
    if loading is None:
        message = (
            "No loads are given: Hertz theory needs each side to touch in a point, between flanks that curve "
            "apart. A roller flank that is more convex than its mate is concave gives such a point."
        )
        yield Finding("warning", "no-point-contact", "roller.profile", message)
    elif design.model.roller == "bar":
        message = "In the bar model the rollers cannot tilt. Real peak loads are higher; the beam model gives them."
        yield Finding("note", "bar-model", "model.roller", message)
    elif peak_ratio_bound(loading) is None:
        message = "The rollers are so short for their diameter that they tip and lean on their back flanks. Add teeth."
        yield Finding("warning", "short-roller", "roller.teeth", message)


def _inputs_left_out(design: RollerScrewDesign, screw: ScrewData) -> Iterator[Finding]:
    yield from left_out(
        design,
        _ERRORS,
        "The ratings, the meshing and the exported parts are as drawn, without {keys}. "
        "Loads, backlash, pressure, life and torque include the errors.",
    )
    yield from left_out(design, keys_of(design, "tolerances"), "Only the Monte Carlo samples use {keys}.")
    if not design.errors.pitch_scatter:
        yield from left_out(design, ["errors.seed"], "There is no pitch scatter, so nothing uses {keys}.")
    if design.mounting.span and not screw.screw_rotates:
        yield from left_out(design, ["mounting.speed_factor"], "This screw does not turn, so nothing uses {keys}.")
    for part in PARTS:
        thread = getattr(design, part)
        if thread.profile == "straight":
            yield from left_out(design, [f"{part}.profile_radius"], "The flank is straight, so nothing uses {keys}.")
        if not thread.starts:
            yield from left_out(design, [f"{part}.hand"], "Ring grooves have no hand, so nothing uses {keys}.")
