"""The screw as a shaft on its root diameter, solid or hollow."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.materials import Material
from engine.design.service import Mounting

# The multiple of Euler's force on two supports, and the first eigenvalue of bending.
_EULER_MULTIPLES = {"fixed-free": 0.25, "supported-supported": 1.0, "fixed-supported": 2.045749, "fixed-fixed": 4.0}
_EIGENVALUES = {
    "fixed-free": 1.875104,
    "supported-supported": np.pi,
    "fixed-supported": 3.926602,
    "fixed-fixed": 4.730041,
}


@dataclass(frozen=True)
class Shaft:
    """Limits are before any safety factor. None where the span, the root or a material property is not given."""

    buckling_force: float | None
    critical_speed: float | None
    stress: float | None  # von Mises, from the peak force and the peak torque together
    least_stiffness: float | None  # of bearings, screw and nut in series, at the worst place in the span


def shaft_of(
    mounting: Mounting, material: Material, root_radius: float, force: float, torque: float, nut_stiffness: float
) -> Shaft:
    area, span = core_area(mounting, root_radius), mounting.span
    gyration_radius = math.hypot(root_radius, mounting.bore_radius) / 2  # of the section, in bending
    second_moment = area * gyration_radius**2
    shear = torque * root_radius / (2 * second_moment)
    stress = math.hypot(force / area, math.sqrt(3) * shear)
    if span is None:
        return Shaft(None, None, stress, None)
    buckling = (
        _EULER_MULTIPLES[mounting.ends_for_buckling] * np.pi**2 * material.elastic_modulus * second_moment / span**2
    )
    sound = math.sqrt(1e12 * material.elastic_modulus / material.density) if material.density else None
    speed = sound and 30 / np.pi * (_EIGENVALUES[mounting.ends] / span) ** 2 * sound * gyration_radius
    least = system_stiffness(mounting, material, root_radius, nut_stiffness)[1].min() if nut_stiffness else None
    return Shaft(buckling, speed, stress, least and float(least))


def core_area(mounting: Mounting, root_radius: float) -> float:
    return np.pi * (root_radius**2 - mounting.bore_radius**2)


def system_stiffness(
    mounting: Mounting, material: Material, root_radius: float, nut_stiffness: float
) -> tuple[Real, Real]:
    """Places of the nut from the first thrust bearing, and the axial stiffness there."""
    places, bearing = np.linspace(0, mounting.span or 0, 101), 1 / (mounting.bearing_stiffness or np.inf)
    near = bearing + places / (material.elastic_modulus * core_area(mounting, root_radius))
    compliance = near * near[::-1] / (near + near[::-1]) if mounting.ends == "fixed-fixed" else near
    return places, 1 / (compliance + 1 / nut_stiffness)
