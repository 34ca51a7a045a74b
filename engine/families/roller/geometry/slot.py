"""The slot in a recirculating screw's nut, and a roller's way through it (docs/theory.md, on recirculating rollers).

The slot is a round groove along the axis. A roller rolls round its wall, which lifts it out of the screw's thread.
While it is clear of that, a cam sets it back by a lead. Angles are in radians about the axis, from the slot's middle.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Mask, Real
from engine.families.roller.geometry.derive import RUNNING_GAP
from engine.families.roller.geometry.mechanism import Mechanism, Recirculation

_RAMP = 0.5  # of a roller's radius: by how much the radius of its path exceeds its lift


@dataclass(frozen=True)
class Slot:
    mechanism: Mechanism
    sizes: Recirculation

    @classmethod
    def of(cls, mechanism: Mechanism) -> "Slot | None":
        return cls(mechanism, mechanism.recirculation) if mechanism.recirculation else None

    @property
    def roller(self) -> int:
        """The one that stands in the middle of the slot at rest."""
        count = int(self.mechanism.roller_count)
        return (count + 1) // 2 % count

    @property
    def angle(self) -> float:
        """Of the slot's middle, from +x."""
        return 2 * math.pi * self.roller / int(self.mechanism.roller_count)

    @property
    def gap(self) -> float:
        return RUNNING_GAP * float(self.mechanism.pitch)

    @property
    def floor_radius(self) -> float:
        return float(self.mechanism.nut.pitch_radius + self.sizes.slot_depth)

    @cached_property
    def lift(self) -> float:
        """Of a roller in the middle of the slot."""
        return max(self.floor_radius - self.gap - float(self.mechanism.roller.crest_radius) - self._orbit, 0.0)

    @cached_property
    def least_lift(self) -> float:
        """That lets a roller's tips pass over the screw's."""
        return max(float(self.mechanism.overlap("screw")), 0.0) + self.gap / 2

    @property
    def least_depth(self) -> float:
        mechanism = self.mechanism
        floor = self._orbit + self.least_lift + float(mechanism.roller.crest_radius) + self.gap
        return floor - float(mechanism.nut.pitch_radius)

    @property
    def radius(self) -> float:
        """Of the groove."""
        return self._path_radius + float(self.mechanism.roller.crest_radius) + self.gap

    @property
    def centre(self) -> float:
        """Of the groove, from the axis."""
        return self.floor_radius - self.radius

    @cached_property
    def unloaded_angle(self) -> float:
        """Up to this, to either side, the nut has no flank on its pitch circle."""
        return self._crossing(self.radius, float(self.mechanism.nut.pitch_radius))

    @cached_property
    def free_angle(self) -> float:
        """Up to this, to either side, a roller is clear of the screw. It is zero if the slot is too shallow."""
        return self._crossing(self._path_radius, self._orbit + self.least_lift)

    @property
    def mean_idle(self) -> float:
        """How many rollers are in the slot, on average over the orbit."""
        return float(self.mechanism.roller_count) * self.unloaded_angle / math.pi

    def idle_rollers(self, how_many: int) -> Mask:
        """Indexed [roller]: that many neighbours, from the one that is in the slot at rest."""
        count = int(self.mechanism.roller_count)
        return (np.arange(count) - self.roller) % count < how_many

    def lift_at(self, angle: Real) -> Real:
        across = self.centre * np.sin(angle)
        on_path = self.centre * np.cos(angle) + np.sqrt(np.maximum(self._path_radius**2 - across**2, 0))
        is_lifted = np.abs(angle) < self._crossing(self._path_radius, self._orbit)
        return np.where(is_lifted, np.maximum(on_path - self._orbit, 0), 0.0)

    def height_at(self, angle: Real) -> Real:
        """Of a roller's middle above the nut's, for angles from -pi to pi. The cam's stroke is half a sine wave."""
        passed = np.clip(angle / self.free_angle, -1, 1) if self.free_angle else np.sign(angle)
        nut = self.mechanism.nut
        return nut.twist * angle - nut.lead / 2 * np.sin(passed * np.pi / 2)

    @property
    def _orbit(self) -> float:
        return float(self.mechanism.orbit_radius)

    @property
    def _path_radius(self) -> float:
        """Of the circle that a roller's axis follows in the slot."""
        return self.lift + _RAMP * float(self.mechanism.roller.pitch_radius)

    def _crossing(self, about_centre: float, about_axis: float) -> float:
        """The angle at which a circle about the groove's centre crosses one about the axis, by the law of cosines."""
        cosine = (about_axis**2 + self.centre**2 - about_centre**2) / (2 * about_axis * self.centre)
        return math.acos(min(max(cosine, -1), 1))
