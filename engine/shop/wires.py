"""A wire or ball seated in a helical groove. See docs/shop.md, "Sizes over wires".

A wire that is free to skew touches where a ball of its diameter does, so both are solved as a ball.
"""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.shop.groove_side import GrooveSide, Piece

_NEWTON_STEPS = 8


class Fault(Enum):
    ABOVE_FLANK = auto()
    BELOW_FLANK = auto()
    BOTTOMS = auto()
    BELOW_TIPS = auto()
    FILLS_BORE = auto()


class Seat(NamedTuple):
    """The lengths are None if the wire does not rest on the flanks."""

    size: float | None
    contact_radius: float | None
    fault: Fault | None


def seat_of(side: GrooveSide, wire: float) -> Seat:
    centre, off_middle = _centres(side.flank, side.twist, wire / 2)
    if off_middle[-1] < 0:
        return Seat(None, None, Fault.ABOVE_FLANK)
    # A round groove has no corner at its bottom, and a ball is meant to rest there.
    if abs(off_middle[0]) < 1e-5 * side.pitch and side.flank.half_width[0] == 0:
        return _seat_at(side, wire, side.floor_radius + side.outward * wire / 2, side.floor_radius)
    if off_middle[0] > 0:
        reaches_floor = _floor_clearance(side, centre[0], wire) <= 0
        return Seat(None, None, Fault.BOTTOMS if reaches_floor else Fault.BELOW_FLANK)
    # Dropped in from outside, it stops at the highest place where it touches both flanks.
    last = int(np.flatnonzero(off_middle <= 0)[-1])
    crossing = slice(last, last + 2)
    seated = float(np.interp(0, off_middle[crossing], centre[crossing]))
    return _seat_at(side, wire, seated, float(np.interp(0, off_middle[crossing], side.flank.radius[crossing])))


def thickening_for(side: GrooveSide, wire: float, size: float) -> float | None:
    """By how much the teeth are thicker than drawn, if that is the size over wires. None if no thickness gives it."""
    centre, off_middle = _centres(side.flank, side.twist, wire / 2)
    measured = (size - side.outward * wire) / 2
    heights = side.outward * (centre - measured)
    if not heights[0] <= 0 <= heights[-1] or _floor_clearance(side, measured, wire) < 0:
        return None
    return 2 * float(np.interp(0, heights, off_middle))


def wire_touching_at(side: GrooveSide, radius: float) -> float:
    """The wire that touches at that radius, or in the middle of a flank that does not reach it."""
    wires, heights = _touching_wires(side, side.flank), side.outward * (side.flank.radius - radius)
    return float(np.interp(0, heights, wires) if heights[0] < 0 < heights[-1] else wires[len(wires) // 2])


def usable_wires(side: GrooveSide) -> tuple[float, float] | None:
    """The thinnest and the thickest that rest on the flanks, clear the floor and stand above the crests."""
    wires = _touching_wires(side, side.flank)
    centre, _ = _centres(side.flank, side.twist, wires / 2)
    clear = (_floor_clearance(side, centre, wires) >= 0) & (_protrusion(side, centre, wires) > 0)
    usable = wires[clear & (wires > 0) & (2 * centre + side.outward * wires > 0)]
    return (float(usable.min()), float(usable.max())) if usable.size else None


def _seat_at(side: GrooveSide, wire: float, centre: float, contact_radius: float) -> Seat:
    size = 2 * centre + side.outward * wire
    if _floor_clearance(side, centre, wire) < -1e-9 * side.pitch:
        return Seat(None, None, Fault.BOTTOMS)
    if size <= 0:
        return Seat(None, None, Fault.FILLS_BORE)
    return Seat(size, contact_radius, None if _protrusion(side, centre, wire) > 0 else Fault.BELOW_TIPS)


def _centres(flank: Piece, twist: float, wire_radius: Real | float) -> tuple[Real, Real]:
    """Of a ball that touches at each point: its radius, and how far it lies along the axis from the groove's middle."""
    x, y = flank.radius + wire_radius * flank.normal_radial, wire_radius * flank.normal_around
    return np.hypot(x, y), flank.half_width + wire_radius * flank.normal_axial - twist * np.arctan2(y, x)


def _touching_wires(side: GrooveSide, flank: Piece) -> Real:
    """For each point of a piece, the diameter that touches it and the opposite one, by Newton's method."""
    wire_radius = np.zeros_like(flank.radius)
    for _ in range(_NEWTON_STEPS):
        centre, off_middle = _centres(flank, side.twist, wire_radius)
        rate = flank.normal_axial - side.twist * flank.radius * flank.normal_around / centre**2
        wire_radius = wire_radius - off_middle / np.minimum(rate, -1e-12)
    return 2 * wire_radius


def _floor_clearance(side: GrooveSide, centre: Real | float, wire: Real | float) -> Real:
    """Radial, over the floor or over a chamfer in the root."""
    clearance = np.asarray(side.outward * (centre - side.floor_radius) - wire / 2)
    if (chamfer := side.root_chamfer) is None:
        return clearance
    wires = _touching_wires(side, chamfer)
    heights = side.outward * _centres(chamfer, side.twist, wires / 2)[0]
    return np.minimum(clearance, side.outward * centre - np.interp(wire, wires, heights, left=-np.inf, right=-np.inf))


def _protrusion(side: GrooveSide, centre: Real | float, wire: Real | float) -> Real:
    return np.asarray(side.outward * (centre - side.crest_radius) + wire / 2)
