"""Screw, rollers and nut as chains of bar and beam elements."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Real
from engine.design.materials import Material
from engine.loading.contact_system import Elements

_SPRING = np.array([[1.0, -1], [-1, 1]])


@dataclass(frozen=True)
class Member:
    """A round rod or tube with nodes `step` apart."""

    material: Material
    inner_radius: float
    outer_radius: float
    step: float

    @property
    def area(self) -> float:
        return np.pi * (self.outer_radius**2 - self.inner_radius**2)

    @property
    def axial_stiffness(self) -> float:
        return self.material.elastic_modulus * self.area / self.step

    def bending_stiffness(self, lever: float) -> Real:
        """Timoshenko's element for (w, lever x slope) at each end. The lever makes every freedom a length."""
        rigidity = self.material.elastic_modulus * np.pi * (self.outer_radius**4 - self.inner_radius**4) / 4
        hollow, nu = (self.inner_radius / self.outer_radius) ** 2, self.material.poisson_ratio
        shear_factor = 6 * (1 + nu) * (1 + hollow) ** 2 / ((7 + 6 * nu) * (1 + hollow) ** 2 + (20 + 12 * nu) * hollow)
        shear = self.step**3 / (12 * rigidity) + self.step / (shear_factor * self.material.shear_modulus * self.area)
        sway, bend = (
            np.array([1, self.step / (2 * lever), -1, self.step / (2 * lever)]),
            np.array([0, 1, 0, -1]) / lever,
        )
        return np.outer(sway, sway) / shear + np.outer(bend, bend) * rigidity / self.step


def springs(freedoms: Index, stiffness: float | Real) -> Elements:
    """Join each of `freedoms`, indexed [station, ...], to the same one at the next station."""
    pairs = np.stack([freedoms[:-1], freedoms[1:]], axis=-1).reshape(-1, 2)
    return Elements(pairs, np.broadcast_to(stiffness, len(pairs))[:, None, None] * _SPRING)


def beams(deflections: Index, slopes: Index, stiffness: Real) -> Elements:
    ends = np.stack([deflections[:-1], slopes[:-1], deflections[1:], slopes[1:]], axis=-1).reshape(-1, 4)
    return Elements(ends, np.broadcast_to(stiffness, (len(ends), 4, 4)))
