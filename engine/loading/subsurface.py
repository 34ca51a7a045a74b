"""The stresses on a line straight down from the peak of a frictionless contact (docs/theory.md, Patches)."""

from dataclasses import dataclass

import numpy as np
import scipy

from engine.arrays import Real
from engine.loading.half_space import PressureField
from engine.loading.sites import ContactSite

_ROUNDEST = 0.9995  # the formulas divide by the eccentricity; this near a circle they have long converged
_DEPTHS = np.concatenate([np.arange(0.02, 1.2, 0.02), np.geomspace(1.2, 40, 40)])  # in minor semi-axes


@dataclass(frozen=True)
class Stresses:
    """Each is indexed [depth]."""

    depth: Real
    shear: Real  # the greatest on any plane
    von_mises: Real

    @classmethod
    def of(cls, depth: Real, principal: Real) -> "Stresses":
        """`principal` is indexed [direction, depth]."""
        differences = principal - np.roll(principal, 1, axis=0)
        return cls(depth, np.ptp(principal, axis=0) / 2, np.sqrt((differences**2).sum(axis=0) / 2))

    @property
    def peak_shear_depth(self) -> float:
        return float(self.depth[self.shear.argmax()])

    def case_depth(self, core_strength: float) -> float:
        """Below it the core does not yield. It is at least twice as deep as the peak shear, where fatigue starts."""
        peak = self.von_mises.argmax()
        yielding = np.interp(core_strength, self.von_mises[peak:][::-1], self.depth[peak:][::-1])
        return max(float(yielding), 2 * self.peak_shear_depth)


def stresses_below(site: ContactSite, axial_force: float, poisson_ratio: float) -> Stresses:
    """The force must be positive. Raises NoEquilibriumError."""
    patch = site.patch(axial_force)
    if patch.cut_off:
        return below_field(site.pressure_field(axial_force), poisson_ratio)
    return below_ellipse(*patch.semi_axes, patch.peak_pressure, poisson_ratio)


def below_ellipse(major: float, minor: float, pressure: float, poisson_ratio: float) -> Stresses:
    """On the axis of a Hertz contact."""
    ratio = min(minor / major, _ROUNDEST)
    eccentricity_squared = 1 - ratio**2
    zeta = _DEPTHS * ratio  # in major semi-axes
    root = np.sqrt((ratio**2 + zeta**2) / (1 + zeta**2))
    amplitude = np.arctan2(1, zeta)
    first_kind = scipy.special.ellipkinc(amplitude, eccentricity_squared)
    second_kind = scipy.special.ellipeinc(amplitude, eccentricity_squared)
    major_term = zeta * (first_kind - second_kind)
    minor_term = zeta * (second_kind / ratio**2 - first_kind)

    # The three principal stresses, as multiples of `unit`.
    unit = pressure * ratio / eccentricity_squared
    along_major = 2 * (major_term - (1 - root) / 2 + poisson_ratio * (1 - root / ratio**2 + minor_term))
    along_minor = 2 * ((1 + 1 / root) / 2 - root / ratio**2 + minor_term + poisson_ratio * (root - 1 + major_term))
    along_normal = root - 1 / root
    return Stresses.of(minor * _DEPTHS, unit * np.array([along_major, along_minor, along_normal]))


def below_field(field: PressureField, poisson_ratio: float) -> Stresses:
    """Below the peak that is clear of the edges, as the sum over the cells' corners."""
    depth = _DEPTHS * min(extent.size for extent in field.extents) / 2
    x = (field.across_borders - field.peak.across)[:, np.newaxis, np.newaxis]  # [across, along, depth]
    y = (field.along_borders - field.peak.along)[:, np.newaxis]
    corner_pressures = np.diff(np.diff(np.pad(field.pressure, 1), axis=0), axis=1)
    tensor = np.einsum("xy,ijxyz->zij", corner_pressures, _corner_stresses(x, y, depth, poisson_ratio))
    return Stresses.of(depth, np.linalg.eigvalsh(tensor).T)


def _corner_stresses(x: Real, y: Real, z: Real, poisson_ratio: float) -> Real:
    """Boussinesq's stress tensor integrated over x and y, by Love's potentials. Indexed [i, j, ...]."""
    distance = np.sqrt(x * x + y * y + z * z)
    solid_angle = np.arctan2(x * y, z * distance)
    over_x, over_y = (z / ((side * side + z * z) * distance) for side in (x, y))
    angle_x = np.arctan2(x * y * (distance - z), x * x * distance + y * y * z)
    angle_y = solid_angle - angle_x
    compressibility = 1 - 2 * poisson_ratio
    xx = x * y * over_x - 2 * poisson_ratio * solid_angle - compressibility * angle_x
    yy = x * y * over_y - 2 * poisson_ratio * solid_angle - compressibility * angle_y
    zz = -solid_angle - x * y * (over_x + over_y)
    xy = -z / distance - compressibility * np.log(distance + z)
    xz, yz = -y * z * over_x, -x * z * over_y
    return np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]) / (2 * np.pi)
