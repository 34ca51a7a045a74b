"""The arc that rounds a tooth's tip or fills a groove's root, in the axial section.

Both are the same problem: a shape that narrows towards its land. For the tip that shape is the tooth, and for the
root it is the groove. `reach` runs from the pitch line towards the land, and `width` from the shape's middle.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from engine.arrays import Mask, Real

# At a reach: the half width, with its first and second derivative.
Side: TypeAlias = Callable[[Real], tuple[Real, Real, Real]]

_MOST_ITERATIONS = 60
_LEAST_COSINE = 1e-3  # an arc meets its land square to the radius; its slope is held just short of infinite


@dataclass(frozen=True)
class CornerArc:
    """Tangent to the flank, and to the land or to its own mirror image. A radius of zero is a sharp corner."""

    radius: Real
    start: Real  # the reach at which it leaves the flank
    end: Real  # and that of the land, or of its summit if it leaves no land
    land: Real  # half the width of the land that is left

    def covers(self, reach: Real) -> Mask:
        return (reach > self.start) & (self.radius > 0)

    def width_at(self, reach: Real, noise: Real) -> tuple[Real, Real, Real]:
        """As a `Side`, where it `covers`. Beyond the land, by more than `noise`, the width stays that of the land."""
        radius = np.where(self.radius > 0, self.radius, 1.0)
        sine = np.clip(1 - (self.end - reach) / radius, 0, 1)
        cosine = np.sqrt(1 - sine * sine)
        held = np.where(reach > self.end + noise, np.inf, np.maximum(cosine, _LEAST_COSINE))
        return self.land + radius * cosine, -sine / held, -1 / (radius * held**3)

    def points(self, shares: Real) -> tuple[Real, Real]:
        """Reach and width at shares of the arc's angle, from 0 on the flank to 1 on the land."""
        angle = self.sweep * (1 - shares)
        return self.end - self.radius * (1 - np.cos(angle)), self.land + self.radius * np.sin(angle)

    def share_at(self, reach: Real) -> Real:
        """The inverse of `points`, for an arc that is not sharp."""
        below_land = np.where(self.end - reach > 1e-9 * self.radius, self.end - reach, 0)
        return 1 - np.arccos(1 - below_land / self.radius) / self.sweep

    @property
    def sweep(self) -> Real:
        return np.arccos(1 - (self.end - self.start) / np.where(self.radius > 0, self.radius, 1.0))


def corner_arc(side: Side, land_reach: Real, wanted: Real) -> CornerArc:
    """The radius is cut down to the largest that leaves the flank its pitch point."""
    width, sine, cosine, curvature = _tangent(side, np.zeros(()))
    largest = np.minimum(np.minimum(land_reach / (1 - sine), width / cosine), 1 / np.maximum(curvature, 1e-100))
    radius = np.maximum(np.minimum(wanted, largest), 0)

    # Bracketed Newton: slide the arc up the flank until it meets the land, or its centre meets the shape's middle.
    low, high = np.zeros(radius.shape), np.broadcast_to(land_reach, radius.shape)
    start = high / 2
    for _ in range(_MOST_ITERATIONS):
        width, sine, cosine, curvature = _tangent(side, start)
        end, land = start + radius * (1 - sine), width - radius * cosine
        room = np.minimum(land_reach - end, land * cosine / sine)
        if not (moving := ~(np.abs(room) <= 1e-12 * land_reach) & (high - low > 1e-12 * land_reach)).any():
            break
        low, high = np.where(room > 0, start, low), np.where(room > 0, high, start)
        newton = start + room / np.maximum(1 - radius * curvature, 0.01)
        start = np.where(moving, np.where((newton >= low) & (newton <= high), newton, (low + high) / 2), start)
    return CornerArc(radius, start, np.minimum(end, land_reach), np.maximum(land, 0))


def _tangent(side: Side, reach: Real) -> tuple[Real, Real, Real, Real]:
    """The half width, the sine and cosine of the flank angle, and the flank's curvature, positive if convex."""
    width, slope, bend = side(reach)
    cosine = 1 / np.sqrt(1 + slope * slope)
    return width, -slope * cosine, cosine, -bend * cosine**3
