"""The stiffness of a contact system as a band matrix.

Freedoms numbered along the axis give a narrow band, and a cost that is linear in their number. Each that is not held
has an equation. The band is stored as LAPACK's lower one, indexed [equation, distance below the diagonal]; a slot is
an index into that array, flattened.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import scipy

from engine.arrays import Index, Real
from engine.loading.contact_system import ContactSystem, Elements, NoEquilibriumError, OneSidedContacts

_BATCH = 40_000  # slots of the band: so many stay in the processor's cache
_DIAGONAL = 0
_NO_ELEMENTS = Elements(np.empty((0, 1), int), np.empty((0, 1, 1)))  # of rigid bodies
_NARROW = 32  # up to this width, a factorisation costs no more than the rest of a step
# The springs that hold a floating body may be lost in rounding beside its own stiffness. The diagonal is raised by
# the first of these shares that lets it be factorised.
_DIAGONAL_BOOSTS = (4e-16, 1e-14, 1e-12)


@dataclass(frozen=True)
class Factorised:
    """A stiffness matrix, ready to be solved for any load."""

    cholesky: Real  # [distance below the diagonal, equation]
    moving: Index  # [equation]: its freedom

    def displacement_under(self, load: Real) -> Real:
        """Indexed [freedom], or [case, freedom] for several loads at once."""
        on_moving = load.take(self.moving, axis=-1)
        displacement = np.zeros(load.shape)
        displacement.T[self.moving] = scipy.linalg.lapack.dpbtrs(self.cholesky, on_moving.T, lower=1, overwrite_b=1)[0]
        return displacement


class _Batch(NamedTuple):
    """Contacts that lie close together along the axis."""

    contacts: Index
    slots: slice  # the part of the band that they reach
    unit_springs: "scipy.sparse.csc_array"  # [slot there, contact]: what a spring of unit stiffness adds

    def add_to(self, band: Real, springs: Real) -> None:
        band[self.slots] += self.unit_springs @ springs[self.contacts]


class Band:
    """What no load, gap or contact force changes, so that one band serves every solution of a model."""

    def __init__(self, system: ContactSystem, period: int = 1) -> None:
        """After each `period` contacts along the axis, the same ones may come again."""
        self._size = system.load.size
        self.free = np.ones(self._size)  # [freedom]: 1, or 0 where held
        self.free[system.held] = 0
        self._moving = self.free.nonzero()[0]
        # A held freedom adds only zeros, and does so to its neighbour's equation, where they do not widen the band.
        self._equations = np.maximum(self.free.cumsum().astype(int) - 1, 0)  # [freedom]

        self._contacts = _without_held(system.contacts, self.free)
        self._closing = self._contacts.closing_matrix(self._size)
        self._spreading = self._closing.T
        elements = _joined_by_size(system.elements) or [_NO_ELEMENTS]
        self._element_ends = np.concatenate([group.freedoms.ravel() for group in elements])
        self._on_element_ends = _unassembled(elements, self._size)
        element_equations = [self._equations[group.freedoms] for group in elements]
        contact_equations = self._equations[self._contacts.freedoms]
        self._width = 1 + max(_reach(each) for each in (*element_equations, contact_equations))

        self._elastic = [self._element_terms(*each) for each in zip(elements, element_equations, strict=True)]
        # Taken along the axis, a few at a time, the contacts fill a part of the band that stays in the cache.
        periods = _BATCH * len(contact_equations) // (period * self.entries)
        self._batches = list(self._in_batches(contact_equations, period * max(periods, 1)))

    @property
    def is_narrow(self) -> bool:
        return self._width <= _NARROW

    @property
    def entries(self) -> int:
        return self._moving.size * self._width

    def rounding(self, displacement: Real) -> float:
        """The force that rounding leaves unbalanced when the stiffest freedom is moved that far."""
        return 1e-15 * self._stiffest * float(np.abs(displacement).max())

    def elastic_forces(self, displacement: Real) -> Real:
        """Summed element by element, so that rounding leaves no net force on a bar."""
        return np.bincount(self._element_ends, self._on_element_ends @ displacement, self._size)

    def elastic_stiffness(self, shapes: "scipy.sparse.csr_array") -> "scipy.sparse.csr_array":
        """Against displacements that are sums of `shapes`. From [freedom, shape] to [shape, shape]."""
        return shapes[self._element_ends].T.tocsr() @ (self._on_element_ends @ shapes)

    def movement(self, displacement: Real) -> Real:
        """How far the free freedoms close each contact."""
        return self._closing @ displacement

    def spread(self, forces: Real) -> Real:
        """What contact forces take from the free freedoms."""
        return self._spreading @ forces

    def factorised(self, springs: Real, spent: Factorised | None = None) -> Factorised:
        """With each contact as a linear spring of the given stiffness.

        `spent` is an earlier result that is no longer needed. It is overwritten, since fresh memory is slow to get.
        """
        band = spent.cholesky.T if spent else np.empty((self._moving.size, self._width))
        for boost in _DIAGONAL_BOOSTS:
            self._assemble(band.ravel(), springs)
            band[:, _DIAGONAL] *= 1 + boost
            cholesky, failed = scipy.linalg.lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
            if not failed:
                return Factorised(cholesky, self._moving)
        raise NoEquilibriumError("one of the bodies is free to move")

    def _assemble(self, band: Real, springs: Real) -> None:
        """Fills `band`, which is indexed [slot]."""
        if band.size <= _BATCH:  # while all stays in the cache, copying the elements' part is quicker than adding it up
            band[:] = self._elastic_band
            for batch in self._batches:
                batch.add_to(band, springs)
            return
        cleared = 0
        for batch in self._batches:
            band[cleared : batch.slots.stop] = 0  # only now, while it can stay in the cache
            cleared = max(cleared, batch.slots.stop)
            batch.add_to(band, springs)
        band[cleared:] = 0
        self._add_elastic(band)

    def _add_elastic(self, band: Real) -> Real:
        for slots, terms in self._elastic:
            np.add.at(band, slots, terms)
        return band

    @cached_property
    def _elastic_band(self) -> Real:
        return self._add_elastic(np.zeros(self.entries))

    @cached_property
    def _stiffest(self) -> float:
        """Not from `_elastic_band`, which would keep a second copy of a large band."""
        return float(self._add_elastic(np.zeros(self.entries)).max())

    def _element_terms(self, group: Elements, equations: Index) -> tuple[Index, Real]:
        """The slots that the elements add to, and what they add."""
        first, second = _pairs(equations.shape[1])
        free = self.free[group.freedoms.T]
        terms = free[first] * free[second] * group.stiffness[:, first, second].T
        # Element after element, so that they run through the band once. `add.at` would widen the slots at each call.
        return self._slots(equations).astype(int), terms.T.ravel()

    def _in_batches(self, contact_equations: Index, size: int) -> Iterator[_Batch]:
        """A batch that repeats the one before it, further along the axis, shares its matrix."""
        along_axis = contact_equations[:, 0].argsort(kind="stable")
        pattern = None
        for first in range(0, along_axis.size, size):
            contacts = along_axis[first : first + size]
            equations, weights = contact_equations[contacts], self._contacts.weights[contacts]
            lowest = int(equations.min())
            earlier, pattern = pattern, (equations - lowest, weights)
            if earlier is None or not all(map(np.array_equal, pattern, earlier)):
                unit_springs = self._unit_springs(*pattern)
            start = lowest * self._width
            yield _Batch(contacts, slice(start, start + unit_springs.shape[0]), unit_springs)

    def _unit_springs(self, equations: Index, weights: Real) -> "scipy.sparse.csc_array":
        """Both are indexed [contact, its freedom]."""
        first, second = _pairs(equations.shape[1])
        slots = self._slots(equations)
        terms = weights.take(first, axis=1)
        terms *= weights.take(second, axis=1)
        columns = first.size * np.arange(len(weights) + 1, dtype=np.int32)
        return scipy.sparse.csc_array((terms.ravel(), slots, columns), (slots.max() + 1, len(weights)))

    def _slots(self, equations: Index) -> Index:
        """From [element or contact, its freedom] to [element or contact, pair], flattened."""
        first, second = _pairs(equations.shape[1])
        by_freedom = equations.T.astype(np.int32, order="C")  # the result is large, and fresh memory is slow to get
        one, other = by_freedom[first], by_freedom[second]
        # lower x width + (higher - lower), worked out in place
        slots = np.minimum(one, other)
        slots *= self._width - 1
        slots += np.maximum(one, other, out=one)
        return slots.T.ravel()


@cache
def _pairs(size: int) -> tuple[Index, Index]:
    """Each pair of so many freedoms, once."""
    return np.tril_indices(size)


def _reach(equations: Index) -> int:
    """The greatest distance between two equations of one element or contact."""
    by_freedom = equations.T.copy()
    return int((by_freedom.max(axis=0) - by_freedom.min(axis=0)).max(initial=0))


def _without_held(contacts: OneSidedContacts, free: Real) -> OneSidedContacts:
    """A simple model holds most of the freedoms that a contact names."""
    weights = contacts.weights * free[contacts.freedoms]
    needed = weights.any(axis=0)
    return replace(contacts, freedoms=contacts.freedoms.compress(needed, 1), weights=weights.compress(needed, 1))


def _unassembled(groups: Sequence[Elements], size: int) -> "scipy.sparse.csr_array":
    """From [freedom] to the force at each freedom of each element."""
    stiffnesses = np.concatenate([group.stiffness.ravel() for group in groups])
    moved = np.concatenate([np.tile(group.freedoms, group.freedoms.shape[1]).ravel() for group in groups])
    counts = np.repeat([group.freedoms.shape[1] for group in groups], [group.freedoms.size for group in groups])
    starts = np.append(0, counts.cumsum()).astype(np.int32)
    return scipy.sparse.csr_array((stiffnesses, moved.astype(np.int32), starts), (counts.size, size))


def _joined_by_size(groups: Sequence[Elements]) -> list[Elements]:
    """All bars as one group and all beams as another, since each group costs a pass."""
    by_size: dict[int, list[Elements]] = {}
    for group in groups:
        by_size.setdefault(group.freedoms.shape[1], []).append(group)
    return [
        Elements(np.concatenate([each.freedoms for each in alike]), np.concatenate([each.stiffness for each in alike]))
        for alike in by_size.values()
    ]
