"""The load ratings of a roller screw: on the makers' basis, and from its solved contacts (docs/theory.md, Ratings)."""

from dataclasses import replace
from functools import partial

from engine.design.parsing import revised
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.sizing import makers_basis
from engine.families.roller.sizing.tooth_fatigue import tooth_hazard
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import SIDES, side_index
from engine.sizing.fatigue import FORCE_EXPONENT
from engine.sizing.ratings import Ratings, SolvedRatings, fatigue_factor, solved_ratings

_METHOD = "makers' basis"


def roller_ratings(loading: RollerLoading, moves: Kinematics[float]) -> Ratings:
    """Of the design as drawn. Raises NoEquilibriumError."""
    design, mechanism, sites = loading.design, loading.mechanism, loading.sites
    solved = _solved(loading, moves)
    if not solved.static:
        return Ratings(None, solved.method, None, solved.method)
    unrelieved = solved
    if design.relief.upper or design.relief.lower:
        unrelieved = _solved(replace(loading, design=revised(design, {"relief": None})), moves)
    if not unrelieved.static:
        return Ratings(None, f"without relief, {unrelieved.method}", None, unrelieved.method, *solved[:2])

    usual = makers_basis.usual_tooth(mechanism)
    strength = min(site.allowed_force for site in sites.values()) / usual.allowed_force
    # The makers' form counts the teeth on the screw of every roller. The nut's side may have more or fewer.
    teeth = {side: float(mechanism.teeth_on(side) / mechanism.teeth) for side in SIDES}
    carrying = loading.carrying_rollers / float(mechanism.roller_count)
    weaker_side = min(sites[side].allowed_force * teeth[side] for side in SIDES) / usual.allowed_force
    static = makers_basis.static_rating(mechanism, bool(design.load.preload)) * weaker_side * carrying
    extrapolated = makers_basis.outside_the_fit(design, mechanism, strength)
    method = f"{_METHOD}, extrapolated" if extrapolated else _METHOD
    ratings = Ratings(
        static=static * solved.static / unrelieved.static,
        static_method=method,
        dynamic_method="no fatigue data for the material",
        solved_static=solved.static,
        extrapolated=extrapolated,
    )
    if not (solved.dynamic and unrelieved.dynamic):
        return ratings
    hazard = sum(_hazard(loading, moves, side) * (carrying * teeth[side]) ** (1 - FORCE_EXPONENT) for side in SIDES)
    endurance = fatigue_factor(sites) * (usual.hazard / hazard) ** (1 / FORCE_EXPONENT)
    dynamic = makers_basis.dynamic_rating(mechanism, bool(design.load.preload)) * endurance
    dynamic *= solved.dynamic / unrelieved.dynamic
    return replace(ratings, dynamic=dynamic, dynamic_method=method, solved_dynamic=solved.dynamic)


def _solved(loading: RollerLoading, moves: Kinematics[float]) -> SolvedRatings:
    return solved_ratings(loading.drawn_model(), loading.sites, (1, -1), partial(_hazard, loading, moves))


def _hazard(loading: RollerLoading, moves: Kinematics[float], side: str) -> float:
    mechanism = loading.mechanism
    mate, mate_turns = (mechanism.screw, moves.screw_turns) if side == "screw" else (mechanism.nut, moves.nut_turns)
    return tooth_hazard(
        loading.sites[side],
        mate_radius=float(mate.pitch_radius),
        roller_radius=float(mechanism.roller_on(SIDES[side_index(side)]).pitch_radius),
        rollers=int(mechanism.roller_count),
        orbits=moves.carrier_turns - mate_turns,
    )
