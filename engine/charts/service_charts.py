"""Charts of the duty cycle, and of the stiffness along the stroke."""

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.sizing.shaft import system_stiffness
from engine.sizing.steps import step_columns


def duty_charts(analysis: Analysis, _focus: Focus) -> list[Block]:
    if analysis.duty is None:
        return absent("Choose Edit duty cycle to type, paste or build the steps that life and motor torque need.")
    force, speed, time, _, speed_change = step_columns(analysis.design, analysis.kinematics.travel)
    clock, seconds = np.repeat(np.append(0, np.cumsum(time)), 2)[1:-1], Axis("Time", "s")
    ramp = np.outer(speed_change / 2, [-1, 1]).ravel()
    mean = Series("Mean", clock[[0, -1]], np.full(2, analysis.duty.mean_force), style="dashed")
    charts: list[Block] = [
        Chart(
            "Force",
            seconds,
            Axis("Axial force", "N"),
            (Series("", clock, np.repeat(force, 2), "screw"), mean),
            from_zero=True,
        ),
        Chart(
            "Speed",
            seconds,
            Axis("Speed", "rpm"),
            (Series("", clock, np.repeat(speed, 2) + ramp, "nut"),),
            from_zero=True,
        ),
    ]
    if analysis.drive and analysis.drive.step_torques:
        torque = Series("", clock, np.repeat(analysis.drive.step_torques, 2) / 1e3, "accent")
        charts.append(Chart("Drive torque", seconds, Axis("Torque", "N m"), (torque,), from_zero=True))
    return charts


def stiffness_along_stroke(analysis: Analysis, _focus: Focus) -> list[Block]:
    design = analysis.design
    if not (design.mounting.span and analysis.load and analysis.load.stiffness):
        return absent("Enter a span under Mounting, and a force or a preload, to see the stiffness along the stroke.")
    places, stiffness = system_stiffness(
        design.mounting, design.material_of("screw"), analysis.root_radius, analysis.load.stiffness
    )
    series = (Series("Bearings, screw and nut", places, stiffness / 1e3, "screw"),)
    return [
        Chart(
            "System stiffness",
            Axis("Nut, from the thrust bearing", "mm"),
            Axis("Stiffness", "N/µm"),
            series,
            from_zero=True,
        )
    ]
