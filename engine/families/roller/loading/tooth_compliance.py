"""The axial compliance of a tooth and of the body behind it, beyond Hertz contact, in mm per axial newton.

The terms are those of docs/theory.md, "Loads in roller screws". `tests/finite_elements` checks them against
three-dimensional models.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.design.materials import Material
from engine.geometry.thread import Thread
from engine.loading.members import ring_factor

# The thread formulas are for a load spread along the thread. A point load acts as if spread over this many
# pitches, once what Hertz already covers is taken out. It is the model's one constant from finite elements.
LOAD_WIDTH = 3.5

_HARMONICS = np.arange(1, 9)  # of the rows of contacts round a nut


@dataclass(frozen=True)
class _Cantilever:
    """A tooth's axial section, from its root up to the load, in plane strain.

    Each term is a deflection under unit load per length of thread, times the modulus that governs it.
    """

    pitch: float
    base: float  # the thickness at the root
    top: float  # the thickness at the load
    height: float
    slope: float  # radial force per axial newton

    @classmethod
    def of(cls, thread: Thread, contact_radius: float) -> "_Cantilever":
        """The bounds keep a contact at the root or on a pointed crest within the formulas' range."""
        pitch = float(thread.pitch)
        base = min(2 * float(thread.floor_half_thickness), pitch)
        at_contact = 2 * float(thread.half_thickness_at(np.asarray(contact_radius)))
        return cls(
            pitch=pitch,
            base=base,
            top=min(max(at_contact, 0.05 * pitch), 0.999 * base),
            height=max(float(thread.tipward * (contact_radius - thread.floor_radius)), 1e-3 * pitch),
            slope=math.tan(thread.flank_angle),
        )

    @property
    def taper(self) -> float:
        return (self.base - self.top) / (2 * self.height)

    def bending(self) -> float:
        """By the axial force, less the bending back by the radial force, which acts off the middle."""
        ratio = self.top / self.base
        by_axial = (1 - (2 - ratio) ** 2 - 2 * math.log(ratio)) / self.taper**3
        by_radial = 4 * (self.height / self.base) ** 2 * self.slope
        return 0.75 * (by_axial - by_radial)

    def shear(self) -> float:
        """With the shear coefficient 6 / 5 of a rectangle."""
        return 0.6 * math.log(self.base / self.top) / self.taper

    def root_tilt(self) -> float:
        """The body turns under the moment at the root."""
        moment = self.height - self.top * self.slope / 2
        return 12 * self.height * moment / (math.pi * self.base**2)

    def root_shear(self) -> float:
        """The body shifts under the shear force at the root."""
        spacing = self.pitch / self.base
        return (2 * spacing * math.log((spacing + 0.5) / (spacing - 0.5)) + math.log(4 * spacing**2 - 1)) / math.pi


def tooth_compliance(thread: Thread, contact_radius: float, material: Material) -> float:
    """Bending, shear, root tilt and root shear of a tooth as a tapered cantilever."""
    tooth = _Cantilever.of(thread, contact_radius)
    # On a squat tooth the radial force bends it backwards, but never so far that it moves against the load.
    by_stretch = max(tooth.bending() + tooth.root_tilt() + tooth.root_shear(), 0) / material.plane_modulus
    by_shear = tooth.shear() / material.shear_modulus
    return (by_stretch + by_shear) / (LOAD_WIDTH * tooth.pitch)


def body_compliance(thread: Thread, rows: int, slope: float, outer_radius: float | None, material: Material) -> float:
    """What the loaded neighbours add, with `rows` rows of contacts around a rod or, given its outside, in a nut.

    `slope` is the radial force per axial newton. The rows act as an even pressure and shear, plus the elastic
    half-space's answer to their being rows, plus what a thin wall adds to that. Each term is a displacement under
    unit load per length of row.
    """
    pitch, radius = float(thread.pitch), float(thread.pitch_radius)
    crowding = _row_crowding(radius, rows, pitch)
    radial = _ring_stretch(radius, rows, outer_radius, material) + _row_indentation(crowding, material)
    axial = _row_drag(crowding, material)
    if outer_radius is None:
        axial += _rod_shear(rows, material)
    else:
        wall = outer_radius - float(thread.root_radius)
        thinness = wall / (outer_radius - wall / 2)
        radial += _wall_bending(thinness, rows, material)
        axial += _wall_shear(thinness, rows, material)
    return (slope**2 * radial + axial) / pitch


def _ring_stretch(radius: float, rows: int, outer_radius: float | None, material: Material) -> float:
    """Lame's solution, with the rows smeared into an even pressure."""
    return rows * ring_factor(radius, outer_radius, material) / (2 * math.pi * material.elastic_modulus)


def _row_crowding(radius: float, rows: int, pitch: float) -> float:
    """The sum of 1 / distance over a row's other contacts, beyond what the smeared load has, times pitch / 2 pi."""
    return max(np.euler_gamma + math.log(radius / (2 * rows * pitch)), 0) / math.pi


def _row_indentation(crowding: float, material: Material) -> float:
    """Boussinesq's normal point loads on a half-space, summed along the row."""
    return 2 * crowding / material.plane_modulus


def _row_drag(crowding: float, material: Material) -> float:
    """Cerruti's tangential point loads on a half-space, summed along the row."""
    return crowding / material.shear_modulus


def _rod_shear(rows: int, material: Material) -> float:
    """Under an even shear, the surface of a rod runs ahead of the mean of its section."""
    return rows / (8 * math.pi * material.shear_modulus)


def _wall_bending(thinness: float, rows: int, material: Material) -> float:
    """A thin ring under equally spaced radial forces. `thinness` is its wall over its mean radius."""
    waves = max(rows, 2) * _HARMONICS
    return 12 * rows * float((1 / (waves**2 - 1) ** 2).sum()) / (math.pi * thinness**3 * material.plane_modulus)


def _wall_shear(thinness: float, rows: int, material: Material) -> float:
    """The bore runs ahead of the wall's mean, and a layer yields more to each wave of shear than a half-space."""
    waves = max(rows, 2) * _HARMONICS
    even = thinness / 6
    wavy = float(((1 / np.tanh(waves * thinness) - 1) / waves).sum())
    return rows * (even + wavy) / (math.pi * material.shear_modulus)
