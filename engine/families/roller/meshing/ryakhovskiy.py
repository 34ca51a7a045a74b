"""The three approximations of Ryakhovskiy, Sorokin and Marokhin (2013) for a roller's radial shift.

The paper treats the nut side with teeth half a pitch thick. Here other thicknesses add a constant to the
gap, and the screw side is a nut side with the mate's radius and twist negated. x points into the mate.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from engine.arrays import Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.sides import Side


@dataclass(frozen=True)
class Touch:
    """`shift` moves the roller away from its mate; `gap` is the least gap at that shift."""

    shift: float
    gap: float
    x: float
    y: float


_NO_TOUCH = Touch(shift=np.nan, gap=np.nan, x=np.nan, y=np.nan)


@dataclass(frozen=True)
class PaperPair:
    """The few numbers that the paper's formulas take."""

    mate_radius: float  # negative for the screw
    roller_radius: float
    mate_slope: float  # tan of the lead angle
    roller_slope: float
    mate_flank_angle: float
    roller_flank_angle: float
    curvature: float  # of the roller's arc
    thinning: float  # half a pitch, less the two half thicknesses
    standoff: float  # by how much the pitch circles miss each other

    @classmethod
    def of(cls, mechanism: Mechanism, side: Side) -> "PaperPair":
        mate, roller = mechanism.thread(side), mechanism.roller_on(side)
        radius = float(-mate.tipward * mate.pitch_radius)
        return cls(
            mate_radius=radius,
            roller_radius=float(roller.pitch_radius),
            mate_slope=float(mate.twist) / radius,
            roller_slope=float(roller.twist / roller.pitch_radius),
            mate_flank_angle=float(mate.flank_angle),
            roller_flank_angle=float(roller.flank_angle),
            curvature=float(roller.curvature),
            thinning=float(mate.pitch / 2 - mate.half_thickness - roller.half_thickness),
            standoff=float(mate.height_of(mechanism.orbit_radius) - roller.pitch_radius),
        )

    @property
    def cosines(self) -> tuple[float, float]:
        """Of the mate's and the roller's lead angle."""
        return 1 / np.hypot(1, self.mate_slope), 1 / np.hypot(1, self.roller_slope)

    def simplified_gap(self, x: float, y: float, shift: float) -> float:
        """Eq. 11, with x for the |x| printed in eq. 10."""
        mate_cosine, roller_cosine = self.cosines
        from_mate, from_roller = x + self.mate_radius, x + self.roller_radius + shift + self.standoff
        mate_height = self.mate_radius - np.copysign(np.hypot(from_mate, y), from_mate)
        height, angle = np.hypot(from_roller, y) - self.roller_radius, self.roller_flank_angle
        return (
            self.thinning
            + self.mate_slope * self.mate_radius * np.arctan(y / from_mate)
            - self.roller_slope * self.roller_radius * np.arctan(y / from_roller)
            + mate_cosine * mate_height * np.tan(self.mate_flank_angle)
            + roller_cosine * (height * np.tan(angle) + self.curvature * height**2 / (2 * np.cos(angle)))
        )


def simplified_least_gap(pair: PaperPair, shift: float) -> Touch:
    """The minimum of eq. 11 at a given shift; NaN if it has none near the pitch point."""
    size = pair.roller_radius
    minimize: Any = scipy.optimize.minimize  # its stubs lack central differences
    found = minimize(
        lambda point: pair.simplified_gap(size * point[0], size * point[1], shift) / size,
        np.zeros(2),
        method="BFGS",
        jac="3-point",
        options={"gtol": 1e-9},
    )
    if not (np.abs(found.jac).max() < 1e-6 and np.abs(found.x).max() < 0.5):
        return Touch(shift, np.nan, np.nan, np.nan)
    return Touch(shift, size * found.fun, *(size * found.x))


def simplified_shift(pair: PaperPair) -> Touch:
    touch = simplified_least_gap(pair, 0.0)
    slope = pair.cosines[0] * np.tan(pair.mate_flank_angle)
    for _ in range(20):
        if not abs(touch.gap) > 1e-11 * pair.roller_radius:
            return touch if np.isfinite(touch.gap) else _NO_TOUCH
        touch = simplified_least_gap(pair, touch.shift - touch.gap / slope)
    return _NO_TOUCH


def matrix_form(pair: PaperPair) -> tuple[float, float, Touch]:
    """Eqs. 14-22, with the sign of v0 as in eq. 12: w0, w1, and the touch where w0 + w1 shift = 0."""
    # a, b, v and w are the paper's names; a suffix 0 is the term without shift, and 1 the term in proportion to it.
    if pair.curvature <= 0:
        return np.nan, np.nan, _NO_TOUCH
    (mate_cosine, cosine), slope = pair.cosines, pair.roller_slope
    bend, radius = np.sqrt(2) * pair.curvature, pair.roller_radius
    warp = slope / radius - pair.mate_slope / pair.mate_radius
    a0 = np.array([[bend * cosine, warp], [warp, cosine / radius - mate_cosine / pair.mate_radius]])
    a1 = np.array([[0, -2 * slope / radius**2], [-2 * slope / radius**2, cosine / radius * (bend - 1 / radius)]])
    v0: Real = np.array([cosine - mate_cosine, pair.mate_slope - slope])
    v1: Real = np.array([bend * cosine, slope / radius])
    b0 = np.linalg.pinv(a0)
    b1 = -b0 @ a1 @ b0
    w1 = float(cosine - v0 @ b0 @ v1 - v0 @ b1 @ v0 / 2)
    w0 = float(pair.thinning - v0 @ b0 @ v0 / 2 + w1 * pair.standoff)
    shift = -w0 / w1
    x, y = -b0 @ v0 - (shift + pair.standoff) * (b0 @ v1 + b1 @ v0)
    return w0, w1, Touch(shift, 0.0, float(x), float(y))


def equation_28(pair: PaperPair) -> float:
    mate_cosine, cosine = pair.cosines
    spread = 2 * (cosine / pair.roller_radius - mate_cosine / pair.mate_radius)
    return float((pair.roller_slope - pair.mate_slope) ** 2 / spread - pair.thinning - pair.standoff)
