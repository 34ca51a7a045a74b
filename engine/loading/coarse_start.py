"""A head start for the interior-point method, from the same system on far fewer stations.

The first steps only find roughly where the load goes, and take as many on a coarse model as on the true one. The
true system is then solved in full, so the coarse one decides how long that takes, but never the result.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Index, Real
from engine.loading.balance import Balance
from engine.loading.band import Band
from engine.loading.contact_system import ContactSystem, Elements, OneSidedContacts
from engine.loading.frame import Frame
from engine.loading.interior_point import Start, part_way

# Past either of these, the coarse model takes as long as the steps that it saves.
_LEAST_ENTRIES = 200_000  # of the band
_MOST_KEPT = 0.3  # of the stations
# Gaps that scatter from tooth to tooth decide which contacts close, and a coarse model cannot see them.
_MOST_SCATTER = 0.1  # of the closure under the mean force
_ON_DIAGONAL, _OFF_DIAGONAL = np.array([[1.0, 0], [0, 0]]), np.array([[0, 1.0], [1, 0]])


@dataclass(frozen=True)
class CoarseStations:
    """Between those that are kept, each freedom follows a straight line, and their contacts stand for the rest."""

    frame: Frame
    contact_numbers: Index  # [..., station]
    is_split: bool  # whether the nut is, so that each half has two ends

    def start(self, system: ContactSystem, band: Band) -> Start | None:
        """`band` is the system's. None where it would not help. Raises NoEquilibriumError."""
        is_large = band.entries >= _LEAST_ENTRIES and not band.is_narrow
        if not is_large or self.kept.size > _MOST_KEPT * self.frame.stations or self._has_scatter(system, band):
            return None
        coarse = self._coarsened(system, band)
        if (reached := part_way(Balance(coarse, Band(coarse)))) is None:
            return None
        # Both span many decades, and in logarithms their product stays as even as the method needs it.
        forces, opening = np.log(reached.forces / self._stood_for), np.log(reached.opening)
        return Start(np.exp(self._filled_in(forces)), np.exp(self._filled_in(opening)))

    def _coarsened(self, system: ContactSystem, band: Band) -> ContactSystem:
        """Its contacts are indexed [line, kept station], flattened."""
        shapes, contacts, kept = self._shapes, system.contacts, self._kept_contacts
        freedoms, weights = _in_equal_rows(contacts.closing_matrix(self.frame.size)[kept] @ shapes)
        return ContactSystem(
            elements=(_as_elements(band.elastic_stiffness(shapes)),),
            contacts=OneSidedContacts(
                freedoms=freedoms,
                weights=weights,
                gap=contacts.gap[kept],
                hertz=contacts.hertz[kept] / self._stood_for ** (2 / 3),
                compliance=contacts.compliance[kept] / self._stood_for,
            ),
            load=shapes.T @ system.load,
            held=np.flatnonzero(np.isin(self._kept_freedoms, system.held)),
        )

    @cached_property
    def kept(self) -> Index:
        """The stations that the coarse model has."""
        stations, split = self.frame.stations, self.frame.split
        if self.is_split:
            return np.append(_crowded_at_ends(split), split + _crowded_at_ends(stations - split))
        return _crowded_at_ends(stations)

    @cached_property
    def _lines(self) -> Index:
        """The contacts, indexed [line along the axis, station]. Rows that are solved as one count once."""
        lines = self.contact_numbers.reshape(-1, self.frame.stations)
        return lines[np.unique(lines[:, 0], return_index=True)[1]]

    @cached_property
    def _kept_contacts(self) -> Index:
        return self._lines[:, self.kept].ravel()

    @cached_property
    def _kept_freedoms(self) -> Index:
        return np.append(np.arange(self.frame.leading_freedoms), self.frame.freedoms[self.kept])

    @cached_property
    def _between(self) -> "scipy.sparse.csr_array":
        """Indexed [station, kept station]: the weights of linear interpolation."""
        stations = np.arange(self.frame.stations)
        columns = [np.interp(stations, self.kept, unit) for unit in np.eye(self.kept.size)]
        return scipy.sparse.csr_array(np.column_stack(columns))

    @cached_property
    def _stood_for(self) -> Real:
        """Indexed [kept contact]: how many contacts."""
        return np.tile(self._between.sum(axis=0), len(self._lines))

    @cached_property
    def _shapes(self) -> "scipy.sparse.csr_array":
        """Indexed [freedom, kept freedom]."""
        at_stations = scipy.sparse.kron(self._between, scipy.sparse.eye_array(self.frame.freedoms.shape[1]), "coo")
        return scipy.sparse.block_diag([scipy.sparse.eye_array(self.frame.leading_freedoms), at_stations], "csr")

    def _filled_in(self, values: Real) -> Real:
        """From [kept contact] to [contact]."""
        filled = np.empty(self._lines.size)
        filled[self._lines.T] = self._between @ values.reshape(-1, self.kept.size).T
        return filled

    def _has_scatter(self, system: ContactSystem, band: Band) -> bool:
        gaps, closures = system.contacts.gap, system.contacts.closure_at(Balance(system, band).mean_force)
        unseen = np.abs(gaps - self._filled_in(gaps[self._kept_contacts]))
        return bool(np.median(unseen / closures) > _MOST_SCATTER)


def _crowded_at_ends(stations: int) -> Index:
    """A few of so many stations, closest together at the ends, where the forces change fastest."""
    angles = np.linspace(0, np.pi, round(2 * math.sqrt(stations)))
    return np.unique(np.round((stations - 1) * (1 - np.cos(angles)) / 2)).astype(int)


def _as_elements(stiffness: "scipy.sparse.csr_array") -> Elements:
    """One for each pair of freedoms that the symmetric matrix joins."""
    upper = scipy.sparse.triu(stiffness, format="coo")
    on_diagonal = (upper.row == upper.col).reshape(-1, 1, 1)
    terms = upper.data.reshape(-1, 1, 1) * np.where(on_diagonal, _ON_DIAGONAL, _OFF_DIAGONAL)
    return Elements(np.column_stack([upper.row, upper.col]), terms)


def _in_equal_rows(matrix: "scipy.sparse.csr_array") -> tuple[Index, Real]:
    """The columns and values of each row. A short row repeats its last column, with zeros."""
    lengths = np.diff(matrix.indptr)[:, np.newaxis]
    across = np.arange(lengths.max())
    entries = matrix.indptr[:-1, np.newaxis] + np.minimum(across, lengths - 1)
    return matrix.indices[entries], matrix.data[entries] * (across < lengths)
