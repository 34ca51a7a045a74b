"""The least gap along the edges of chamfered tips, where it has a crease that Newton's method cannot follow."""

import numpy as np

from engine.arrays import Mask, Real
from engine.families.roller.meshing.interface import Interface

_SAMPLES = np.linspace(-1, 1, 33)
_NARROWINGS = 10  # each to a sixteenth
_BESIDE = 1e-7  # of the depth of engagement


def least_on_chamfer_edges(interface: Interface) -> tuple[Real, Real, Real, Mask]:
    """The x, the y and the gap, indexed [pair], and whether the gap falls on leaving the edge.

    If it does, the point is one just beside the edge. The crests of all tips are searched, since a crest may cross
    the edge of the other part's chamfer.
    """
    parts, pairs = interface.parts, np.arange(interface.distance.size)
    radius = np.array([parts.flank_top, parts.crest_radius]) - parts.tipward * interface.noise  # [edge, part, pair]
    angle, reach = np.zeros(radius.shape), interface.half_angles
    for _ in range(_NARROWINGS):
        angles = angle + _SAMPLES.reshape(-1, 1, 1, 1) * reach
        lowest = _on_circles(interface, radius, angles)[2].argmin(axis=0)
        angle, reach = np.take_along_axis(angles, lowest[np.newaxis], axis=0)[0], reach * (_SAMPLES[1] - _SAMPLES[0])
    steps = _BESIDE * interface.depth * np.array([0, -1, 1]).reshape(-1, 1, 1, 1)
    x, y, gap = (values.reshape(3, -1, pairs.size) for values in _on_circles(interface, radius + steps, angle))
    circle = gap[0].argmin(axis=0)
    x, y, gap = x[:, circle, pairs], y[:, circle, pairs], gap[:, circle, pairs]  # [step, pair]
    # Where two edges cross, a step off one of them stays on the other, which was searched too.
    is_crossing = (np.abs(interface.polar(x[0], y[0])[0] - radius) < np.abs(steps[1])).any(axis=0).all(axis=0)
    falls_away = (gap.min(axis=0) < gap[0] - interface.noise) & ~is_crossing
    step = np.where(falls_away, gap.argmin(axis=0), 0)
    return x[step, pairs], y[step, pairs], gap[step, pairs], falls_away


def _on_circles(interface: Interface, radius: Real, angle: Real) -> tuple[Real, Real, Real]:
    """Points about each part's axis, indexed [..., part, pair], and the gap. It is infinite outside the overlap."""
    x, y = interface.centres + interface.facing * radius * np.cos(angle), radius * np.sin(angle)
    gap = interface.gap(x, y)
    return x, y, np.where(interface.contains(x, y) & np.isfinite(gap), gap, np.inf)
