"""Gathering the rows of a log into classes that load any screw and motor as the log does (docs/duty.md, Logs).

No lead or inertia is known here. The torque is a sum of terms in the force and in the acceleration, with friction
that follows the signs of speed and force. So a class never mixes signs, and has the RMS of its rows' force and
acceleration; and the peaks lie on the convex hull of force against acceleration.
"""

from typing import Any, NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.duty_table.drive_log import DriveLog
from engine.progress import checkpoint

PROMISED_ERROR = 0.005

_WANTED_ERROR = 0.001
_MOST_CLASSES = 3000
_FORCE_WIDTHS = (0.8, 0.4, 0.2, 0.1, 0.05, 0.025)  # of a class, as a share of its force; tried in turn
_ACCELERATION_WIDTH = 2.5  # times that of the force, which also enters the life with its cube
_EVEN_BELOW = 0.3  # of a typical value: the classes below it are equally wide
_PEAK_BANDS = 4  # of speed each way, since a motor's torque falls with its speed
_HULL_DIRECTIONS = 96
_MOST_COUNTED_KEYS = 5_000_000
_OUTLINE_STRETCHES = 200
# The drives that the condensed log is tried on: RMS torque of the inertia over that of the force, and friction.
_INERTIA_SHARES = (0.0, 0.3, 1.0, 3.0, 100.0)
_FRICTION, _DRAG = 0.2, 0.1  # of the force, and of its RMS


class _Rows(NamedTuple):
    """Each is indexed [row]."""

    force: Real
    speed: Real
    acceleration: Real
    time: Real


def condensed(log: DriveLog) -> tuple[dict[str, Any], float]:
    """The table `duty.log`, and the largest relative change of mean force, peak torque or RMS torque."""
    rows = _Rows(log.force, log.speed, log.acceleration, log.durations)
    steady = rows._replace(acceleration=log.steady_acceleration)
    peaks, measures = _peaks(steady), _Measures(rows)
    wanted = measures.of(rows, steady)
    force_scale = min(filter(None, (measures.rms_force, _mean_force(rows))), default=1.0)
    force_level = np.arcsinh(log.force / (_EVEN_BELOW * force_scale))
    acceleration_level = np.arcsinh(steady.acceleration / (_EVEN_BELOW * (measures.rms_acceleration or 1)))

    best: tuple[float, _Rows, Any] | None = None
    for width in _FORCE_WIDTHS:
        checkpoint()
        speed_band = _shares(log.speed) * max(1 / width, _PEAK_BANDS)
        members = _class_numbers(force_level / width, acceleration_level / (_ACCELERATION_WIDTH * width), speed_band)
        if best and members.max() >= _MOST_CLASSES:
            break
        classes = _classes(rows, members)
        found = measures.of(classes, _joined(classes, peaks))
        error = float(np.max(np.abs(found - wanted) / np.where(wanted > 0, wanted, 1)))
        if best is None or error < best[0]:
            best = error, classes, members
        if error <= _WANTED_ERROR:
            break
    assert best is not None
    error, classes, members = best
    order = np.argsort(np.bincount(members, log.clock) / np.bincount(members))
    table = np.vstack([np.column_stack(classes)[order], np.column_stack(peaks)])
    outline = _outline(log, classes.force[members], classes.speed[members])
    return {"rows": len(log.clock), "unit": log.unit, "classes": _tidy(table, 6), "outline": outline}, error


def _shares(values: Real) -> Real:
    return values / (np.abs(values).max() or 1)


def _class_numbers(*levels: Real) -> Any:
    """[row], from 0. Rows share one if each of their levels has the same sign and rounds up to the same number."""
    key = np.zeros(len(levels[0]), np.int64)
    for level in levels:
        band = (np.sign(level) * np.ceil(np.abs(level))).astype(np.int64)
        key = key * (np.ptp(band) + 1) + band - band.min()
    if key.max() > _MOST_COUNTED_KEYS:
        return np.unique(key, return_inverse=True)[1]
    return (np.cumsum(np.bincount(key) > 0) - 1)[key]  # the same without sorting


