"""Newton's method with a line search, on the energy of a contact system."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.loading.balance import Balance, Equilibrium
from engine.loading.contact_system import OneSidedContacts
from engine.progress import checkpoint

_MOST_STEPS, _MOST_FACTORISATIONS = 40, 12
# A factorised stiffness serves again while each step leaves less than this share of the residual. A wide band costs
# many steps to factorise, and a narrow one about one.
_STILL_GOOD_IF_WIDE, _STILL_GOOD_IF_NARROW = 0.4, 0.02
_CLOSE = 1e-3  # of the peak force: only with less than this unbalanced have the tangents settled
_MOST_TRIALS = 15  # of a step's length
_OPEN_STIFFNESS = 1e-3  # of the typical one, for open contacts in the first step
_FLAT_ENOUGH = 0.15  # of the energy's slope at the start of a step
# A full step takes only two thirds off the closure of a Hertz contact that should open, and leaves 0.19 of the
# slope. Unless a step is longer than one and a half, such a contact never quite opens.
_PAST_OPENING = 1.6


class _Direction(NamedTuple):
    """A step of full length, and the work along it."""

    closing: Real  # [contact]
    load_work: float  # of the load, less the elastic forces so far
    elastic_work: float  # of the elastic forces that the step adds
    residual_work: float  # of all the forces at its start: how steeply the energy falls there


def by_newton(balance: Balance, start: Real | None) -> Equilibrium | None:
    """None if it has not converged in a few steps."""
    contacts, band = balance.contacts, balance.band
    if start is None:
        displacement, closure, unbalanced = np.zeros(balance.load.size), -contacts.gap, balance.load
    else:
        displacement = start
        closure = contacts.movement(start) - contacts.gap
        unbalanced = balance.load - band.elastic_forces(start)
    forces, tangents = contacts.respond(closure)

    still_good = _STILL_GOOD_IF_NARROW if band.is_narrow else _STILL_GOOD_IF_WIDE
    stiffness, factorisations, largest = None, 0, np.inf
    for number in range(_MOST_STEPS):
        checkpoint()
        residual = balance.residual(unbalanced, forces)
        earlier, largest = largest, np.abs(residual).max()
        if largest <= balance.tolerance(forces):
            return balance.reached(displacement, forces, tangents)
        is_close = largest < min(still_good * earlier, _CLOSE * forces.max())
        if stiffness is None or not is_close:
            if factorisations == _MOST_FACTORISATIONS:
                return None
            springs = balance.springs(tangents)
            if number == 0 and start is None:
                springs = np.maximum(springs, _first_springs(balance, closure))
            stiffness, factorisations = band.factorised(springs, spent=stiffness), factorisations + 1

        step = stiffness.displacement_under(residual)
        resisting = band.elastic_forces(step)
        direction = _Direction(
            closing=band.movement(step),
            load_work=float(step.dot(unbalanced)),
            elastic_work=float(step.dot(resisting)),
            residual_work=float(step.dot(residual)),
        )
        length, closure, forces, tangents = _line_search(contacts, closure, direction)
        displacement = displacement + length * step
        unbalanced = unbalanced - length * resisting
    return None


def _first_springs(balance: Balance, closure: Real) -> Real:
    """Hertz contacts that only just touch have no stiffness yet."""
    return balance.typical_stiffness * np.where(closure >= 0, 1, _OPEN_STIFFNESS)


def _line_search(contacts: OneSidedContacts, start: Real, direction: _Direction) -> tuple[float, Real, Real, Real]:
    """A step length at which the energy's slope has mostly vanished, with the closures, forces and tangents there."""
    closing, load_work, elastic_work, residual_work = direction
    too_short, too_long = 0.0, np.inf
    following = 1.0
    for _ in range(_MOST_TRIALS):
        length = following
        closure = start + length * closing
        forces, tangents = contacts.respond(closure)
        slope = float(forces.dot(closing)) + length * elastic_work - load_work
        excess = abs(slope) - _FLAT_ENOUGH * residual_work
        if excess <= 0 or excess <= 1e-13 * (forces.dot(np.abs(closing)) + abs(load_work)):  # or only rounding is left
            break
        if slope < 0:
            too_short = length
        else:
            too_long = length
        curvature = float(tangents.dot(closing * closing)) + elastic_work
        following = length - slope / curvature if curvature > 0 else np.inf
        if length == 1 and slope < 0:
            following = max(following, _PAST_OPENING)
        if not too_short < following < min(too_long, 10 * length):
            following = 4 * length if too_long == np.inf else (too_short + too_long) / 2
    return length, closure, forces, tangents
