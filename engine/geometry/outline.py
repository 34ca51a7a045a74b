"""One pitch of a part's axial section, as a polyline within a chord tolerance."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from engine.arrays import Real, evenly_spaced

_MIRROR = np.array([[1.0], [-1.0]])  # of (radius, z)


@dataclass(frozen=True)
class Outline:
    """Points in rising z that repeat every `pitch`, and sweep along a helix with `starts` starts."""

    radius: Real
    z: Real
    pitch: float
    starts: int

    @classmethod
    def of(cls, radius: Real, z: Real, pitch: float, starts: int) -> "Outline":
        """Without repeated points: a pointed tooth or a closed groove has one corner where a land would have two."""
        next_radius, next_z = np.append(radius[1:], radius[0]), np.append(z[1:], z[0] + pitch)
        distinct = np.hypot(next_radius - radius, next_z - z) > 1e-5 * pitch
        return cls(radius[distinct], z[distinct], pitch, starts)

    def sharpened(self, width: float) -> "Outline":
        """With a corner in place of each land that is narrower than `width`."""
        step = np.diff(self.z, append=self.z[0] + self.pitch)
        is_land = (np.roll(self.radius, -1) == self.radius) & (step < width)
        kept = ~np.roll(is_land, 1)
        return Outline(self.radius[kept], np.where(is_land, self.z + step / 2, self.z)[kept], self.pitch, self.starts)


class Surface(Protocol):
    """A helical surface, given by one pitch of its axial section."""

    @property
    def pitch(self) -> float: ...

    @property
    def starts(self) -> int: ...

    def outline(self, tolerance: float) -> Outline: ...

    def pieces(self, count: int) -> list[Real]:
        """The exact smooth pieces in rising z, each as `count` columns of (radius, z)."""

    def receded(self, amount: float) -> "Surface":
        """With `amount` taken off everywhere, along the normal."""


def smooth_pieces(side: list[Real], pitch: float) -> list[Real]:
    """The pieces of a symmetric section, from (radius, z) of those on its +z side in rising z, but for the lands."""
    count = side[0].shape[1]
    mirrored = [piece[:, ::-1] * _MIRROR for piece in reversed(side)]

    def land(radius: float, start: float, end: float) -> Real:
        return np.array([np.full(count, radius), evenly_spaced(start, end, count)])

    (inner_radius, inner), (outer_radius, outer) = side[0][:, 0].tolist(), side[-1][:, -1].tolist()
    pieces = (*mirrored, land(inner_radius, -inner, inner), *side, land(outer_radius, outer, pitch - outer))
    return [piece for piece in pieces if math.dist(piece[:, 0].tolist(), piece[:, -1].tolist()) > 1e-9 * pitch]


def snapped(half_widths: Real, pitch: float) -> Real:
    """A land too narrow to make becomes a corner."""
    return np.where(half_widths < 1e-5 * pitch, 0, np.where(half_widths > (0.5 - 1e-5) * pitch, pitch / 2, half_widths))
