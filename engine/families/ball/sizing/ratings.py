"""The load ratings of a ball screw (docs/theory.md, Ratings)."""

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.families.ball.loading.model import BallLoading
from engine.families.ball.sizing import formulas
from engine.geometry.kinematics import Kinematics
from engine.loading.hertz import contact_modulus
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard
from engine.sizing.ratings import Ratings, fatigue_factor, pressure_rating
from engine.sizing.steel_track import SteelTrack

_FORMULA = "ball screw formula"


def ball_ratings(loading: BallLoading, moves: Kinematics[float]) -> Ratings:
    """Raises NoEquilibriumError."""
    is_steel = _modulus_ratio(loading) == 1 and fatigue_factor(loading.sites) == 1
    formula = _FORMULA if is_steel else f"{_FORMULA}, scaled for the materials"
    static, static_method = _static_rating(loading), formula
    if not static:
        static_method = "no pressure limit for the material"
    elif loading.design.caged:  # the formula knows only the groove, and the smooth sleeve is usually far weaker
        limited = pressure_rating(loading.drawn_model(), loading.sites, (1,))
        if (limited.force or 0) < static:
            static, static_method = limited.force, limited.method
    dynamic = _dynamic_rating(loading, moves)
    if not dynamic:
        return Ratings(static, static_method, None, "no fatigue data for the material")
    dynamic_method = f"{formula}, with Lundberg-Palmgren for the sleeve" if loading.design.caged else formula
    return Ratings(static, static_method, dynamic, dynamic_method)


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
