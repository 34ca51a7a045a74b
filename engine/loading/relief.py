"""The stock to take off each tooth of the rollers so that the load spreads as evenly as it can."""

from typing import Any

import numpy as np
import scipy

from engine.arrays import Real
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.equilibrium import displacement_under
from engine.loading.roller_model import RollerLoading


def peak_ratio_bound(loading: RollerLoading) -> float | None:
    """About the least peak ratio that any relief can give; None if a roller is too short to do without its back flanks.

    Screw and nut push a beam roller in opposite directions a diameter apart, and only uneven radial forces can
    balance that couple.
    """
    if loading.design.model.roller == "bar":
        return 1.0
    roller = loading.mechanism.roller
    couple = 2 * roller.pitch_radius / (loading.mechanism.teeth * roller.pitch * np.tan(roller.flank_angle))
    return float(1 / (1 - couple)) if couple < 1 else None


def optimal_relief(loading: RollerLoading, force: float) -> tuple[Real, Real]:
    """For the upper and the lower flanks of a design that has no relief yet. Raises NoEquilibriumError."""
    model, (count, teeth) = loading.nominal_model(), loading.shape
    on_screw, on_nut = (1, 0) if force > 0 else (0, 1)
    forces = np.zeros((2, 2, teeth))
    forces[0, on_screw], forces[1, on_nut] = abs(force) / count * _best_shares(loading, force)
    contacts, flat = model.contacts, forces.ravel()
    moved = contacts.movement(displacement_under(model.system(force), flat))
    excess = (moved - contacts.closure_at(flat)).reshape(forces.shape)
    relief = np.empty((2, teeth))
    relief[on_screw], relief[on_nut] = excess[0, on_screw], excess[1, on_nut]
    upper, lower = relief - relief.min(axis=1, keepdims=True)
    return upper, lower


def _best_shares(loading: RollerLoading, force: float) -> Real:
    """Each tooth's share of a roller's force, [side, tooth]: the least peak that keeps the roller in balance."""
    teeth = loading.shape[1]
    if loading.design.model.roller == "bar":
        return np.full((2, teeth), 1 / teeth)
    along = np.sign(force) * (np.arange(teeth) - (teeth - 1) / 2)
    moment = loading.slopes.mean() * np.concatenate([-along, along])
    couple = np.ptp(loading.contact_x) / loading.mechanism.pitch
    peak = scipy.sparse.coo_array(-np.ones((2 * teeth, 1)))
    linprog: Any = scipy.optimize.linprog  # its stubs lack sparse matrices
    solution = linprog(
        np.append(np.zeros(2 * teeth), 1),
        A_ub=scipy.sparse.hstack([scipy.sparse.coo_array(scipy.sparse.eye_array(2 * teeth)), peak]),
        b_ub=np.zeros(2 * teeth),
        A_eq=np.column_stack([np.vstack([np.kron(np.eye(2), np.ones(teeth)), moment]), np.zeros(3)]),
        b_eq=[1, 1, couple],
    )
    if solution.x is None:
        raise NoEquilibriumError("the rollers are too short to balance on one flank a side; add teeth")
    return np.maximum(solution.x[:-1], 0).reshape(2, teeth)
