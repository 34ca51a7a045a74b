"""Exact Hertz contact of two elastic bodies, by Carlson's symmetric elliptic integrals."""

from dataclasses import dataclass

import numpy as np
import scipy  # its subpackages load on first use, which keeps the start quick

from engine.arrays import Real
from engine.design.materials import Material


@dataclass(frozen=True)
class HertzContact:
    """A point contact under a normal force of 1 N. Other forces scale it by powers."""

    unit_major: Real
    unit_minor: Real
    unit_approach: Real

    def semi_axes(self, force: Real | float) -> tuple[Real, Real]:
        return self.unit_major * np.cbrt(force), self.unit_minor * np.cbrt(force)

    def approach(self, force: Real | float) -> Real:
        return self.unit_approach * np.cbrt(force) ** 2

    def peak_pressure(self, force: Real | float) -> Real:
        return 1.5 * np.cbrt(force) / (np.pi * self.unit_major * self.unit_minor)


def contact_modulus(first: Material, second: Material) -> float:
    """The combined modulus E* of two bodies."""
    return 1 / (1 / first.plane_modulus + 1 / second.plane_modulus)


def hertz_contact(least: Real | float, greatest: Real | float, modulus: float) -> HertzContact:
    """From the two principal relative curvatures, both positive, and the combined modulus."""
    squared_ratio = _squared_axis_ratio(np.log(np.divide(greatest, least)))
    major = np.cbrt(scipy.special.elliprd(0, squared_ratio, 1) / (np.pi * modulus * least))
    approach = 1.5 * scipy.special.elliprf(0, squared_ratio, 1) / (np.pi * major * modulus)
    return HertzContact(major, major * np.sqrt(squared_ratio), approach)


def _squared_axis_ratio(log_curvature_ratio: Real) -> Real:
    """Solve RD(0, 1, p) / RD(0, p, 1) = curvature ratio for p = (minor / major)^2.

    In logarithms the slope stays between -3/4 and -1, so a fixed slope gains a digit each step.
    """
    log_ratio = -log_curvature_ratio * 4 / np.pi
    for _ in range(20):
        ratio = np.exp(log_ratio)
        excess = np.log(scipy.special.elliprd(0, 1, ratio) / scipy.special.elliprd(0, ratio, 1)) - log_curvature_ratio
        log_ratio = log_ratio + excess / 0.85
        if np.all(np.abs(excess) < 1e-13):
            break
    return np.exp(log_ratio)
