"""The least gap against the roller's radial shift, by each method."""

import numpy as np

from engine.charts.chart import Axis, Chart, Series
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.meshing.interface import interfaces_of
from engine.families.roller.meshing.least_gap import least_gap
from engine.families.roller.meshing.ryakhovskiy import PaperPair, equation_28, matrix_form, simplified_least_gap
from engine.geometry.sides import Side

_TITLE, _SHIFT, _GAP = "Least gap", Axis("Shift away from the mate", "µm"), Axis("Least gap", "µm")


def gap_against_shift(analysis: RollerAnalysis, side: Side) -> Chart:
    clearance = analysis.meshing.side(side).radial_clearance
    if clearance is None:
        return Chart(_TITLE, _SHIFT, _GAP, note=f"The roller has no radial clearance to the {side}.")
    margin = max(0.7 * abs(clearance), 1e-3 * analysis.design.pitch)
    shifts = np.linspace(min(-clearance, 0) - margin / 2, max(-clearance, 0) + margin, 9)
    moved = interfaces_of(analysis.mechanism, (side,)).take(np.zeros(len(shifts), int)).approached(-shifts)
    with np.errstate(all="ignore"):
        found = least_gap(moved)
    exact = np.where(found.converged & (moved.depth > 0), found.gap, np.nan)
    pair = PaperPair.of(analysis.mechanism, side)
    simplified = np.array([simplified_least_gap(pair, shift).gap for shift in shifts[::2]])
    w0, w1, _ = matrix_form(pair)
    series = (
        Series("Exact", 1e3 * shifts, 1e3 * exact, "screw"),
        Series("Simplified", 1e3 * shifts[::2], 1e3 * simplified, "nut", "points"),
        Series("Matrix", 1e3 * shifts, 1e3 * (w0 + w1 * shifts), "element", "dashed"),
        Series("Eq. 28", np.array([1e3 * equation_28(pair)]), np.zeros(1), "accent", "mark"),
    )
    return Chart(_TITLE, _SHIFT, _GAP, series)
