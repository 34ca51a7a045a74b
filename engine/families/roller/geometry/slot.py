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

_WITHIN = 1e-6  # of a stretch of the orbit: its ends are taken that far inside it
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

    @property
    def spacing(self) -> float:
        """From one roller to the next, after which all repeats."""
        return 2 * math.pi / int(self.mechanism.roller_count)

    def stretch(self, fullest: bool) -> tuple[float, float]:
        """The cage's angles between which the most rollers are in the slot, or one fewer.

        At the first, the rollers that carry have crept furthest along +z.
        """
        edge, most = self.unloaded_angle, math.ceil(self.mean_idle)
        one_leaves = edge - (most - 1) * self.spacing
        start, end = (-edge, one_leaves) if fullest else (one_leaves, self.spacing - edge)
        within = _WITHIN * (end - start)
        return (start + within, end - within) if self.mechanism.nut.twist < 0 else (end - within, start + within)

    def angles_at(self, cage_angle: float) -> Real:
        """Indexed [roller], from -pi to pi, with the cage turned that far from rest."""
        from_slot = (np.arange(int(self.mechanism.roller_count)) - self.roller) * self.spacing + cage_angle
        return (from_slot + np.pi) % (2 * np.pi) - np.pi

    def idle_at(self, cage_angle: float) -> Mask:
        """Indexed [roller]."""
        return np.abs(self.angles_at(cage_angle)) < self.unloaded_angle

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
