"""The stiffness of a contact system as a band matrix.

Freedoms numbered along the axis give a narrow band, and a cost that is linear in their number. The band is stored as
LAPACK's lower one, indexed [freedom, distance below the diagonal]; a slot is an index into that array, flattened.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
import scipy

from engine.arrays import Index, Real
from engine.loading.contact_system import ContactSystem, Elements, NoEquilibriumError

_DIAGONAL = 0
_NARROW = 32  # up to this width, a factorisation costs no more than the rest of a step
# The springs that hold a floating body may be lost in rounding beside its own stiffness. The diagonal is raised by
# the first of these shares that lets it be factorised.
_DIAGONAL_BOOSTS = (4e-16, 1e-14, 1e-12)


@dataclass(frozen=True)
class Factorised:
    """A stiffness matrix, ready to be solved for any load."""

    cholesky: Real  # [distance below the diagonal, freedom]
    free: Real  # [freedom]: 1, or 0 where held

    def displacement_under(self, load: Real) -> Real:
        """Indexed [freedom], or [case, freedom] for several loads at once."""
        return scipy.linalg.lapack.dpbtrs(self.cholesky, (self.free * load).T, lower=1, overwrite_b=1)[0].T


class Band:
    """What no load, gap or contact force changes, so that one band serves every solution of a model."""

    def __init__(self, system: ContactSystem) -> None:
        elements = _joined_by_size(system.elements)
        self._contacts = system.contacts
        self._size = system.load.size
        self.free = np.ones(self._size)  # [freedom]: 1, or 0 where held
        self.free[system.held] = 0

        element_pairs = [_Pairs.among(group.freedoms) for group in elements]
        contact_pairs = _Pairs.among(self._contacts.freedoms)
        self._width = 1 + max(int(pairs.distance.max(initial=0)) for pairs in (*element_pairs, contact_pairs))

        elastic = self._elastic_band(elements, element_pairs, system.held)
        self._elastic_slots = np.flatnonzero(elastic != 0)  # the band is mostly empty
        self._elastic_terms = elastic[self._elastic_slots]

        weights = self._contacts.weights * self.free[self._contacts.freedoms]
        terms = weights.take(contact_pairs.first, axis=1) * weights.take(contact_pairs.second, axis=1)
        self._unit_springs = scipy.sparse.csc_array(  # [slot, contact]
            (terms.ravel(), contact_pairs.slots(self._width), np.arange(0, terms.size + 1, terms.shape[1])),
            shape=(self._size * self._width, len(terms)),
        )
        self._element_ends, self._end_forces = _element_by_element(elements, self._size)

    @property
    def is_narrow(self) -> bool:
        return self._width <= _NARROW

    def rounding(self, displacement: Real) -> float:
        """The force that rounding leaves unbalanced when the stiffest element is moved that far."""
        return 1e-15 * float(self._elastic_terms.max(initial=0) * np.abs(displacement).max())

    def elastic_forces(self, displacement: Real) -> Real:
        """Summed element by element, so that rounding leaves no net force on a bar."""
        return np.bincount(self._element_ends, self._end_forces @ displacement, self._size)

    def spread(self, forces: Real) -> Real:
        return self._contacts.spread(forces, self._size)

    def factorised(self, springs: Real) -> Factorised:
        """With each contact as a linear spring of the given stiffness."""
        for boost in _DIAGONAL_BOOSTS:
            slots = self._unit_springs @ springs
            slots[self._elastic_slots] += self._elastic_terms
            band = slots.reshape(self._size, self._width)
            band[:, _DIAGONAL] *= 1 + boost
            cholesky, failed = scipy.linalg.lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
            if not failed:
                return Factorised(cholesky, self.free)
        raise NoEquilibriumError("one of the bodies is free to move")

    def _elastic_band(self, elements: Sequence[Elements], element_pairs: Sequence["_Pairs"], held: Index) -> Real:
        """Indexed [slot]. A held freedom has only a one on the diagonal."""
        slots, terms = [held * self._width + _DIAGONAL], [np.ones(held.size)]
        for group, pairs in zip(elements, element_pairs, strict=True):
            free = self.free[pairs.column] * self.free[pairs.column + pairs.distance]
            slots.append(pairs.slots(self._width))
            terms.append((free * group.stiffness[:, pairs.first, pairs.second]).ravel())
        return np.bincount(np.concatenate(slots), np.concatenate(terms), self._size * self._width).astype(
            float, copy=False
        )


@dataclass(frozen=True)
class _Pairs:
    """Each pair of the freedoms of an element or a contact, once."""

    first: Index  # [pair]: a position among its freedoms
    second: Index  # [pair]
    column: Index  # [element or contact, pair]: the lower of the two freedoms
    distance: Index  # [element or contact, pair]: from there to the other

    @classmethod
    def among(cls, freedoms: Index) -> "_Pairs":
        first, second = _lower_triangle(freedoms.shape[1])
        one, other = freedoms.take(first, axis=1), freedoms.take(second, axis=1)
        return cls(first, second, np.minimum(one, other), np.abs(one - other))

    def slots(self, width: int) -> Index:
        return (self.column * width + self.distance).ravel()


@cache
def _lower_triangle(size: int) -> tuple[Index, Index]:
    return np.tril_indices(size)


def _element_by_element(groups: Sequence[Elements], size: int) -> tuple[Index, "scipy.sparse.csr_array"]:
    """Each freedom of each element in turn, and the matrix that gives the element's force on it."""
    ends, terms, columns, lengths = [np.empty(0, int)], [np.empty(0)], [np.empty(0, int)], [np.zeros(1, int)]
    for group in groups:
        per_element = group.freedoms.shape[1]
        ends.append(group.freedoms.ravel())
        terms.append(group.stiffness.ravel())
        columns.append(group.freedoms.repeat(per_element, axis=0).ravel())
        lengths.append(np.full(group.freedoms.size, per_element))
    starts = np.concatenate(lengths).cumsum()
    matrix = scipy.sparse.csr_array((np.concatenate(terms), np.concatenate(columns), starts), (len(starts) - 1, size))
    return np.concatenate(ends), matrix


def _joined_by_size(groups: Sequence[Elements]) -> list[Elements]:
    """All bars as one group and all beams as another, since each group costs a pass."""
    by_size: dict[int, list[Elements]] = {}
    for group in groups:
        by_size.setdefault(group.freedoms.shape[1], []).append(group)
    return [
        Elements(np.concatenate([each.freedoms for each in alike]), np.concatenate([each.stiffness for each in alike]))
        for alike in by_size.values()
    ]
