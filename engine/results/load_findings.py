"""Solving the loads of any kind, and the findings that follow from them."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from engine.design.model import Design
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import Loading, LoadSharing, share_load
from engine.results.finding import Finding
from engine.sizing.ratings import Ratings
from engine.sizing.service import Service

SomeLoading = TypeVar("SomeLoading", bound=Loading)

_OTHER_MATERIAL = 0.25  # a modulus this far from the named material's is another material's


def solve_loads(
    loading: SomeLoading | None, model_name: str, force: float, rate: Callable[[SomeLoading], Ratings]
) -> tuple[LoadSharing | None, Ratings, list[Finding]]:
    load, ratings, findings = None, Ratings(), []
    try:
        if loading:
            load = share_load(loading, model_name, force)
            ratings = rate(loading)
    except NoEquilibriumError as error:
        missing = "ratings" if load else "loads"
        findings.append(Finding("error", "no-convergence", "load.axial_force", f"No {missing} are given: {error}."))
    return load, ratings, findings


def service_findings(design: Design, load: LoadSharing | None, service: Service) -> Iterator[Finding]:
    if load:
        yield from _contact_findings(design, load)
    for check in service.verdict:
        if check.status == "failed" and check.name != "Contact pressure":
            asked, given = (f"{value:.4g} {check.unit}" for value in (check.demand, check.capacity))
            yield Finding(
                "warning",
                "check-failed",
                check.field,
                f"{check.name}: {asked} is needed, and there is {given} ({check.governs}).",
            )
    named, stated = design.known_materials[design.material.name], design.material
    if (
        abs((stated.elastic_modulus or named.elastic_modulus) / named.elastic_modulus - 1) > _OTHER_MATERIAL
        and not stated.pressure_limit
    ):
        message = (
            f"The modulus is not that of {stated.name}, yet the limits and ratings are. "
            f"Name the material, or enter its limits."
        )
        yield Finding("note", "mixed-material", "material.name", message)


def _contact_findings(design: Design, load: LoadSharing) -> Iterator[Finding]:
    caged = "sleeve" in load.loading.sites
    for name, site in load.loading.sites.items():
        side, in_pocket = load.side(name), caged and name == "nut"
        place = "pocket" if in_pocket else name
        if side.peak_force > site.edge_force > 0:
            edge = (
                "off the pocket's wall"
                if in_pocket
                else "over the groove's edge"
                if "balls" in design.parts
                else "off the tooth"
            )
            yield Finding(
                "warning",
                "ellipse-overrun",
                "load.axial_force",
                f"On the {place} side the contact ellipse runs {edge} from {site.edge_force:.4g} N on one contact, "
                f"and the peak is {side.peak_force:.4g} N. The true pressure is higher than shown.",
            )
        if side.peak_pressure and site.pressure_limit and side.peak_pressure > site.pressure_limit:
            yield Finding(
                "warning",
                "pressure-limit",
                "load.axial_force",
                f"The pressure on the {place} side is {side.peak_pressure:.4g} MPa, past the material's limit of "
                f"{site.pressure_limit:g} MPa. Lower the load, or spread it over more or larger contacts.",
            )
    if load.shim < 0:
        message = (
            f"The interference alone presses harder than this preload: "
            f"the halves stand {-load.shim:.3g} mm closer than drawn."
        )
        yield Finding("note", "negative-shim", "load.preload", message)
