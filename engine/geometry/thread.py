"""The one thread surface that the solver, the plots and the 3D view all evaluate.

A flank is the helicoid z = +-h(r) + twist * theta, where h is half the tooth's axial thickness at
radius r. In a part's own frame a tooth is centred on z = 0 at theta = 0. See docs/theory.md,
"Threads and meshing".
"""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from engine.arrays import Mask, Real
from engine.geometry.corner import Corner, corner_of
from engine.geometry.profile import Profile, single_profile

_MOST_ITERATIONS = 40


@dataclass(frozen=True)
class Thread:
    """The thread of one part. Every field may be an array, and they broadcast together."""

    pitch: Real
    pitch_radius: Real
    starts: Real  # positive right-hand, negative left-hand, zero for rings
    flank_angle: Real
    curvature: Real
    in_normal_plane: Mask
    tipward: Real  # +1 where teeth point outwards, -1 on the nut
    half_thickness: Real
    tip_radius: Real  # half the tip diameter
    root_radius: Real  # half the root diameter
    # The radii of the arcs in the corners, which a project file calls tip_radius and root_radius. Zero is sharp.
    tip_rounding: Real = field(default_factory=lambda: np.zeros(()))
    root_rounding: Real = field(default_factory=lambda: np.zeros(()))
    # Or else the legs of a chamfer, along the flank and along the land.
    tip_chamfer: Real = field(default_factory=lambda: np.zeros(()))
    root_chamfer: Real = field(default_factory=lambda: np.zeros(()))

    @cached_property
    def profile(self) -> Profile:
        if self.flank_angle.ndim or self.curvature.ndim:
            return Profile(self.flank_angle, self.curvature)
        return single_profile(float(self.flank_angle), float(self.curvature))

    @cached_property
    def lead(self) -> Real:
        return self.starts * self.pitch

    @cached_property
    def twist(self) -> Real:
        """Axial advance per radian."""
        return self.lead / (2 * np.pi)

    @cached_property
    def lead_angle(self) -> Real:
        return np.arctan(self.twist / self.pitch_radius)

    @cached_property
    def is_rounded(self) -> bool:
        """Whether any corner is eased, by an arc or by a chamfer."""
        return bool(np.count_nonzero(self.tip_rounding) or np.count_nonzero(self.root_rounding)) or self.is_chamfered

    @cached_property
    def is_chamfered(self) -> bool:
        return bool(np.count_nonzero(self.tip_chamfer) or np.count_nonzero(self.root_chamfer))

    @cached_property
    def has_eased_tip(self) -> Mask:
        return self.tip_rounding + self.tip_chamfer > 0

    @cached_property
    def has_eased_root(self) -> Mask:
        return self.root_rounding + self.root_chamfer > 0

    def with_sharp_roots(self) -> "Thread":
        sharp = np.zeros_like(self.root_rounding)
        return replace(self, root_rounding=sharp, root_chamfer=sharp)

    def with_sharp_corners(self) -> "Thread":
        sharp = np.zeros_like(self.tip_rounding)
        return replace(self, tip_rounding=sharp, root_rounding=sharp, tip_chamfer=sharp, root_chamfer=sharp)

    @cached_property
    def tip_arc(self) -> Corner:
        """Or its chamfer."""

        def tooth(height: Real) -> tuple[Real, Real, Real]:
            half_thickness, slope, bend = self._bare_flank(self.radius_of(height))
            return half_thickness, self.tipward * slope, bend

        return corner_of(tooth, self.height_of(self._sharp_crest), self.tip_rounding, self.tip_chamfer)

    @cached_property
    def root_arc(self) -> Corner:
        def groove(depth: Real) -> tuple[Real, Real, Real]:
            half_thickness, slope, bend = self._bare_flank(self.radius_of(-depth))
            return self.pitch / 2 - half_thickness, self.tipward * slope, -bend

        return corner_of(groove, -self.height_of(self._sharp_floor), self.root_rounding, self.root_chamfer)

    @cached_property
    def crest_radius(self) -> Real:
        """Where the tooth really ends: at the tip, or lower if its flanks or their arcs meet first."""
        return self._if_rounded_tip(self.radius_of(self.tip_arc.end)) if self.is_rounded else self._sharp_crest

    @cached_property
    def flank_top(self) -> Real:
        """The radius at which the working flank ends: at the crest, or where the tip's arc or chamfer starts."""
        return self._if_rounded_tip(self.radius_of(self.tip_arc.start)) if self.is_rounded else self._sharp_crest

    @cached_property
    def crest_half_thickness(self) -> Real:
        sharp = np.maximum(self._tip_half_thickness, 0)
        return np.where(self.has_eased_tip, self.tip_arc.land, sharp) if self.is_rounded else sharp

    @cached_property
    def floor_radius(self) -> Real:
        """Where the groove really ends: at the root, or higher if its flanks or their arcs meet first."""
        return self._if_rounded_root(self.radius_of(-self.root_arc.end)) if self.is_rounded else self._sharp_floor

    @cached_property
    def flank_foot(self) -> Real:
        """The radius at which the working flank starts: on the floor, or where the root's arc or chamfer ends."""
        return self._if_rounded_root(self.radius_of(-self.root_arc.start)) if self.is_rounded else self._sharp_floor

    @cached_property
    def floor_half_thickness(self) -> Real:
        """Of the tooth as a beam: the thin skirt that a root's arc adds does not count."""
        return self._bare_half_thickness(self.floor_radius)

    def _if_rounded_tip(self, radius: Real) -> Real:
        return np.where(self.has_eased_tip, radius, self._sharp_crest)

    def _if_rounded_root(self, radius: Real) -> Real:
        return np.where(self.has_eased_root, radius, self._sharp_floor)

    @cached_property
    def _sharp_crest(self) -> Real:
        if (self._tip_half_thickness >= 0).all():
            return self.tip_radius
        point = self.radius_at(np.zeros(()))
        return np.where(self.tipward * (self.tip_radius - point) > 0, point, self.tip_radius)

    @cached_property
    def _tip_half_thickness(self) -> Real:
        return self._bare_half_thickness(self.tip_radius)

    @cached_property
    def _sharp_floor(self) -> Real:
        point = self.radius_at(self.pitch / 2)
        return np.where(self.tipward * (point - self.root_radius) > 0, point, self.root_radius)

    @property
    def is_straight(self) -> bool:
        """Whether the flanks are straight in the axial section."""
        return not (np.count_nonzero(self.curvature) or self._is_tilted)

    def height_of(self, radius: Real) -> Real:
        """Distance from the pitch cylinder towards the tip."""
        return self.tipward * (radius - self.pitch_radius)

    def radius_of(self, height: Real) -> Real:
        return self.pitch_radius + self.tipward * height

    def half_thickness_at(self, radius: Real) -> Real:
        return self.flank(radius)[0] if self.is_rounded else self._bare_half_thickness(radius)

    def flank(self, radius: Real) -> tuple[Real, ...]:
        """h, dh/dr and d2h/dr2 in the axial section, arcs included. NaN where the flank does not reach `radius`."""
        bare = self._bare_flank(radius)
        if not self.is_rounded:
            return bare
        height, noise = self.height_of(radius), 1e-13 * self.pitch_radius
        tooth, slope, bend = self.tip_arc.width_at(height, noise)
        on_tip = tooth, self.tipward * slope, bend
        groove, slope, bend = self.root_arc.width_at(-height, noise)
        on_root = self.pitch / 2 - groove, self.tipward * slope, -bend
        at_tip, at_root = self.tip_arc.covers(height), self.root_arc.covers(-height)
        return tuple(
            np.where(at_tip, tip, np.where(at_root, root, between))
            for tip, root, between in zip(on_tip, on_root, bare, strict=True)
        )

    def _bare_half_thickness(self, radius: Real) -> Real:
        if self._is_tilted:
            return self._tilted_flank(radius, derivatives=False)[0]
        return self.half_thickness - self.profile.thinning(self.height_of(radius))

    def _bare_flank(self, radius: Real) -> tuple[Real, ...]:
        """Without the arcs in the corners."""
        if self._is_tilted:
            return self._tilted_flank(radius)
        thinning, slope, bend = self.profile.thinning_with_derivatives(self.height_of(radius))
        return self.half_thickness - thinning, -self.tipward * slope, -bend

    def radius_at(self, half_thickness: Real) -> Real:
        """The radius at which the tooth would have a given half thickness, without the arcs in its corners."""
        loss = self.half_thickness - half_thickness
        if self._is_tilted:
            return self._tilted_radius(loss)
        return self.pitch_radius + self.tipward * self.profile.height(loss)

    def upper_flank_slopes(self, x: float, y: float) -> tuple[float, float]:
        """Of one thread, at (x, y) from its axis. The flank's outward normal is (these two, 1)."""
        radius = math.hypot(x, y)
        cos, sin = x / radius, y / radius
        _, slope, _ = self.flank(np.asarray(radius))
        outwards, around = float(slope), float(self.twist) / radius  # the flank's rise in each direction
        return around * sin - outwards * cos, -around * cos - outwards * sin

    def _tilted_radius(self, loss: Real) -> Real:
        """Newton's method for the thinning in the profile's plane that takes `loss` off in the axial section."""
        sine, cosine = self._tilt
        thinning = loss * cosine
        x = self.pitch_radius + self.tipward * self.profile.height(thinning)
        for _ in range(_MOST_ITERATIONS):
            x = np.maximum(x, 1e-3 * self.pitch_radius)
            excess = thinning * cosine + np.abs(self.twist) * np.arctan2(thinning * sine, x) - loss
            if not (np.abs(excess) > 1e-13 * self.pitch).any():
                break
            thinning = thinning - excess / (cosine + np.abs(self.twist) * sine / x)
            x = self.pitch_radius + self.tipward * self.profile.height(thinning)
        return np.where(x > 0, np.hypot(x, thinning * sine), x)

    @cached_property
    def _tilt(self) -> tuple[Real, Real]:
        """Sine and cosine of the angle between the profile's plane and the axial section."""
        angle = np.where(self.in_normal_plane, np.abs(self.lead_angle), 0.0)
        return np.sin(angle), np.cos(angle)

    @cached_property
    def _is_tilted(self) -> bool:
        return bool(np.count_nonzero(self.in_normal_plane) and np.count_nonzero(self._tilt[0]))

    def _tilted_flank(self, radius: Real, derivatives: bool = True) -> tuple[Real, ...]:
        """Find the profile's point (x, y) at `radius` and carry it along the helix to theta = 0.

        t is the thinning and r the radius. A suffix 1 or 2 is a derivative by the height in the profile's plane.
        """
        sine, cosine = self._tilt
        height = self.height_of(radius)
        for _ in range(_MOST_ITERATIONS):
            t, t1, t2 = self.profile.thinning_with_derivatives(height)
            x, y, y1 = self.pitch_radius + self.tipward * height, t * sine, t1 * sine
            r = np.sqrt(x * x + y * y)
            r1 = (self.tipward * x + y * y1) / r
            miss = r - radius
            if not (unsettled := np.abs(miss) > self._radius_tolerance).any():
                break
            height = height - miss / r1
        else:
            miss = np.where(unsettled, np.nan, miss)
        twist, squared = np.abs(self.twist), r * r
        angle1 = (x * y1 - self.tipward * y) / squared
        slope = -(t1 * cosine + twist * angle1) / r1
        half_thickness = self.half_thickness - t * cosine - twist * np.arctan2(y, x) - slope * miss
        if not derivatives:
            return (half_thickness,)
        y2 = t2 * sine
        r2 = (1 + y1 * y1 + y * y2 - r1 * r1) / r
        angle2 = x * y2 / squared - 2 * angle1 * r1 / r
        bend = -(t2 * cosine + twist * angle2 + slope * r2) / (r1 * r1)
        return half_thickness, slope - bend * miss, bend

    @cached_property
    def _radius_tolerance(self) -> Real:
        """A miss this small is removed to first order, which leaves only rounding."""
        return 3e-7 * self.pitch + 1e-14 * self.pitch_radius
