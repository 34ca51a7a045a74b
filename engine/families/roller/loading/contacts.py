"""The contacts of a roller screw: by how much each freedom closes them, and how they resist.

A contact closes as the roller's flank moves the way that it faces, and as the mate's moves against that. Arrays here
broadcast over [side, flank, row, place].
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.freedoms import ALONG, LENGTHWISE, OUTWARDS, RADIAL, TILT, RollerFreedoms
from engine.families.roller.loading.groups import RollerGroups
from engine.families.roller.loading.nut_wall import FLARE, SWELL
from engine.families.roller.loading.seats import Seat, seats_of
from engine.families.roller.loading.tooth_pairs import ToothPairs, mean_slope
from engine.geometry.sides import (
    FLANK_DIRECTIONS,
    PLACE_AXIS,
    ROW_AXIS,
    SIDE_AXIS,
    SIDE_DIRECTIONS,
    SIDES,
    on_axes,
    per_flank,
    per_place,
    per_row,
    per_side,
)
from engine.loading.contact_system import OneSidedContacts
from engine.loading.frame import Frame

_AXIAL = per_flank(FLANK_DIRECTIONS)  # the axial part of the direction that a roller's flank faces
_SIDES = np.arange(len(SIDES)).reshape(-1, 1, 1, 1)


class _Term(NamedTuple):
    freedom: Index
    closing: Real | float  # for a unit of that freedom


@dataclass(frozen=True)
class ToothContacts:
    frame: Frame
    freedoms: RollerFreedoms
    row: ToothRow
    roller_radii: Real  # [side]: of the roller as a beam
    poisson_ratio: float  # of the roller
    orbit_radius: float
    pairs: Sequence[ToothPairs]  # [side]
    groups: RollerGroups

    def with_gaps(self, gaps: Real, absent: Mask | None) -> OneSidedContacts:
        """An `absent` contact stands wide open, and no freedom closes it."""
        terms = [*self._of_roller(), *self._of_shafts(), *self._of_girths(), *self._of_surfaces()]
        freedoms, weights = np.empty((*gaps.shape, len(terms)), int), np.empty((*gaps.shape, len(terms)))
        for number, term in enumerate(terms):
            freedoms[..., number] = term.freedom
            weights[..., number] = term.closing
        if absent is not None:
            weights[absent] = 0
            gaps = np.where(absent, 2 * np.abs(gaps).max() + self._step, gaps)
        # One contact stands for those of all the rollers in its group, and carries their sum.
        rollers = per_row(self.groups.counts) * np.ones(gaps.shape)
        return OneSidedContacts(
            freedoms=freedoms.reshape(gaps.size, -1),
            weights=weights.reshape(gaps.size, -1),
            gap=gaps.ravel(),
            hertz=(per_side([each.hertz for each in self.pairs]) / rollers ** (2 / 3)).ravel(),
            compliance=(per_side([each.stated_compliance for each in self.pairs]) / rollers).ravel(),
        )

    @property
    def _step(self) -> float:
        return self.frame.screw.step

    @cached_property
    def _radial(self) -> Real:
        """The radial part of the direction that a roller's flank faces, for a unit axial part."""
        return per_side(mean_slope(self.pairs) * SIDE_DIRECTIONS)

    @cached_property
    def _x(self) -> Real:
        return per_side([each.x for each in self.pairs])

    @cached_property
    def _offset(self) -> Real:
        """Along the axis, from the middle of a tooth to the contact."""
        by_phase = per_side(SIDE_DIRECTIONS) * per_row(self.groups.phases) * self._step / 2
        return by_phase + _AXIAL * per_side([each.height for each in self.pairs])

    @cached_property
    def _seats(self) -> tuple[Seat, ...]:
        """On screw and nut. The teeth of geared rollers stand at the stations."""
        if self.groups.offsets is None:
            return (Seat(per_place(self.row.stations).astype(int), np.ones(())),)
        return seats_of(self.row, self.groups.offsets, self.frame.split)

    def _on_roller(self) -> tuple[Index, Real]:
        """The element of its roller that a tooth lies in, and how far from that element's middle."""
        stations, off_station = self.row.stations, self.row.off_station
        if self.groups.offsets is not None and not self.row.creep:  # the middle step is offset within the roller
            off_station = off_station + self.row.heights_at(self.groups.offsets) - self.row.heights
            further = np.floor(off_station / self._step + 0.5 + 1e-6).astype(int)
            stations, off_station = stations + further, off_station - further * self._step
        return on_axes(np.atleast_2d(stations), ROW_AXIS, PLACE_AXIS), on_axes(
            np.atleast_2d(off_station), ROW_AXIS, PLACE_AXIS
        )

    def _of_roller(self) -> Iterator[_Term]:
        """The contact lies between two nodes. Stretched there, or bent, the roller narrows by Poisson's ratio."""
        nodes, (elements, off_middle) = self.freedoms.rollers, self._on_roller()
        rows = np.arange(len(self.groups.counts))[:, np.newaxis]
        arm = (self._x - self.orbit_radius) / self.frame.lever
        # A stated compliance stands for the narrowing too.
        poisson_ratio = per_side([self.poisson_ratio if each.surface else 0.0 for each in self.pairs])
        narrowing = mean_slope(self.pairs) * poisson_ratio * per_side(self.roller_radii) / self._step
        for ends, direction in ((nodes[elements, rows], -1), (nodes[elements + 1, rows], 1)):
            share = 0.5 + direction * (off_middle + self._offset) / self._step
            yield _Term(ends[..., ALONG], share * _AXIAL - direction * narrowing)
            yield _Term(ends[..., OUTWARDS], share * self._radial)
            yield _Term(ends[..., TILT], -arm * (share * _AXIAL - direction * narrowing / 2))

    def _of_shafts(self) -> Iterator[_Term]:
        frame, rows = self.frame, len(self.groups.counts)
        orbit_angle = per_row(np.arange(rows) * (2 * np.pi / rows))
        closing = frame.weights(-_AXIAL, -self._radial, self._x, orbit_angle, self._offset)
        shafts = np.array([frame.shaft(side) for side in SIDES])  # [side, station, shaft freedom]
        for stations, share in self._seats:
            for each in range(frame.shaft_freedoms):
                yield _Term(shafts[_SIDES, stations, each], share * closing[..., each])

    def _of_girths(self) -> Iterator[_Term]:
        """Screw and nut swell. As the nut's wall flares, its bore moves along the axis."""
        wall = self.freedoms.wall
        swelling = np.array([self.freedoms.screw_swelling, wall[:, SWELL]])  # [side, station]
        for stations, share in self._seats:
            yield _Term(swelling[_SIDES, stations], -share * self._radial)
            yield _Term(wall[stations, FLARE], -share * _AXIAL * per_side([0.0, 1.0]))

    def _of_surfaces(self) -> Iterator[_Term]:
        """Their freedoms are how far the two surfaces yield together."""
        for each, closing in ((RADIAL, -mean_slope(self.pairs)), (LENGTHWISE, -_AXIAL)):
            by_side_row_and_place = self.freedoms.surfaces[self.row.stations, :, each].transpose(1, 2, 0)
            yield _Term(on_axes(by_side_row_and_place, SIDE_AXIS, ROW_AXIS, PLACE_AXIS), closing)
