"""Rods and tubes as chains of bar and beam elements (docs/theory.md, on loads)."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Real
from engine.design.materials import Material
from engine.loading.contact_system import Elements

_UNIT_SPRING = np.array([[1.0, -1], [-1, 1]])


@dataclass(frozen=True)
class Member:
    """A round rod or tube with stations `step` apart."""

    material: Material
    inner_radius: float
    outer_radius: float
    step: float

    @property
    def area(self) -> float:
        return np.pi * (self.outer_radius**2 - self.inner_radius**2)

    @property
    def axial_stiffness(self) -> float:
        """From one station to the next."""
        return self.material.elastic_modulus * self.area / self.step

    @property
    def flexural_rigidity(self) -> float:
        return self.material.elastic_modulus * np.pi * (self.outer_radius**4 - self.inner_radius**4) / 4

    @property
    def shear_rigidity(self) -> float:
        """With Cowper's shear coefficient for a hollow circle."""
        nu = self.material.poisson_ratio
        hollow = (self.inner_radius / self.outer_radius) ** 2
        coefficient = 6 * (1 + nu) * (1 + hollow) ** 2 / ((7 + 6 * nu) * (1 + hollow) ** 2 + (20 + 12 * nu) * hollow)
        return coefficient * self.material.shear_modulus * self.area

    def bending_stiffness(self, lever: float) -> Real:
        """Timoshenko's element for (deflection, lever x slope) at each end. The lever makes every freedom a length.

        It deforms in two ways: it sways under a shear force, and it curves under an even moment.
        """
        sway = np.array([1, self.step / (2 * lever), -1, self.step / (2 * lever)])
        sway_compliance = self.step**3 / (12 * self.flexural_rigidity) + self.step / self.shear_rigidity
        curve = np.array([0, 1, 0, -1]) / lever
        return np.outer(sway, sway) / sway_compliance + np.outer(curve, curve) * self.flexural_rigidity / self.step


def ring_factor(bore_radius: float, outer_radius: float, material: Material) -> float:
    """Lame's growth of a ring's bore, as a multiple of pressure x radius / E."""
    return (outer_radius**2 + bore_radius**2) / (outer_radius**2 - bore_radius**2) + material.poisson_ratio


def rod_factor(bore_radius: float, outer_radius: float, material: Material) -> float:
    """Likewise, by how much a solid or hollow rod shrinks under a pressure from outside."""
    return ring_factor(bore_radius, outer_radius, material) - 2 * material.poisson_ratio


def springs(freedoms: Index, stiffness: float) -> Elements:
    """Join each of `freedoms`, indexed [station, ...], to the same one at the next station."""
    return _chain([freedoms[:-1], freedoms[1:]], stiffness * _UNIT_SPRING)


def beams(deflections: Index, slopes: Index, stiffness: Real) -> Elements:
    """Likewise, for the deflection and the slope in one plane."""
    return _chain([deflections[:-1], slopes[:-1], deflections[1:], slopes[1:]], stiffness)


def _chain(ends: list[Index], stiffness: Real) -> Elements:
    freedoms = np.array(ends).reshape(len(ends), -1).T
    return Elements(freedoms, stiffness[np.newaxis].repeat(len(freedoms), axis=0))
