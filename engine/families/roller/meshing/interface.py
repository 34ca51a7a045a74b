"""The gap between a roller's flank and the facing flank of its mate, the screw or the nut.

The mate's axis is the origin and the roller's is at (distance, 0). The gap is the axial distance from
the roller's upper flank to the mate's; the lower flanks mirror it in y. It is the sum of a term for each part
(docs/theory.md, "Threads and meshing"):

    pitch / 4 - half thickness at the point's radius + twist x the point's angle from the line of centres
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real, map_fields
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.sides import SIDES, Side
from engine.geometry.thread import Thread

PART_AXIS = -2
MATE, ROLLER = range(2)

_values_of = attrgetter(*(field.name for field in fields(Thread)))


class Derivatives(NamedTuple):
    """The gap, or a term of it, with its first and second derivatives."""

    value: Real
    x: Real
    y: Real
    xx: Real
    xy: Real
    yy: Real


def whole_gap(shares: Real) -> Derivatives:
    """From the result of `Interface.shares`."""
    return Derivatives(*(shares[..., MATE, :] + shares[..., ROLLER, :]))


def roller_term(shares: Real) -> Derivatives:
    return Derivatives(*shares[..., ROLLER, :])


@dataclass(frozen=True)
class Interface:
    """Many pairs of flanks. Points are indexed [..., pair], and values for each part [..., part, pair]."""

    parts: Thread  # [part, pair]
    distance: Real  # [pair]: between the axes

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
        return np.array([np.zeros(self.distance.shape), self.distance])

    @cached_property
    def facing(self) -> Real:
        """The x direction from each axis to the engagement."""
        return np.array([np.ones(self.distance.shape), -self.outward])

    @cached_property
    def _twist(self) -> Real:
        return self.parts.twist * np.array([np.ones(self.distance.shape), self.outward])

    @cached_property
    def crests(self) -> Real:
        """The x at which each part's crest crosses the line of centres."""
        return self.centres + self.facing * self.parts.crest_radius

    @cached_property
    def depth(self) -> Real:
        """Radial overlap of the teeth; they do not engage unless it is positive."""
        return self.outward * (self.crests[MATE] - self.crests[ROLLER])

    @property
    def engaged(self) -> Mask:
        return self.depth > self.noise

    @cached_property
    def half_angles(self) -> Real:
        """Half the angle that the overlap takes up on each part's crest circle."""
        own = self.parts.crest_radius
        cosine = (own * own + self.distance**2 - _of_other_part(own) ** 2) / (2 * own * self.distance)  # law of cosines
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
        return self._share(self.parts.half_thickness_at(radius), angle).sum(axis=PART_AXIS)

    def on_crests(self, angle: Real) -> tuple[Real, Real]:
        """The points at `angle`, indexed [..., part, pair], on the two crest circles."""
        radius = self.parts.crest_radius
        return self.centres + self.facing * radius * np.cos(angle), radius * np.sin(angle)

    def gap_on_crests(self, angle: Real) -> Real:
        """The gap at those points. It costs half of `gap`, because one flank's radius is fixed."""
        x, y = (_of_other_part(values) for values in self.on_crests(angle))
        along = self.facing * (x - self.centres)
        facing_flank = self._share(self.parts.half_thickness_at(np.sqrt(along * along + y * y)), np.arctan2(y, along))
        return self._share(self.parts.crest_half_thickness, angle) + _of_other_part(facing_flank)

    def shares(self, x: Real, y: Real) -> Real:
        """Each part's term of the gap with its derivatives, indexed [field of Derivatives, ..., part, pair]."""
        along, across = self._local(x, y)
        radius = np.sqrt(along * along + across * across)
        half_thickness, slope, bend = self.parts.flank(radius)
        cos, sin = self.facing * along / radius, across / radius
        # In polar terms the gradient is (-slope, helix), and the Hessian [[-bend, -warp], [-warp, -hoop]].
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
        return whole_gap(self.shares(x, y))

    def _local(self, x: Real, y: Real) -> tuple[Real, Real]:
        return self.facing * (x[..., np.newaxis, :] - self.centres), y[..., np.newaxis, :]

    def _share(self, half_thickness: Real, angle: Real) -> Real:
        return self.parts.pitch / 4 - half_thickness + self._twist * angle


def _of_other_part(values: Real) -> Real:
    return values[..., ::-1, :]


def interfaces_of(mechanism: Mechanism, sides: tuple[Side, ...] = SIDES) -> Interface:
    """One interface for each design and side, side after side."""
    designs = max([value.size for thread in mechanism.threads.values() for value in _values_of(thread)])
    threads = [mechanism.thread(side) for side in sides] + [mechanism.roller_on(side) for side in sides]
    values = [value for of_field in zip(*map(_values_of, threads), strict=True) for value in of_field]
    columns = np.empty((len(values), designs))  # [field of Thread x part x side, design]
    for number, value in enumerate(values):
        columns[number] = value
    distance = np.full((len(sides), designs), mechanism.orbit_radius)
    return Interface(Thread(*columns.reshape(-1, 2, distance.size)), distance.ravel())
