"""The gap between a roller's flank and the facing flank of its mate, the screw or the nut.

The mate's axis is the origin and the roller's is at (distance, 0). The gap is the axial distance from
the roller's upper flank to the mate's; the lower flanks mirror it in y.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real, map_fields
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.geometry.thread import Thread

MATE, ROLLER = 0, 1


class Derivatives(NamedTuple):
    value: Real
    x: Real
    y: Real
    xx: Real
    xy: Real
    yy: Real


@dataclass(frozen=True)
class Interface:
    """n pairs of flanks. Points have the shape (..., n), and values for each part (..., 2, n)."""

    parts: Thread  # (2, n): the mate, then the roller
    distance: Real  # (n,)

    def take(self, chosen: Mask | Index) -> "Interface":
        return Interface(map_fields(lambda values: values[:, chosen], self.parts), self.distance[chosen])

    def approached(self, amount: Real) -> "Interface":
        """With the roller's axis moved towards the mate."""
        return replace(self, distance=self.distance - self.outward * amount)

    @property
    def outward(self) -> Real:
        """The x direction in which the mate's teeth point."""
        return self.parts.tipward[MATE]

    @cached_property
    def centres(self) -> Real:
        return np.array([np.zeros_like(self.distance), self.distance])

    @cached_property
    def facing(self) -> Real:
        """The x direction from each axis to the engagement."""
        return np.array([np.ones_like(self.distance), -self.outward])

    @cached_property
    def _twist(self) -> Real:
        return self.parts.twist * np.array([np.ones_like(self.distance), self.outward])

    @cached_property
    def crests(self) -> Real:
        """The x at which each part's crest crosses the line of centres."""
        return self.centres + self.facing * self.parts.crest_radius

    @cached_property
    def depth(self) -> Real:
        """Radial overlap of the teeth; they do not engage unless it is positive."""
        return self.outward * (self.crests[MATE] - self.crests[ROLLER])

    @cached_property
    def half_angles(self) -> Real:
        """Half the angle that the overlap takes up on each part's crest circle."""
        own = self.parts.crest_radius
        cosine = (own * own + self.distance**2 - own[::-1] ** 2) / (2 * own * self.distance)
        cosine[ROLLER] *= self.outward
        return np.arccos(np.minimum(np.maximum(cosine, -1), 1))

    @cached_property
    def noise(self) -> Real:
        """A bound on the rounding error of a gap."""
        return 1e-13 * (self.parts.pitch[MATE] + self.parts.pitch_radius.max(axis=0))

    def polar(self, x: Real, y: Real) -> tuple[Real, Real]:
        """Radius about each axis, and angle from the line of centres with the sign of y."""
        along, across = self._local(x, y)
        return np.sqrt(along * along + across * across), np.arctan2(across, along)

    def contains(self, x: Real, y: Real) -> Mask:
        """Whether a point lies where both parts have teeth."""
        along, across = self._local(x, y)
        beyond = self.parts.tipward * (along * along + across * across - self.parts.crest_radius**2)
        return (beyond[..., MATE, :] <= 0) & (beyond[..., ROLLER, :] <= 0)

    def gap(self, x: Real, y: Real) -> Real:
        radius, angle = self.polar(x, y)
        return self._share(self.parts.half_thickness_at(radius), angle).sum(axis=-2)

    def on_crests(self, angle: Real) -> tuple[Real, Real]:
        """The points at `angle`, (..., 2, n), on the two crest circles."""
        radius = self.parts.crest_radius
        return self.centres + self.facing * radius * np.cos(angle), radius * np.sin(angle)

    def gap_on_crests(self, angle: Real) -> Real:
        """The gap at those points. It costs half of `gap`, because one flank's radius is fixed."""
        x, y = (values[..., ::-1, :] for values in self.on_crests(angle))
        along = self.facing * (x - self.centres)
        facing_flank = self._share(self.parts.half_thickness_at(np.sqrt(along * along + y * y)), np.arctan2(y, along))
        return self._share(self.parts.crest_half_thickness, angle) + facing_flank[..., ::-1, :]

    def shares(self, x: Real, y: Real) -> Real:
        """Each part's term of the gap with its derivatives, as (6, ..., 2, n) in the order of Derivatives."""
        along, across = self._local(x, y)
        radius = np.sqrt(along * along + across * across)
        half_thickness, slope, bend = self.parts.flank(radius)
        cos, sin = self.facing * along / radius, across / radius
        helix = self.facing * self._twist / radius
        hoop, warp = slope / radius, helix / radius
        cos2, sin2, sincos = cos * cos, sin * sin, sin * cos
        mixed = 2 * warp * sincos
        return np.array(
            [
                self._share(half_thickness, np.arctan2(across, along)),
                -slope * cos - helix * sin,
                helix * cos - slope * sin,
                mixed - bend * cos2 - hoop * sin2,
                (hoop - bend) * sincos - warp * (cos2 - sin2),
                -mixed - bend * sin2 - hoop * cos2,
            ]
        )

    def derivatives(self, x: Real, y: Real) -> Derivatives:
        return Derivatives(*self.shares(x, y).sum(axis=-2))

    def _local(self, x: Real, y: Real) -> tuple[Real, Real]:
        return self.facing * (x[..., None, :] - self.centres), y[..., None, :]

    def _share(self, half_thickness: Real, angle: Real) -> Real:
        return self.parts.pitch / 4 - half_thickness + self._twist * angle


def interfaces_of(mechanism: Mechanism, sides: tuple[Side, ...] = SIDES) -> Interface:
    """One interface for each design and side, side after side."""
    threads = [mechanism.thread(side) for side in sides]
    names = [field.name for field in fields(Thread)]
    every = (mechanism.screw, mechanism.roller, mechanism.nut)
    designs = max(getattr(thread, name).size for thread in every for name in names)
    columns = np.empty((len(names) + 1, 2, len(sides), designs))
    for row, name in enumerate(names):
        columns[row, ROLLER] = getattr(mechanism.roller, name)
        for position, thread in enumerate(threads):
            columns[row, MATE, position] = getattr(thread, name)
    columns[-1] = mechanism.orbit_radius
    *values, distance = columns.reshape(len(columns), 2, -1)
    return Interface(Thread(*values), distance[MATE])
