"""A coarse search over the arcs of rounded tips.

A sharp tip touches along its crest circle. A rounded one can touch anywhere on its arc, against the mate's flank or
its root fillet, and that may be a second minimum of the gap which a descent from the pitch point does not find.
"""

import numpy as np

from engine.arrays import Mask, Real
from engine.families.roller.meshing.interface import Interface
from engine.geometry.thread import Thread

_ALONG_ARC = np.linspace(0, 0.96, 9)
_ROUND_THE_AXIS = np.linspace(-1, 1, 33)


def least_on_tip_arcs(interface: Interface) -> tuple[Real, Real]:
    """The x and y of the sample with the least gap, indexed [pair]. Both parts' tips are sampled."""
    parts = interface.parts
    heights, _ = parts.tip_arc.points(_ALONG_ARC[:, np.newaxis, np.newaxis])  # [place on the arc, part, pair]
    angles = np.multiply.outer(_ROUND_THE_AXIS, interface.half_angles)  # [angle, part, pair]
    pairs = np.arange(interface.distance.size)
    least = np.full(pairs.shape, np.inf)
    best_x, best_y = interface.crests.mean(axis=0), np.zeros(pairs.shape)
    for radius in parts.radius_of(heights - interface.noise):
        x = (interface.centres + interface.facing * radius * np.cos(angles)).reshape(-1, pairs.size)
        y = (radius * np.sin(angles)).reshape(x.shape)
        gap = interface.gap(x, y)
        gap = np.where(interface.contains(x, y) & np.isfinite(gap), gap, np.inf)
        lowest = gap.argmin(axis=0), pairs
        is_lower = gap[lowest] < least
        best_x, best_y = np.where(is_lower, x[lowest], best_x), np.where(is_lower, y[lowest], best_y)
        least = np.minimum(least, gap[lowest])
    return best_x, best_y


def is_on_arcs(interface: Interface, radius: Real) -> Mask:
    """Whether a contact at `radius`, indexed [part, pair], is on an eased corner; or a crest is below a fillet."""
    parts = interface.parts
    if not parts.is_rounded:
        return np.zeros(interface.distance.shape, dtype=bool)
    height = parts.height_of(radius)
    on_arc = is_past_flank(parts, radius) | parts.root_arc.covers(-height)
    return on_arc.any(axis=0) | (room_above_fillets(interface) <= 0)


def is_past_flank(thread: Thread, radius: Real) -> Mask:
    """Whether a contact at `radius` lies on a tip's arc or chamfer, or on the edge where a chamfer starts."""
    on_edge = np.where(thread.tip_chamfer > 0, 1e-7 * thread.pitch, 0)
    return thread.tip_arc.covers(thread.height_of(radius) + on_edge)


def room_above_fillets(interface: Interface) -> Real:
    """How far the axes may approach before a crest lies on the floor of a filleted groove, indexed [pair].

    Where it is negative the parts overlap at every axial position, so there is no clearance to give.
    """
    parts = interface.parts
    room = np.abs(parts.crest_radius - parts.floor_radius) - interface.depth
    return np.where(parts.has_eased_root, room, np.inf).min(axis=0)
