"""The axial compliance of a tooth beyond Hertz contact, in mm per axial newton.

The terms are those of docs/theory.md, "Loads in roller screws". `tests/finite_elements` checks them against
three-dimensional models.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.design.materials import Material
from engine.geometry.thread import Thread

# Two constants in pitches, fitted to `tests/finite_elements`. The thread formulas are for a load spread along
# the thread, and a point load acts as if spread over LOAD_WIDTH. Hertz's half-space goes on for ever, and what it
# yields below HERTZ_DEPTH is counted by those formulas instead.
LOAD_WIDTH = 2.9
HERTZ_DEPTH = 2.3

_FOOT_SHARE = 0.07  # from plane finite elements of a toothed strip in tension: 0.066 to 0.078 for 30° to 55° flanks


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
    """Bending, shear, root tilt and root shear of a tooth as a tapered cantilever. It may be negative."""
    tooth = _Cantilever.of(thread, contact_radius)
    # On a squat tooth the radial force bends it backwards, but never so far that it moves against the load.
    by_stretch = max(tooth.bending() + tooth.root_tilt() + tooth.root_shear(), 0) / material.plane_modulus
    by_shear = tooth.shear() / material.shear_modulus
    return (by_stretch + by_shear) / (LOAD_WIDTH * tooth.pitch) - _counted_twice(tooth, material)


def stretching_radius(thread: Thread) -> float:
    """Of the plain rod or bore that is as stiff along the axis as the threaded one.

    The stress reaches into the foot of each tooth, in proportion to the square of its thickness there.
    """
    foot, height = 2 * float(thread.floor_half_thickness), abs(float(thread.crest_radius - thread.floor_radius))
    layer = min(_FOOT_SHARE * foot, height / 2) * foot / float(thread.pitch)
    return float(thread.floor_radius + thread.tipward * layer)


def _counted_twice(tooth: _Cantilever, material: Material) -> float:
    """Boussinesq's displacement below a point load, taken from the flank's normal to the axis."""
    nu = material.poisson_ratio
    along_normal = (1 + nu) * (3 - 2 * nu) / (2 * math.pi * material.elastic_modulus * HERTZ_DEPTH * tooth.pitch)
    return (1 + tooth.slope**2) * along_normal
