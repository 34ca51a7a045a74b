"""The load ratings of a roller screw, from its solved contacts (docs/theory.md, Ratings)."""

import numpy as np

from engine.families.roller.loading.model import RollerLoading
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import SIDES, Side, side_index
from engine.loading.load_model import LoadState
from engine.loading.sharing import by_direction
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard
from engine.sizing.ratings import Ratings, fatigue_factor, pressure_rating

_WORKING_SHARE = 0.25  # of the static rating: the load whose distribution the dynamic rating assumes


def roller_ratings(loading: RollerLoading, moves: Kinematics[float]) -> Ratings:
    """Of the design as drawn, in its weaker direction. Raises NoEquilibriumError."""
    if not all(site.edge_force for site in loading.sites.values()):
        return Ratings(None, "edge contact", None, "edge contact")
    design, model = loading.design, loading.drawn_model()
    is_symmetric = design.model.roller == "bar" and not (design.relief.upper or design.relief.lower)
    static = pressure_rating(model, loading.sites, (1,) if is_symmetric else (1, -1))
    if static.state is None:
        return Ratings(None, static.method, None, static.method)
    if not fatigue_factor(loading.sites):
        return Ratings(static.force, static.method, None, "no fatigue data for the material")
    working = model.solve(_WORKING_SHARE * static.state.force, static.state)
    hazard = sum(_side_hazard(loading, moves, working, side) for side in SIDES)
    dynamic = fatigue_factor(loading.sites) * hazard ** (-1 / FORCE_EXPONENT)
    return Ratings(static.force, static.method, dynamic, "Lundberg-Palmgren, on the solved contacts")


def _side_hazard(loading: RollerLoading, moves: Kinematics[float], state: LoadState, side: Side) -> float:
    """Of the mate's track and the rollers' on one side, under 1 N shared among the teeth as in `state`."""
    mechanism, site = loading.mechanism, loading.sites[side]
    rollers = int(mechanism.roller_count)
    orbits_past_mate = moves.carrier_turns - (moves.screw_turns if side == "screw" else moves.nut_turns)
    on_mate = track_hazard(
        site.hertz, float(2 * np.pi * mechanism.thread(side).pitch_radius), rollers * orbits_past_mate
    )
    on_roller = track_hazard(site.hertz, float(2 * np.pi * mechanism.roller.pitch_radius), moves.roller_turns)
    front, back = by_direction(state, side_index(side))
    # A preload is counted with the duty, so only each tooth's part in carrying the load counts here.
    net_forces = np.maximum(front - back, 0)[0]  # [tooth] of the first roller; as drawn, all carry alike
    normal_forces = site.normal_ratio * net_forces / (rollers * net_forces.sum())
    return (on_mate + rollers * on_roller) * float(np.sum(normal_forces**FORCE_EXPONENT))
