"""The load before and after the best relief."""

from dataclasses import replace
from itertools import zip_longest

import numpy as np

from engine.analysis.focus import Focus
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.charts.load_charts import FORCE
from engine.design.errors import DesignError
from engine.families.roller.advice.relief import relieve, without_relief
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.views.load_charts import side_curves
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import share_load
from engine.presentation.tables import FigureTable, Row, significant

_SHARES = np.array([0.1, 0.25, 0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2])  # of the design force


def relief_effect(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    """With the project's relief if it has one, and else with the one that would be applied."""
    design, force = analysis.design, analysis.design.load.axial_force
    if analysis.loading is None or not force:
        return absent("Relief needs an axial force, and a design whose loads can be solved.")
    try:
        is_applied = bool(design.relief.upper or design.relief.lower)
        relieved = design if is_applied else relieve(design)
        before, after = (replace(analysis.loading, design=each) for each in (without_relief(design), relieved))
        series = [
            replace(c, style="dashed") for c in side_curves(share_load(before, "", force), focus.row, "before, {}")
        ]
        series += side_curves(share_load(after, "", force), focus.row, "after, {}")
        forces = force * np.concatenate([-_SHARES[::-1], [np.nan], _SHARES])
        ratios = [
            Series("Before", forces, _peak_ratios(before, forces), "neutral"),
            Series("After", forces, _peak_ratios(after, forces), "accent", "dotted line"),
        ]
    except (DesignError, NoEquilibriumError) as error:
        return absent(f"There is no relief: {error}.")
    if bound := analysis.peak_ratio_bound:
        ratios.append(Series(f"Least possible, {bound:.3g}", forces[[0, -1]], np.full(2, bound), "nut", "dashed"))
    return [
        Chart("Applied" if is_applied else "Proposed", Axis("Tooth"), FORCE, tuple(series), from_zero=True),
        Chart("At other forces", Axis("Axial force", "N"), Axis("Peak / mean"), tuple(ratios), from_zero=True),
    ]


def relief_table(analysis: RollerAnalysis) -> FigureTable:
    relief = analysis.design.relief
    flanks = zip_longest(relief.upper, relief.lower, fillvalue=0.0)
    rows = (Row(str(tooth), tuple(significant(value, 6) for value in pair)) for tooth, pair in enumerate(flanks, 1))
    note = (
        "Axial stock to take off every roller, from the screw's loaded end."
        if relief.upper or relief.lower
        else "No relief is applied."
    )
    return FigureTable("Tooth", ("+z flank (mm)", "−z flank (mm)"), tuple(rows), note)


def _peak_ratios(loading: RollerLoading, forces: np.ndarray) -> np.ndarray:
    """As drawn: without errors and side loads."""
    model, contacts = loading.drawn_model(), np.prod(loading.shape)
    return np.array(
        [force if np.isnan(force) else model.solve(force).forces.max() * contacts / abs(force) for force in forces]
    )
