"""The load before and after the best relief."""

import math
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.charts.load_charts import FORCE
from engine.design.errors import DesignError
from engine.families.roller.advice.relief import relieve, without_relief
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.steps import analyze_rollers
from engine.families.roller.design import Relief
from engine.families.roller.loading.deviations import has_relief
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.views.load_charts import side_curves
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import share_load
from engine.presentation.tables import FigureTable, Row, significant
from engine.sizing.steps import step_columns

_SHARES = np.array([0.1, 0.25, 0.5, 0.75, 0.9, 1, 1.1, 1.25, 1.5, 2])  # of the design force


def relief_effect(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    """With the project's relief if it has one, and else with the one that would be applied."""
    design = analysis.design
    force = design.load.axial_force or (_heaviest_force(analysis) if has_relief(design) else 0.0)
    if analysis.loading is None or not force:
        return absent("This relief needs an axial force, and a design whose loads can be solved.")
    try:
        relieved = design if has_relief(design) else relieve(design)
        before, after = (analysis.loading.with_relief(relief) for relief in (Relief(), relieved.relief))
        title = "Applied" if has_relief(design) else "Proposed"
        return [
            _tooth_loads(title, before, after, force, focus),
            _at_other_forces(before, after, force, analysis.peak_ratio_bound),
        ]
    except (DesignError, NoEquilibriumError) as error:
        return absent(f"There is no relief: {_cause(error)}.")


def _cause(error: DesignError | NoEquilibriumError) -> str:
    """Without the key of the input, which is for files and the command line."""
    return error.problems[0].cause if isinstance(error, DesignError) else str(error)


def duty_relief_effect(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    """The relief for the longest life, whether or not the project has it."""
    if analysis.duty is None:
        return absent("This relief needs a duty cycle, which the Duty tab edits, and loads that can be solved.")
    try:
        plain, relieved = without_relief(analysis.design), relieve(analysis.design, for_duty=True)
        before, after = analyze_rollers(plain), analyze_rollers(relieved)
        assert before.loading and after.loading, "a design that can be relieved has loads"
        chart = _tooth_loads("At the duty's peak force", before.loading, after.loading, _heaviest_force(before), focus)
    except (DesignError, NoEquilibriumError) as error:
        return absent(f"There is no relief: {_cause(error)}.")
    columns = {"No relief": before, "For the duty": after}
    if has_relief(analysis.design) and analysis.design.relief != relieved.relief:
        columns["As it is"] = analysis
    lives = (each.duty.life_hours if each.duty else None for each in columns.values())
    rows = (
        Row("Life", tuple(significant(hours, 4) for hours in lives), "h"),
        Row("Static rating", tuple(significant(each.rating.static, 4) for each in columns.values()), "N"),
    )
    return [
        chart,
        FigureTable("Relief", tuple(columns), rows, help="Of the whole screw, for each relief of the rollers' teeth."),
    ]


def relief_table(analysis: RollerAnalysis) -> FigureTable:
    relief = analysis.design.relief
    flanks = zip_longest(relief.upper, relief.lower, fillvalue=0.0)
    rows = (Row(str(tooth), tuple(significant(value, 6) for value in pair)) for tooth, pair in enumerate(flanks, 1))
    note = (
        "Axial stock to take off every roller, from the screw's loaded end."
        if has_relief(analysis.design)
        else "No relief is applied."
    )
    return FigureTable("Tooth", ("+z flank (mm)", "−z flank (mm)"), tuple(rows), note)


def _heaviest_force(analysis: RollerAnalysis) -> float:
    """Of the duty cycle, with its sign."""
    return float(max(step_columns(analysis.design, analysis.kinematics.travel).force, key=abs, default=0.0))


def _tooth_loads(title: str, before: RollerLoading, after: RollerLoading, force: float, focus: Focus) -> Chart:
    earlier = side_curves(share_load(before, "", force), focus.row, "before, {}")
    later = side_curves(share_load(after, "", force), focus.row, "after, {}")
    series = (*(replace(curve, style="dashed") for curve in earlier), *later)
    return Chart(title, Axis("Tooth"), FORCE, series, from_zero=True)


def _at_other_forces(before: RollerLoading, after: RollerLoading, force: float, bound: float | None) -> Chart:
    forces = force * np.concatenate([-_SHARES[::-1], [np.nan], _SHARES])
    series = [
        Series("Before", forces, _peak_ratios(before, forces), "neutral"),
        Series("After", forces, _peak_ratios(after, forces), "accent", "dotted line"),
    ]
    if bound:
        series.append(Series(f"Least possible, {bound:.3g}", forces[[0, -1]], np.full(2, bound), "nut", "dashed"))
    return Chart("At other forces", Axis("Axial force", "N"), Axis("Peak / mean"), tuple(series), from_zero=True)


def _peak_ratios(loading: RollerLoading, forces: Real) -> Real:
    """As the analysis would give them. A force that is NaN breaks the curve."""
    ratios = np.full(forces.size, np.nan)
    for number, force in enumerate(forces.tolist()):
        if math.isfinite(force) and (uniformity := share_load(loading, "", force).uniformity):
            ratios[number] = 1 / uniformity
    return ratios
