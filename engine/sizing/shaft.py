"""The screw as a shaft on its root diameter."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.materials import Material
from engine.design.service import Mounting

# For each mounting: the multiple of Euler's force on two supports, and the first eigenvalue of bending.
_MOUNTINGS = {
    "fixed-free": (0.25, 1.875104),
    "supported-supported": (1.0, np.pi),
    "fixed-supported": (2.045749, 3.926602),
    "fixed-fixed": (4.0, 4.730041),
}


@dataclass(frozen=True)
class Shaft:
    """Limits are before any safety factor. None where the span or a material property is not given."""

    buckling_force: float | None
    critical_speed: float | None
    stress: float  # von Mises, from the peak force and the peak torque together
    least_stiffness: float | None  # of bearings, screw and nut in series, at the worst place in the span


def shaft_of(
    mounting: Mounting, material: Material, root_radius: float, force: float, torque: float, nut_stiffness: float
) -> Shaft:
    area, span, modulus = np.pi * root_radius**2, mounting.span, material.elastic_modulus
    stress = float(np.hypot(force / area, np.sqrt(3) * 2 * torque / (area * root_radius)))
    if span is None:
        return Shaft(None, None, stress, None)
    euler, eigenvalue = _MOUNTINGS[mounting.ends]
    buckling = euler * np.pi**2 * modulus * area * root_radius**2 / (4 * span**2)
    sound = float(np.sqrt(1e12 * modulus / material.density)) if material.density else None
    speed = sound and 30 / np.pi * eigenvalue**2 / span**2 * sound * root_radius / 2
    least = system_stiffness(mounting, material, root_radius, nut_stiffness)[1].min() if nut_stiffness else None
    return Shaft(buckling, speed, stress, least and float(least))


def system_stiffness(
    mounting: Mounting, material: Material, root_radius: float, nut_stiffness: float
) -> tuple[Real, Real]:
    """Places of the nut from the first thrust bearing, and the axial stiffness there."""
    places, bearing = np.linspace(0, mounting.span or 0, 101), 1 / (mounting.bearing_stiffness or np.inf)
    near = bearing + places / (material.elastic_modulus * np.pi * root_radius**2)
    compliance = near * near[::-1] / (near + near[::-1]) if mounting.ends == "fixed-fixed" else near
    return places, 1 / (compliance + 1 / nut_stiffness)
