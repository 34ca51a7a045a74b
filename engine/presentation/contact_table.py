"""The numbers of one contact."""

from collections.abc import Iterator

from engine.analysis.focus import FLANK_NAMES, Focus
from engine.analysis.result import Analysis
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sites import ContactSite
from engine.loading.subsurface import stresses_below
from engine.presentation.tables import FigureTable, Row, significant
from engine.rounding import rounded

_CUT_OFF = "An edge cuts the patch off. These figures are clear of it: a sharp edge's own peak is unbounded."
_THEORY = "theory.md#patches"


def contact_table(analysis: Analysis, focus: Focus, in_full: bool = False) -> FigureTable:
    """In full it adds what hardening depends on."""
    side = analysis.design.sites[focus.side].title.lower()
    title = f"{analysis.contact_name(focus.row, focus.place)}, {side} side, {FLANK_NAMES[focus.flank]}"
    if analysis.load is None:
        return FigureTable(title, (), (), "There are no loads.")
    site = analysis.load.loading.sites[focus.side]
    force = float(analysis.load.state.forces[focus.index])
    rows = [_row("Axial force", force, "N", "This contact's part of the load.")]
    try:
        if force:
            rows += _patch_rows(site, force)
        if force and in_full:
            rows += _hardening_rows(site, force)
    except NoEquilibriumError as error:
        return FigureTable(title, (), tuple(rows), f"No pressure is given: {error}.")
    return FigureTable(title, (), tuple(rows), _CUT_OFF if site.patch(force).cut_off else "")


def case_depth(site: ContactSite, force: float) -> float | None:
    """For the weaker core of the two parts. None if the yield strength of either is not known."""
    if not all(material.yield_strength for material in site.materials):
        return None
    return max(
        stresses_below(site, force, material.poisson_ratio).case_depth(material.yield_strength or 0)
        for material in site.materials
    )


def _patch_rows(site: ContactSite, force: float) -> Iterator[Row]:
    patch, stresses = site.patch(force), stresses_below(site, force, site.materials[0].poisson_ratio)
    size = rounded(" × ".join(str(2e3 * axis) for axis in patch.semi_axes), 3)
    yield _row("Normal force", site.normal_force(force), "N", "At right angles to the surfaces.")
    yield Row("Patch" if patch.cut_off else "Ellipse", (size,), "µm", "Its whole length and width.", anchor=_THEORY)
    yield _row("Pressure", patch.peak_pressure, "MPa", "The greatest that is clear of any edge.")
    yield _row("Peak shear", stresses.shear.max(), "MPa", "Below that pressure, without friction.")
    yield _row("at a depth of", 1e3 * stresses.peak_shear_depth, "µm", "Where rolling fatigue starts.", digits=2)


def _hardening_rows(site: ContactSite, force: float) -> Iterator[Row]:
    stresses, depth = stresses_below(site, force, site.materials[0].poisson_ratio), case_depth(site, force)
    yield _row("Peak von Mises", stresses.von_mises.max(), "MPa", "Below that pressure, without friction.")
    meaning = "To harden for this force: the core does not yield, and it is at least twice the peak shear's depth."
    yield _row("Case depth", depth and 1e3 * depth, "µm", meaning, digits=3)


def _row(label: str, value: float | None, unit: str, help: str, digits: int = 4) -> Row:
    return Row(label, (significant(value, digits),), unit, help, anchor=_THEORY)
