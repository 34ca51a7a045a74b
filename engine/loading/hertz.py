"""Exact Hertz contact of two elastic bodies, by Carlson's symmetric elliptic integrals RD and RF.

With k1 <= k2 the relative curvatures, E* the combined modulus, Q the force, and a >= b the semi-axes:

    k2 / k1 = RD(0, 1, p) / RD(0, p, 1), where p = (b / a)^2
    a^3 = Q RD(0, p, 1) / (pi E* k1)
    approach = 3 Q RF(0, p, 1) / (2 pi E* a)
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy  # its subpackages load on first use, which keeps the start quick

from engine.arrays import Real
from engine.design.materials import Material


@dataclass(frozen=True)
class HertzContact:
    """A point contact under a normal force of 1 N. Other forces scale it by powers."""

    unit_major: float
    unit_minor: float
    unit_approach: float

    def semi_axes(self, force: Real | float) -> tuple[Real, Real]:
        """The major, then the minor."""
        scale: Real = np.cbrt(force)
        return self.unit_major * scale, self.unit_minor * scale

    def approach(self, force: Real | float) -> Real:
        return self.unit_approach * np.cbrt(force) ** 2

    def peak_pressure(self, force: Real | float) -> Real:
        """One and a half times the mean pressure on the ellipse."""
        return 1.5 * np.cbrt(force) / (np.pi * self.unit_major * self.unit_minor)


def contact_modulus(first: Material, second: Material) -> float:
    """The combined modulus E* of two bodies."""
    return 1 / (1 / first.plane_modulus + 1 / second.plane_modulus)


def hertz_contact(least: float, greatest: float, modulus: float) -> HertzContact:
    """From the two principal relative curvatures, both positive, and the combined modulus."""
    squared_ratio = _squared_axis_ratio(greatest / least)
    major = math.cbrt(scipy.special.elliprd(0.0, squared_ratio, 1.0) / (math.pi * modulus * least))
    approach = 1.5 * scipy.special.elliprf(0.0, squared_ratio, 1.0) / (math.pi * major * modulus)
    return HertzContact(major, major * math.sqrt(squared_ratio), float(approach))


def _squared_axis_ratio(curvature_ratio: float) -> float:
    """Solve for p by the secant method in logarithms, where the slope stays between -3/4 and -1."""
    carlson_rd = scipy.special.elliprd

    def excess_at(log_ratio: float) -> float:
        p = math.exp(log_ratio)
        return math.log(carlson_rd(0.0, 1.0, p) / carlson_rd(0.0, p, 1.0) / curvature_ratio)

    log_ratio = -4 / math.pi * math.log(curvature_ratio)  # the usual estimate, a / b = (k2 / k1)^(2 / pi)
    excess, slope = excess_at(log_ratio), -0.8
    for _ in range(20):
        step = -excess / slope
        log_ratio += step
        if abs(excess) < 1e-12:
            break
        before, excess = excess, excess_at(log_ratio)
        slope = (excess - before) / step
    return math.exp(log_ratio)
