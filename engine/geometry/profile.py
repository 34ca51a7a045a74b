"""The curve of a flank in the plane where it is specified."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real

# An arc is followed until it is all but radial or axial, and continued straight from there.
# That keeps the thinning monotonic, so every flank has one point at each radius.
_END_SINES = (1e-3, 0.99999)


@dataclass(frozen=True)
class Profile:
    """How much a flank has receded (`thinning`) at a `height` from the pitch line towards the tip."""

    flank_angle: Real
    curvature: Real  # positive convex, negative concave, zero straight

    @cached_property
    def _sine(self) -> Real:
        return np.sin(self.flank_angle)

    @cached_property
    def _cosine(self) -> Real:
        return np.cos(self.flank_angle)

    @cached_property
    def arc_span(self) -> tuple[Real, Real]:
        """The lowest and the highest height on the true arc."""
        curvature = np.where(self.curvature == 0, 1e-100, self.curvature)
        first, second = ((sine - self._sine) / curvature for sine in _END_SINES)
        return np.minimum(first, second), np.maximum(first, second)

    def thinning(self, height: Real, derivatives: bool = True) -> tuple[Real, ...]:
        """The thinning, then its first and second derivative."""
        low, high = self.arc_span
        on_arc = np.minimum(np.maximum(height, low), high)
        sine = self._sine + self.curvature * on_arc
        cosine_squared = 1 - sine * sine
        cosine = np.sqrt(cosine_squared)
        slope = sine / cosine
        # R cos b - sqrt(R^2 - (u + R sin b)^2), in a form that stays exact as R grows without bound.
        value = on_arc * (sine + self._sine) / (cosine + self._cosine) + (height - on_arc) * slope
        if not derivatives:
            return (value,)
        return value, slope, self.curvature * (on_arc == height) / (cosine * cosine_squared)

    def height(self, thinning: Real) -> Real:
        """The inverse of `thinning`."""
        most, least = (np.sqrt(1 - sine * sine) for sine in _END_SINES)
        unbounded = self._cosine - self.curvature * thinning
        cosine = np.clip(unbounded, least, most)
        sine = np.sqrt(1 - cosine * cosine)
        beyond = (cosine - unbounded) / np.where(self.curvature == 0, 1.0, self.curvature)
        return (thinning - beyond) * (cosine + self._cosine) / (sine + self._sine) + beyond * cosine / sine
