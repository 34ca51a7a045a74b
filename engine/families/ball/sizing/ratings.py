"""The load ratings of a ball screw (docs/theory.md, Ratings)."""

from functools import partial

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.families.ball.geometry.mechanism import sleeve_turns
from engine.families.ball.loading.model import BallLoading
from engine.families.ball.sizing import formulas
from engine.geometry.kinematics import Kinematics
from engine.loading.hertz import contact_modulus
from engine.sizing.fatigue import FORCE_EXPONENT, site_hazard, track_hazard
from engine.sizing.ratings import Ratings, fatigue_factor, solved_ratings
from engine.sizing.steel_track import SteelTrack

_FORMULA = "ball screw formula"


def ball_ratings(loading: BallLoading, moves: Kinematics[float]) -> Ratings:
    """Raises NoEquilibriumError."""
    is_steel = _modulus_ratio(loading) == 1 and fatigue_factor(loading.sites) == 1
    formula = _FORMULA if is_steel else f"{_FORMULA}, scaled for the materials"
    solved = solved_ratings(loading.drawn_model(), loading.sites, (1,), partial(_ball_hazard, loading, moves))
    static, static_method = _static_rating(loading), formula
    if not static:
        static_method = "no pressure limit for the material"
    elif loading.design.caged and (solved.static or 0) < static:
        # The formula knows only the groove, and the smooth sleeve is usually far weaker.
        static, static_method = solved.static, solved.method
    dynamic = _dynamic_rating(loading, moves)
    if not dynamic:
        return Ratings(static, static_method, None, "no fatigue data for the material", solved.static)
    dynamic_method = f"{formula}, with Lundberg-Palmgren for the sleeve" if loading.design.caged else formula
    return Ratings(static, static_method, dynamic, dynamic_method, solved.static, solved.dynamic)


def _ball_hazard(loading: BallLoading, moves: Kinematics[float], name: str) -> float:
    """Of one ball's share of a track, under an axial force of 1 N. A ball does not roll on its pocket."""
    mechanism, groove = loading.mechanism, loading.mechanism.screw
    reach = groove.ball_radius * float(np.cos(groove.contact_angle))
    if name == "screw":
        radius, orbits = groove.circle_radius - reach, 1 - moves.carrier_turns
    elif name == "sleeve":
        radius, orbits = mechanism.bore_radius, sleeve_turns(mechanism)
    else:
        radius, orbits = groove.circle_radius + reach, moves.carrier_turns
    balls = mechanism.balls_per_turn
    return site_hazard(loading.sites[name], 2 * np.pi * radius / balls, balls * orbits)


def _static_rating(loading: BallLoading) -> float | None:
    """At a given pressure, a Hertz contact's force goes as that pressure cubed over the modulus squared."""
    in_steel = formulas.static_rating(_track(loading), _loaded_turns(loading))
    limit = min(site.pressure_limit or 0.0 for site in loading.sites.values())
    return in_steel * (limit / formulas.STEEL_PRESSURE_LIMIT) ** 3 / _modulus_ratio(loading) ** 2 or None


def _dynamic_rating(loading: BallLoading, moves: Kinematics[float]) -> float:
    """The screw's track, weakened by the outer one. By Lundberg and Palmgren it falls as the modulus to the 2.1."""
    mechanism, track = loading.mechanism, _track(loading)
    screw_turn = track.dynamic_rating / _modulus_ratio(loading) ** 2.1
    if mechanism.nut:
        outer_hazard = formulas.screw_over_nut(track, loading.design.nut.conformity) ** FORCE_EXPONENT
    else:
        sleeve = loading.sites["sleeve"]
        passes = track.balls * moves.roller_turns * mechanism.screw.ball_radius / mechanism.bore_radius
        ball_force = screw_turn * sleeve.normal_ratio / track.balls
        outer_hazard = (
            track_hazard(sleeve.hertz, 2 * np.pi * mechanism.bore_radius, passes) * ball_force**FORCE_EXPONENT
        )
    both_tracks = screw_turn * (1 + outer_hazard) ** (-1 / FORCE_EXPONENT)
    return float(fatigue_factor(loading.sites) * _loaded_turns(loading) ** 0.86 * both_tracks)


def _track(loading: BallLoading) -> SteelTrack:
    mechanism, groove = loading.mechanism, loading.mechanism.screw
    return SteelTrack(
        ball=mechanism.ball_diameter,
        circle=2 * groove.circle_radius,
        contact_angle=groove.contact_angle,
        lead_angle=groove.lead_angle,
        conformity=loading.design.screw.conformity,
        balls=max(int(mechanism.balls_per_turn), 1),  # the formulas count whole balls
    )


def _loaded_turns(loading: BallLoading) -> float:
    """Each half of a split nut carries one way."""
    return loading.mechanism.turns / 2 if loading.design.load.preload else loading.mechanism.turns


def _modulus_ratio(loading: BallLoading) -> float:
    """Of the screw's contacts, to those of steel on steel."""
    steel = library()[DEFAULT_MATERIAL]
    return contact_modulus(*loading.sites["screw"].materials) / contact_modulus(steel, steel)
