"""From the columns of a drive's log to force, speed and acceleration at each row (docs/duty.md, Logs)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from engine.arrays import Mask, Real
from engine.design.duty_table.cells import line_error
from engine.design.duty_table.headings import SPECS
from engine.design.errors import DesignError, Problem

_GAP = 100  # times the usual interval
_LEAST_JUMP = 0.01  # of the top speed
_ROUNDING = 1e-9  # likewise
_ALONE = 10  # how many times a jump exceeds the changes of speed around it
_WINDOWS = (1, 3, 5, 7, 11, 17, 25, 41, 65, 101, 161, 251)  # rows
_LONGEST_WINDOW = 0.03  # s; a longer one would blunt the ramps of a servo axis
# The noise that may remain in the acceleration. A peak is raised by the noise itself, an RMS only by its square.
_NOISE_OF_RMS, _NOISE_OF_PEAK = 0.05, 0.001
_NOISE_SAMPLE = 100_000  # rows
_SPREAD = 1.15 * np.sqrt(6)  # the upper quartile of the second differences of white noise, in standard deviations


@dataclass(frozen=True)
class DriveLog:
    """Each array is indexed [row]. A row lasts until the next, so the last takes no time."""

    unit: Literal["mm/s", "rpm"]
    clock: Real
    force: Real
    speed: Real
    acceleration: Real
    steady_acceleration: Real  # smoothed further if the log is noisy, for the peaks

    @property
    def durations(self) -> Real:
        return np.append(np.diff(self.clock), 0)


def drive_log(columns: Mapping[str, Real], line_numbers: Real, smooth: bool) -> tuple[DriveLog, list[str]]:
    """With remarks on how it was worked out. Raises DesignError."""
    clock, remarks = _clock(columns["time"], line_numbers)
    intervals = np.diff(clock)
    speed = columns.get("speed", columns.get("velocity"))
    if speed is None:
        speed = np.diff(columns["position"]) / intervals
        speed = np.append(speed, speed[-1])
        # A velocity then belongs between two rows, and its change to the row between two velocities.
        change, spans = np.diff(speed, prepend=speed[0]), np.gradient(clock)
    else:
        change, spans = np.diff(speed, append=speed[-1]), np.append(intervals, intervals[-1])
    unit: Literal["mm/s", "rpm"] = "rpm" if "speed" in columns else "mm/s"
    _check_range("force", columns["force"], line_numbers)
    _check_range("speed" if unit == "rpm" else "velocity", speed, line_numbers)

    name = "acceleration" if unit == "rpm" else "linear_acceleration"
    if name in columns:
        acceleration = steady = columns[name]
    else:
        jumps = _jumps(change, speed, reach=2 if "position" in columns else 1)
        if count := np.count_nonzero(jumps & ~np.roll(jumps, 1)):
            remarks.append(
                f"The speed jumps from one row to the next, first at line {line_numbers[jumps.argmax()]:.0f} "
                f"({count} in all). The log does not show these ramps, so no torque is counted for them."
            )
        change[jumps | (np.abs(change) < _ROUNDING * np.abs(speed).max())] = 0
        acceleration, steady, on_noise = _acceleration(change, spans, speed != 0, smooth)
        remarks += on_noise
    _check_range(name, acceleration, line_numbers)
    return DriveLog(unit, clock, columns["force"], speed, acceleration, steady), remarks


def _clock(stamps: Real, line_numbers: Real) -> tuple[Real, list[str]]:
    """From zero, and rising at every row."""
    _check_range("time", np.abs(stamps - stamps[0]), line_numbers)
    clock, remarks = stamps - stamps[0], []
    intervals = np.diff(clock)
    if (back := intervals < 0).any():
        raise line_error(int(line_numbers[back.argmax() + 1]), "the time stamp goes back; a log's must rise")
    if not clock[-1]:
        raise DesignError(Problem("", "the time stamps are all the same"))
    usual = np.median(intervals[intervals > 0])
    if intervals.max() > _GAP * usual:
        remarks.append(f"Line {line_numbers[intervals.argmax()]:.0f} lasts {intervals.max():.4g} s, until the next.")
    if not intervals.all():
        firsts = np.flatnonzero(np.append(True, intervals > 0))
        end = clock[-1] + (len(clock) - firsts[-1]) * clock[-1] / firsts[-1]
        clock = np.interp(np.arange(len(clock)), np.append(firsts, len(clock)), np.append(clock[firsts], end))
        remarks.append("Rows with the same stamp were spread evenly up to the next.")
    return clock, remarks


def _check_range(name: str, values: Real, line_numbers: Real) -> None:
    spec = SPECS[name]
    if (outside := ~(np.abs(values) <= spec.within[1])).any():
        cause = f"the {spec.label.lower()} must be from {spec.range_text} (got {values[outside.argmax()]:g})"
        raise line_error(int(line_numbers[outside.argmax()]), cause)


def _jumps(change: Real, speed: Real, reach: int) -> Mask:
    """The rows of a change of speed that is over within `reach` rows, so that its acceleration cannot be known."""
    size = np.abs(change)
    padded = np.pad(size, reach)
    around = np.maximum(np.maximum(padded[: -2 * reach], padded[2 * reach :]), np.median(size))
    jumps = (size > _LEAST_JUMP * np.abs(speed).max()) & (size > _ALONE * around)
    return np.convolve(jumps, np.ones(2 * reach - 1), "same") > 0


def _acceleration(change: Real, spans: Real, moving: Mask, smooth: bool) -> tuple[Real, Real, list[str]]:
    """For the means and for the peaks, each smoothed no more than its noise requires; and any remark."""
    interval = float(np.median(spans))
    longest = min(_LONGEST_WINDOW / interval, len(change) / 20) if smooth else 1
    tried: list[tuple[float, int]] = []
    for_means = None
    for window in (each for each in _WINDOWS if each == 1 or each <= longest):
        acceleration = _smoothed(change, spans, window)
        noise = _noise(acceleration, moving, window)
        if for_means is None and noise <= _NOISE_OF_RMS * np.sqrt(np.average(acceleration**2, weights=spans)):
            for_means = acceleration
        tried.append((noise / (np.abs(acceleration).max() or 1), window))
        if tried[-1][0] <= _NOISE_OF_PEAK:
            break
    noise_share, window = min(tried)
    for_peaks = _smoothed(change, spans, window)
    remarks = []
    if window > 1:
        remarks.append(f"The acceleration was smoothed over up to {1e3 * window * interval:.3g} ms, against noise.")
    if noise_share > _NOISE_OF_RMS:
        remarks.append("The acceleration is noisy, or the rows are too far apart for it, so the torque is uncertain.")
    return for_peaks if for_means is None else for_means, for_peaks, remarks


def _smoothed(change: Real, spans: Real, window: int) -> Real:
    """Averaged twice, since a position has been differenced twice."""
    triangle = np.convolve(np.ones(window), np.ones(window))
    inner = np.convolve(change, triangle, "valid") / np.convolve(spans, triangle, "valid")
    return np.pad(inner, window - 1, "edge")  # a window that is cut short would leave the ends noisier


def _noise(acceleration: Real, moving: Mask, window: int) -> float:
    """Its standard deviation, by a quartile, which the corners of the ramps do not move."""
    lag = window + 1
    rows = lag + np.flatnonzero(moving[lag:-lag])
    rows = rows[:: len(rows) // _NOISE_SAMPLE + 1]
    bends = np.abs(acceleration[rows + lag] - 2 * acceleration[rows] + acceleration[rows - lag])
    return float(np.quantile(bends, 0.75) / _SPREAD) if bends.size else 0.0
