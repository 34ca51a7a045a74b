"""Mehrotra's predictor and corrector, on a contact system.

Each contact has a force and an opening, which is the closure that its force calls for less the closure that it has.
Both stay positive while their product is driven to zero: in the end a contact is either closed or without force.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.loading.balance import Balance, Equilibrium
from engine.loading.band import Factorised
from engine.loading.contact_system import NoEquilibriumError
from engine.progress import checkpoint

_MOST_STEPS = 150
_STRICT_STEPS = 25  # after these, what rounding leaves is accepted
_TO_BOUNDARY = 0.995  # the share of the way to zero that a force or an opening may go in one step
# Among thousands of contacts, a few that barely touch would cut every step short. In the first steps, this share of
# them may ask to go past zero. They keep a part of what they had instead, and the next step makes up for it.
_OVERRULED, _KEPT = 0.06, 0.05
_BOLD_STEPS = 20
# The corrector is a second-order term. Where the predictor overshoots by far, as at the loose end of a long roller,
# it would throw the contact about. So it is held to this multiple of the contact's product, or of the mean one.
_MOST_CORRECTION = 3
# Part of the way is done once the forces do less than this share of their work on openings. Further on, contacts
# are so nearly decided that a finer model would be slow to overturn them.
_PART_WAY = 2e-4
_FEW_STEPS = 10


class Start(NamedTuple):
    """Both are positive, and indexed [contact]. Displacements need no guess, since they enter linearly."""

    forces: Real
    opening: Real


class _Step(NamedTuple):
    displacement: Real  # [freedom]
    closure: Real  # [contact]
    forces: Real  # [contact]
    opening: Real  # [contact]
    length: float  # the share of it that can be taken


@dataclass(frozen=True)
class _Iterate:
    displacement: Real  # [freedom]
    unbalanced: Real  # [freedom]: the load less the elastic forces
    closure: Real  # [contact]
    forces: Real  # [contact]
    opening: Real  # [contact]


def by_interior_point(balance: Balance, start: Start | None = None) -> Equilibrium:
    """Raises NoEquilibriumError."""
    for steps, (here, springs, stiffness) in enumerate(_iterates(balance, start or _even_start(balance)), 1):
        allowed = _allowed_residual(balance, here, steps)
        if not _follows_the_law(balance, here, allowed):
            continue
        if _is_balanced(balance, here, allowed):
            return _reached(balance, here)
        # What overruled contacts left unbalanced is a linear problem by now, which needs no new factorisation.
        last = _rebalanced(balance, here, springs, stiffness)
        if _is_balanced(balance, last, allowed) and _follows_the_law(balance, last, allowed):
            return _reached(balance, last)
    raise NoEquilibriumError("the contact forces did not converge")


def part_way(balance: Balance) -> Start | None:
    """None unless a few steps get there, as where an interference relaxes to nothing. Raises NoEquilibriumError."""
    for here, _, _ in islice(_iterates(balance, _even_start(balance)), _FEW_STEPS):
        if here.forces.dot(here.opening) < _PART_WAY * here.forces.dot(balance.contacts.closure_at(here.forces)):
            return Start(here.forces, here.opening)
    return None


def _iterates(balance: Balance, start: Start) -> Iterator[tuple[_Iterate, Real, Factorised]]:
    """Each with the springs and the stiffness that led to it, which the next step overwrites."""
    here = _Iterate(np.zeros(balance.load.size), balance.load, -balance.contacts.gap, *start)
    adrift = 1e12 * here.opening.max()
    stiffness = None
    for number in range(_MOST_STEPS):
        checkpoint()
        if not here.opening.max() < adrift:
            raise NoEquilibriumError("nothing holds one of the bodies against its load")
        springs = 1 / (1 / balance.contacts.tangent_at(here.forces) + here.opening / here.forces)
        stiffness = balance.band.factorised(springs, spent=stiffness)
        overruled = int(_OVERRULED * springs.size) if number < _BOLD_STEPS else 0
        here = _advanced(balance, here, _corrected_step(balance, here, springs, stiffness, overruled))
        yield here, springs, stiffness


def _allowed_residual(balance: Balance, here: _Iterate, steps: int) -> float:
    tolerance = balance.tolerance(here.forces)
    if steps < _STRICT_STEPS:
        return tolerance
    # An idle body cannot shed what rounding has left on it. Under a tiny load, that limits the balance.
    return min(max(balance.band.rounding(here.displacement), tolerance), 1e5 * tolerance)


def _is_balanced(balance: Balance, here: _Iterate, allowed: float) -> bool:
    return bool(np.abs(balance.residual(here.unbalanced, here.forces)).max() <= allowed)


def _follows_the_law(balance: Balance, here: _Iterate, allowed: float) -> bool:
    lawful_forces, _ = balance.contacts.respond(here.closure)
    return bool(np.abs(lawful_forces - here.forces).max() <= 100 * allowed)


def _reached(balance: Balance, here: _Iterate) -> Equilibrium:
    _, tangents = balance.contacts.respond(here.closure)
    return balance.reached(here.displacement, here.forces, tangents)


def _even_start(balance: Balance) -> Start:
    contacts = balance.contacts
    forces = np.full(contacts.gap.size, 2 * balance.mean_force)
    return Start(forces, opening=contacts.closure_at(forces) + 2 * np.maximum(contacts.gap, 0))


def _corrected_step(balance: Balance, here: _Iterate, springs: Real, stiffness: Factorised, overruled: int) -> _Step:
    """Its length may take `overruled` contacts past zero."""
    contacts, band = balance.contacts, balance.band
    forces, opening = here.forces, here.opening
    residual = balance.residual(here.unbalanced, forces)
    lawful_closure = contacts.closure_at(forces)

    def step_towards(product: Real | float, overlap: Real) -> _Step:
        """Newton's step to where force x opening is `product` at each contact."""
        push = springs * (overlap + product / forces)
        displacement = stiffness.displacement_under(residual - band.spread(push))
        closing = band.movement(displacement)
        more_force = springs * closing + push
        more_opening = (product - opening * more_force) / forces - opening
        growth = np.minimum(more_force / forces, more_opening / opening)
        steepest_fall = -np.partition(growth, overruled)[overruled]
        return _Step(displacement, closing, more_force, more_opening, 1 / max(1, steepest_fall / _TO_BOUNDARY))

    predictor = step_towards(0.0, here.closure - lawful_closure)
    mean_product = float(forces.dot(opening)) / forces.size
    predicted_forces = np.maximum(forces + predictor.length * predictor.forces, 0)
    predicted_opening = np.maximum(opening + predictor.length * predictor.opening, 0)
    predicted_product = float(predicted_forces.dot(predicted_opening)) / forces.size
    tolerance = balance.tolerance(forces)
    least_product = 1e-3 * tolerance * float(contacts.closure_at(tolerance).min())
    aim = max(mean_product * (predicted_product / mean_product) ** 3, least_product)
    limit = _MOST_CORRECTION * np.maximum(forces * opening, mean_product)
    correction = np.clip(predictor.forces * predictor.opening, -limit, limit)
    # Hertz's law is curved too: this is what its tangent missed on the predictor's way.
    more_force = np.maximum(predictor.forces, -_TO_BOUNDARY * forces)
    curvature = contacts.closure_at(forces + more_force) - lawful_closure - more_force / contacts.tangent_at(forces)
    return step_towards(aim - correction, here.closure - lawful_closure - curvature)


def _rebalanced(balance: Balance, here: _Iterate, springs: Real, stiffness: Factorised) -> _Iterate:
    """With the contacts as the linear `springs` that `stiffness` holds."""
    displacement = stiffness.displacement_under(balance.residual(here.unbalanced, here.forces))
    closing = balance.band.movement(displacement)
    return _advanced(balance, here, _Step(displacement, closing, springs * closing, np.zeros(closing.size), length=1.0))


def _advanced(balance: Balance, here: _Iterate, step: _Step) -> _Iterate:
    closure = here.closure + step.length * step.closure
    forces = _kept_positive(here.forces, step.length * step.forces)
    opening = _kept_positive(here.opening, step.length * step.opening)
    return _Iterate(
        displacement=here.displacement + step.length * step.displacement,
        unbalanced=here.unbalanced - step.length * balance.band.elastic_forces(step.displacement),
        closure=closure,
        forces=forces,
        # Where the flanks stand apart, the true opening is positive, and better than the step's estimate.
        opening=np.where(closure < 0, balance.contacts.closure_at(forces) - closure, opening),
    )


def _kept_positive(values: Real, changes: Real) -> Real:
    changed = values + changes
    return np.where(changed > 0, changed, _KEPT * values)
