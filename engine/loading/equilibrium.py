"""The equilibrium of a contact system, which is the minimum of its convex energy.

Newton's method with a line search is quickest when few contacts open or close. Otherwise an interior-point
method takes over, whose number of steps hardly depends on how many do.

Both update closures and forces by increments. Worked out afresh from the displacements, those would drown in
rounding wherever a stiff body has crossed a wide gap.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.loading.band import Band
from engine.loading.contact_system import ContactSystem, NoEquilibriumError, OneSidedContacts
from engine.progress import checkpoint

_TOLERANCE = 1e-11  # of the load, on each freedom
_NEWTON_STEPS, _PATIENT_STEPS, _INTERIOR_STEPS = 12, 25, 150
# An open contact keeps this trace of a closed one's stiffness, so that a body that floats has a direction to go.
_TRACE = 1e-8


@dataclass(frozen=True)
class Equilibrium:
    displacement: Real
    forces: Real  # of the contacts
    tangents: Real
    response: Callable[[Real], Real]  # the change of displacement for a small change of load


def solve_equilibrium(system: ContactSystem, start: Real | None = None) -> Equilibrium:
    """Raises NoEquilibriumError rather than return forces that do not balance."""
    rest = np.zeros_like(system.load)
    forces, tangents = system.contacts.respond(-system.contacts.gap)
    if not (system.load.any() or forces.any()):
        return Equilibrium(rest, forces, tangents, lambda _: rest)
    search = _Search(system, float(forces.sum()))
    quick = search.newton(start) if start is not None or search.band.is_cheap else None
    return quick or search.interior_point()


def displacement_under(system: ContactSystem, forces: Real) -> Real:
    """How the bodies deform under given contact forces that balance the load. Rigid movements are kept least."""
    band, weak = Band(system), 1e-7 * system.contacts.tangent_at(forces.max())
    return band.solver(weak)(system.load - band.spread(forces))


class _Search:
    def __init__(self, system: ContactSystem, interference: float) -> None:
        self.load, self.contacts, self.band = system.load, system.contacts, Band(system)
        self.applied = float(np.abs(system.load).sum())
        self.mean_force = max(self.applied, interference) / system.contacts.gap.size
        self.typical = self.contacts.tangent_at(self.mean_force)
        self.trace = _TRACE * self.typical

    def newton(self, start: Real | None) -> Equilibrium | None:
        contacts, band = self.contacts, self.band
        displacement = np.zeros_like(self.load) if start is None else start
        closure = contacts.movement(displacement) - contacts.gap
        unbalanced = self.load - band.elastic_forces(displacement)
        forces, tangents = contacts.respond(closure)
        for number in range(_NEWTON_STEPS):
            checkpoint()
            residual = band.free * (unbalanced - band.spread(forces))
            if np.abs(residual).max() <= self._tolerance(forces):
                return self._result(displacement, forces, tangents)
            springs = np.maximum(tangents, self.trace)
            if number == 0 and start is None:  # contacts that only just touch have no stiffness yet
                springs = np.maximum(springs, self.typical * np.where(closure >= 0, 1, 1e-3))
            step = band.solver(springs)(residual)
            closing, resisting = contacts.movement(step), band.elastic_forces(step)
            drive, bend, descent = (float(step @ each) for each in (unbalanced, resisting, residual))
            length, forces, tangents = _line_search(contacts, closure, closing, drive, bend, descent)
            displacement, closure = displacement + length * step, closure + length * closing
            unbalanced = unbalanced - length * resisting
        return None

    def interior_point(self) -> Equilibrium:
        """Mehrotra's predictor and corrector, which drive each force x opening to zero from above."""
        contacts, band = self.contacts, self.band
        displacement, unbalanced, closure = np.zeros_like(self.load), self.load, -contacts.gap
        forces = np.full(closure.size, 2 * self.mean_force)
        opening = contacts.closure_at(forces) + np.maximum(contacts.gap, 0)
        adrift = 1e12 * opening.max()
        for number in range(_INTERIOR_STEPS):
            checkpoint()
            residual, given = band.free * (unbalanced - band.spread(forces)), contacts.closure_at(forces)
            tolerance, lawful = self._tolerance(forces), contacts.respond(closure)
            # An idle roller cannot shed what rounding has left on it. Under a tiny load, that limits the balance.
            allowed = (
                tolerance
                if number < _PATIENT_STEPS
                else np.clip(band.rounding(displacement), tolerance, 1e5 * tolerance)
            )
            if np.abs(residual).max() <= allowed and np.abs(lawful[0] - forces).max() <= 100 * allowed:
                return self._result(displacement, forces, lawful[1])
            if not opening.max() < adrift:
                raise NoEquilibriumError("nothing holds one of the bodies against its load")
            slack = float(np.mean(forces * opening))
            least_slack = 1e-3 * tolerance * float(contacts.closure_at(tolerance).min())
            springs = 1 / (1 / contacts.tangent_at(forces) + opening / forces)
            solve = band.solver(springs)
            wanted: Real | float = 0.0
            for is_corrector in (False, True):
                push = springs * (closure - given + wanted / forces)
                step = solve(residual - band.spread(push))
                closing = contacts.movement(step)
                more_force = springs * closing + push
                more_opening = (wanted - opening * more_force) / forces - opening
                length = 1 / max(1, -(more_force / forces).min() / 0.995, -(more_opening / opening).min() / 0.995)
                if not is_corrector:
                    reached = float(np.mean((forces + length * more_force) * (opening + length * more_opening)))
                    wanted = max(slack * (reached / slack) ** 2, least_slack) - more_force * more_opening
            displacement, closure = displacement + length * step, closure + length * closing
            forces, opening = forces + length * more_force, opening + length * more_opening
            unbalanced = unbalanced - length * band.elastic_forces(step)
        raise NoEquilibriumError("the contact forces did not converge")

    def _tolerance(self, forces: Real) -> float:
        """An interference may relax to nothing, so the forces that it starts with are no measure."""
        return _TOLERANCE * max(self.applied or self.mean_force, float(forces.max()))

    def _result(self, displacement: Real, forces: Real, tangents: Real) -> Equilibrium:
        springs = np.maximum(tangents, self.trace)
        forces = np.where(forces > self._tolerance(forces) * (1 if self.applied else 1e4), forces, 0)
        return Equilibrium(displacement, forces, tangents, lambda load: self.band.solver(springs)(load))


def _line_search(
    contacts: OneSidedContacts, closure: Real, closing: Real, drive: float, bend: float, descent: float
) -> tuple[float, Real, Real]:
    """A step length at which the energy's slope has mostly vanished, with the contacts' state there."""
    low, high, following = 0.0, np.inf, 1.0
    for _ in range(15):
        length = following
        forces, tangents = contacts.respond(closure + length * closing)
        slope = float(forces @ closing) + length * bend - drive
        if abs(slope) <= 0.2 * descent + 1e-13 * (forces @ np.abs(closing) + abs(drive)):
            break
        low, high = (length, high) if slope < 0 else (low, length)
        curvature = float(tangents @ closing**2) + bend
        following = length - slope / curvature if curvature > 0 else np.inf
        if not low < following < min(high, 10 * length):
            following = 4 * length if np.isinf(high) else (low + high) / 2
    return length, forces, tangents
