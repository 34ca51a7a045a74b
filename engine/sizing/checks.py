"""The checks that make up the verdict."""

from collections.abc import Mapping

import numpy as np

from engine.arrays import Real
from engine.design.model import Design
from engine.design.service import Bearings
from engine.loading.sites import ContactSite
from engine.sizing.life import DutyLife
from engine.sizing.ratings import Ratings
from engine.sizing.shaft import Shaft
from engine.sizing.verdict import Capacity, Check, Demand, check

CONTACT_PRESSURE = "Contact pressure"
BUCKLING = "Buckling"
CRITICAL_SPEED = "Critical speed"
SPEED_FACTOR = "Speed factor"
SIDE_LOADS_UNKNOWN = "a side load needs the inner geometry"
_NO_DUTY, _NO_FORCE, _NO_LOADS = "no duty cycle", "no force", "the loads could not be solved"
NO_SPEED = "no duty cycle or stated speed"
_HERTZ_GROWTH = 1 / 3  # the power of the force that the pressure grows with
_NO_SPEED_LIMIT = "no limit is known for this kind: enter a maker's as mounting.dn_limit"
_NO_ROOT = "no catalogue root diameter"
_COMPRESSION = {
    "either": "either sign taken to compress",
    "positive": "positive forces compress",
    "negative": "negative forces compress",
}


def static_check(design: Design, ratings: Ratings, peak_force: float) -> Check:
    demand = Demand(peak_force * design.duty.static_safety, _NO_FORCE)
    return check("Static load", "load.axial_force", "N", demand, Capacity(ratings.static, ratings.static_method))


def pressure_check(sites: Mapping[str, ContactSite], peak_forces: Mapping[str, float]) -> Check:
    """On the kind of contact that comes nearest to its limit. `peak_forces` are on one contact of each site."""
    demand, growth = Demand(None, _NO_FORCE), _HERTZ_GROWTH
    if not peak_forces:
        capacity = Capacity(None, _NO_LOADS)
    elif not all(site.pressure_limit for site in sites.values()):
        capacity = Capacity(None, "no pressure limit")
    else:
        pressures = {name: site.pressure(peak_forces[name]) for name, site in sites.items()}
        worst = max(sites, key=lambda name: pressures[name] / (sites[name].pressure_limit or 1))
        demand = Demand(pressures[worst], _NO_FORCE)
        site, force, place = sites[worst], peak_forces[worst], f"{worst} side"
        if force and site.patch(force).cut_off:
            place = f"{worst} side, clear of a sharp edge"
            growth = min(max(site.pressure_field(force).peak.growth, _HERTZ_GROWTH), 1)
        capacity = Capacity(site.pressure_limit, f"{place}; the margin is in force")
    return check(CONTACT_PRESSURE, "load.axial_force", "MPa", demand, capacity, power=1 / growth)


def life_check(design: Design, ratings: Ratings, duty: DutyLife | None) -> Check:
    if duty is None:
        capacity = Capacity(None, _NO_DUTY)
    elif duty.life_hours or not ratings.dynamic:
        capacity = Capacity(duty.life_hours, ratings.dynamic_method)
    elif design.is_bought and duty.equivalent_force is None:
        capacity = Capacity(None, SIDE_LOADS_UNKNOWN)
    else:
        capacity = Capacity(None, _NO_LOADS if duty.equivalent_force is None else "no moving load")
    return check("Life", "duty.life", "h", Demand(design.duty.life, "no required life"), capacity)


def buckling_check(design: Design, shaft: Shaft, forces: Real) -> Check:
    """`forces` are all that act, with their signs."""
    mounting = design.mounting
    compressing = {"either": np.abs(forces), "positive": forces, "negative": -forces}[mounting.compressed_by]
    peak = float(compressing.max(initial=0))
    assumption = _COMPRESSION[mounting.compressed_by]
    capacity = _allowed(design, shaft.buckling_force, mounting.ends_for_buckling, mounting.buckling_factor)
    if forces.any() and not peak:
        return Check(BUCKLING, "mounting.span", "N", 0.0, capacity.value, None, "passed", f"only pulled; {assumption}")
    if capacity.value is not None:
        capacity = Capacity(capacity.value, f"{capacity.source}; {assumption}")
    return check(BUCKLING, "mounting.span", "N", Demand(peak, _NO_FORCE), capacity)


def critical_speed_check(design: Design, shaft: Shaft, peak_speed: float) -> Check:
    capacity = _allowed(design, shaft.critical_speed, design.mounting.ends, design.mounting.speed_factor)
    return check(CRITICAL_SPEED, "mounting.span", "rpm", Demand(peak_speed, NO_SPEED), capacity)


def stress_check(design: Design, shaft: Shaft, torque_doubt: str) -> Check:
    """`torque_doubt` says why the torque cannot be relied on, if so."""
    strength = design.material_of("screw").yield_strength
    doubt = _NO_ROOT if shaft.stress is None else torque_doubt
    demand = Demand(None, doubt) if doubt else Demand(shaft.stress, _NO_FORCE)
    capacity = Capacity(strength, "yield of the core" if strength else "no yield strength")
    return check("Screw stress", "screw.material", "MPa", demand, capacity)


def speed_factor_check(design: Design, pitch_diameter: float, peak_speed: float) -> Check:
    usual_limit = design.usual_dn_limit
    if design.mounting.dn_limit:
        capacity = Capacity(design.mounting.dn_limit, "as entered")
    else:
        capacity = Capacity(usual_limit, "usual for the kind" if usual_limit else _NO_SPEED_LIMIT)
    demand = Demand(peak_speed * pitch_diameter, NO_SPEED)
    return check(SPEED_FACTOR, "mounting.dn_limit", "mm rpm", demand, capacity)


def _allowed(design: Design, limit: float | None, ends: Bearings, factor: float) -> Capacity:
    if design.is_bought and design.bought.root_diameter is None:
        return Capacity(None, _NO_ROOT)
    if limit is None:
        return Capacity(None, "no density" if design.mounting.span else "no span")
    return Capacity(factor * limit, f"{ends}, factor {factor:g}")
