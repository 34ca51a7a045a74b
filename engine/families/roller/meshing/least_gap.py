"""The exact contact point: the least gap over the region where two teeth overlap.

Newton's method finds a point where the normals are opposite. The two crest circles that bound the
region are then searched too, because a crest can touch first, and so are the arcs of rounded tips.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Mask, Real, map_fields
from engine.families.roller.meshing.chamfer_edges import least_on_chamfer_edges
from engine.families.roller.meshing.interface import MATE, ROLLER, Derivatives, Interface
from engine.families.roller.meshing.rounded_tips import least_on_tip_arcs, room_above_fillets

_EDGE_SAMPLES = np.linspace(-1, 1, 9)
_SLOPE_TOLERANCE = 1e-11


@dataclass
class LeastGap:
    """Each is indexed [pair]."""

    x: Real
    y: Real
    gap: Real
    on_edge: Mask
    converged: Mask

    def put(self, where: Mask, other: "LeastGap") -> None:
        """`other` has a value for each pair that `where` marks."""
        self.x[where] = other.x
        self.y[where] = other.y
        self.gap[where] = other.gap
        self.on_edge[where] = other.on_edge
        self.converged[where] = other.converged


def least_gap(interface: Interface, near: Real | None = None) -> LeastGap:
    """Solve interfaces whose teeth engage. `near` is where to start, indexed [x or y, pair], or NaN if unknown."""
    middle = interface.crests.mean(axis=0)
    pitch_point = interface.distance + interface.facing[ROLLER] * interface.parts.pitch_radius[ROLLER]
    reach = 0.45 * interface.depth
    x, y = np.minimum(np.maximum(pitch_point, middle - reach), middle + reach), np.zeros_like(middle)
    if near is not None:
        x, y = np.where(interface.contains(*near), near, (x, y))
    found = _descend(interface, x, y, patience=2)
    doubtful = ~(found.converged & edges_clear(interface, found.gap))
    if doubtful.any():
        inner = map_fields(lambda values: values[doubtful], found)
        found.put(doubtful, _settle(interface.take(doubtful), inner))
    return _or_on_tip_arcs(interface, found) if interface.parts.is_rounded else found


def _or_on_tip_arcs(interface: Interface, found: LeastGap) -> LeastGap:
    other = _descend(interface, *least_on_tip_arcs(interface), patience=60)
    # A descent that stalls on a sharp crest has found nothing new: the crests are searched exactly.
    margin = np.where(found.converged, interface.noise, -interface.noise)
    is_lower = (other.gap < found.gap - margin) & (other.converged | (other.gap < found.gap - 1e-6 * interface.depth))
    best = map_fields(lambda new, old: np.where(is_lower, new, old), other, found)
    if interface.parts.is_chamfered:
        best = _or_on_chamfer_edges(interface, best)
    best.converged &= room_above_fillets(interface) > 0
    return best


def _or_on_chamfer_edges(interface: Interface, found: LeastGap) -> LeastGap:
    """A descent stalls on such an edge, whether the least gap lies there or just beside it."""
    x, y, gap, falls_away = least_on_chamfer_edges(interface)
    edge = LeastGap(x, y, gap, np.ones_like(falls_away), np.isfinite(gap))
    wins = gap < found.gap + np.where(found.converged, -interface.noise, 1e-9 * interface.depth)
    if (beside := falls_away & wins).any():
        edge.put(beside, _descend(interface.take(beside), x[beside], y[beside], patience=60))
    return map_fields(lambda new, old: np.where(wins, new, old), edge, found)


def edges_clear(interface: Interface, gap: Real) -> Mask:
    """Whether both crests surely stay further than `gap` from the other part's flank."""
    _, samples = _sample_edges(interface)
    before, middle, after = samples[:-2], samples[1:-1], samples[2:]
    slope, bend = (after - before) / 2, np.maximum(after - 2 * middle + before, 1e-300)
    # The lowest point of the parabola through each three samples, less a margin for not being a parabola.
    offset = np.minimum(np.maximum(-slope / bend, -1), 1)
    lowest = (middle + offset * (slope + offset * bend / 2)).min(axis=0)
    margin = np.abs(bend[1:] - bend[:-1]).max(axis=0) / 4
    return (np.minimum(lowest, samples.min(axis=0)) - margin).min(axis=0) > gap


