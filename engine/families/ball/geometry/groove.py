"""The helical groove that a ball runs in."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.geometry.corner import Corner, CornerChamfer, chord_ends, corner_of
from engine.geometry.outline import Outline, smooth_pieces, snapped

_NEWTON_STEPS = 5
_NUDGE = 1e-6  # radians
_WALL_LEAN = 1e-3  # of the pitch: an outline must rise along z, even up a radial wall


@dataclass(frozen=True)
class Groove:
    """Its arcs lie in the plane normal to the helix of the balls' centres. In its own frame that helix
    passes through z = 0 at theta = 0. Angles are measured at an arc's centre, from the bottom of the groove.
    See docs/theory.md, "Ball screws".
    """

    pitch: float
    starts: int  # signed
    circle_radius: float
    ball_radius: float
    contact_angle: float
    arc_radius: float
    side_play: float  # across the helix, from a centred ball to each flank
    land_radius: float
    inward: int  # +1 for the screw, whose groove lies inside the ball circle; -1 for the nut
    # In the axial section, between flank and land: an arc's radius, or else a chamfer's legs. Zero is sharp.
    tip_rounding: float = 0.0
    tip_chamfer: float = 0.0

    @cached_property
    def twist(self) -> float:
        return self.starts * self.pitch / (2 * np.pi)

    @cached_property
    def lead_angle(self) -> float:
        return float(np.arctan(abs(self.twist) / self.circle_radius))

    @cached_property
    def arc_centre(self) -> tuple[float, float]:
        """Outwards and across from the centre of a centred ball, for the flank on the positive side."""
        excess = self.arc_radius - self.ball_radius
        return self.inward * excess * np.cos(self.contact_angle), self.side_play - excess * np.sin(self.contact_angle)

    @cached_property
    def bottom_angle(self) -> float:
        """Where the two flanks meet; zero for a round groove."""
        return float(np.arcsin(np.clip(-self.arc_centre[1] / self.arc_radius, 0, 1)))

    @property
    def has_eased_edge(self) -> bool:
        return bool(self.tip_rounding or self.tip_chamfer)

    @cached_property
    def edge(self) -> Corner:
        """The arc or the chamfer between flank and land."""
        land_reach = np.asarray(self.inward * (self._sharp_crest - self._rib_foot))
        return corner_of(self._rib, land_reach, np.asarray(self.tip_rounding), np.asarray(self.tip_chamfer))

    @cached_property
    def edge_angle(self) -> float:
        """Where the working flank ends: at a sharp edge, or where an eased one starts."""
        if not self.has_eased_edge:
            return self.sharp_edge_angle
        return float(self._angle_at(self._rib_foot + self.inward * self.edge.start))

    @cached_property
    def sharp_edge_angle(self) -> float:
        """Where a flank ends: at the land, at the next groove, or where its arc has turned radial."""
        low, high = self.bottom_angle, np.pi / 2
        for _ in range(4):
            angles = np.linspace(low, high, 200)
            radius, half_width = self.in_axial_section(angles)
            past = (self.inward * (radius - self.land_radius) >= 0) | (half_width >= self.pitch / 2)
            if not past.any():
                return high
            low, high = angles[max(int(past.argmax()) - 1, 0)], angles[past.argmax()]
        return float(low)

    @property
    def land_width(self) -> float:
        """Axial width of what is left between neighbouring grooves, before the edges are eased."""
        return self.pitch - 2 * float(self.in_axial_section(np.array(self.sharp_edge_angle))[1])

    def in_normal_section(self, angle: Real) -> tuple[Real, Real]:
        """A flank's point, outwards and across from the centre of a centred ball."""
        outwards, across = self.arc_centre
        return outwards - self.inward * self.arc_radius * np.cos(angle), across + self.arc_radius * np.sin(angle)

    def in_axial_section(self, angle: Real) -> tuple[Real, Real]:
        """The same point carried along the helix: its radius, and half the groove's axial width there."""
        outwards, across = self.in_normal_section(angle)
        x, y = self.circle_radius + outwards, across * np.sin(self.lead_angle)
        return np.hypot(x, y), across * np.cos(self.lead_angle) + abs(self.twist) * np.arctan2(y, x)

    def relative_curvatures(self) -> tuple[float, float]:
        """Of ball and flank at their contact, ascending. The helix's bend and torsion count; the play does not."""
        helix_curvature = np.cos(self.lead_angle) ** 2 / self.circle_radius
        torsion = np.sin(self.lead_angle) * np.cos(self.lead_angle) / self.circle_radius
        normal_curvature = -self.inward * np.cos(self.contact_angle) * helix_curvature
        stretch = 1 + self.ball_radius * normal_curvature  # of the track, against the helix of the centres
        # How hollow the flank is along the track and across it, and how it warps between the two.
        warp = torsion * (1 - self.ball_radius / self.arc_radius) / stretch
        along = (normal_curvature - torsion * self.ball_radius * warp) / stretch
        across = 1 / self.arc_radius
        least, greatest = np.linalg.eigvalsh(np.eye(2) / self.ball_radius - [[along, warp], [warp, across]])
        return float(least), float(greatest)

    def flank_points(self, count: int) -> tuple[Real, Real]:
        """Radius and half width from the bottom to the edge."""
        radius, half_width = self.in_axial_section(np.linspace(self.bottom_angle, self.edge_angle, count))
        return radius, snapped(half_width, self.pitch)

    def edge_points(self, shares: Real) -> tuple[Real, Real]:
        """Radius and half width along an eased edge, from 0 on the flank to 1 on the land."""
        reach, rib = self.edge.points(shares)
        rib = np.where(rib <= self.edge.land, snapped(self.edge.land, self.pitch), rib)
        return self._rib_foot + self.inward * reach, self.pitch / 2 - rib

    def side_in_normal_section(self, count: int) -> tuple[Real, Real]:
        """As `in_normal_section`, from the bottom over the flank and any eased edge, with `count` points on each."""
        outwards, across = self.in_normal_section(np.linspace(self.bottom_angle, self.edge_angle, count))
        if not self.has_eased_edge:
            return outwards, across
        radius, half_width = self.edge_points(np.linspace(0, 1, count))
        sine, cosine, twist = np.sin(self.lead_angle), np.cos(self.lead_angle), abs(self.twist)
        on_edge = half_width * cosine
        for _ in range(_NEWTON_STEPS):
            x = np.sqrt(radius**2 - (on_edge * sine) ** 2)
            miss = on_edge * cosine + twist * np.arctan2(on_edge * sine, x) - half_width
            on_edge = on_edge - miss / (cosine + twist * sine / x)
        return np.append(outwards, x - self.circle_radius), np.append(across, on_edge)

    def pieces(self, count: int) -> list[Real]:
        side = [np.array(self.flank_points(count))]
        edge = [np.array(self.edge_points(np.linspace(0, 1, count)))] if self.has_eased_edge else []
        if self.edge_angle == np.pi / 2:  # the land lies beyond the arc's end, and a radial wall leads up to it
            top = edge[0][:, 0] if edge else (self.land_radius, side[0][1, -1])
            side.append(np.linspace(side[0][:, -1], top, count).T)
        return smooth_pieces(side + edge, self.pitch)

    def receded(self, amount: float) -> "Groove":
        """The arcs grow about their centres, as they would round a larger ball. An edge's arc keeps its centre too."""
        land, ball, arc = self.land_radius - self.inward * amount, self.ball_radius + amount, self.arc_radius + amount
        sharp = replace(self, land_radius=land, ball_radius=ball, arc_radius=arc, tip_rounding=0.0, tip_chamfer=0.0)
        if not self.has_eased_edge:
            return sharp
        if not isinstance(self.edge, CornerChamfer):
            return replace(sharp, tip_rounding=max(float(self.edge.radius) - amount, 0.0))
        corner = np.asarray(self.inward * (sharp._sharp_crest - self._rib_foot)), np.asarray(sharp.land_width / 2)
        return replace(sharp, tip_chamfer=float(self.edge.size_after(-amount, corner)))

    def outline(self, tolerance: float) -> Outline:
        """Its sides touch the hollow flank and are chords of a rounded edge, so that all lie in the material."""
        sweep = self.edge_angle - self.bottom_angle
        count = max(int(np.ceil(sweep / (2 * np.arccos(self.arc_radius / (self.arc_radius + tolerance))))), 3)
        # They touch in the axial section, where a steep lead makes the flank anything but an arc.
        angles = self.bottom_angle + sweep * (np.arange(count) + 0.5) / count
        radius, half_width, outwards, along = self._with_direction(angles)
        steps = (np.diff(radius) * along[1:] - np.diff(half_width) * outwards[1:]) / (
            outwards[:-1] * along[1:] - along[:-1] * outwards[1:]
        )
        (floor, top), (floor_half_width, _) = self.flank_points(2)
        to_floor = (floor - radius[0]) / outwards[0] if floor_half_width else -half_width[0] / along[0]
        to_top = (top - radius[-1]) / outwards[-1]
        if half_width[-1] + to_top * along[-1] > self.pitch / 2:  # it meets the next groove's first
            to_top = (self.pitch / 2 - half_width[-1]) / along[-1]
        tangent, steps = np.arange(-1, count).clip(0), np.concatenate([[to_floor], steps, [to_top]])
        radius, half_width = radius[tangent] + steps * outwards[tangent], half_width[tangent] + steps * along[tangent]
        radius, half_width = self._up_to_the_land(radius, np.maximum.accumulate(half_width.clip(0)), tolerance)
        return Outline.of(
            np.append(radius[::-1], radius), np.append(-half_width[::-1], half_width), self.pitch, self.starts
        )

    def _up_to_the_land(self, radius: Real, half_width: Real, tolerance: float) -> tuple[Real, Real]:
        """The corners of a flank's outline, with those of a radial wall and of an eased edge."""
        if half_width[-1] > (0.5 - 1e-5) * self.pitch:
            return radius, snapped(half_width, self.pitch)
        least = min(half_width[-1] + min(_WALL_LEAN * self.pitch, tolerance / 4), self.pitch / 2)
        if not self.has_eased_edge:
            if self.edge_angle < np.pi / 2:
                return np.append(radius[:-1], self.land_radius), half_width
            return np.append(radius, self.land_radius), np.append(half_width, least)
        on_edge, widths = self.edge_points(chord_ends(self.edge, tolerance))
        if self.edge_angle == np.pi / 2:
            widths[0] = max(widths[0], least)
        else:
            on_edge, widths = on_edge[1:], widths[1:]
        widths[-1] = max(widths[-1], least)
        kept = (widths >= least) & (widths > np.maximum.accumulate(np.append(0, widths[:-1])))
        on_edge[np.flatnonzero(kept)[-1]] = on_edge[-1]
        return np.append(radius, on_edge[kept]), np.append(half_width, widths[kept])

    def _with_direction(self, angle: Real) -> tuple[Real, Real, Real, Real]:
        """As `in_axial_section`, and then the derivatives of both by the angle."""
        outwards, across = self.in_normal_section(angle)
        sine, cosine = np.sin(self.lead_angle), np.cos(self.lead_angle)
        x, y = self.circle_radius + outwards, across * sine
        x_rate, across_rate = self.inward * self.arc_radius * np.sin(angle), self.arc_radius * np.cos(angle)
        radius, half_width = self.in_axial_section(angle)
        turn_rate = (x * across_rate * sine - y * x_rate) / radius**2
        radius_rate = (x * x_rate + y * across_rate * sine) / radius
        return radius, half_width, radius_rate, across_rate * cosine + abs(self.twist) * turn_rate

    @cached_property
    def _rib_foot(self) -> float:
        """The radius from which the edge's reach counts. No edge is eased further down."""
        angle = (self.bottom_angle + max(min(self.contact_angle, self.sharp_edge_angle), self.bottom_angle)) / 2
        return float(self.in_axial_section(np.asarray(angle))[0])

    @property
    def _sharp_crest(self) -> float:
        if self.land_width > 1e-5 * self.pitch:
            return self.land_radius
        return float(self.in_axial_section(np.asarray(self.sharp_edge_angle))[0])

    def _rib(self, reach: Real) -> tuple[Real, Real, Real]:
        """The rib between two grooves, as a `Side` of its corner."""
        angle = self._angle_at(self._rib_foot + self.inward * reach)
        _, half_width, outwards, along = self._with_direction(angle + _NUDGE * np.array([0, 1]))
        slope, nudged = -along / (self.inward * outwards)
        bend = (nudged - slope) / (_NUDGE * self.inward * outwards[0])
        is_wall = angle == np.pi / 2
        return self.pitch / 2 - half_width[0], np.where(is_wall, -1e-9, min(slope, -1e-9)), np.where(is_wall, 0, bend)

    def _angle_at(self, radius: Real) -> Real:
        """Of the flank's point at that radius, by Newton's method. A right angle on a radial wall."""
        angles = np.linspace(self.bottom_angle, np.pi / 2, 33)
        angle = np.interp(self.inward * radius, self.inward * self.in_axial_section(angles)[0], angles)
        for _ in range(_NEWTON_STEPS):
            reached, _, rate, _ = self._with_direction(angle)
            angle = np.minimum(angle - (reached - radius) / rate, np.pi / 2)
        return angle
