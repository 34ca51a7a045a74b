"""The stock to take off each tooth of the rollers so that the load spreads as evenly as it can.

See "Relief" in docs/theory.md.
"""

from typing import Any

import numpy as np
import scipy

from engine.arrays import Real
from engine.families.roller.loading.model import RollerLoading
from engine.geometry.sides import NUT_SIDE, SCREW_SIDE, loaded_flank
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.equilibrium import displacement_under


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
    model = loading.nominal_model()
    rollers, teeth = loading.shape
    wanted = abs(force) / rollers * _best_shares(loading, force)  # [side, tooth]
    forces = np.zeros((2, 2, teeth))  # [side, flank, tooth] of the one roller that is solved
    for side in (SCREW_SIDE, NUT_SIDE):
        forces[side, loaded_flank(side, force)] = wanted[side]

    # Under those forces the bodies close each contact by more than its force calls for. That much must come off.
    closed = model.contacts.movement(displacement_under(model.system(force), forces.ravel()))
    excess = (closed - model.contacts.closure_at(forces.ravel())).reshape(forces.shape)
    relief = np.empty((2, teeth))  # [flank, tooth]
    for side in (SCREW_SIDE, NUT_SIDE):
        flank = loaded_flank(side, force)
        relief[flank] = excess[side, flank] - excess[side, flank].min()
    upper, lower = relief
    return upper, lower


def _best_shares(loading: RollerLoading, force: float) -> Real:
    """Each tooth's share of a roller's force, [side, tooth]: the least peak that keeps the roller in balance.

    The unknowns of the linear programme are the shares, and last their peak.
    """
    _, teeth = loading.shape
    if loading.design.model.roller == "bar":
        return np.full((2, teeth), 1 / teeth)
    shares = 2 * teeth
    only_the_peak = np.append(np.zeros(shares), 1)
    share_less_peak = scipy.sparse.hstack(
        [scipy.sparse.coo_array(scipy.sparse.eye_array(shares)), scipy.sparse.coo_array(-np.ones((shares, 1)))]
    )
    # Each side's shares sum to one, and the moment of their radial forces balances the couple of the axial ones.
    side_sums = np.kron(np.eye(2), np.ones(teeth))
    from_middle = np.sign(force) * (np.arange(teeth) - (teeth - 1) / 2)  # in pitches
    radial_moment = loading.slopes.mean() * np.concatenate([-from_middle, from_middle])
    couple = np.ptp(loading.contact_x) / loading.mechanism.pitch
    balances = np.vstack([side_sums, radial_moment])
    linprog: Any = scipy.optimize.linprog  # its stubs lack sparse matrices
    solution = linprog(
        only_the_peak,
        A_ub=share_less_peak,
        b_ub=np.zeros(shares),
        A_eq=np.column_stack([balances, np.zeros(len(balances))]),
        b_eq=[1, 1, couple],
    )
    if solution.x is None:
        raise NoEquilibriumError("the rollers are too short to balance on one flank a side; add teeth")
    return np.maximum(solution.x[:-1], 0).reshape(2, teeth)
