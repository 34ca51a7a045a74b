"""How far a roller can move towards its mate before the flanks touch."""

from typing import Any

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.families.roller.meshing.interface import MATE, ROLLER, Interface, roller_term, whole_gap
from engine.families.roller.meshing.least_gap import LeastGap, edges_clear, least_gap, least_on_edges
from engine.families.roller.meshing.rounded_tips import room_above_fillets


def radial_clearance(interface: Interface, contact: LeastGap, shares: Real) -> Real:
    """Negative for interference; NaN if the flanks never touch. `shares` are those at the contact."""
    approach, settled = _follow_tangency(interface, contact, shares)
    if (rest := ~settled & contact.converged).any():
        approach[rest] = _bracket_touch(interface.take(rest), contact.gap[rest])
    return np.where(contact.converged, approach, np.nan)


def _follow_tangency(interface: Interface, contact: LeastGap, shares: Real) -> tuple[Real, Mask]:
    """Newton on the point and the centre distance together, for flanks that touch away from their edges."""
    x, y, approach = contact.x, contact.y, np.zeros_like(contact.x)
    for _ in range(8):
        gap, roller = whole_gap(shares), roller_term(shares)
        determinant = gap.xx * gap.yy - gap.xy * gap.xy
        # To the least gap at this distance, and how that point drifts as the roller's axis moves along x.
        step_x = (gap.xy * gap.y - gap.yy * gap.x) / determinant
        step_y = (gap.xy * gap.x - gap.xx * gap.y) / determinant
        drift_x = (gap.yy * roller.xx - gap.xy * roller.xy) / determinant
        drift_y = (gap.xx * roller.xy - gap.xy * roller.xx) / determinant
        # The move of the axis that closes that least gap.
        least = gap.value + (gap.x * step_x + gap.y * step_y) / 2
        move = least / (roller.x - gap.x * drift_x - gap.y * drift_y)
        x, y = x + step_x + drift_x * move, y + step_y + drift_y * move
        approach = approach - interface.outward * move
        touching = interface.approached(approach)
        # Convergence is quadratic, so the error left after a step this small is at rounding level.
        moving = np.abs(move) + np.abs(step_x) + np.abs(step_y) > 3e-7 * interface.depth
        if not (moving & ~contact.on_edge).any():
            break
        shares = touching.shares(x, y)
    tangent = ~moving & (determinant > 0) & (gap.yy > 0) & touching.contains(x, y)
    if (doubtful := tangent & ~edges_clear(touching, np.zeros(()))).any():
        tangent[doubtful] = least_on_edges(touching.take(doubtful))[0].gap >= 0
    if interface.parts.is_rounded and tangent.any():  # a tip's arc may reach a fillet before the flanks meet
        tangent[tangent] = least_gap(touching.take(tangent)).gap >= -100 * interface.noise[tangent]
    return approach, tangent


def _bracket_touch(interface: Interface, gap: Real) -> Real:
    from scipy.optimize.elementwise import find_root  # slow to import, and rarely needed

    def gap_after(approach: Real, which: Index) -> Real:
        found = least_gap(interface.take(which).approached(approach))
        return np.where(found.converged, found.gap, np.nan)

    parts = interface.parts
    # Once the roller's crest fills the mate's groove on the line of centres, the flanks have touched.
    filled = parts.radius_at(parts.pitch / 2 - parts.half_thickness_at(parts.crest_radius)[ROLLER])[MATE]
    deepest = interface.outward * (interface.crests[ROLLER] - filled) + 1e-3 * interface.depth
    deepest = np.minimum(deepest, 0.999 * room_above_fillets(interface))
    room = np.minimum(parts.crest_radius[ROLLER], parts.crest_radius[MATE]) - interface.depth
    apart = -(1 - 1e-9) * interface.depth
    low, high = np.where(gap > 0, 0, apart), np.where(gap > 0, np.minimum(deepest, 0.9 * room), 0)
    tolerances: Any = {"xatol": float(interface.noise.min()), "fatol": float(interface.noise.min())}
    root = find_root(gap_after, (low, high), args=(np.arange(gap.size),), tolerances=tolerances)
    # Crests wider than the grooves only come free when the teeth leave each other altogether.
    jammed = (gap < 0) & (root.f_bracket[0] < 0) & (root.f_bracket[1] < 0)
    touching = np.abs(gap) <= interface.noise
    return np.where(touching, 0, np.where(root.success, root.x, np.where(jammed, -interface.depth, np.nan)))
