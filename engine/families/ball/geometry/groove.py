"""The helical groove that a ball runs in."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.geometry.outline import Outline, smooth_pieces, snapped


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

    @property
    def twist(self) -> float:
        return self.starts * self.pitch / (2 * np.pi)

    @property
    def lead_angle(self) -> float:
        return float(np.arctan(abs(self.twist) / self.circle_radius))

    @cached_property
    def arc_centre(self) -> tuple[float, float]:
        """Outwards and across from the centre of a centred ball, for the flank on the positive side."""
        excess = self.arc_radius - self.ball_radius
        return self.inward * excess * np.cos(self.contact_angle), self.side_play - excess * np.sin(self.contact_angle)

    @property
    def bottom_angle(self) -> float:
        """Where the two flanks meet; zero for a round groove."""
        return float(np.arcsin(np.clip(-self.arc_centre[1] / self.arc_radius, 0, 1)))

    @cached_property
    def edge_angle(self) -> float:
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
        """Axial width of what is left between neighbouring grooves."""
        return self.pitch - 2 * float(self.in_axial_section(np.array(self.edge_angle))[1])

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

    def pieces(self, count: int) -> list[Real]:
        radius, half_width = self.flank_points(count)
        pieces = smooth_pieces(np.array([radius, half_width]), self.pitch)
        if self.edge_angle < np.pi / 2:
            return pieces
        # The land lies beyond the arcs' ends, and radial walls lead up to it.
        *groove, land = pieces
        top = np.array([np.full(count, self.land_radius), land[1]])
        return [
            *groove,
            np.linspace(land[:, 0], top[:, 0], count).T,
            top,
            np.linspace(top[:, -1], land[:, -1], count).T,
        ]

    def receded(self, amount: float) -> "Groove":
        """The arcs grow about their centres, as they would round a larger ball."""
        land = self.land_radius - self.inward * amount
        return replace(
            self, land_radius=land, ball_radius=self.ball_radius + amount, arc_radius=self.arc_radius + amount
        )

    def outline(self, tolerance: float) -> Outline:
        """The chords are tangent to each arc, so that they lie in the material and clear of the balls."""
        sweep = self.edge_angle - self.bottom_angle
        chords = max(int(np.ceil(sweep / (2 * np.arccos(self.arc_radius / (self.arc_radius + tolerance))))), 3)
        excess = self.arc_radius * (1 / np.cos(sweep / (2 * chords)) - 1)
        angles = np.linspace(self.bottom_angle, self.edge_angle, chords + 1)
        radius, half_width = self.flank_points(chords + 1)
        radius = radius - self.inward * excess * np.cos(angles)
        at_bottom = half_width <= 1e-9 * self.pitch
        half_width = np.minimum(np.where(at_bottom, half_width, half_width + excess * np.sin(angles)), self.pitch / 2)
        if self.land_width > 1e-5 * self.pitch:
            if self.edge_angle == np.pi / 2:  # a land beyond the arc's end is reached by a radial wall
                radius = np.append(radius, self.land_radius)
                half_width = np.append(half_width, min(half_width[-1] + 1e-3 * self.pitch, self.pitch / 2))
            else:
                radius[-1] = self.land_radius
        return Outline.of(
            np.append(radius[::-1], radius), np.append(-half_width[::-1], half_width), self.pitch, self.starts
        )
