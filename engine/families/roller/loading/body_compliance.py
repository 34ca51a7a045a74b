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

_HARMONICS = range(1, 9)  # of the rows of contacts round a nut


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


def screw_surface(thread: Thread, rows: int, material: Material) -> Surface:
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    crowding = _row_crowding(radius, rows, pitch)
    radial = _row_indentation(crowding, material) + _rod_squeeze(radius, material).times(rows)
    axial = _row_drag(crowding, material) + _rod_shear(material).times(rows)
    return Surface(radial.times(1 / pitch), axial.times(1 / pitch))


def roller_surface(thread: Thread, material: Material) -> Surface:
    """Of one of its two rows, which a tilting roller loads at opposite ends.

    The first wave round a rod is its bending, which the beam has already.
    """
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    crowding = _row_crowding(radius, 1, pitch) + _wave(radius).times(-1)
    radial = _row_indentation(crowding, material) + _rod_squeeze(radius, material)
    axial = _row_drag(crowding, material) + _rod_shear(material)
    return Surface(radial.times(1 / pitch), axial.times(1 / pitch))


def nut_surface(thread: Thread, rows: int, wall: NutWall) -> Surface:
    """Without the wall's even stretch, which `NutWall` has."""
    pitch, material = float(thread.pitch), wall.material
    crowding = _row_crowding(float(thread.pitch_radius), rows, pitch)
    radial = _row_indentation(crowding, material) + _wall_bending(wall, rows)
    axial = _row_drag(crowding, material) + _wall_shear(wall, rows)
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


def _rod_squeeze(radius: float, material: Material) -> Spread:
    """One row smeared into an even pressure, in plane strain: the stretch that goes with it is the bar's."""
    nu = material.poisson_ratio
    total = (1 + nu) * (1 - 2 * nu) / (2 * math.pi * material.elastic_modulus)
    return Spread(total, total * radius / 5)


def _rod_shear(material: Material) -> Spread:
    """Under an even shear, the surface of a rod runs ahead of the mean of its section."""
    return Spread(1 / (8 * math.pi * material.shear_modulus) - swelling_relief(material))


def swelling_relief(material: Material) -> float:
    """As the force in a rod changes along it, so does its girth. That slope takes up part of the shear."""
    return material.poisson_ratio / (2 * math.pi * material.elastic_modulus)


def _wall_bending(wall: NutWall, rows: int) -> Spread:
    """A thin ring under equally spaced radial forces. Along the axis a wave fades in about a quarter of its length."""
    bending = Spread(0.0)
    for harmonic in _HARMONICS:
        waves = max(rows, 2) * harmonic
        total = rows * wall.mean_radius**3 / (math.pi * wall.ring_rigidity * (waves**2 - 1) ** 2)
        bending += Spread(total, total * (2 * math.pi * wall.mean_radius / waves) / 4)
    return bending


def _wall_shear(wall: NutWall, rows: int) -> Spread:
    """The bore runs ahead of the wall's mean, and a layer yields more to each wave of shear than a half-space."""
    thinness = wall.thickness / wall.mean_radius
    shear = Spread(thinness / 6)
    for harmonic in _HARMONICS:
        waves = max(rows, 2) * harmonic
        total = (1 / math.tanh(waves * thinness) - 1) / waves
        shear += Spread(total, total * wall.mean_radius / waves)
    return shear.times(rows / (math.pi * wall.material.shear_modulus))