def _descend(interface: Interface, x: Real, y: Real, patience: int) -> LeastGap:
    """Damped Newton inside the overlap. A point gives up after `patience` refused steps."""
    gap = interface.derivatives(x, y)
    scale, refusals = np.ones(x.shape), np.zeros(x.shape)
    tolerance = _SLOPE_TOLERANCE + interface.noise * np.abs(gap.xx)
    for _ in range(20 + 2 * patience):
        stationary = np.abs(gap.x) + np.abs(gap.y) <= tolerance
        active = ~stationary & (refusals < patience)
        if not active.any():
            break
        step_x, step_y = _newton_step(gap, interface.depth)
        trial_x, trial_y = x + scale * step_x, y + scale * step_y
        trial = interface.derivatives(trial_x, trial_y)
        accept = active & (trial.value <= gap.value + interface.noise) & interface.contains(trial_x, trial_y)
        x, y = np.where(accept, trial_x, x), np.where(accept, trial_y, y)
        gap = trial if accept.all() else Derivatives(*np.where(accept, trial, gap))
        scale = np.where(accept, np.minimum(2 * scale, 1), scale / 3)
        refusals[active & ~accept] += 1
    is_minimum = stationary & (_least_eigenvalue(gap) >= -1e-9 * np.abs(gap.yy))
    return LeastGap(x, y, gap.value, np.zeros_like(is_minimum), is_minimum)


def _least_eigenvalue(gap: Derivatives) -> Real:
    return (gap.xx + gap.yy) / 2 - np.sqrt(((gap.xx - gap.yy) / 2) ** 2 + gap.xy * gap.xy)


def _newton_step(gap: Derivatives, depth: Real) -> tuple[Real, Real]:
    """On a saddle or in a flat valley the Hessian is shifted, so that the step still goes downhill."""
    least = _least_eigenvalue(gap)
    flat = 1e-12 * np.abs(gap.yy)
    shift = np.where(least > flat, 0, flat - least + (np.abs(gap.x) + np.abs(gap.y)) / depth)
    xx, yy = gap.xx + shift, gap.yy + shift
    determinant = xx * yy - gap.xy * gap.xy
    return (gap.xy * gap.y - yy * gap.x) / determinant, (gap.xy * gap.x - xx * gap.y) / determinant


def _settle(interface: Interface, inner: LeastGap) -> LeastGap:
    """Choose between an inner point and the best point on the edge, and descend again if need be."""
    edge, falls_inward = least_on_edges(interface)
    edge_wins = ~(inner.gap <= edge.gap + np.where(inner.converged, interface.noise, -interface.noise))
    best = map_fields(lambda on_edge, inside: np.where(edge_wins, on_edge, inside), edge, inner)
    unfinished = np.where(edge_wins, falls_inward, ~inner.converged)
    if unfinished.any():
        best.put(unfinished, _descend(interface.take(unfinished), best.x[unfinished], best.y[unfinished], 60))
    best.converged &= np.isfinite(edge.gap)
    return best


def _sample_edges(interface: Interface) -> tuple[Real, Real]:
    """Angles along each crest circle and the gap there, indexed [sample, part, pair]."""
    angles = np.multiply.outer(_EDGE_SAMPLES, interface.half_angles)
    return angles, interface.gap_on_crests(angles)


def least_on_edges(interface: Interface) -> tuple[LeastGap, Mask]:
    """Bracketed Newton along each crest circle. Also tells whether the gap falls on leaving the crest."""
    angles, samples = _sample_edges(interface)
    angle = np.take_along_axis(angles, samples.argmin(axis=0)[None], axis=0)[0]
    limit = interface.half_angles
    spacing = limit * (_EDGE_SAMPLES[1] - _EDGE_SAMPLES[0])
    low, high = np.maximum(angle - spacing, -limit), np.minimum(angle + spacing, limit)
    for _ in range(60):
        x, y = interface.on_crests(angle)
        gap = interface.derivatives(x, y)
        arm = x - interface.centres
        tangent_x, tangent_y = -interface.facing * y, interface.facing * arm
        slope = gap.x * tangent_x + gap.y * tangent_y
        radial_slope = gap.x * arm + gap.y * y
        bend = gap.xx * tangent_x**2 + 2 * gap.xy * tangent_x * tangent_y + gap.yy * tangent_y**2
        low, high = np.where(slope < 0, angle, low), np.where(slope > 0, angle, high)
        newton = angle - slope / (bend - radial_slope)
        following = np.where((newton >= low) & (newton <= high), newton, (low + high) / 2)
        if not (moving := np.abs(following - angle) > 1e-10 * limit).any():
            break
        angle = np.where(moving, following, angle)
    falls_inward = (interface.parts.tipward * radial_slope > 1e-9 * np.abs(arm)) & (np.abs(angle) < limit)
    on_roller = gap.value[ROLLER] < gap.value[MATE]

    def lower(values: Real | Mask) -> Real:
        return np.where(on_roller, values[ROLLER], values[MATE])

    value = gap.value.min(axis=0)
    edge = LeastGap(lower(x), lower(y), value, np.ones_like(on_roller), ~moving.any(axis=0))
    return edge, lower(falls_inward).astype(bool)
