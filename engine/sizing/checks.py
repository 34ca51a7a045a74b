"""The checks that make up the verdict."""

from collections.abc import Mapping

from engine.design.model import Design
from engine.loading.sites import ContactSite
from engine.sizing.drive import Drive
from engine.sizing.life import DutyLife
from engine.sizing.ratings import Ratings
from engine.sizing.shaft import Shaft
from engine.sizing.verdict import Capacity, Check, Demand, check

CONTACT_PRESSURE = "Contact pressure"
_NO_DUTY, _NO_FORCE, _NO_LOADS = "no duty cycle", "no force", "the loads could not be solved"
_NO_SPEED = "no duty cycle or stated speed"


def static_check(design: Design, ratings: Ratings, peak_force: float) -> Check:
    demand = Demand(peak_force * design.duty.static_safety, _NO_FORCE)
    return check("Static load", "load.axial_force", "N", demand, Capacity(ratings.static, ratings.static_method))


def pressure_check(sites: Mapping[str, ContactSite], peak_forces: Mapping[str, float]) -> Check:
    """On the kind of contact that comes nearest to its limit. `peak_forces` are on one contact of each site."""
    demand = Demand(None, _NO_FORCE)
    if not peak_forces:
        capacity = Capacity(None, _NO_LOADS)
    elif not all(site.edge_force and site.pressure_limit for site in sites.values()):
        capacity = Capacity(None, "edge contact, or no pressure limit")
    else:
        pressures = {name: site.pressure(peak_forces[name]) for name, site in sites.items()}
        worst = max(sites, key=lambda name: pressures[name] / (sites[name].pressure_limit or 1))
        demand = Demand(pressures[worst], _NO_FORCE)
        capacity = Capacity(sites[worst].pressure_limit, f"{worst} side; the margin is in force")
    return check(CONTACT_PRESSURE, "load.axial_force", "MPa", demand, capacity, power=3)


def life_check(design: Design, ratings: Ratings, duty: DutyLife | None) -> Check:
    if duty is None:
        capacity = Capacity(None, _NO_DUTY)
    elif duty.life_hours or not ratings.dynamic:
        capacity = Capacity(duty.life_hours, ratings.dynamic_method)
    else:
        capacity = Capacity(None, _NO_LOADS if duty.equivalent_force is None else "no moving load")
    return check("Life", "duty.life", "h", Demand(design.duty.life, "no required life"), capacity)


def buckling_check(design: Design, shaft: Shaft, peak_force: float) -> Check:
    capacity = _allowed(design, shaft.buckling_force, design.mounting.buckling_factor)
    return check("Buckling", "mounting.span", "N", Demand(peak_force, _NO_FORCE), capacity)


def critical_speed_check(design: Design, shaft: Shaft, peak_speed: float) -> Check:
    capacity = _allowed(design, shaft.critical_speed, design.mounting.speed_factor)
    return check("Critical speed", "mounting.span", "rpm", Demand(peak_speed, _NO_SPEED), capacity)


def stress_check(design: Design, shaft: Shaft, drive: Drive | None) -> Check:
    strength = design.material_of("screw").yield_strength
    demand = Demand(shaft.stress, _NO_FORCE) if drive else Demand(None, "the torque is not known")
    capacity = Capacity(strength, "yield of the core" if strength else "no yield strength")
    return check("Screw stress", "screw.material", "MPa", demand, capacity)


def speed_factor_check(design: Design, pitch_diameter: float, peak_speed: float, usual_limit: float | None) -> Check:
    if design.mounting.dn_limit:
        capacity = Capacity(design.mounting.dn_limit, "as entered")
    else:
        capacity = Capacity(usual_limit, "usual for the kind" if usual_limit else "no limit is known for this kind")
    demand = Demand(peak_speed * pitch_diameter, _NO_SPEED)
    return check("Speed factor", "mounting.dn_limit", "mm rpm", demand, capacity)


def _allowed(design: Design, limit: float | None, factor: float) -> Capacity:
    if limit is None:
        return Capacity(None, "no density" if design.mounting.span else "no span")
    return Capacity(factor * limit, f"{design.mounting.ends}, factor {factor:g}")
