"""Charts of how the load spreads over the balls."""

from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus
from engine.charts.chart import Axis, Block, Chart, Series, mark
from engine.charts.load_charts import ALONG, FORCE, INTENSITY, load_per_length, nothing_to_show
from engine.families.ball.analysis.result import BallAnalysis


def ball_load_curves(analysis: BallAnalysis) -> list[Series]:
    """The load per length, ball by ball and then by the closed form."""
    if analysis.load is None:
        return []
    closed, force = analysis.load.closed_form, abs(analysis.design.load.axial_force)
    along = np.linspace(0, closed.length, 100)
    return [
        load_per_length(analysis.load, "Ball by ball"),
        Series("Abdulin's closed form", along, closed.intensity(force, along), "element", "dashed"),
    ]


def ball_loads(analysis: BallAnalysis, focus: Focus) -> list[Block]:
    if analysis.load is None or nothing_to_show(analysis):
        return nothing_to_show(analysis)
    load, (balls, closed) = analysis.load, ball_load_curves(analysis)
    uniformity = f", uniformity {load.uniformity:.3f}" if load.uniformity else ""
    inputs = analysis.design.load
    beyond = inputs.ends != "same" or inputs.radial_force or inputs.moment or load.preload
    caveat = " (for a plain force at one end)" if beyond else ""
    closed_name = f"{closed.name}, {load.closed_form.uniformity:.3f}{caveat}"
    station = focus.place // analysis.mechanism.starts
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
    if back.any():
        series.append(Series("Back flank", balls, -back, "accent", "dotted line"))
    series.append(mark("", balls[focus.place], series[0].y[focus.place]))
    return [Chart("Each ball", Axis("Ball, from the screw's loaded end"), FORCE, tuple(series), from_zero=True)]
