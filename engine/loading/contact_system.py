"""Linear elastic bodies joined by one-sided Hertz contacts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Index, Real


class NoEquilibriumError(ArithmeticError):
    """The bodies did not come to rest, as when nothing holds one against its load."""


@dataclass(frozen=True)
class Elements:
    """Linear springs, bars or beams: `stiffness` (e, k, k) acts on `freedoms` (e, k)."""

    freedoms: Index
    stiffness: Real


@dataclass(frozen=True)
class OneSidedContacts:
    """Contacts that push but never pull.

    Contact i closes by `weights[i] . u[freedoms[i]] - gap[i]`, and under a force Q it has closed by
    `hertz[i] Q^(2/3) + compliance[i] Q`. A negative gap is an interference. Either term may be zero.
    """

    freedoms: Index
    weights: Real
    gap: Real
    hertz: Real
    compliance: Real

    def movement(self, displacement: Real) -> Real:
        return np.einsum("ij,ij->i", self.weights, displacement[self.freedoms])

    def spread(self, forces: Real, size: int) -> Real:
        """What contact forces take from each freedom."""
        return np.bincount(self.freedoms.ravel(), (self.weights * forces[:, None]).ravel(), size)

    def respond(self, closure: Real) -> tuple[Real, Real]:
        """Force and tangent stiffness of each contact."""
        closed = closure > 0
        closure = np.where(closed, closure, 1.0)
        with np.errstate(divide="ignore"):
            # Either term alone overestimates the cube root of the force; Newton then falls monotonically.
            root = np.minimum(np.sqrt(closure / self.hertz), np.cbrt(closure / self.compliance))
        for _ in range(5 if self._is_mixed else 0):
            excess = (self.hertz + self.compliance * root) * root * root - closure
            root = root - excess / ((2 * self.hertz + 3 * self.compliance * root) * root)
        return closed * root**3, closed * self._tangent(root)

    def closure_at(self, force: Real | float) -> Real:
        return self.hertz * np.cbrt(force) ** 2 + self.compliance * force

    def tangent_at(self, force: Real | float) -> Real:
        return self._tangent(np.cbrt(force))

    def _tangent(self, cube_root: Real) -> Real:
        return 3 * cube_root / (2 * self.hertz + 3 * self.compliance * cube_root)

    @cached_property
    def _is_mixed(self) -> bool:
        return bool(np.any(self.hertz * self.compliance))


@dataclass(frozen=True)
class ContactSystem:
    elements: tuple[Elements, ...]
    contacts: OneSidedContacts
    load: Real  # the external force on each freedom
    held: Index  # freedoms that stay at zero
