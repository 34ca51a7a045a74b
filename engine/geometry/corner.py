"""A corner between a flank and a land, eased by an arc or by a chamfer. The terms are those of `corner_arc`."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from engine.arrays import Mask, Real
from engine.geometry.corner_arc import CornerArc, Side, corner_arc

_MOST_ITERATIONS = 60
_FEWEST_ARC_CHORDS = 2


@dataclass(frozen=True)
class CornerChamfer:
    """A line between the points of flank and land that lie `size` from the sharp corner. At size 0, `arc` holds."""

    size: Real
    start: Real
    end: Real
    land: Real
    slope: Real  # by how much the half width falls for a unit of reach
    arc: CornerArc

    @property
    def radius(self) -> Real:
        return self.arc.radius

    def covers(self, reach: Real) -> Mask:
        return (reach > self.start) & ((self.size > 0) | (self.radius > 0))

    def width_at(self, reach: Real, noise: Real) -> tuple[Real, Real, Real]:
        width, slope, bend = self.arc.width_at(reach, noise)
        on_line = self.land + self.slope * np.maximum(self.end - reach, 0)
        falling, is_line = np.where(reach > self.end + noise, 0, -self.slope), self.size > 0
        return np.where(is_line, on_line, width), np.where(is_line, falling, slope), np.where(is_line, 0, bend)

    def points(self, shares: Real) -> tuple[Real, Real]:
        """Reach and width, from 0 on the flank to 1 on the land."""
        reach, width = self.arc.points(shares)
        below_land, is_line = (self.end - self.start) * (1 - shares), self.size > 0
        on_line = self.land + self.slope * below_land
        return np.where(is_line, self.end - below_land, reach), np.where(is_line, on_line, width)

    def share_at(self, reach: Real) -> Real:
        """The inverse of `points`, for one chamfer."""
        below_land = np.where(self.end - reach > 1e-9 * self.size, self.end - reach, 0)
        return 1 - below_land / (self.end - self.start)

    def size_after(self, shift: Real | float, corner: tuple[Real, Real]) -> Real:
        """Of the chamfer that lies `shift` further out, where the sharp corner has moved to this reach and width."""
        secant = np.hypot(1, self.slope)
        beyond = corner[1] - self.land + self.slope * (corner[0] - self.end)  # of the corner, along the land
        return np.where(self.size > 0, np.maximum(beyond - shift * secant, 0), 0.0)


Corner: TypeAlias = CornerArc | CornerChamfer


def corner_of(side: Side, land_reach: Real, radius: Real, chamfer: Real) -> Corner:
    """A chamfer, like a radius, is cut down to the largest that starts at a reach of zero."""
    arc = corner_arc(side, land_reach, radius)
    if not np.count_nonzero(chamfer):
        return arc
    corner = np.maximum(side(land_reach)[0], 0)
    size = np.minimum(chamfer, np.hypot(land_reach, side(np.zeros(()))[0] - corner))
    is_line, start = size > 0, _start_of_chamfer(side, land_reach, corner, size)
    foot = side(start)[0]
    slope = np.where(is_line, foot - corner + size, 1.0) / np.where(is_line, land_reach - start, 1.0)
    end = np.minimum(land_reach, start + foot / slope)  # two chamfers may meet short of the land
    land = np.maximum(corner - size, 0)
    start, end, land = (np.where(is_line, *pair) for pair in ((start, arc.start), (end, arc.end), (land, arc.land)))
    return CornerChamfer(size, start, end, land, slope, arc)


def size_of(corner: Corner) -> float:
    """The radius or the chamfer that one corner really has."""
    return float(corner.size if isinstance(corner, CornerChamfer) else corner.radius)


def chord_ends(corner: Corner, tolerance: float) -> Real:
    """As shares of one corner."""
    if isinstance(corner, CornerChamfer):
        return np.array([0.0, 1.0])
    widest = 2 * np.arccos(corner.radius / (corner.radius + tolerance))
    return np.linspace(0, 1, max(int(np.ceil(corner.sweep / widest)), _FEWEST_ARC_CHORDS) + 1)


def _start_of_chamfer(side: Side, land_reach: Real, corner: Real, size: Real) -> Real:
    """Bracketed Newton for the reach at which the flank lies `size` from the corner."""
    low, high = np.zeros(size.shape), np.broadcast_to(land_reach, size.shape)
    start = np.maximum(land_reach - size, 0)
    for _ in range(_MOST_ITERATIONS):
        width, slope, _ = side(start)
        down, across = land_reach - start, width - corner
        distance = np.hypot(down, across)
        if not (moving := (np.abs(distance - size) > 1e-12 * land_reach) & (size > 0)).any():
            break
        low, high = np.where(distance > size, start, low), np.where(distance > size, high, start)
        newton = start + (distance - size) * distance / np.where(moving, down - across * slope, 1.0)
        start = np.where(moving, np.where((newton >= low) & (newton < high), newton, (low + high) / 2), start)
    return start