def _classes(rows: _Rows, members: Any) -> _Rows:
    weights = rows.time + 1e-12 * rows.time.mean()  # the last row may be alone in its class
    total = np.bincount(members, weights)

    def mean(values: Real) -> Real:
        return np.bincount(members, weights * values) / total

    def signed_rms(values: Real) -> Real:
        return np.copysign(np.sqrt(mean(values**2)), mean(values))

    return _Rows(
        signed_rms(rows.force), mean(rows.speed), signed_rms(rows.acceleration), np.bincount(members, rows.time)
    )


def _peaks(rows: _Rows) -> _Rows:
    """The fastest rows, and those that give the peak torque or power for some inertia. They take no time."""
    force, speed, acceleration = _shares(rows.force), _shares(rows.speed), _shares(rows.acceleration)
    chosen = {int(speed.argmin()), int(speed.argmax()), *_hull(force * speed, acceleration * speed)}
    groups = _class_numbers(np.sign(force), _PEAK_BANDS * speed)
    for group in range(groups.max() + 1):
        places = np.flatnonzero(groups == group)
        places = places[np.argsort(-np.abs(speed[places]))]  # so that the fastest of equal rows is kept
        chosen.update(places[_hull(force[places], acceleration[places])].tolist())
    peaks = _Rows(*(column[sorted(chosen)] for column in rows))
    return peaks._replace(time=np.zeros(len(chosen)))


def _hull(x: Real, y: Real) -> list[int]:
    """The points that lie furthest in each direction. Unlike a hull's exact corners, they are few and always exist."""
    checkpoint()
    points, corners = np.array([x, y], np.float32), []
    for angle in np.linspace(0, np.pi, _HULL_DIRECTIONS // 2, endpoint=False):
        reach = np.array([np.cos(angle), np.sin(angle)], np.float32) @ points
        corners += [int(reach.argmin()), int(reach.argmax())]
    return corners


def _joined(first: _Rows, second: _Rows) -> _Rows:
    return _Rows(*map(np.concatenate, zip(first, second, strict=True)))


def _rms(values: Real, time: Real) -> float:
    return float(np.sqrt(values**2 @ time / time.sum()))


def _mean_force(rows: _Rows) -> float:
    """On the more heavily loaded flanks."""
    travel = np.abs(rows.speed) * rows.time
    cubes = rows.force**2 * rows.force * travel
    return float(np.cbrt(max(cubes[cubes > 0].sum(), -cubes[cubes < 0].sum()) / (travel.sum() or 1)))


class _Measures:
    """What condensing must not change."""

    def __init__(self, log: _Rows) -> None:
        self.rms_force, self.rms_acceleration = _rms(log.force, log.time), _rms(log.acceleration, log.time)

    def of(self, for_means: _Rows, for_peaks: _Rows) -> Real:
        rms = [_rms(self._torque(for_means, share), for_means.time) for share in _INERTIA_SHARES]
        peaks = [np.abs(self._torque(for_peaks, share)).max() for share in _INERTIA_SHARES]
        return np.array([_mean_force(for_means), *rms, *peaks])

    def _torque(self, rows: _Rows, inertia_share: float) -> Real:
        """In units of that of the RMS force."""
        force = rows.force / (self.rms_force or 1)
        friction = np.sign(rows.speed) * (_FRICTION * np.abs(force) + _DRAG)
        return force + friction + inertia_share / (self.rms_acceleration or 1) * rows.acceleration


def _outline(log: DriveLog, class_force: Real, class_speed: Real) -> list[list[float]]:
    """The rows with the extremes of each stretch of the log, each with its class's force and speed."""
    chosen = {0, len(log.clock) - 1}
    for stretch in np.array_split(np.arange(len(log.clock)), min(_OUTLINE_STRETCHES, len(log.clock))):
        for values in (log.force[stretch], log.speed[stretch]):
            chosen.update((stretch[values.argmin()], stretch[values.argmax()]))
    places = sorted(chosen)
    return _tidy(
        np.column_stack([each[places] for each in (log.clock, log.force, log.speed, class_force, class_speed)]), 5
    )


def _tidy(table: Real, digits: int) -> list[list[float]]:
    return [[float(f"{value:.{digits}g}") + 0.0 for value in row] for row in table.tolist()]
