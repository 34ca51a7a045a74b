"""Charts of one contact: the pressure over its patch, and the stresses below it."""

import numpy as np
import scipy

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Field, Series, absent, mark
from engine.charts.load_charts import nothing_to_show
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.half_space import FINE, Extent, PressureField
from engine.loading.sites import ContactSite
from engine.loading.subsurface import stresses_below
from engine.presentation.contact_table import case_depth, contact_table
from engine.rounding import rounded

_MICRONS = 1e3  # in a mm
_FAINTEST = 0.12  # of the peak: what is less is the blur of the cells at the border
_PIXELS = 120  # each way
_FURTHEST_EDGE = 5  # patch widths: an edge beyond that stays out of the picture


def contact_charts(analysis: Analysis, focus: Focus) -> list[Block]:
    if analysis.load is None or not analysis.load.screw.peak_force:
        return nothing_to_show(analysis)
    site, force = analysis.load.loading.sites[focus.side], float(analysis.load.state.forces[focus.index])
    if not force:
        return absent("This contact carries nothing. Choose a loaded one, or the other flank.")
    try:
        return [pressure_chart(site, force), stress_chart(site, force)]
    except NoEquilibriumError as error:
        return absent(f"There is nothing to show: {error}.")


def contact_figures(analysis: Analysis, focus: Focus) -> list[Block]:
    return [contact_table(analysis, focus, in_full=True)]


def pressure_chart(site: ContactSite, force: float) -> Chart:
    solved, patch = site.pressure_field(force, FINE), site.patch(force)
    across, along = _view_of(site, solved)
    series = [_ellipse(site, force)] if site.edge_force else []
    if np.isfinite(site.edge_force):
        series.append(_edges(site, along.scaled(3 * max(across.size / along.size, 1))))
    if patch.cut_off:
        peak = site.pressure_field(force).peak
        series.append(
            mark(rounded(f"Peak inside {patch.peak_pressure} MPa"), _MICRONS * peak.along, _MICRONS * peak.across)
        )
    left, right, bottom, top = (_MICRONS * end for end in (*along, *across))
    return Chart(
        "Pressure: unbounded on a sharp edge" if patch.cut_off else rounded(f"Pressure: {patch.peak_pressure} MPa"),
        Axis("Along the track", "µm"),
        Axis("Across the flank", "µm"),
        tuple(series),
        _even_field(site, solved, ceiling=patch.peak_pressure),
        to_scale=True,
        window=(left, right, bottom, top),
    )


def stress_chart(site: ContactSite, force: float) -> Chart:
    stresses, hardened = stresses_below(site, force, site.materials[0].poisson_ratio), case_depth(site, force)
    shown = stresses.depth <= max(6 * stresses.peak_shear_depth, 1.5 * (hardened or 0))
    depth = _MICRONS * stresses.depth[shown]
    series = [
        Series("Von Mises", depth, stresses.von_mises[shown], "screw"),
        Series("Shear", depth, stresses.shear[shown], "element"),
    ]
    if hardened:
        core = min(material.yield_strength or 0 for material in site.materials)
        stress_there = float(np.interp(hardened, stresses.depth, stresses.von_mises))
        series += [
            Series("Core yields", depth[[0, -1]], np.full(2, core), "neutral", "dashed"),
            mark(rounded(f"Case depth {_MICRONS * hardened} µm", 3), _MICRONS * hardened, stress_there),
        ]
    return Chart("Below the peak", Axis("Depth", "µm"), Axis("Stress", "MPa"), tuple(series), from_zero=True)


def _view_of(site: ContactSite, solved: PressureField) -> tuple[Extent, Extent]:
    """Across and along: the patch, with the flank's edges if they are near enough to share a picture."""
    across, along = solved.extents
    if np.isfinite(site.edge_force):
        (low,), (high,) = site.track.edges(np.array([solved.peak.along]))
        across = Extent(min(low, across.low), max(high, across.high)).within(across.scaled(2 * _FURTHEST_EDGE))
    return across.scaled(1.2), along.scaled(1.2)


def _ellipse(site: ContactSite, force: float) -> Series:
    ellipse, angles = site.ellipse(force), np.linspace(0, 2 * np.pi, 97)
    major, minor = ellipse.semi_axes
    points = _MICRONS * (major * np.cos(angles) + 1j * minor * np.sin(angles)) * np.exp(1j * ellipse.major_angle)
    return Series("Hertz ellipse", points.imag, points.real, "accent", "dashed")


def _edges(site: ContactSite, along: Extent) -> Series:
    places = np.linspace(*along, 121)
    low, high = site.track.edges(places)

    def joined(first: Real, second: Real) -> Real:
        """As one broken line, which ends where the two edges meet."""
        first, second = (np.where(low < high, values, np.nan) for values in (first, second))
        return _MICRONS * np.concatenate([first, [np.nan], second])

    return Series("Flank's edges", joined(places, places), joined(low, high), "neutral")


def _even_field(site: ContactSite, solved: PressureField, ceiling: float) -> Field:
    """Colours stop at `ceiling`, since the grid alone decides how high the pressure gets on an edge."""
    across, along = (np.linspace(*extent, _PIXELS) for extent in solved.extents)
    # The square of the pressure is smooth at the patch's border, and the pressure is not.
    squares = scipy.interpolate.RegularGridInterpolator((solved.along, solved.across), solved.pressure.T**2)
    along_grid, across_grid = np.meshgrid(along, across, indexing="ij")
    inside = (np.clip(along_grid, *solved.along[[0, -1]]), np.clip(across_grid, *solved.across[[0, -1]]))
    pressure = np.minimum(np.sqrt(squares(inside)), ceiling)
    low, high = site.track.edges(along)
    pressure[pressure < _FAINTEST * ceiling] = 0
    is_loaded = (pressure > 0) & (across_grid >= low[:, np.newaxis]) & (across_grid <= high[:, np.newaxis])
    return Field(Axis("Pressure", "MPa"), _MICRONS * along, _MICRONS * across, np.where(is_loaded, pressure, np.nan))
