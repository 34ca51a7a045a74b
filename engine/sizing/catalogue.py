"""What the catalogue's figures alone say of a bought screw (docs/axis.md, A bought screw)."""

from dataclasses import replace

from engine.design.model import Design
from engine.sizing.checks import SIDE_LOADS_UNKNOWN
from engine.sizing.mass import MovingBody, stroke_of
from engine.sizing.ratings import Ratings

_NO_RATING = "no catalogue rating"
_WITHOUT_TORQUE = (
    "kinematics.travel",
    "motion.speed",
    "motion.travel_speed",
    "rating.static",
    "rating.dynamic",
    "duty",
    "bulk.inertia",
    "shaft.buckling_force",
    "shaft.critical_speed",
    "motor.peak_speed",
    "motor.mean_speed",
    "motor.holding_torque",
    "motor.load_inertia",
    "motor.inertia_ratio",
    "verdict",
    "overall",
)
_WITH_TORQUE = ("drive", "shaft.stress", "motor", "heat")


def catalogue_results(design: Design) -> tuple[str, ...] | None:
    """The keys of the results that owe nothing to the assumed geometry. None unless the screw is bought."""
    if not design.is_bought:
        return None
    if torque_gap(design):
        return _WITHOUT_TORQUE
    return (*(key for key in _WITHOUT_TORQUE if not key.startswith("motor.")), *_WITH_TORQUE)


def is_assumed(design: Design, key: str) -> bool:
    """Whether the result with this dotted key rests on the assumed geometry of a bought screw."""
    holding = catalogue_results(design)
    return holding is not None and not any(key == known or key.startswith(f"{known}.") for known in holding)


def torque_gap(design: Design) -> str:
    """What keeps the catalogue's figures from giving the torque, if anything."""
    if design.rating.efficiency is None:
        return "no catalogue efficiency"
    if design.load.preload and design.rating.drag_torque is None:
        return "no catalogue drag torque for the preload"
    return SIDE_LOADS_UNKNOWN if design.load.radial_force or design.load.moment else ""


def catalogue_ratings(design: Design, computed: Ratings) -> Ratings:
    unrated = replace(computed, static=None, static_method=_NO_RATING, dynamic=None, dynamic_method=_NO_RATING)
    return unrated.overridden(design.rating)


def catalogue_root_radius(design: Design) -> float | None:
    return design.bought.root_diameter and design.bought.root_diameter / 2


def catalogue_length(design: Design) -> float | None:
    return design.bought.length or max(design.mounting.span or 0, stroke_of(design) or 0) or None


def catalogue_inertia(design: Design) -> float | None:
    """As stated, or that of a cylinder of the nominal diameter, which is what catalogues take."""
    if design.bought.inertia:
        return design.bought.inertia
    diameter, length, density = design.bought.diameter, catalogue_length(design), design.common_material.density
    if design.driver != "screw" or not (diameter and length and density):
        return None
    screw = MovingBody.tube("screw", (design.mounting.bore_radius, diameter / 2), length, turns=1)
    return screw.mass(density) * screw.inertia_per_mass
