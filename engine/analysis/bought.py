"""The analysis of a bought screw: that of its assumed geometry, with what holds for the real one set apart."""

from collections.abc import Iterator
from dataclasses import replace

from engine.analysis.finding import Finding, gravest_first
from engine.analysis.left_out import SIDE_LOADS, stated
from engine.analysis.result import Analysis
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.model import Design
from engine.sizing.catalogue import catalogue_inertia, catalogue_length, catalogue_results, torque_gap

# Findings on these tables hold whatever the inner geometry is.
_JOB_TABLES = ("mounting", "motor", "cooling", "duty", "move", "motion", "material", "friction")


def as_catalogued(analysis: Analysis) -> Analysis:
    design = analysis.design
    findings = [*_bought_findings(design), *(finding for finding in analysis.findings if _holds(finding))]
    length = catalogue_length(design)
    return replace(
        analysis,
        bulk=replace(analysis.bulk, inertia=catalogue_inertia(design), length=length or analysis.bulk.length),
        dimensions={**analysis.dimensions, "bought.length": length, "bought.inertia": catalogue_inertia(design)},
        findings=gravest_first(findings),
        from_catalogue=catalogue_results(design),
    )


def _holds(finding: Finding) -> bool:
    is_of_the_job = finding.field.partition(".")[0] in _JOB_TABLES and finding.code != "no-convergence"
    return is_of_the_job or finding.code == "check-failed"


def _bought_findings(design: Design) -> Iterator[Finding]:
    message = (
        f"{ASSUMED_GEOMETRY}: contacts, backlash, stiffness, mass and the views only illustrate. "
        f"The verdict rests on the catalogue's figures, and takes the screw to be of {design.material.name}."
    )
    yield Finding("note", "assumed-geometry", "bought.diameter", message)
    if side_loads := stated(design, *SIDE_LOADS):
        message = (
            "A catalogue's ratings are for an axial force alone. Under a side load, life and torque depend on the "
            "inner geometry and are not checked, and the static check leaves it out. Ask the maker."
        )
        yield Finding("warning", "assumed-geometry", side_loads[0], message)
    elif gap := torque_gap(design):
        field = "rating.drag_torque" if design.rating.efficiency else "rating.efficiency"
        message = f"There is {gap}, so the torques are those of the assumed geometry, and no check uses them."
        yield Finding("note", "assumed-geometry", field, message)
    if design.driver == "nut" and design.bought.inertia is None:
        message = "The inertia of a driven nut is not known, so no torque is given for a duty with ramps."
        yield Finding("note", "assumed-geometry", "bought.inertia", message)
