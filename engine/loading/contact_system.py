"""Equilibrium of linear elastic bodies joined by one-sided Hertz contacts.

The total energy is convex, so Newton's method with a line search finds its one minimum. Degrees of
freedom numbered along the axis give a narrow band, and a cost linear in their number.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Index, Real

_MOST_ITERATIONS = 200
_TOLERANCE = 1e-11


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
        return (self.weights * displacement[self.freedoms]).sum(axis=1)

    def respond(self, closure: Real) -> tuple[Real, Real]:
        """Force and tangent stiffness of each contact."""
        closed = closure > 0
        closure = np.where(closed, closure, 1.0)
        with np.errstate(divide="ignore"):
            # Either term alone overestimates the cube root of the force; Newton then falls monotonically.
            root = np.minimum(np.sqrt(closure / self.hertz), np.cbrt(closure / self.compliance))
        for _ in range(6 if self._is_mixed else 0):
            excess = (self.hertz + self.compliance * root) * root * root - closure
            root = root - excess / ((2 * self.hertz + 3 * self.compliance * root) * root)
        return closed * root**3, closed * self._tangent(root)

    def tangent_at(self, force: float) -> Real:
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


@dataclass(frozen=True)
class Equilibrium:
    displacement: Real
    forces: Real  # of the contacts
    rate: Real  # change of the displacement per unit of a factor on the load


def solve_equilibrium(system: ContactSystem) -> Equilibrium:
    """Raises NoEquilibriumError rather than return forces that do not balance."""
    contacts, assembly = system.contacts, _Assembly(system)
    displacement = np.zeros_like(system.load)
    applied = float(np.abs(system.load).sum())
    forces, tangents = contacts.respond(-contacts.gap)
    if applied == 0 and not forces.any():
        return Equilibrium(displacement, forces, displacement)
    # An open contact keeps a trace of stiffness, so that a body that floats still has a direction to go.
    # The trace starts whole, which makes the first step a linear solution with every contact closed.
    typical = contacts.tangent_at(max(applied, forces.sum()) / forces.size)
    trace = 1.0
    for _ in range(_MOST_ITERATIONS):
        elastic = assembly.elastic_forces(displacement)
        residual = assembly.free * (system.load - elastic - assembly.spread(forces))
        scale = max(applied, forces.max())
        # Nearly rigid bodies and wide gaps limit how well a displacement can resolve a force.
        rounding = 1e-15 * assembly.magnitude(displacement, tangents)
        if np.all(np.abs(residual) <= _TOLERANCE * scale + rounding) and trace < 1:
            if abs(residual.sum()) > 1e-6 * scale:
                break
            rate = assembly.solve(np.maximum(tangents, 1e-12 * typical), system.load)
            return Equilibrium(displacement, forces, rate)
        step = assembly.solve(np.where(tangents > 0, tangents, trace * typical), residual)
        closure, closing = contacts.movement(displacement) - contacts.gap, contacts.movement(step)
        drive, bend = float(step @ (system.load - elastic)), float(step @ assembly.elastic_forces(step))
        length, forces, tangents = _line_search(contacts, closure, closing, drive, bend, float(step @ residual))
        displacement = displacement + length * step
        trace = max(trace * 1e-2, 1e-8)
    raise NoEquilibriumError("the contact forces did not converge")


def _line_search(
    contacts: OneSidedContacts, closure: Real, closing: Real, drive: float, bend: float, descent: float
) -> tuple[float, Real, Real]:
    """A step length at which the energy's slope has mostly vanished, with the contacts' state there."""
    low, high, length = 0.0, np.inf, 1.0
    for _ in range(80):
        forces, tangents = contacts.respond(closure + length * closing)
        slope = float(forces @ closing) + length * bend - drive
        if abs(slope) <= 0.2 * descent + 1e-13 * (forces @ np.abs(closing) + abs(drive)):
            return length, forces, tangents
        low, high = (length, high) if slope < 0 else (low, length)
        curvature = float(tangents @ closing**2) + bend
        newton = length - slope / curvature if curvature > 0 else np.inf
        fallback = 4 * length if np.isinf(high) else (low + high) / 2
        following = newton if low < newton < min(high, 10 * length) else fallback
        if abs(following - length) <= 1e-12 * length:
            return length, forces, tangents
        length = following
    raise NoEquilibriumError("nothing holds one of the bodies against its load")


class _Assembly:
    """Scatters element and contact terms into vectors and into LAPACK's lower band storage."""

    def __init__(self, system: ContactSystem) -> None:
        self._elements, self._contacts, self._size = system.elements, system.contacts, system.load.size
        self.free = np.ones(self._size)
        self.free[system.held] = 0
        groups = [group.freedoms for group in self._elements] + [self._contacts.freedoms]
        self._rows = 1 + max(int(np.ptp(freedoms, axis=1).max(initial=0)) for freedoms in groups)
        self._elastic_band = np.zeros((self._rows, self._size))
        self._elastic_band[0, system.held] = 1
        for group in self._elements:
            slots, kept = self._slots(group.freedoms)
            self._elastic_band += self._band(slots, kept * group.stiffness)
        weights = self._contacts.weights
        self._contact_slots, kept = self._slots(self._contacts.freedoms)
        self._contact_pattern = kept * weights[:, :, None] * weights[:, None, :]

    def elastic_forces(self, displacement: Real) -> Real:
        total = np.zeros(self._size)
        for group in self._elements:
            local = np.einsum("eij,ej->ei", group.stiffness, displacement[group.freedoms])
            total += self._scatter(group.freedoms, local)
        return total

    def spread(self, forces: Real) -> Real:
        return self._scatter(self._contacts.freedoms, self._contacts.weights * forces[:, None])

    def magnitude(self, displacement: Real, tangents: Real) -> Real:
        """The size of the terms that cancel in each freedom's balance."""
        weights, freedoms = np.abs(self._contacts.weights), self._contacts.freedoms
        pushes = tangents * (weights * np.abs(displacement[freedoms])).sum(axis=1)
        return 4 * self._elastic_band[0] * np.abs(displacement) + self._scatter(freedoms, weights * pushes[:, None])

    def solve(self, tangents: Real, forces: Real) -> Real:
        contact_band = self._band(self._contact_slots, self._contact_pattern * tangents[:, None, None])
        try:
            factor = scipy.linalg.cholesky_banded(self._elastic_band + contact_band, lower=True, check_finite=False)
        except np.linalg.LinAlgError:
            raise NoEquilibriumError("one of the bodies is free to move") from None
        return scipy.linalg.cho_solve_banded((factor, True), self.free * forces, check_finite=False)

    def _slots(self, freedoms: Index) -> tuple[Index, Real]:
        row, column = freedoms[:, :, None], freedoms[:, None, :]
        kept = (row >= column) * self.free[row] * self.free[column]
        return (np.maximum(row - column, 0) * self._size + column).ravel(), kept

    def _band(self, slots: Index, values: Real) -> Real:
        return np.bincount(slots, values.ravel(), self._rows * self._size).reshape(self._rows, -1)

    def _scatter(self, freedoms: Index, values: Real) -> Real:
        return np.bincount(freedoms.ravel(), values.ravel(), self._size)
