"""Charts of how the load spreads."""

from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError
from engine.geometry.mechanism import SIDES
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import LoadSharing, share_load
from engine.results.ball_analysis import BallAnalysis
from engine.results.base import Analysis
from engine.results.focus import Focus, loaded_flank
from engine.results.response_table import response_for, response_table
from engine.results.roller_analysis import RollerAnalysis
from engine.views.chart import Axis, Block, Chart, Field, Series, absent, mark

TOOTH, FORCE = Axis("Tooth, from the screw's loaded end"), Axis("Axial force", "N")
ALONG, INTENSITY = Axis("From the screw's loaded end", "mm"), Axis("Load q", "N/mm")


def nothing_to_show(analysis: Analysis) -> list[Block]:
    """A note in place of the charts, or an empty list if there are loads."""
    if analysis.load is None:
        return absent("There are no loads to show; the findings say why.")
    return [] if analysis.load.screw.peak_force else absent("Enter a force to see how the contacts share it.")


def side_curves(load: LoadSharing, roller: int, name: str = "{} side") -> list[Series]:
    """The force on the loaded flanks of one roller, for both sides."""
    curves = []
    for side in SIDES:
        forces = np.add(load.side(side).axial_forces[roller], load.side(side).back_forces[roller])
        curves.append(
            Series(name.format(side).capitalize(), np.arange(1.0, len(forces) + 1), forces, side, "dotted line")
        )
    return curves


def tooth_loads(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    load, series = analysis.load, side_curves(analysis.load, focus.roller)
    teeth = series[0].x
    for side in SIDES:
        if (back := np.array(load.side(side).back_forces[focus.roller])).any():
            series.append(Series(f"Back flank, {side}", teeth, -back, side, "points"))
    if load.model == "beam" and (bar := _with_bar_model(analysis)):
        series += [replace(curve, style="dashed") for curve in side_curves(bar, focus.roller, "bar model, {}")]
    sign = 1 if focus.flank == loaded_flank(analysis, focus.side) else -1
    series.append(mark("", teeth[focus.tooth], sign * load.state.forces[focus.index]))
    return [Chart(f"Roller {focus.roller + 1}", TOOTH, FORCE, tuple(series), from_zero=True)]


def load_map(analysis: Analysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    forces, (rollers, teeth) = analysis.load.state.forces[focus.index[:2]], analysis.contact_grid
    numbers, roller = np.arange(1.0, rollers + 1), Axis("Roller")
    field = Field(FORCE, np.arange(1.0, teeth + 1), numbers, forces.T)
    shares = Series("", numbers, np.array(analysis.load.shares), "roller", "bars")
    return [
        Chart(
            f"{focus.side.capitalize()} side",
            Axis("Tooth"),
            roller,
            (mark("", focus.tooth + 1, focus.roller + 1),),
            field,
        ),
        Chart("Each roller's share", roller, FORCE, (shares,), from_zero=True),
    ]


def intensity_curves(analysis: Analysis) -> list[Series]:
    """The screw side's load per length; for a ball screw, then the closed form's."""
    if analysis.load is None:
        return []
    frame = analysis.load.system.frame
    forces = np.sum(analysis.load.screw.axial_forces, axis=0).reshape(frame.stations, -1).sum(axis=1)
    curves = [
        Series(
            "Ball by ball",
            (np.arange(frame.stations) + 0.5) * frame.screw.step,
            forces / frame.screw.step,
            "screw",
            "dotted line",
        )
    ]
    if isinstance(analysis, BallAnalysis) and analysis.load:
        closed, force = analysis.load.closed_form, abs(analysis.design.load.axial_force)
        along: Real = np.linspace(0, closed.length, 100)
        curves.append(Series("Abdulin's closed form", along, closed.intensity(force, along), "roller", "dashed"))
    return curves


def ball_loads(analysis: BallAnalysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    load, (balls, closed) = analysis.load, intensity_curves(analysis)
    uniformity = f", uniformity {load.uniformity:.3f}" if load.uniformity else ""
    inputs = analysis.design.load
    beyond = inputs.ends != "same" or inputs.radial_force or inputs.moment or load.preload
    closed_name = f"{closed.name}, {load.closed_form.uniformity:.3f}{' (for a plain force at one end)' * bool(beyond)}"
    station = focus.tooth // analysis.mechanism.starts
    series = (
        replace(balls, name=balls.name + uniformity),
        replace(closed, name=closed_name),
        mark("", balls.x[station], balls.y[station]),
    )
    return [Chart("Load along the nut", ALONG, INTENSITY, series, from_zero=True)]


def ball_forces(analysis: BallAnalysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    side, balls = analysis.load.screw, np.arange(1.0, analysis.contact_grid[1] + 1)
    back = np.array(side.back_forces[0])
    series = [Series("Loaded flank", balls, side.axial_forces[0] + back, "screw", "dotted line")]
    series += [Series("Back flank", balls, -back, "accent", "dotted line")] * bool(back.any())
    series.append(mark("", balls[focus.tooth], series[0].y[focus.tooth]))
    return [Chart("Each ball", Axis("Ball, from the screw's loaded end"), FORCE, tuple(series), from_zero=True)]


def force_against_position(analysis: Analysis, _focus: Focus) -> list[Block]:
    try:
        response = response_for(analysis)
    except DesignError as error:
        return absent(str(error))
    positions, forces = 1e3 * np.array(response.positions), np.array(response.forces)
    series = [Series("", positions, forces, "screw")]
    if response.backlash:
        series.append(Series("Backlash", positions[forces == 0], forces[forces == 0], "roller", "dotted line"))
    if lift_off := response.lift_off or response.lift_off_without_tilt:
        name = "Lift-off" if response.lift_off else "Lift-off without tilt"
        series.append(mark(name, float(np.interp(lift_off, forces, positions)), lift_off))
    chart = Chart("Force against position", Axis("Position of the screw", "µm"), FORCE, tuple(series))
    return [chart, response_table(response, on_screen=True)]


def _with_bar_model(analysis: RollerAnalysis) -> LoadSharing | None:
    try:
        return (
            share_load(analysis.loading.as_bars(), "bar", analysis.design.load.axial_force)
            if analysis.loading
            else None
        )
    except NoEquilibriumError:
        return None
