"""The cam rings that close a recirculating screw's nut (docs/theory.md, on recirculating rollers).

Each has a lobe that reaches into the slot, outside the cage. Its track is what the end of a roller sweeps as it is set
back. All is worked out for the cam at +z, with the rollers going the way in which they meet its track.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.slot import Slot
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, Shape, through, tube

_CLEARANCE = 0.01  # of the pitch: along the axis, between the track and a roller
_TOE = 0.005  # of the lead: the track starts with a step this high, and not with a feather edge
_LAND = 0.2  # of a roller's radius: the level top of the lobe
_TRACK_POINTS, _STANCES, _END_CIRCLES = 33, 201, 9


@dataclass(frozen=True)
class Cam:
    """Across is square to the slot's middle plane. Depths are into the nut, from its face."""

    slot: Slot
    bore_radius: float
    thickness: float  # of the ring

    @cached_property
    def track(self) -> Real:
        """Indexed [point, across or depth]. A stated cam lift scales the depths."""
        fronts, depths = self._swept
        nose = max(self._nose_depth, 4 * _TOE * self._lead)
        start, end = (
            max(np.interp(depth, *each, left=-np.inf) for each in zip(depths, fronts, strict=True))
            for depth in (max(_TOE * self._lead, depths[0, 0]), nose)
        )
        across = np.linspace(start, max(end, start + self.slot.gap), _TRACK_POINTS)
        allowed = np.min([np.interp(across, *each) for each in zip(fronts, depths, strict=True)], axis=0)
        scale = float(self.slot.sizes.cam_lift) / self._lead
        return np.column_stack([across, scale * np.clip(allowed, _TOE * self._lead, nose)])

    @property
    def height(self) -> float:
        """Of the lobe above the ring's face."""
        return float(self.track[-1, 1])

    @property
    def left_to_the_flanks(self) -> float:
        """By how much a lobe of the right lift leaves a roller short of its grooves."""
        return float(self._depth_at(np.array(self.slot.free_angle))) - self._nose_depth

    @property
    def steepest_angle(self) -> float:
        """Of the track to the ring's face, in degrees."""
        run, rise = np.diff(self.track, axis=0).T
        return float(np.degrees(np.arctan2(rise, run).max()))

    @property
    def land(self) -> float:
        return _LAND * float(self.slot.mechanism.roller.pitch_radius)

    def shape(self, end: int) -> Shape:
        """For the nut's `end` at -z or +z, with the face that bears on it at z = 0."""
        slot, mechanism = self.slot, self.slot.mechanism
        way = end * math.copysign(1, mechanism.nut.lead)  # in which the rollers orbit as they creep towards that end
        track = tuple((way * across, -end * depth) for across, depth in self.track.tolist())
        ramp = Ramp(track, track[-1][0] + way * self.land, 0.0, slot.angle, (slot.centre / 2, slot.floor_radius))
        span, centre = through(ramp.span), (slot.centre * math.cos(slot.angle), slot.centre * math.sin(slot.angle))
        in_slot = Cylinder(slot.radius - slot.gap / 2, through(span), centre)
        lobe = Compound(
            ramp, (Cylinder(self.bore_radius, span), Compound(Cylinder(3 * slot.floor_radius, span), (in_slot,)))
        )
        outer = max(float(mechanism.nut_outer_radius), slot.floor_radius + slot.gap)
        ring = tube(self.bore_radius, outer, (min(0.0, end * self.thickness), max(0.0, end * self.thickness)))
        return Compound(ring, added=(lobe,))

    @property
    def _lead(self) -> float:
        return abs(float(self.slot.mechanism.nut.lead))

    def _depth_at(self, angle: Real) -> Real:
        """Of the track that just clears a roller's end face."""
        mechanism = self.slot.mechanism
        height = np.sign(mechanism.nut.lead) * self.slot.height_at(angle)
        return self._lead / 2 - height - _CLEARANCE * float(mechanism.pitch)

    @cached_property
    def _end_circles(self) -> tuple[Real, Real]:
        """The radii of a roller's end face and last flank, and how far each lies behind that face."""
        roller = self.slot.mechanism.roller
        radii = np.linspace(roller.floor_radius, roller.crest_radius, _END_CIRCLES)
        behind = np.maximum(roller.pitch / 2 - roller.half_thickness_at(radii), 0)
        return radii, np.append(0, behind[1:])

    @cached_property
    def _swept(self) -> tuple[Real, Real]:
        """Indexed [end circle, stance]: how far across it has come outside the bore, and its depth then."""
        slot, (radii, behind) = self.slot, self._end_circles
        angle = np.linspace(-1, 1, _STANCES) * max(slot.free_angle, 1e-6)
        centre, radii = float(slot.mechanism.orbit_radius) + slot.lift_at(angle), radii[:, np.newaxis]
        foremost = centre * np.sin(angle) + radii
        cosine = (self.bore_radius**2 + centre**2 - radii**2) / (2 * self.bore_radius * centre)
        on_bore = self.bore_radius * np.sin(angle + np.arccos(np.clip(cosine, -1, 1)))
        fronts = np.where(np.hypot(centre * np.cos(angle), foremost) >= self.bore_radius, foremost, on_bore)
        depths = np.maximum.accumulate(self._depth_at(angle)) + behind[:, np.newaxis]
        return np.maximum.accumulate(fronts, axis=1), depths

    @property
    def _nose_depth(self) -> float:
        """A roller that has been set back creeps on while it passes over the lobe, which must leave room for that."""
        (fronts, _), (radii, behind) = self._swept, self._end_circles
        clear = (fronts[:, -1].max() + self.land + radii) / float(self.slot.mechanism.orbit_radius)
        return float((self._depth_at(np.arcsin(np.minimum(clear, 1))) + behind).min())
