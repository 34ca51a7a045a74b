"""Static and dynamic load ratings from the geometry."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.design.materials import DEFAULT_MATERIAL, library
from engine.design.service import Rating
from engine.geometry.ball_mechanism import ball_kinematics
from engine.geometry.kinematics import kinematics_of
from engine.geometry.mechanism import SIDES
from engine.loading.ball_model import BallLoading
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.hertz import contact_modulus
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.roller_model import RollerLoading
from engine.loading.sharing import by_direction
from engine.loading.sites import ContactSite
from engine.sizing import ball_formulas
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard

_WORKING_SHARE = 0.25  # of the static rating: the load whose distribution the dynamic rating assumes


@dataclass(frozen=True)
class Ratings:
    """In N. Each method says how its number was found, or why there is none."""

    static: float | None = None
    static_method: str = "the loads could not be solved"
    dynamic: float | None = None
    dynamic_method: str = "the loads could not be solved"

    def overridden(self, catalogue: Rating) -> "Ratings":
        result = replace(self, static=catalogue.static, static_method="catalogue") if catalogue.static else self
        return replace(result, dynamic=catalogue.dynamic, dynamic_method="catalogue") if catalogue.dynamic else result


def roller_ratings(loading: RollerLoading) -> Ratings:
    """Of the design as drawn, in its weaker direction. Raises NoEquilibriumError."""
    if not all(site.edge_force for site in loading.sites.values()):
        return Ratings(None, "edge contact", None, "edge contact")
    model, mechanism = loading.drawn_model(), loading.mechanism
    directions = (
        (1, -1)
        if loading.design.model.roller == "beam" or loading.design.relief.upper or loading.design.relief.lower
        else (1,)
    )
    static, method, state = _pressure_rating(model, loading.sites, directions)
    if state is None or not _fatigue_factor(loading.sites):
        return Ratings(static, method, None, method if state is None else "no fatigue data for the material")
    state, moves, hazard = model.solve(_WORKING_SHARE * state.force, state), kinematics_of(mechanism), 0.0
    for number, side in enumerate(SIDES):
        site, mate = loading.sites[side], mechanism.thread(side)
        passing = moves.carrier_turns - (moves.screw_turns if side == "screw" else moves.nut_turns)
        on_mate = track_hazard(
            site.hertz, float(2 * np.pi * mate.pitch_radius), float(mechanism.roller_count * passing)
        )
        on_roller = track_hazard(
            site.hertz, float(2 * np.pi * mechanism.roller.pitch_radius), float(moves.roller_turns)
        )
        front, back = by_direction(state, number)
        # A preload is counted with the duty, so only each tooth's part in carrying the load counts here.
        shares = np.maximum(front - back, 0)[0]
        shares = shares * site.normal_ratio / (shares.sum() * len(front))
        hazard += (on_mate + len(front) * on_roller) * float(np.sum(shares**FORCE_EXPONENT))
    dynamic = _fatigue_factor(loading.sites) * hazard ** (-1 / FORCE_EXPONENT)
    return Ratings(static, method, dynamic, "Lundberg-Palmgren, on the solved contacts")


def ball_ratings(loading: BallLoading) -> Ratings:
    """Raises NoEquilibriumError."""
    design, mechanism, groove, site = loading.design, loading.mechanism, loading.mechanism.screw, loading.sites["screw"]
    sizes = (mechanism.ball_diameter, 2 * groove.circle_radius, groove.contact_angle)
    turns = mechanism.turns / (2 if design.load.preload else 1)  # each half of a split nut carries one way
    per_turn, steel = (
        max(int(mechanism.balls_per_turn), 1),
        library()[DEFAULT_MATERIAL],
    )  # the formulas count whole balls
    stiffer = contact_modulus(*site.materials) / contact_modulus(steel, steel)
    formula = "ball screw formula" + ", scaled for the materials" * (
        stiffer != 1 or _fatigue_factor(loading.sites) != 1
    )

    limits = [each.pressure_limit or 0.0 for each in loading.sites.values()]
    static: float | None = ball_formulas.static_rating(
        *sizes, groove.lead_angle, design.screw.conformity, per_turn * turns
    )
    static = (static and static * (min(limits) / ball_formulas.STEEL_PRESSURE_LIMIT) ** 3 / stiffer**2) or None
    static_method = formula if static else "no pressure limit for the material"
    track = (
        ball_formulas.screw_track_rating(*sizes, groove.lead_angle, design.screw.conformity, per_turn) / stiffer**2.1
    )
    if mechanism.nut:
        outer = ball_formulas.screw_over_nut(*sizes, design.screw.conformity, design.nut.conformity) ** FORCE_EXPONENT
    else:
        sleeve, ball_turns = loading.sites["sleeve"], ball_kinematics(mechanism).roller_turns
        passes = per_turn * ball_turns * groove.ball_radius / mechanism.bore_radius
        outer = track_hazard(sleeve.hertz, 2 * np.pi * mechanism.bore_radius, passes)
        outer *= (track * sleeve.normal_ratio / per_turn) ** FORCE_EXPONENT
        formula += ", with Lundberg-Palmgren for the sleeve"
        # The formula knows only the groove, and the smooth sleeve is usually far weaker.
        limited, method, _ = _pressure_rating(loading.drawn_model(), loading.sites, (1,))
        if static and (limited or 0) < static:
            static, static_method = limited, method
    dynamic = float(_fatigue_factor(loading.sites) * turns**0.86 * track * (1 + outer) ** -0.3)
    return Ratings(static, static_method, dynamic or None, formula if dynamic else "no fatigue data for the material")


def _fatigue_factor(sites: Mapping[str, ContactSite]) -> float:
    return min(material.fatigue_factor or 0.0 for site in sites.values() for material in site.materials)


def _pressure_rating(
    model: LoadModel, sites: Mapping[str, ContactSite], directions: tuple[int, ...]
) -> tuple[float | None, str, LoadState | None]:
    """The least force at which some contact reaches its pressure limit."""
    if not all(site.pressure_limit for site in sites.values()):
        return None, "no pressure limit for the material", None
    allowed = np.array([((site.pressure_limit or 0) / site.pressure(1.0)) ** 3 for site in sites.values()])
    sides = [name != "screw" for name in sites]

    def use(state: LoadState) -> np.ndarray:
        return state.forces.max(axis=(1, 2, 3))[np.array(sides, int)] / allowed

    if model.backlash < 0 and use(model.solve(0.0)).max() >= 1:
        return None, "the preload alone passes the pressure limit", None
    weakest: LoadState | None = None
    for direction in directions:
        force = abs(weakest.force) if weakest else 0.5 * allowed.min() * model.arrange(model.contacts.gap)[0, 0].size
        state = model.solve(direction * force)
        if weakest and use(state).max() <= 1:
            continue
        slope = 1.0  # of the peak against the force, in logarithms
        for _ in range(40):
            if abs(excess := float(np.log(use(state).max()))) < 1e-5:
                break
            step = float(np.clip(-excess / slope, -2, 2))
            state = model.solve(state.force * np.exp(step), state)
            slope = max((float(np.log(use(state).max())) - excess) / step, 1e-6)
        else:
            raise NoEquilibriumError("the static rating did not converge")
        weakest = state
    assert weakest
    governing = list(sites)[use(weakest).argmax()]
    method = f"{sites[governing].pressure_limit:g} MPa at the solved contacts, {governing} side"
    return abs(float(weakest.force)), method, weakest
