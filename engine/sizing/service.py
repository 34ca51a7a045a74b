"""How a design of any kind does its job."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.design.model import Design
from engine.loading.sharing import LoadSharing
from engine.sizing.bulk import Bulk
from engine.sizing.drive import Drive, drive_of
from engine.sizing.friction import Rubbing
from engine.sizing.life import DutyLife, duty_life
from engine.sizing.ratings import Ratings
from engine.sizing.shaft import Shaft, shaft_of
from engine.sizing.verdict import Check, check

USUAL_DN_LIMITS = {"standard": 140e3, "inverted": 140e3, "ring": 140e3, "ball-recirculating": 70e3}
_NO_DUTY, _NO_FORCE = "no duty cycle", "no force"


@dataclass(frozen=True)
class Screw:
    """What these checks need to know of a mechanism."""

    root_radius: float
    pitch_diameter: float
    travel: float
    rotates: bool


@dataclass(frozen=True)
class Service:
    rating: Ratings
    bulk: Bulk
    drive: Drive | None
    duty: DutyLife | None
    shaft: Shaft
    verdict: tuple[Check, ...]


def service_of(
    design: Design, screw: Screw, load: LoadSharing | None, rubbing: Rubbing | None, ratings: Ratings, bulk: Bulk
) -> Service:
    ratings = ratings.overridden(design.rating)
    drive = drive_of(design, load, rubbing, screw.travel, bulk.inertia) if load and rubbing else None
    duty = duty_life(design.duty, ratings.dynamic, load.preload if load else design.load.preload, screw.travel)
    force = max(abs(design.load.axial_force), duty.peak_force if duty else 0)
    torque = max(drive.drive_torque, drive.peak_torque or 0) if drive else 0.0
    material = design.material_of("screw")
    shaft = shaft_of(design.mounting, material, screw.root_radius, force, torque, load.stiffness if load else 0)
    checks = (
        *_contact_checks(design, load, ratings, duty, force),
        *_shaft_checks(design, screw, shaft, duty, force, drive),
    )
    return Service(ratings, bulk, drive, duty, shaft, checks)


def _contact_checks(
    design: Design, load: LoadSharing | None, ratings: Ratings, duty: DutyLife | None, force: float
) -> Iterator[Check]:
    demand = force * design.duty.static_safety
    yield check("Static load", "load.axial_force", "N", (demand, _NO_FORCE), (ratings.static, ratings.static_method))

    pressure, limit = (None, _NO_FORCE), (None, "the loads could not be solved")
    uses = (
        {name: (load.side(name).peak_pressure, site.pressure_limit) for name, site in load.loading.sites.items()}
        if load
        else {}
    )
    worst: tuple[tuple[float | None, str], tuple[float | None, str]] = pressure, limit
    if any(None in pair for pair in uses.values()):
        worst = pressure, (None, "edge contact, or no pressure limit")
    elif uses:
        name = max(uses, key=lambda name: (uses[name][0] or 0) / (uses[name][1] or 1))
        worst = (uses[name][0], _NO_FORCE), (uses[name][1], f"{name} side; the margin is in force")
    yield check("Contact pressure", "load.axial_force", "MPa", *worst, power=3)

    absence = _NO_DUTY if duty is None else "no moving load" if ratings.dynamic else ratings.dynamic_method
    hours = duty.life_hours if duty else None
    capacity = (hours, ratings.dynamic_method if hours else absence)
    yield check("Life", "duty.life", "h", (design.duty.life, "no required life"), capacity)


def _shaft_checks(
    design: Design, screw: Screw, shaft: Shaft, duty: DutyLife | None, force: float, drive: Drive | None
) -> Iterator[Check]:
    mounting, speed = design.mounting, duty.peak_speed if duty else None

    def allowed(limit: float | None, factor: float) -> tuple[float | None, str]:
        if limit is None:
            return None, "no density" if mounting.span else "no span"
        return factor * limit, f"{mounting.ends}, factor {factor:g}"

    yield check(
        "Buckling", "mounting.span", "N", (force, _NO_FORCE), allowed(shaft.buckling_force, mounting.buckling_factor)
    )
    if screw.rotates:
        yield check(
            "Critical speed",
            "mounting.span",
            "rpm",
            (speed, _NO_DUTY),
            allowed(shaft.critical_speed, mounting.speed_factor),
        )
    strength = design.material_of("screw").yield_strength
    stress = (shaft.stress, _NO_FORCE) if drive else (None, "the torque is not known")
    yield check(
        "Screw stress",
        "screw.material",
        "MPa",
        stress,
        (strength, "yield of the core" if strength else "no yield strength"),
    )
    limit = mounting.dn_limit or USUAL_DN_LIMITS.get(design.kind)
    source = "as entered" if mounting.dn_limit else "usual for the kind" if limit else "no limit is known for this kind"
    yield check(
        "Speed factor",
        "mounting.dn_limit",
        "mm rpm",
        (speed and speed * screw.pitch_diameter, _NO_DUTY),
        (limit, source),
    )
