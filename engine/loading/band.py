"""The stiffness of a contact system as a band matrix.

Freedoms numbered along the axis give a narrow band, and a cost that is linear in their number.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import scipy

from engine.arrays import Index, Real
from engine.loading.contact_system import ContactSystem, NoEquilibriumError


class Band:
    """Scatters element and contact terms into vectors and into LAPACK's lower band storage."""

    def __init__(self, system: ContactSystem) -> None:
        self._elements, self._contacts, self._size = system.elements, system.contacts, system.load.size
        self.free = np.ones(self._size)
        self.free[system.held] = 0
        groups = [group.freedoms for group in self._elements] + [self._contacts.freedoms]
        self._rows = 1 + max(int(np.ptp(freedoms, axis=1).max(initial=0)) for freedoms in groups)
        elastic = np.zeros((self._size, self._rows))
        elastic[system.held, 0] = 1
        for group in self._elements:
            first, second, slots, kept = self._pairs(group.freedoms)
            elastic += self._gather(slots, kept * group.stiffness[:, first, second])
        self._elastic_slots = np.flatnonzero(elastic)  # the band is mostly empty
        self._elastic_terms = elastic.ravel()[self._elastic_slots]
        first, second, self._contact_slots, kept = self._pairs(self._contacts.freedoms)
        self._contact_pattern = kept * self._contacts.weights[:, first] * self._contacts.weights[:, second]

    @property
    def is_cheap(self) -> bool:
        """Whether a factorisation costs no more than the rest of a step."""
        return self._rows <= 16

    def rounding(self, displacement: Real) -> float:
        """The force that rounding leaves unbalanced when the stiffest element is moved that far."""
        return 1e-15 * float(self._elastic_terms.max(initial=0) * np.abs(displacement).max())

    def elastic_forces(self, displacement: Real) -> Real:
        total = np.zeros(self._size)
        for group in self._elements:
            local = np.einsum("eij,ej->ei", group.stiffness, displacement[group.freedoms])
            total += np.bincount(group.freedoms.ravel(), local.ravel(), self._size)
        return total

    def spread(self, forces: Real) -> Real:
        return self._contacts.spread(forces, self._size)

    def solver(self, tangents: Real) -> Callable[[Real], Real]:
        """A function from forces to displacements, with the contacts as springs of stiffness `tangents`."""
        terms = self._contact_pattern * tangents[:, None]
        # The springs that hold a floating body may be lost in rounding beside its own stiffness.
        for boost in (4e-16, 1e-14, 1e-12):
            band = self._gather(self._contact_slots, terms)
            band.ravel()[self._elastic_slots] += self._elastic_terms
            band[:, 0] *= 1 + boost
            try:
                factor = scipy.linalg.cholesky_banded(band.T, overwrite_ab=True, lower=True, check_finite=False)
            except np.linalg.LinAlgError:
                continue
            return partial(self._solve, factor)
        raise NoEquilibriumError("one of the bodies is free to move")

    def _solve(self, factor: Real, forces: Real) -> Real:
        return scipy.linalg.cho_solve_banded((factor, True), self.free * forces, check_finite=False)

    def _pairs(self, freedoms: Index) -> tuple[Index, Index, Index, Real]:
        """Each pair of a group's freedoms once: their places in it, their slot in the band, and whether it counts."""
        first, second = np.tril_indices(freedoms.shape[1])
        one, other = freedoms[:, first], freedoms[:, second]
        slots = np.minimum(one, other) * self._rows + np.abs(one - other)
        return first, second, slots.ravel(), self.free[one] * self.free[other]

    def _gather(self, slots: Index, values: Real) -> Real:
        return (
            np.bincount(slots, values.ravel(), self._size * self._rows)
            .reshape(self._size, -1)
            .astype(float, copy=False)
        )
