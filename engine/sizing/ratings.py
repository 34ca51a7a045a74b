"""Static and dynamic load ratings, and those that follow from the solved contacts alone (docs/theory.md, Ratings)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from engine.design.service import Rating
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, ROW_AXIS, SIDES, side_index
from engine.loading.limit_load import state_at_limit
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sharing import by_direction
from engine.loading.sites import ContactSite
from engine.sizing.fatigue import FORCE_EXPONENT

_WORKING_SHARE = 0.25  # of the static rating: the load whose distribution the dynamic rating assumes


@dataclass(frozen=True)
class Ratings:
    """In N. `static` and `dynamic` compare with a catalogue's. Their methods say how, or why there is none."""

    static: float | None = None
    static_method: str = "the loads could not be solved"
    dynamic: float | None = None
    dynamic_method: str = "the loads could not be solved"
    solved_static: float | None = None
    solved_dynamic: float | None = None
    extrapolated: tuple[str, ...] = field(default=(), repr=False)  # how the design differs from those calibrated on

    def overridden(self, catalogue: Rating) -> "Ratings":
        result = replace(self, static=catalogue.static, static_method="catalogue") if catalogue.static else self
        return replace(result, dynamic=catalogue.dynamic, dynamic_method="catalogue") if catalogue.dynamic else result


def fatigue_factor(sites: Mapping[str, ContactSite]) -> float:
    return min(material.fatigue_factor or 0.0 for site in sites.values() for material in site.materials)


class SolvedRatings(NamedTuple):
    static: float | None
    dynamic: float | None
    method: str  # of the static one, or why there is none


def solved_ratings(
    model: LoadModel, sites: Mapping[str, ContactSite], directions: tuple[int, ...], hazard_of: Callable[[str], float]
) -> SolvedRatings:
    """In the weakest of `directions`. Raises NoEquilibriumError.

    The static rating is the least force at which some patch reaches its pressure limit. `hazard_of` gives the fatigue
    hazard that one contact of a site causes under an axial force of 1 N.
    """
    if not all(site.edge_force for site in sites.values()):
        return SolvedRatings(None, None, "edge contact")
    if not all(site.pressure_limit for site in sites.values()):
        return SolvedRatings(None, None, "no pressure limit for the material")
    allowed = np.full(len(SIDES), np.inf)
    for name, site in sites.items():
        allowed[side_index(name)] = min(allowed[side_index(name)], site.allowed_force)
    if model.backlash < 0 and (model.at_rest.forces.max(axis=(FLANK_AXIS, ROW_AXIS, PLACE_AXIS)) >= allowed).any():
        return SolvedRatings(None, None, "the preload alone passes the pressure limit")
    limit = state_at_limit(model, allowed, directions)
    governing = max(sites, key=lambda name: limit.forces[side_index(name)].max() / sites[name].allowed_force)
    method = f"{sites[governing].pressure_limit:g} MPa at the solved contacts, {governing} side"
    dynamic = None
    if factor := fatigue_factor(sites):
        working = _at_working_load(model, limit)
        hazard = sum(hazard_of(name) * _sum_of_powers(working, side_index(name)) for name in sites)
        dynamic = factor * hazard ** (-1 / FORCE_EXPONENT)
    return SolvedRatings(abs(float(limit.force)), dynamic, method)


def _at_working_load(model: LoadModel, limit: LoadState) -> LoadState:
    """Started from the limit's displacement, scaled between Hertz's law and a linear one, it takes few steps."""
    unloaded = model.at_rest.displacement if model.backlash < 0 else model.first_touch(int(np.sign(limit.force)))[0]
    start = unloaded + _WORKING_SHARE**0.85 * (limit.displacement - unloaded)
    return model.solve_from(_WORKING_SHARE * limit.force, start, rough=True)


def _sum_of_powers(state: LoadState, side: int) -> float:
    """Lundberg and Palmgren's sum over a side's contacts, for 1 N shared among them as in `state`."""
    front, back = by_direction(state, side)
    # A preload is counted with the duty, so only each contact's part in carrying the load counts here.
    net_forces = np.maximum(front - back, 0)
    return float(np.sum((net_forces / net_forces.sum()) ** FORCE_EXPONENT))
