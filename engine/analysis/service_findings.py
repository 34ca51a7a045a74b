"""Findings on the loads and the verdict of any kind."""

from collections.abc import Iterator, Mapping

from engine.analysis.duty_findings import duty_findings
from engine.analysis.finding import Finding
from engine.analysis.left_out import common_inputs_left_out
from engine.design.model import Design
from engine.loading.sharing import LoadSharing
from engine.rounding import rounded, unrounded
from engine.sizing.checks import CONTACT_PRESSURE
from engine.sizing.mass import stroke_of
from engine.sizing.service import ServiceChecks

_OTHER_MATERIAL = 0.25  # a modulus this far from the named material's is another material's
_LEAST_HARD_MODULUS = 150e3  # MPa: steels and ceramics lie above it, bronze, aluminium and plastics below


def service_findings(design: Design, load: LoadSharing | None, service: ServiceChecks) -> Iterator[Finding]:
    if service.failure:
        message = f"The loads of the duty cycle could not be solved, so no torque is given: {service.failure}."
        yield Finding("error", "no-convergence", "duty.steps", message)
    if load:
        yield from _contact_findings(design, load, service.peak_contact_forces)
    yield from _failed_checks(service)
    yield from _short_span(design)
    yield from duty_findings(design, service.duty)
    yield from _mixed_material(design)
    yield from _assumed_friction(design)
    yield from common_inputs_left_out(design, load)


def _failed_checks(service: ServiceChecks) -> Iterator[Finding]:
    for check in service.verdict:
        if check.status == "failed" and check.name != CONTACT_PRESSURE:  # which has its own finding
            asked, given = (f"{value} {check.unit}" for value in (check.demand, check.capacity))
            message = f"{check.name}: {asked} is needed, and there is {given} ({unrounded(check.governs)})."
            yield Finding("warning", "check-failed", check.field, rounded(message))


def _short_span(design: Design) -> Iterator[Finding]:
    span, stroke = design.mounting.span, stroke_of(design)
    if span and stroke and span < stroke:
        message = (
            f"The span of {span} mm is shorter than the stroke of {stroke} mm. Buckling and critical speed "
            "are for that span, so they hold only if the screw is supported within its stroke."
        )
        yield Finding("warning", "short-span", "mounting.span", rounded(message, 6))


def _mixed_material(design: Design) -> Iterator[Finding]:
    named, stated = design.known_materials[design.material.name], design.material
    modulus = stated.elastic_modulus or named.elastic_modulus
    if abs(modulus / named.elastic_modulus - 1) > _OTHER_MATERIAL and not stated.pressure_limit:
        message = (
            f"The modulus is not that of {stated.name}, yet the limits and ratings are. "
            f"Name the material, or enter its limits."
        )
        yield Finding("note", "mixed-material", "material.name", message)


def _assumed_friction(design: Design) -> Iterator[Finding]:
    is_soft = any(design.material_of(part).elastic_modulus < _LEAST_HARD_MODULUS for part in design.parts)
    if is_soft and design.friction.sliding is None and not design.rating.efficiency:
        message = (
            "The friction is that of ground, lubricated steel, and not all parts are of steel. Efficiency, torque, "
            "self-locking and the stress in any gears and journals may be far off, above all for printed or dry parts. "
            "Enter the coefficients."
        )
        yield Finding("note", "friction-assumed", "friction.sliding", message)


def _contact_findings(design: Design, load: LoadSharing, peak_forces: Mapping[str, float]) -> Iterator[Finding]:
    for name, peak_force in peak_forces.items():
        site, place = load.loading.sites[name], design.sites[name].title.lower()
        when = " at the duty's peak" if peak_force > load.side(name).peak_force else ""
        patch = site.patch(peak_force)
        if patch.cut_off:
            if site.edge_force:
                cause = (
                    f"the contact ellipse runs {design.sites[name].past_the_edge} from {site.edge_force} N on one "
                    f"contact, and one carries {peak_force} N{when}"
                )
            else:
                cause = f"the first touch is on an edge, and one contact carries {peak_force} N{when}"
            message = (
                f"On the {place} side {cause}. Solved as cut off, the patch has {patch.peak_pressure} MPa clear of "
                f"the edge, where Hertz gives {site.hertz_pressure(peak_force)} MPa. A sharp edge's own peak is "
                "unbounded, and is not in that figure."
            )
            yield Finding("warning", "ellipse-overrun", "load.axial_force", rounded(message))
        if site.pressure_limit and patch.peak_pressure > site.pressure_limit:
            message = (
                f"The pressure on the {place} side is {patch.peak_pressure} MPa{when}, past the material's limit of "
                f"{site.pressure_limit} MPa. Lower the load, or spread it over more or larger contacts."
            )
            yield Finding("warning", "pressure-limit", "load.axial_force", rounded(message))
    if load.shim < 0:
        message = (
            f"The interference alone presses harder than this preload: "
            f"the halves stand {-load.shim} mm closer than drawn."
        )
        yield Finding("note", "negative-shim", "load.preload", rounded(message, 3))
