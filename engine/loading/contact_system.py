"""Linear elastic bodies joined by one-sided Hertz contacts (docs/theory.md, on loads).

Displacements and loads are indexed [freedom]; gaps, closures and contact forces [contact].
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Index, Real

_LEAST_HERTZ = 1e-100  # stands in for none, so that one formula serves purely linear contacts too


class NoEquilibriumError(ArithmeticError):
    """The bodies did not come to rest, as when nothing holds one against its load."""


@dataclass(frozen=True)
class Elements:
    """Linear springs, bars or beams."""

    freedoms: Index  # [element, its freedom]
    stiffness: Real  # [element, its freedom, its freedom]


@dataclass(frozen=True)
class OneSidedContacts:
    """Contacts that push but never pull.

    Contact i closes by `weights[i] . u[freedoms[i]] - gap[i]`, and under a force Q it has closed by
    `hertz[i] Q^(2/3) + compliance[i] Q`. A negative gap is an interference. Either term may be zero.
    A contact gives a weight to each of its freedoms only once.
    """

    freedoms: Index  # [contact, its freedom]
    weights: Real  # [contact, its freedom]
    gap: Real  # [contact]
    hertz: Real  # [contact]
    compliance: Real  # [contact]

    def movement(self, displacement: Real) -> Real:
        """How far a displacement closes each contact."""
        return np.einsum("ij,ij->i", self.weights, displacement[self.freedoms])

    def spread(self, forces: Real, size: int) -> Real:
        """What contact forces take from each of `size` freedoms."""
        return np.bincount(self.freedoms.ravel(), (self.weights * forces[:, np.newaxis]).ravel(), size)

    def closing_matrix(self, size: int) -> "scipy.sparse.csr_array":
        """`movement` as a matrix, [contact, freedom]."""
        starts = np.arange(0, self.weights.size + 1, self.weights.shape[1], dtype=np.int32)
        freedoms = self.freedoms.ravel().astype(np.int32)
        return scipy.sparse.csr_array((self.weights.ravel(), freedoms, starts), (self.gap.size, size))

    def respond(self, closure: Real) -> tuple[Real, Real]:
        """Force and tangent stiffness of each contact."""
        cube_root = self._cube_root_of_force(np.maximum(closure, 0.0))
        return cube_root * cube_root * cube_root, self._tangent(cube_root)

    @cached_property
    def interference(self) -> float:
        """The sum of the forces before anything has moved."""
        return float(self.respond(-self.gap)[0].sum()) if self.gap.min() < 0 else 0.0

    def closure_at(self, force: Real | float) -> Real:
        return self.hertz * np.cbrt(force) ** 2 + self.compliance * force

    def tangent_at(self, force: Real | float) -> Real:
        return self._tangent(np.cbrt(force))

    def _cube_root_of_force(self, closure: Real) -> Real:
        """The root x of hertz x^2 + compliance x^3 = closure, by Viete's solution of the cubic in 1 / x."""
        hertz_alone = np.sqrt(closure / self._hertz)
        if not self._has_compliance:
            return hertz_alone
        cosine = self._viete_factor * hertz_alone
        # Beyond one, the cosine of a third of the angle goes on as a hyperbolic cosine.
        of_third = np.cos(np.arccos(np.minimum(cosine, 1.0)) / 3)
        if cosine.max() > 1:
            of_third *= np.cosh(np.arccosh(np.maximum(cosine, 1.0)) / 3)
        return 0.75**0.5 * hertz_alone / of_third

    def _tangent(self, cube_root: Real) -> Real:
        """The inverse of d(closure) / dQ = 2/3 hertz Q^(-1/3) + compliance."""
        return cube_root / (2 / 3 * self._hertz + self.compliance * cube_root)

    @cached_property
    def _hertz(self) -> Real:
        return np.maximum(self.hertz, _LEAST_HERTZ)

    @cached_property
    def _has_compliance(self) -> bool:
        return bool(self.compliance.any())

    @cached_property
    def _viete_factor(self) -> Real:
        return 1.5 * 3**0.5 * self.compliance / self._hertz


@dataclass(frozen=True)
class ContactSystem:
    elements: tuple[Elements, ...]
    contacts: OneSidedContacts
    load: Real  # [freedom]: the external force
    held: Index  # the freedoms that stay at zero
