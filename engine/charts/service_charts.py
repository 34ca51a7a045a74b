"""Charts of the duty cycle, and of the stiffness along the stroke."""

from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.design.duty import DutyLog
from engine.sizing.shaft import system_stiffness
from engine.sizing.steps import step_columns

_MOST_SWINGS = 60
_SECONDS, _FORCE = Axis("Time", "s"), Axis("Axial force", "N")


def duty_charts(analysis: Analysis, _focus: Focus) -> list[Block]:
    if analysis.duty is None:
        return absent("Choose Edit duty cycle for the steps, the move or the log that life and motor torque need.")
    steps, log = step_columns(analysis.design, analysis.kinematics.travel), analysis.design.duty.log
    clock = np.repeat(np.append(0, np.cumsum(steps.time)), 2)[1:-1]
    if log and log.outline:
        force, speed = log_charts(log)
    else:
        speeds = np.repeat(steps.speed, 2) + np.outer(steps.speed_change / 2, [-1, 1]).ravel()
        force = Chart(
            "Force", _SECONDS, _FORCE, (Series("", clock, np.repeat(steps.force, 2), "screw"),), from_zero=True
        )
        speed = Chart("Speed", _SECONDS, Axis("Speed", "rpm"), (Series("", clock, speeds, "nut"),), from_zero=True)
    mean = Series("Mean", clock[[0, -1]], np.full(2, analysis.duty.mean_force), style="dashed")
    charts: list[Block] = [replace(force, series=(*force.series, mean)), speed]
    if analysis.drive and analysis.drive.step_torques:
        title = "Drive torque (assumed friction)" if analysis.is_assumed("drive.peak_torque") else "Drive torque"
        torque = Series("", clock, np.repeat(analysis.drive.step_torques, 2) / 1e3, "accent")
        time = Axis("Time, class after class", "s") if log else _SECONDS
        charts.append(Chart(title, time, Axis("Torque", "N m"), (torque,), from_zero=True))
    return charts


def log_charts(log: DutyLog) -> tuple[Chart, Chart]:
    """Force and speed of the log, and of the class that stands for each of its rows."""
    clock, force, speed, class_force, class_speed = np.array(log.outline).reshape(-1, 5).T

    def chart(title: str, axis: Axis, logged: Real, condensed: Real, colour: str) -> Chart:
        # In a log of many cycles, a second line would hide the first.
        is_dense = np.abs(np.diff(logged)).sum() > _MOST_SWINGS * np.abs(logged).max(initial=0)
        second = Series("Condensed", clock, condensed, "accent", "points" if is_dense else "dashed")
        series = (Series("Log", clock, logged, colour), second)
        return Chart(title, _SECONDS, axis, series, from_zero=True)

    speed_name = "Speed" if log.unit == "rpm" else "Velocity"
    return (
        chart("Force", _FORCE, force, class_force, "screw"),
        chart(speed_name, Axis(speed_name, log.unit), speed, class_speed, "nut"),
    )


def stiffness_along_stroke(analysis: Analysis, _focus: Focus) -> list[Block]:
    design, radius = analysis.design, analysis.shaft_radius
    if radius is None:
        return absent("Enter the root diameter under Bought, to see the stiffness along the stroke.")
    if not (design.mounting.span and analysis.load and analysis.load.stiffness):
        return absent("Enter a span under Mounting, and a force or a preload, to see the stiffness along the stroke.")
    places, stiffness = system_stiffness(design.mounting, design.material_of("screw"), radius, analysis.load.stiffness)
    series = (Series("Bearings, screw and nut", places, stiffness / 1e3, "screw"),)
    return [
        Chart(
            "System stiffness (assumed nut)" if analysis.is_assumed("load.stiffness") else "System stiffness",
            Axis("Nut, from the thrust bearing", "mm"),
            Axis("Stiffness", "N/µm"),
            series,
            from_zero=True,
        )
    ]
