"""From a design to everything that is known about it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from engine.arrays import finite_or_none, map_fields
from engine.design.inputs import Inputs
from engine.design.roller_screw import RollerScrewDesign
from engine.geometry.derive import dimensions_of
from engine.geometry.kinematics import Kinematics, kinematics_of
from engine.geometry.mechanism import SIDES, Mechanism
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.roller_loads import LoadSharing, solve_loads, tooth_contact
from engine.meshing.fitting import fitted_mechanism
from engine.meshing.result import Meshing, meshing_of
from engine.results.assembly_findings import assembly_findings
from engine.results.assembly_table import Assembly, assembly_of
from engine.results.finding import Finding, gravest_first, unanalysed_inputs
from engine.results.motion import Motion, motion_of
from engine.results.thread_findings import thread_findings


@dataclass(frozen=True)
class Analysis:
    """The results of one design. Attributes are named as the keys of `analyze --json`."""

    design: RollerScrewDesign
    dimensions: Mapping[str, float | None]  # the value in force for each input that can be on auto
    kinematics: Kinematics[float]
    meshing: Meshing
    load: LoadSharing | None  # None if it could not be solved; a finding says why
    motion: Motion
    assembly: Assembly
    findings: tuple[Finding, ...]
    mechanism: Mechanism = field(repr=False, compare=False)  # internal: not part of the public interface

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


def analyze(design: RollerScrewDesign) -> Analysis:
    """Analyse a design. One that interferes or cannot be assembled gives findings, not an exception."""
    mechanism, kinematics, meshing, findings = _geometry(design)
    load, load_findings = _loads(design, mechanism, meshing)
    assembly = assembly_of(mechanism, design.gears.roller_teeth)
    dimensions = {key: finite_or_none(value) for key, value in dimensions_of(mechanism).items()}
    dimensions["gears.roller_teeth"] = assembly.gears.roller_teeth if assembly.gears else None
    return Analysis(
        design=design,
        dimensions=dimensions,
        kinematics=kinematics,
        meshing=meshing,
        load=load,
        motion=motion_of(mechanism, kinematics, meshing, design.motion.speed),
        assembly=assembly,
        findings=gravest_first([*findings, *load_findings, *unanalysed_inputs(design)]),
        mechanism=mechanism,
    )


def geometry_findings(design: RollerScrewDesign) -> list[Finding]:
    """The findings that need no loads, and so cost little."""
    return _geometry(design)[-1]


def _geometry(design: RollerScrewDesign) -> tuple[Mechanism, Kinematics[float], Meshing, list[Finding]]:
    mechanism = fitted_mechanism(Inputs(design))
    kinematics, meshing = map_fields(finite_or_none, kinematics_of(mechanism)), meshing_of(mechanism)
    findings = [
        *assembly_findings(mechanism, kinematics, design.gears.roller_teeth),
        *thread_findings(mechanism, meshing),
    ]
    return mechanism, kinematics, meshing, findings


def _loads(
    design: RollerScrewDesign, mechanism: Mechanism, meshing: Meshing
) -> tuple[LoadSharing | None, list[Finding]]:
    contacts = {side: found for side in SIDES if (found := tooth_contact(design, meshing.side(side)))}
    if len(contacts) < len(SIDES):
        sides = " and the ".join(side for side in SIDES if side not in contacts)
        message = (
            f"No loads are given: the roller does not touch the {sides} in a point between flanks that "
            "curve apart, which Hertz theory needs. A convex roller flank gives such a point."
        )
        return None, [Finding("warning", "no-point-contact", "roller.profile", message)]
    try:
        load = solve_loads(design, mechanism, meshing, contacts)
    except NoEquilibriumError as error:
        return None, [Finding("error", "no-convergence", "load.axial_force", f"No loads are given: {error}.")]
    return load, list(_load_limits(design))


def _load_limits(design: RollerScrewDesign) -> Iterator[Finding]:
    if design.load.axial_force:
        yield Finding(
            "note",
            "bar-model",
            "load.axial_force",
            "Loads come from the bar model, in which rollers cannot tilt. Real peak loads are higher.",
        )
