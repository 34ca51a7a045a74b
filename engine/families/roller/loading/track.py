"""The flanks of a roller and its mate, as seen from the tangent plane at their contact."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.interface import Interface, interfaces_of
from engine.families.roller.meshing.result import ContactPoint
from engine.geometry.sides import Side
from engine.loading.sites import force_to_fill


class _Crest(NamedTuple):
    offset: Real  # [x or y]: of the contact, from the part's axis
    radius: float
    room: float  # radial, from the contact to the crest


@dataclass(frozen=True)
class ToothTrack:
    """On the roller's upper flank. `along` runs parallel to the nearer crest, and `across` outwards."""

    mechanism: Mechanism
    side: Side
    point: ContactPoint

    @cached_property
    def axes(self) -> Real:
        """Unit tangents of the flank, seen along z. Indexed [x or y, across or along]."""
        x, y = min(self._crests, key=lambda crest: crest.room).offset
        p, q = self.point.flank_slopes
        along_x, along_y = -y / x, 1.0
        along_z = -p * along_x - q * along_y
        length = math.hypot(along_x, along_y, along_z)
        along = np.array([along_x, along_y]) / length
        across = np.array([along_y - q * along_z, p * along_z - along_x]) / (length * math.hypot(p, q, 1))
        return np.array([across, along]).T

    def gap(self, across: Real, along: Real) -> Real:
        (x_across, x_along), (y_across, y_along) = self.axes
        x = self.point.x + x_across * across + x_along * along
        y = self.point.y + y_across * across + y_along * along
        with np.errstate(invalid="ignore"):  # a flank that does not reach a point gives NaN there
            axial_gap = self._interface.gap(x.ravel(), y.ravel())
        return axial_gap.reshape(x.shape) / math.hypot(*self.point.flank_slopes, 1)

    def edges(self, along: Real) -> tuple[Real, Real]:
        """Where each line across the track meets the two crest circles."""
        direction, crossings = self.axes[:, 0], []
        for crest in self._crests:
            starts = crest.offset + np.outer(along, self.axes[:, 1])  # [place, x or y]
            nearest = -starts @ direction / (direction @ direction)  # to the part's axis
            beyond = (crest.radius**2 - (starts**2).sum(axis=1)) / (direction @ direction)
            with np.errstate(invalid="ignore"):
                crossings.append(nearest + np.sign(crest.offset[0]) * np.sqrt(nearest**2 + beyond))
        of_mate, of_roller = crossings
        return (of_roller, of_mate) if self.side == "screw" else (of_mate, of_roller)

    def force_to_reach_crest(self, semi_axes: Real) -> float:
        """`semi_axes` are vectors seen along z, under an axial force of 1 N. Indexed [x or y, major or minor]."""
        return min(
            force_to_fill(crest.room, math.hypot(*crest.offset @ semi_axes) / math.hypot(*crest.offset))
            for crest in self._crests
        )

    @cached_property
    def _crests(self) -> list[_Crest]:
        """The mate's, then the roller's. A rounded or chamfered tip's is the circle where its flank ends."""
        mechanism, crests = self.mechanism, []
        for thread, axis in (
            (mechanism.thread(self.side), 0.0),
            (mechanism.roller_on(self.side), float(mechanism.orbit_radius)),
        ):
            offset, radius = np.array([self.point.x - axis, self.point.y]), float(thread.flank_top)
            if thread.has_eased_tip and thread.tipward * (radius - math.hypot(*offset)) < 0:
                radius = math.hypot(*offset)  # the contact lies on the tip's arc, and its patch is cut off there
            crests.append(_Crest(offset, radius, room=float(thread.tipward) * (radius - math.hypot(*offset))))
        return crests

    @cached_property
    def _interface(self) -> Interface:
        return interfaces_of(self.mechanism, (self.side,))
