"""The pressure between two elastic half-spaces with any gap, on a track of limited width (docs/theory.md, Patches).

Cells of even pressure p cover the patch. Where p > 0, gap + K p is the approach; elsewhere it is more. Cells are added
and dropped until that holds. They narrow towards the sides of the grid, where an edge makes the pressure steep.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple, Protocol

import numpy as np
import scipy

from engine.arrays import Index, Mask, Real, evenly_spaced
from engine.loading.contact_system import NoEquilibriumError

# Cells across and along. Odd numbers put one on the middle of a symmetric patch.
COARSE, FINE = (13, 11), (31, 29)
# The share of a patch's width that is left out at a sharp edge. On a flat punch the pressure there is the mean, to 4 %.
EDGE_ZONE = 1 / 8

_SPARE = 1.15  # a grid's size over that of its patch
_LEAST_FILL = 0.65  # of a grid's width and length
_MOST_GRIDS = 30
_MOST_PASSES = 60


class Track(Protocol):
    """Two surfaces near their contact. Places are on the tangent plane, across the rolling direction and along it."""

    def gap(self, across: Real, along: Real) -> Real:
        """Along the normal, to within a constant."""

    def edges(self, along: Real) -> tuple[Real, Real]:
        """The least and the greatest `across` at which both surfaces exist. NaN where they do not overlap."""


class Extent(NamedTuple):
    low: float
    high: float

    @property
    def size(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def scaled(self, factor: float) -> "Extent":
        return Extent(self.middle - factor * self.size / 2, self.middle + factor * self.size / 2)

    def within(self, limits: "Extent") -> "Extent":
        return Extent(max(self.low, limits.low), min(self.high, limits.high))


class Peak(NamedTuple):
    pressure: float
    across: float
    along: float
    growth: float  # the power of the force as which the pressure grows; a third for Hertz


@dataclass(frozen=True)
class PressureField:
    across_borders: Real  # of the cells
    along_borders: Real
    edges: tuple[Real, Real]  # the track's, at the middles of the cells along
    pressure: Real  # [across, along]
    rate: Real  # [across, along]: the change of pressure with the logarithm of the force
    approach: float  # from where the track's gap is zero

    @cached_property
    def across(self) -> Real:
        return _middles(self.across_borders)

    @cached_property
    def along(self) -> Real:
        return _middles(self.along_borders)

    @cached_property
    def extents(self) -> tuple[Extent, Extent]:
        """Of the patch, across and along."""
        return (
            _loaded_extent(self.across_borders, self.pressure.max(axis=1)),
            _loaded_extent(self.along_borders, self._line_loads.max(axis=0)),
        )

    @cached_property
    def peak(self) -> Peak:
        """In the most loaded section across the track, clear of the edges, whose own pressure has no bound."""
        column = int(self._line_loads.sum(axis=0).argmax())
        track = Extent(self.edges[0][column], self.edges[1][column])
        zone = EDGE_ZONE * self.extents[0].within(track).size
        places = np.clip(self.across, track.low + zone, track.high - zone)

        # Pressure goes as one over the root of the distance from an edge, so the product is smooth between cells.
        def root(across: Real) -> Real:
            return np.sqrt(np.maximum((across - track.low) * (track.high - across), 0))

        pressures, rates = (
            np.interp(places, self.across, values[:, column] * root(self.across)) / root(places)
            for values in (self.pressure, self.rate)
        )
        best = pressures.argmax()
        growth = rates[best] / pressures[best]
        return Peak(float(pressures[best]), float(places[best]), float(self.along[column]), float(growth))

    @cached_property
    def _line_loads(self) -> Real:
        """[across, along]: on each cell, per length along. Unlike the pressure, this stays small at an edge."""
        return self.pressure * (self.across_borders[1:] - self.across_borders[:-1])[:, np.newaxis]


def solve_half_space(
    track: Track, force: float, modulus: float, guess: tuple[Extent, Extent], cells: tuple[int, int] = COARSE
) -> PressureField:
    """Under a normal force. `guess` is where the patch may lie, across and along. Raises NoEquilibriumError.

    The grid is moved and resized until the patch lies within it and fills most of it.
    """
    across, along = (extent.scaled(_SPARE) for extent in guess)
    for _ in range(_MOST_GRIDS):
        along_borders = evenly_spaced(along.low, along.high, cells[1] + 1)
        edges = track.edges(_middles(along_borders))
        limits = Extent(np.fmin.reduce(edges[0]), np.fmax.reduce(edges[1]))
        across = across.within(limits)
        if not across.size > 0:
            break
        across_borders = across.middle - across.size / 2 * np.cos(evenly_spaced(0, np.pi, cells[0] + 1))
        field = _solve_on_grid(track, across_borders, along_borders, edges, force, modulus)
        better = _refitted(across, field.extents[0], limits), _refitted(along, field.extents[1], _UNLIMITED)
        if better == (across, along):
            return field
        across, along = better
    raise NoEquilibriumError("the contact patch did not converge")


_UNLIMITED = Extent(-np.inf, np.inf)


def _refitted(grid: Extent, patch: Extent, limits: Extent) -> Extent:
    """The same extent if it suits the patch."""
    spills_low, spills_high = limits.low < grid.low >= patch.low, limits.high > grid.high <= patch.high
    if spills_low or spills_high:
        low, high = patch.scaled(_SPARE)
        return Extent(low - grid.size / 8 if spills_low else low, high + grid.size / 8 if spills_high else high)
    return grid if patch.size > _LEAST_FILL * grid.size else patch.scaled(_SPARE)


def _solve_on_grid(
    track: Track, across_borders: Real, along_borders: Real, edges: tuple[Real, Real], force: float, modulus: float
) -> PressureField:
    along = _middles(along_borders)
    gap = track.gap(_middles(across_borders)[:, np.newaxis], along)
    starts, ends = across_borders[:-1, np.newaxis], across_borders[1:, np.newaxis]
    widths = np.minimum(ends, edges[1]) - np.maximum(starts, edges[0])  # [across, along]: of what is on the track
    usable = ((widths > 1e-6 * (ends - starts)) & np.isfinite(gap)).ravel()
    on_track = np.where(usable, (widths / (ends - starts)).ravel(), 1)

    length = along_borders[1] - along_borders[0]
    compliance = _compliance(across_borders, length, along.size, modulus)
    # A cell that an edge cuts bears its load on what is left of it. So results are continuous as the edge moves.
    compliance.flat[:: gap.size + 1] /= np.sqrt(on_track)
    areas = np.repeat((ends - starts) * length, along.size)
    pressure, rate, approach = _press(compliance, gap, areas, usable, force)
    return PressureField(
        across_borders, along_borders, edges, pressure.reshape(gap.shape), rate.reshape(gap.shape), approach
    )


def _compliance(across_borders: Real, length: float, count: int, modulus: float) -> Real:
    """Love's integral of 1 / distance over a cell, over pi x modulus. Indexed [cell seen from, cell]."""
    x = np.subtract.outer(across_borders, _middles(across_borders)).T[..., np.newaxis]  # [row from, border, border]
    y = (np.arange(count + 1) - 0.5) * length
    corners = x * np.arcsinh(y / np.abs(x)) + y * np.arcsinh(x / np.abs(y))
    by_offset = np.diff(np.diff(corners, axis=1), axis=2) / (np.pi * modulus)  # [row from, row, columns apart]
    rows = len(by_offset)
    return by_offset.reshape(rows, -1).take(_offset_indices(rows, count), axis=1).reshape(rows * count, -1)


