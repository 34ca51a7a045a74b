"""How much a tooth and the body behind it give along the axis, beyond Hertz contact, in mm per axial newton.

`tests/finite_elements` checks both terms against three-dimensional models.
"""

import numpy as np

from engine.design.materials import Material
from engine.geometry.thread import Thread

# The thread formulas are for a load spread along the thread. A point load acts as if spread over this many
# pitches, once what Hertz already covers is taken out. It is the model's one constant from finite elements.
LOAD_WIDTH = 3.5

_HARMONICS = np.arange(1, 9)


def tooth_give(thread: Thread, contact_radius: float, material: Material) -> float:
    """Bending, shear, root tilt and root shear of a tooth as a tapered cantilever."""
    pitch, slope = float(thread.pitch), float(np.tan(thread.flank_angle))
    base = min(2 * float(thread.half_thickness_at(thread.floor_radius)), pitch)
    height = max(float(thread.tipward * (contact_radius - thread.floor_radius)), 1e-3 * pitch)
    loaded = float(np.clip(2 * thread.half_thickness_at(np.asarray(contact_radius)), 0.05 * pitch, 0.999 * base))
    taper, ratio = (base - loaded) / (2 * height), loaded / base
    bending = 0.75 * ((1 - (2 - ratio) ** 2 - 2 * np.log(ratio)) / taper**3 - 4 * (height / base) ** 2 * slope)
    root_tilt = 12 * height * (height - loaded * slope / 2) / (np.pi * base**2)
    spread = pitch / base
    root_shear = 2 / np.pi * (spread * np.log((spread + 0.5) / (spread - 0.5)) + np.log(4 * spread**2 - 1) / 2)
    shear = -0.6 * np.log(ratio) / (taper * material.shear_modulus)
    per_length = max(bending + root_tilt, -root_shear) / material.plane_modulus + root_shear / material.plane_modulus
    return float(per_length + shear) / (LOAD_WIDTH * pitch)


def ring_factor(radius: float, outer_radius: float | None, material: Material) -> float:
    """Radial give of a solid rod, or of a ring's bore, as a multiple of pressure x radius / E."""
    if outer_radius is None:
        return 1 - material.poisson_ratio
    return (outer_radius**2 + radius**2) / (outer_radius**2 - radius**2) + material.poisson_ratio


def body_give(thread: Thread, rows: int, slope: float, outer_radius: float | None, material: Material) -> float:
    """The give that the loaded neighbours add, with `rows` rows of contacts around the part.

    `slope` is the radial force per axial newton. The rows act as an even pressure and shear, plus the
    elastic half-space's answer to their being rows, plus what a thin wall adds to that.
    """
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    radial = rows * ring_factor(radius, outer_radius, material) / (2 * np.pi * material.elastic_modulus)
    crowding = max(np.euler_gamma + np.log(radius / (2 * rows * pitch)), 0) / np.pi
    radial += 2 * crowding / material.plane_modulus
    axial = crowding
    if outer_radius is None:
        axial += rows / (8 * np.pi)
    else:
        wall, waves = outer_radius - float(thread.root_radius), max(rows, 2) * _HARMONICS
        middle = outer_radius - wall / 2
        radial += 12 * rows * (middle / wall) ** 3 * np.sum(1 / (waves**2 - 1) ** 2) / (np.pi * material.plane_modulus)
        axial += rows / np.pi * (wall / (6 * middle) + np.sum((1 / np.tanh(waves * wall / middle) - 1) / waves))
    return float(slope**2 * radial + axial / material.shear_modulus) / pitch
