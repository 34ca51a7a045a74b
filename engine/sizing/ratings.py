"""Static and dynamic load ratings, and the force at which the solved contacts reach their limit."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.service import Rating
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, ROW_AXIS, SCREW_SIDE, UPPER_FLANK, side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sites import ContactSite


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


def fatigue_factor(sites: Mapping[str, ContactSite]) -> float:
    return min(material.fatigue_factor or 0.0 for site in sites.values() for material in site.materials)


class PressureRating(NamedTuple):
    force: float | None
    method: str
    state: LoadState | None  # under that force, in the weaker direction


def pressure_rating(model: LoadModel, sites: Mapping[str, ContactSite], directions: tuple[int, ...]) -> PressureRating:
    """The least force at which some contact reaches its pressure limit. Raises NoEquilibriumError."""
    if not all(site.pressure_limit for site in sites.values()):
        return PressureRating(None, "no pressure limit for the material", None)
    # Hertz pressure grows as the cube root of the force.
    allowed = np.array([((site.pressure_limit or 0) / site.pressure(1.0)) ** 3 for site in sites.values()])  # [site]
    sides = [side_index(name) for name in sites]

    def usage(state: LoadState) -> Real:
        """Indexed [site]: the peak force over that allowed."""
        return state.forces.max(axis=(FLANK_AXIS, ROW_AXIS, PLACE_AXIS))[sides] / allowed

    if model.backlash < 0 and usage(model.at_rest).max() >= 1:
        return PressureRating(None, "the preload alone passes the pressure limit", None)
    first, *others = directions
    contacts_in_a_side = model.contact_numbers[SCREW_SIDE, UPPER_FLANK].size
    weakest = _at_full_usage(model, model.solve(first * 0.5 * allowed.min() * contacts_in_a_side), usage)
    for direction in others:
        state = model.solve(direction * abs(weakest.force))
        if usage(state).max() > 1:
            weakest = _at_full_usage(model, state, usage)
    governing = list(sites)[usage(weakest).argmax()]
    method = f"{sites[governing].pressure_limit:g} MPa at the solved contacts, {governing} side"
    return PressureRating(abs(float(weakest.force)), method, weakest)


def _at_full_usage(model: LoadModel, state: LoadState, usage: Callable[[LoadState], Real]) -> LoadState:
    """The secant method on the logarithms of force and usage, which are nearly proportional."""
    slope, excess = 1.0, float(np.log(usage(state).max()))
    for _ in range(40):
        if abs(excess) < 1e-5:
            return state
        step = float(np.clip(-excess / slope, -2, 2))
        state = model.solve(state.force * np.exp(step), state)
        earlier, excess = excess, float(np.log(usage(state).max()))
        slope = max((excess - earlier) / step, 1e-6)
    raise NoEquilibriumError("the static rating did not converge")