@cache
def _offset_indices(rows: int, columns: int) -> Index:
    """From [column from, row, column] to an index of [row, columns apart], flattened."""
    apart = np.abs(np.subtract.outer(np.arange(columns), np.arange(columns)))
    return apart[:, np.newaxis] + columns * np.arange(rows)[:, np.newaxis]


def _press(compliance: Real, gap: Real, areas: Real, usable: Mask, force: float) -> tuple[Real, Real, float]:
    """The pressure on each cell, its rate, and the approach. Only `gap` is indexed [across, along], the rest [cell]."""
    if not usable.any():
        raise NoEquilibriumError("the surfaces do not overlap at the contact")
    least = gap.ravel()[usable].min()
    # A first guess. The grid is made to fit the patch, and the gap grows as the square of the distance along it.
    at_the_ends = np.fmin.reduce(gap[:, [0, -1]], axis=None) - least
    at_the_border = at_the_ends / (_SPARE * (1 - 1 / gap.shape[1])) ** 2
    gap = gap.ravel() - least
    touching = usable & (gap <= np.fmax(at_the_border, 0))
    for _ in range(_MOST_PASSES):
        chosen = np.flatnonzero(touching)
        movements = np.array([np.ones(chosen.size), gap[chosen]]).T
        *_, solutions, _ = scipy.linalg.lapack.dgesv(compliance[chosen][:, chosen], movements)
        per_approach, for_gap = solutions.T
        stiffness = areas[chosen] @ per_approach
        approach = (force + areas[chosen] @ for_gap) / stiffness
        pressure = np.zeros(gap.size)
        pressure[chosen] = approach * per_approach - for_gap
        overlapping = usable & ~touching & (gap + compliance @ pressure < approach * (1 - 1e-9))
        if pressure.min() >= 0 and not overlapping.any():
            rate = np.zeros(gap.size)
            rate[chosen] = per_approach * force / stiffness
            return pressure, rate, float(approach + least)
        touching = (pressure > 0) | overlapping
    raise NoEquilibriumError("the contact patch did not converge")


def _loaded_extent(borders: Real, pressure: Real) -> Extent:
    """Near a free border the square of the pressure falls in a straight line, which places it within a cell."""
    places, squares = _middles(borders).tolist(), (pressure**2).tolist()
    first, last = np.flatnonzero(pressure)[[0, -1]].tolist()

    def end(cell: int, outwards: int, border: float) -> float:
        inner, outer = cell - outwards, cell + outwards
        if not (first <= inner <= last and squares[inner] > squares[cell]):
            return border
        reach = (places[cell] - places[inner]) * squares[cell] / (squares[inner] - squares[cell])
        furthest = places[outer] if 0 <= outer < len(places) else border
        return float(furthest if abs(reach) >= abs(furthest - places[cell]) else places[cell] + reach)

    return Extent(end(first, -1, float(borders[first])), end(last, 1, float(borders[last + 1])))


def _middles(borders: Real) -> Real:
    return (borders[:-1] + borders[1:]) / 2
