"""Lines and true arcs through the points of a smooth curve."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Contour, circle

_LEAST_FACETS = 100  # of a polygon that stands for a circle


class Arc(NamedTuple):
    centre: Real
    radius: float
    sweep: float  # anticlockwise


def is_straight(points: Real, tolerance: float) -> bool:
    offsets = (points - points[0]) @ np.array([1, 1j])
    return bool(np.abs((offsets * offsets[-1].conjugate()).imag).max() <= tolerance * abs(offsets[-1]))


def arc_through(points: Real, tolerance: float) -> Arc | None:
    """From the first point to the last, if the curve is not straight and all its points lie that near one circle."""
    offsets = (points - points[0]) @ np.array([1, 1j])
    middle, end = offsets[len(offsets) // 2], offsets[-1]
    sweep = 2 * float(np.angle((end - middle) * middle.conjugate()))
    if is_straight(points, tolerance) or not sweep:
        return None
    centre = end / (1 - np.exp(1j * sweep))
    if np.abs(np.abs(offsets - centre) - abs(centre)).max() > tolerance:
        return None
    return Arc(points[0] + [centre.real, centre.imag], float(abs(centre)), sweep)


def arcs_through(points: Real, tolerance: float) -> Contour:
    """One line or arc if the curve is one, and else a chain of them that passes every point within the tolerance."""
    if len(points) == 2 or is_straight(points, tolerance):
        return Contour(points[[0, -1]])
    if arc := arc_through(points, tolerance):
        return Contour(points[[0, -1]], {0: arc.sweep})
    middle = len(points) // 2
    return joined([arcs_through(points[: middle + 1], tolerance), arcs_through(points[middle:], tolerance)])


def joined(contours: Iterable[Contour]) -> Contour:
    """Each starts where the one before ends."""
    first, *others = contours
    points, sweeps = list(first.points), dict(first.sweeps)
    for contour in others:
        sweeps |= {len(points) - 1 + index: sweep for index, sweep in contour.sweeps.items()}
        points += list(contour.points[1:])
    return Contour(np.array(points), sweeps)


def rounded_off(contour: Contour) -> Contour:
    """The circle that a closed polygon stands for, or else the contour itself."""
    corners = contour.points[:-1]
    if len(corners) < _LEAST_FACETS or not np.array_equal(contour.points[0], contour.points[-1]):
        return contour
    centre = corners.mean(axis=0)
    radii = np.linalg.norm(corners - centre, axis=1)
    return circle(centre, float(radii.mean())) if np.ptp(radii) < 1e-5 * radii.mean() else contour
