"""The axial force at which the most loaded contact reaches what it is allowed to carry."""

from collections.abc import Sequence

import numpy as np

from engine.arrays import Real
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, ROW_AXIS, per_side
from engine.loading.balance import Balance
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadModel, LoadState

_TOLERANCE = 1e-5  # of the allowed force
_ROUGHNESS = 0.02  # likewise: more than a rough solution can be off
_SETTLED = 0.01  # of the force: after a smaller step, the stiffness need not be factorised again
_MOST_STEPS = 12
_MOST_SOLUTIONS = 40


def state_at_limit(model: LoadModel, allowed: Real, directions: Sequence[int]) -> LoadState:
    """In the weakest of `directions`. Raises NoEquilibriumError.

    `allowed` is the axial force on one contact, indexed [side]. At rest, the model must be within it.
    """
    first, *others = directions
    weakest = _searched(model, allowed, _estimate(model, allowed, first))
    for direction in others:
        state = model.solve_from(direction * abs(weakest.force), start=None, rough=True)
        if _excess(state, allowed) > -_ROUGHNESS:
            other = _searched(model, allowed, _estimate(model, allowed, direction, state))
            weakest = min(weakest, other, key=lambda each: abs(each.force))
    return weakest


def _excess(state: LoadState, allowed: Real) -> float:
    """The logarithm of the peak force over that allowed, on the worse side."""
    return float(np.log((state.forces.max(axis=(FLANK_AXIS, ROW_AXIS, PLACE_AXIS)) / allowed).max()))


def _searched(model: LoadModel, allowed: Real, state: LoadState) -> LoadState:
    """The secant method on the logarithms of force and peak, which are nearly proportional."""
    slope, excess = 1.0, _excess(state, allowed)
    for _ in range(_MOST_SOLUTIONS):
        if abs(excess) < _TOLERANCE:
            return state
        step = float(np.clip(-excess / slope, -2, 2))
        state = model.solve(state.force * float(np.exp(step)), state)
        earlier, excess = excess, _excess(state, allowed)
        slope = max((excess - earlier) / step, 1e-6)
    raise NoEquilibriumError("the static rating did not converge")


def _estimate(model: LoadModel, allowed: Real, direction: int, near: LoadState | None = None) -> LoadState:
    """Newton's method with the force as one more unknown, which usually leaves nothing to search for.

    Each step adds as much force as takes the first contact to its limit.
    """
    origin, contacts = model.first_touch(direction)
    limits = np.full(contacts.gap.size, np.inf)
    np.minimum.at(limits, model.contact_numbers, per_side(allowed) * model.rows_per_contact)
    limit_closures = contacts.closure_at(limits)
    rough_force = float(direction * allowed.min() * model.contact_numbers[0, 0].size / 2)
    balance = Balance(model.system(rough_force), model.band)
    unit_load, band = model.frame.load(direction), model.band

    if near is None and model.backlash < 0:
        near = model.at_rest
    force = abs(near.force) if near else 0.0
    displacement = near.displacement - origin if near else np.zeros(origin.size)
    closure = contacts.movement(displacement) - contacts.gap
    stiffness, more = None, np.inf
    for _ in range(_MOST_STEPS):
        forces, tangents = contacts.respond(closure)
        if not force:  # on the way from touching to half the limit
            tangents = np.where(closure >= 0, np.maximum(tangents, limits / 2 / contacts.closure_at(limits / 2)), 0)
        if stiffness is None or abs(more) > _SETTLED * force:
            stiffness = band.factorised(balance.springs(tangents), spent=stiffness)
            per_force = stiffness.displacement_under(unit_load)
            rates = band.movement(per_force)
        residual = balance.residual(force * unit_load - band.elastic_forces(displacement), forces)
        to_balance = stiffness.displacement_under(residual)
        closure += band.movement(to_balance)
        room = limit_closures - closure
        more = float((room[rates > 0] / rates[rates > 0]).min())
        force += more
        closure += more * rates
        displacement = displacement + to_balance + more * per_force
        if not force > 0:
            break
        if abs(more) < _TOLERANCE * force:
            return model.solve_from(direction * force, displacement + origin, rough=True)
    return model.solve(rough_force)
