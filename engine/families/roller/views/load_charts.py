"""Charts of how the load spreads over the teeth and the rollers."""

from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.analysis.result import Analysis
from engine.arrays import Mask
from engine.charts.chart import Axis, Block, Chart, Field, Series, mark
from engine.charts.load_charts import FORCE, nothing_to_show
from engine.families.roller.analysis.result import RollerAnalysis
from engine.geometry.sides import SIDES, UPPER_FLANK, Side, side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import LoadSharing, share_load

TOOTH = Axis("Tooth, from the screw's loaded end")


def side_curves(load: LoadSharing, roller: int, name: str = "{} side") -> list[Series]:
    """The force on the loaded flanks of one roller, for both sides."""
    curves = []
    for side in SIDES:
        forces = np.add(load.side(side).axial_forces[roller], load.side(side).back_forces[roller])
        forces[~_has_contact(load, side).any(axis=0)] = np.nan
        curves.append(
            Series(name.format(side).capitalize(), np.arange(1.0, len(forces) + 1), forces, side, "dotted line")
        )
    return curves


def _has_contact(load: LoadSharing, side: Side) -> Mask:
    """Indexed [roller, place]."""
    absent = load.system.absent
    return (
        np.ones(np.shape(load.screw.axial_forces), bool) if absent is None else ~absent[side_index(side), UPPER_FLANK]
    )


def tooth_loads(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    load, series = analysis.load, side_curves(analysis.load, focus.row)
    teeth = series[0].x
    for side in SIDES:
        if (back := np.array(load.side(side).back_forces[focus.row])).any():
            series.append(Series(f"Back flank, {side}", teeth, -back, side, "points"))
    if load.model == "beam" and (bar := _with_bar_model(analysis)):
        series += [replace(curve, style="dashed") for curve in side_curves(bar, focus.row, "bar model, {}")]
    sign = 1 if focus.flank == loaded_flank_direction(analysis, focus.side) else -1
    series.append(mark("", teeth[focus.place], sign * load.state.forces[focus.index]))
    where = "" if _has_contact(load, "screw")[focus.row].any() else ", in the slot"
    return [Chart(f"Roller {focus.row + 1}{where}", TOOTH, FORCE, tuple(series), from_zero=True)]


def load_map(analysis: Analysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    forces, (rollers, teeth) = analysis.load.state.forces[focus.flank_index], analysis.contact_grid
    numbers, roller = np.arange(1.0, rollers + 1), Axis("Roller")
    field = Field(FORCE, np.arange(1.0, teeth + 1), numbers, forces.T)
    shares = Series("", numbers, np.array(analysis.load.shares), "element", "bars")
    return [
        Chart(
            f"{focus.side.capitalize()} side", Axis("Tooth"), roller, (mark("", focus.place + 1, focus.row + 1),), field
        ),
        Chart("Each roller's share", roller, FORCE, (shares,), from_zero=True),
    ]


def _with_bar_model(analysis: RollerAnalysis) -> LoadSharing | None:
    try:
        return (
            share_load(analysis.loading.as_bars(), "bar", analysis.design.load.axial_force)
            if analysis.loading
            else None
        )
    except NoEquilibriumError:
        return None


def tooth_load_curves(analysis: RollerAnalysis) -> list[Series]:
    """On the screw's side."""
    if analysis.load is None:
        return []
    pitch, forces = analysis.design.pitch, np.sum(analysis.load.screw.axial_forces, axis=0)
    forces = forces[_has_contact(analysis.load, "screw").any(axis=0)]
    return [Series("Tooth by tooth", (np.arange(forces.size) + 0.5) * pitch, forces / pitch, "screw", "dotted line")]
