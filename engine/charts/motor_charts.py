"""The cycle on the motor's limits, and the choice of lead and ratio."""

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series, absent, mark
from engine.charts.pages import View
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.motor import Motor
from engine.presentation.tables import FigureTable, Row
from engine.rounding import rounded, significant
from engine.sizing.cycle import end_speeds
from engine.sizing.matching import Match, Matching, best_of
from engine.sizing.motor import MotorDemand, MotorRun, carried_by, torque_share

_TORQUE = Axis("Torque", "N m")
_NO_TORQUE = "The motor's torque is not known; the verdict says why."
_MOST_LINES = 60  # steps; more are drawn as points


def motor_charts(analysis: Analysis, _focus: Focus) -> list[Block]:
    demand = analysis.motor
    if demand is None or demand.run is None:
        return absent(_NO_TORQUE)
    charts: list[Block] = [_torque_and_speed(analysis, demand, demand.run)]
    # A log's steps gather stretches from all over it, so they follow no clock.
    if demand.step_torques and not analysis.design.duty.log:
        charts += _over_time(analysis, demand.run)
    return charts


def _titled(analysis: Analysis, title: str) -> str:
    return f"{title} (assumed friction)" if analysis.is_assumed("motor.peak_torque") else title


def _torque_and_speed(analysis: Analysis, demand: MotorDemand, run: MotorRun) -> Chart:
    """All four quadrants folded into one, as data sheets draw the limits."""
    motor, ends = analysis.design.motor, end_speeds(run.steps)
    lowest = np.where(ends[:, 0] * ends[:, 1] < 0, 0.0, np.abs(ends).min(axis=1))
    torques = np.abs(run.torques) / 1e3
    limits = {"Peak limit": (motor.peak_torque, "accent"), "Rated limit": (motor.rated_torque, "nut")}
    series = [
        Series(name, *_limit_line(motor, torque, demand.peak_speed), colour, "dashed")
        for name, (torque, colour) in limits.items()
        if torque
    ]
    if len(torques) <= _MOST_LINES:
        gaps = np.full_like(torques, np.nan)
        speeds = np.column_stack([lowest, run.steps.top_speed, gaps]).ravel()
        series.append(Series("", speeds, np.column_stack([torques, torques, gaps]).ravel(), "screw"))
    series.append(Series("Cycle", run.steps.top_speed, torques, "screw", "points"))
    if demand.rms_torque is not None:
        series.append(mark("RMS", run.mean_speed, demand.rms_torque / 1e3))
    title = _titled(analysis, "Cycle on the motor's limits")
    return Chart(title, Axis("Motor speed", "rpm"), _TORQUE, tuple(series), from_zero=True)


def _limit_line(motor: Motor, torque: float, peak_speed: float) -> tuple[Real, Real]:
    """Speeds, and torques in N m. It drops to zero at the top speed, if there is one."""
    top = motor.max_speed or 1.2 * peak_speed or 1.0
    speeds = np.append(0, np.linspace(min(motor.corner_speed or top, top), top, 25))
    torques = torque / 1e3 * torque_share(motor, speeds)
    return (np.append(speeds, top), np.append(torques, 0)) if motor.max_speed else (speeds, torques)


def _over_time(analysis: Analysis, run: MotorRun) -> list[Chart]:
    clock, seconds = np.repeat(np.append(0, np.cumsum(run.steps.time)), 2)[1:-1], Axis("Time", "s")
    torque = Series("", clock, np.repeat(run.torques, 2) / 1e3, "accent")
    rms = Series("RMS", clock[[0, -1]], np.full(2, run.rms_torque / 1e3), style="dashed")
    speed = Series("", clock, end_speeds(run.steps).ravel(), "nut")
    return [
        Chart(_titled(analysis, "Motor torque"), seconds, _TORQUE, (torque, rms), from_zero=True),
        Chart("Motor speed", seconds, Axis("Speed", "rpm"), (speed,), from_zero=True),
    ]


def lead_and_ratio(analysis: Analysis, _focus: Focus) -> list[Block]:
    design, demand = analysis.design, analysis.motor
    cycle = analysis.drive.cycle if analysis.drive else None
    if demand is None or cycle is None:
        return absent(_NO_TORQUE)
    motor = design.motor
    if not (motor.max_speed and (motor.peak_torque or (motor.rated_torque and cycle.is_duty))):
        return absent("Enter the motor's top speed and its peak or rated torque, to see which lead and ratio suit it.")
    if motor.inertia is None and cycle.steps.acceleration.any():
        return absent("Enter the rotor's inertia, to see which lead and ratio suit the motor.")
    if not (cycle.lead and demand.peak_speed and demand.peak_torque):
        return absent("Enter a duty cycle, or a force and a speed, to see which lead and ratio suit the motor.")
    carried = carried_by(design, cycle.steps)
    matching = Matching(motor, cycle, carried, analysis.bulk.inertia, demand.peak_speed / motor.ratio, analysis.verdict)
    matches = matching.best_for_each_lead()
    return [_margin_chart(analysis, matching, matches), _match_table(analysis, matches)]


def _margin_chart(analysis: Analysis, matching: Matching, matches: list[Match]) -> Chart:
    best, present = best_of(matches), matching.at(matching.cycle.lead, matching.motor.ratio)
    ratios = np.linspace(0, 2.5 * max(best.ratio, present.ratio), 81)[1:]
    near_best = sorted(matches, key=lambda each: (each.screw_too_fast, abs(np.log(each.lead / best.lead))))
    leads = sorted({present.lead, *(match.lead for match in near_best[:3])})
    series = [
        Series(
            rounded(f"Lead {lead} mm"), ratios, np.array([matching.at(lead, each).margin for each in ratios]), colour
        )
        for lead, colour in zip(leads, ("screw", "element", "nut", "other"), strict=False)
    ]
    series.append(Series("", ratios[[0, -1]], np.ones(2), style="dashed"))
    series.append(mark("Now", present.ratio, present.margin))
    title = _titled(analysis, "Least margin of the motor")
    return Chart(title, Axis("Ratio"), Axis("Margin"), tuple(series), from_zero=True)


def _match_table(analysis: Analysis, matches: list[Match]) -> FigureTable:
    best = best_of(matches)
    rows = tuple(
        Row(
            rounded(f"{match.lead} mm"),
            (significant(match.ratio, 4), significant(match.margin, 3), _limit_of(match)),
            severity="error" if match.screw_too_fast or match.margin < 1 else "",
        )
        for match in sorted(matches, key=lambda each: (each is not best, each.screw_too_fast, -each.margin))
    )
    choice = f"Best: a lead of {best.lead} mm with a ratio of {best.ratio}."
    if best.margin < 1 or best.screw_too_fast:
        choice = "No lead and ratio pass."
    note = f"{choice} Gear losses and inertias are as entered. Life is not compared."
    if analysis.is_assumed("motor.peak_torque"):
        note += f" {ASSUMED_GEOMETRY}."
    help = "The ratio that suits this lead best, and the least margin of the motor's checks with it."
    return FigureTable("Lead", ("Ratio", "Margin", "Limited by"), rows, rounded(note), help)


def _limit_of(match: Match) -> str:
    return "Screw too fast" if match.screw_too_fast else match.governs


MOTOR_VIEWS = (View("Torque and speed", motor_charts, ("duty",)), View("Lead and ratio", lead_and_ratio))
