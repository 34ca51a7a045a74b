"""How the metal behind the teeth yields, beyond what it does as a bar or a beam (docs/theory.md, on roller screws).

The contacts stand in rows along the axis. Each term is a displacement per newton on every tooth of every row, and
comes with the distance over which one tooth's force is felt by its neighbours.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.design.materials import Material
from engine.families.roller.loading.nut_wall import NutWall
from engine.geometry.thread import Thread
from engine.loading.members import rod_factor

_HARMONICS = 8


@dataclass(frozen=True)
class Spread:
    """A compliance that is shared out over a tooth and its neighbours."""

    total: float  # in mm per newton, with every tooth loaded
    moment: float = 0.0  # the sum of each tooth's part times its distance, in mm2 per newton

    def __add__(self, other: "Spread") -> "Spread":
        return Spread(self.total + other.total, self.moment + other.moment)

    def times(self, factor: float) -> "Spread":
        return Spread(factor * self.total, factor * self.moment)


class Surface(NamedTuple):
    """The compliance of a row of contacts, for a force and a displacement in the same direction."""

    radial: Spread
    axial: Spread


def screw_surface(thread: Thread, rows: int, bore_radius: float, material: Material) -> Surface:
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    crowding = _row_crowding(radius, rows, pitch)
    radial = _row_indentation(crowding, material) + _rod_squeeze(bore_radius, radius, material).times(rows)
    axial = _row_drag(crowding, material) + _rod_shear(bore_radius / radius, material).times(rows)
    if bore_radius:
        wall = radius - bore_radius
        radial += _wall_bending(radius - wall / 2, material.plane_modulus * wall**3 / 12, rows)
        axial += _wavy_shear(radius - wall / 2, math.log(radius / bore_radius), rows, material)
    return Surface(radial.times(1 / pitch), axial.times(1 / pitch))


def roller_surface(thread: Thread, material: Material) -> Surface:
    """Of one of its two rows, which a tilting roller loads at opposite ends.

    The first wave round a rod is its bending, which the beam has already.
    """
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    crowding = _row_crowding(radius, 1, pitch) + _wave(radius).times(-1)
    radial = _row_indentation(crowding, material) + _rod_squeeze(0.0, radius, material)
    axial = _row_drag(crowding, material) + _rod_shear(0.0, material)
    return Surface(radial.times(1 / pitch), axial.times(1 / pitch))


def nut_surface(thread: Thread, rows: int, wall: NutWall) -> Surface:
    """Without the wall's even stretch, which `NutWall` has."""
    pitch, material = float(thread.pitch), wall.material
    crowding = _row_crowding(float(thread.pitch_radius), rows, pitch)
    radial = _row_indentation(crowding, material) + _wall_bending(wall.mean_radius, wall.ring_rigidity, rows)
    thinness = wall.thickness / wall.mean_radius
    axial = _row_drag(crowding, material) + _wall_shear(thinness, material).times(rows)
    axial += _wavy_shear(wall.mean_radius, thinness, rows, material)
    return Surface(radial.times(1 / pitch), axial.times(1 / pitch))


# The terms below are displacements under unit load per length of row.


def _row_crowding(radius: float, rows: int, pitch: float) -> Spread:
    """The sum of 1 / distance over the other contacts, less that over the same load smeared out, times pitch / 2 pi.

    It is negative where the rows stand closer than about seven pitches, since Hertz covers a contact's own part.
    """
    spacing = 2 * math.pi * radius / rows
    total = np.euler_gamma + math.log(spacing / (4 * math.pi * pitch))
    return Spread(total / math.pi, max(spacing / 6 - pitch / 2, 0) / math.pi)


def _wave(radius: float) -> Spread:
    """The part of a single row's crowding that makes one wave round the axis."""
    return Spread(1 / math.pi, 2 * radius / math.pi**2)


def _row_indentation(crowding: Spread, material: Material) -> Spread:
    """Boussinesq's normal point loads on a half-space, summed along the row."""
    return crowding.times(2 / material.plane_modulus)


def _row_drag(crowding: Spread, material: Material) -> Spread:
    """Cerruti's tangential point loads likewise. They move the points in their own line the most."""
    return (crowding + Spread(material.poisson_ratio / math.pi)).times(1 / material.shear_modulus)


def _rod_squeeze(bore_radius: float, radius: float, material: Material) -> Spread:
    """One row smeared into an even pressure, with the length held: the stretch that goes with it is the bar's."""
    by_stretch = 2 * material.poisson_ratio**2 / (1 - (bore_radius / radius) ** 2)
    total = (rod_factor(bore_radius, radius, material) - by_stretch) / (2 * math.pi * material.elastic_modulus)
    return Spread(total, total * radius / 5)


def _rod_shear(hollow: float, material: Material) -> Spread:
    """Under an even shear, the surface of a rod runs ahead of the mean of its section. `hollow` is bore / diameter."""
    of_bore = hollow**4 * math.log(hollow) if hollow else 0.0
    shape = ((1 - hollow**2) * (1 - 3 * hollow**2) - 4 * of_bore) / (1 - hollow**2) ** 2
    return Spread(shape / (8 * math.pi * material.shear_modulus) - swelling_relief(material))


def swelling_relief(material: Material) -> float:
    """As the force in a rod changes along it, so does its girth. That slope takes up part of the shear."""
    return material.poisson_ratio / (2 * math.pi * material.elastic_modulus)


def _wall_bending(mean_radius: float, rigidity: float, rows: int) -> Spread:
    """A thin ring under equally spaced radial forces. Along the axis a wave fades in about a quarter of its length."""
    total = moment = 0.0
    for waves in _waves(rows):
        by_wave = rows * mean_radius**3 / (math.pi * rigidity * (waves**2 - 1) ** 2)
        total += by_wave
        moment += by_wave * (2 * math.pi * mean_radius / waves) / 4
    return Spread(total, moment)


def _wall_shear(thinness: float, material: Material) -> Spread:
    """Under an even shear, the bore runs ahead of the wall's mean. `thinness` is the wall over its mean radius."""
    return Spread(thinness / (6 * math.pi * material.shear_modulus))


def _wavy_shear(mean_radius: float, thinness: float, rows: int, material: Material) -> Spread:
    """A wall yields more to each wave of shear round it than a half-space does."""
    total = moment = 0.0
    for waves in _waves(rows):
        by_wave = rows * (1 / math.tanh(waves * thinness) - 1) / (math.pi * material.shear_modulus * waves)
        total += by_wave
        moment += by_wave * mean_radius / waves
    return Spread(total, moment)


def _waves(rows: int) -> list[int]:
    """How many waves round the axis each of the rows' first harmonics has."""
    return [max(rows, 2) * harmonic for harmonic in range(1, _HARMONICS + 1)]
