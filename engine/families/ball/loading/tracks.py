"""A ball and what it touches, as seen from the tangent plane at their contact. Gaps are NaN beyond the ball."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.families.ball.geometry.groove import Groove
from engine.loading.half_space import Extent


@dataclass(frozen=True)
class GrooveTrack:
    """`across` runs from the groove's bottom towards its edge."""

    groove: Groove

    @cached_property
    def flank(self) -> Extent:
        groove = self.groove
        is_gothic = groove.bottom_angle > 1e-9  # a round groove goes on past its bottom
        ends = np.array([groove.bottom_angle if is_gothic else -groove.edge_angle, groove.edge_angle])
        low, high = groove.arc_radius * np.sin(np.maximum(ends - groove.contact_angle, -np.pi / 2))
        return Extent(float(low), float(high))

    def edges(self, along: Real) -> tuple[Real, Real]:
        return np.full(along.shape, self.flank.low), np.full(along.shape, self.flank.high)

    def gap(self, across: Real, along: Real) -> Real:
        """Each point of the ball is found in its own normal section of the groove, where the flank is an arc."""
        groove = self.groove
        sine, cosine = np.sin(groove.contact_angle), np.cos(groove.contact_angle)
        height = _ball_height(groove.ball_radius, across, along)
        outwards, sideways = groove.inward * (across * sine - height * cosine), across * cosine + height * sine
        outwards, sideways = self._in_normal_section(outwards, sideways, along)
        excess = groove.arc_radius - groove.ball_radius
        return groove.arc_radius - np.hypot(outwards - groove.inward * excess * cosine, sideways + excess * sine)

    def _in_normal_section(self, outwards: Real, sideways: Real, along: Real) -> tuple[Real, Real]:
        """From the ball's own section to that which holds the point, by Newton's method for the angle between them."""
        circle, twist = self.groove.circle_radius, abs(self.groove.twist)
        sine, cosine = np.sin(self.groove.lead_angle), np.cos(self.groove.lead_angle)
        x, y, z = circle + outwards, along * cosine - sideways * sine, along * sine + sideways * cosine
        turn = np.zeros(x.shape)
        for _ in range(5):
            radial, around = x * np.cos(turn) + y * np.sin(turn), y * np.cos(turn) - x * np.sin(turn)
            axial = z - twist * turn
            turn = turn + (around * cosine + axial * sine) / (radial * cosine + twist * sine)
        return radial - circle, axial * cosine - around * sine


@dataclass(frozen=True)
class BoreTrack:
    """A ball in a cylinder. `across` runs along the cylinder's axis."""

    ball_radius: float
    bore_radius: float
    wall: Extent  # from the ball's centre

    def edges(self, along: Real) -> tuple[Real, Real]:
        return np.full(along.shape, self.wall.low), np.full(along.shape, self.wall.high)

    def gap(self, across: Real, along: Real) -> Real:
        off_axis = self.bore_radius - self.ball_radius
        return self.bore_radius - np.hypot(off_axis + _ball_height(self.ball_radius, across, along), along)


def _ball_height(radius: float, across: Real, along: Real) -> Real:
    """From the ball's centre towards the contact."""
    with np.errstate(invalid="ignore"):
        return np.sqrt(radius**2 - across**2 - along**2)
