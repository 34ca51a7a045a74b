"""The outline of an involute spur gear."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem

PRESSURE_ANGLE = np.radians(20)


@dataclass(frozen=True)
class Gear:
    """The outline of an external gear with a tooth centred on `phase`. A ring gear's hollow has this shape too."""

    teeth: int
    module: float
    root_radius: float
    tip_radius: float
    thickening: float
    phase: float = 0.0

    @property
    def base_radius(self) -> float:
        return self.teeth * self.module / 2 * np.cos(PRESSURE_ANGLE)

    def receded(self, amount: float) -> "Gear":
        thickening = self.thickening - 2 * amount / np.cos(PRESSURE_ANGLE)
        gear = replace(
            self, root_radius=self.root_radius - amount, tip_radius=self.tip_radius - amount, thickening=thickening
        )
        angles = gear.flank(2)[1]
        if angles[-1] <= 0 or angles[0] >= np.pi / self.teeth:
            raise DesignError(Problem("clearance", "is too large for the teeth of the timing gears"))
        return gear

    def flank(self, points: int) -> tuple[Real, Real]:
        """Radii from root to tip, and the angle of the flank from its tooth's centre. Below the base it is radial."""
        radius, angle = self.involute(points)
        if self.root_radius < self.base_radius:
            return np.append(self.root_radius, radius), np.append(angle[0], angle)
        return radius, angle

    def involute(self, points: int) -> tuple[Real, Real]:
        return self.flank_between(max(self.root_radius, self.base_radius), self.tip_radius, points)

    def flank_between(self, inner: float, outer: float, points: int) -> tuple[Real, Real]:
        """A smooth stretch of the flank, which lies wholly above or wholly below the base circle."""
        base, ends = self.base_radius, self._roll_at(np.array([inner, outer]))
        roll = np.linspace(ends[0], ends[1], points)
        radius = base * np.sqrt(1 + roll * roll) if outer > base else np.linspace(inner, outer, points)
        return radius, self._angle_after(roll)

    def half_angle_at(self, radius: Real) -> Real:
        """Of a tooth."""
        return self._angle_after(self._roll_at(radius))

    def _roll_at(self, radius: Real) -> Real:
        return np.sqrt((np.maximum(radius, self.base_radius) / self.base_radius) ** 2 - 1)

    def _angle_after(self, roll: Real) -> Real:
        at_pitch = (np.pi / 2 + self.thickening / self.module) / self.teeth
        return at_pitch + np.tan(PRESSURE_ANGLE) - PRESSURE_ANGLE - (roll - np.arctan(roll))

    def polygon(self, tolerance: float) -> Real:
        """Anticlockwise points, (n, 2). Chords stray by no more than `tolerance`, nor than the backlash allows."""
        tolerance = min(tolerance, self.module / 50)
        radius, angle = self.flank(1 + int(np.ceil(np.sqrt(0.15 * self.module / tolerance))))
        widest = np.sqrt(8 * tolerance / self.tip_radius)  # of a chord of the tip or root circle
        tip, root = (
            np.linspace(start, end, 1 + int(np.ceil(abs(end - start) / widest)))[1:-1]
            for start, end in ((-angle[-1], angle[-1]), (angle[0], 2 * np.pi / self.teeth - angle[0]))
        )
        tooth = np.concatenate([radius, np.full(tip.size, radius[-1]), radius[::-1], np.full(root.size, radius[0])])
        turn = self.phase + 2 * np.pi * np.arange(self.teeth)[:, None] / self.teeth
        angles, radii = (turn + np.concatenate([-angle, tip, angle[::-1], root])).ravel(), np.tile(tooth, self.teeth)
        return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
