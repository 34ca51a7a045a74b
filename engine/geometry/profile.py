"""The curve of a flank in the plane where it is specified."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from engine.arrays import Mask, Real, single

# An arc is followed until it is all but radial or axial, and continued straight from there.
# That keeps the thinning monotonic, so every flank has one point at each radius.
_END_SINES = (1e-3, 0.99999)
_MOST_COSINE, _LEAST_COSINE = (np.sqrt(1 - sine * sine) for sine in _END_SINES)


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
    def _tangent(self) -> Real:
        return self._sine / self._cosine

    @cached_property
    def _is_straight(self) -> bool:
        return not np.count_nonzero(self.curvature)

    @cached_property
    def arc_span(self) -> tuple[Real, Real]:
        """The lowest and the highest height on the true arc."""
        curvature = np.where(self.curvature == 0, 1e-100, self.curvature)
        first, second = ((sine - self._sine) / curvature for sine in _END_SINES)
        return np.minimum(first, second), np.maximum(first, second)

    def thinning(self, height: Real) -> Real:
        if self._is_straight:
            return height * self._tangent
        return self._along_arc(height)[0]

    def thinning_with_derivatives(self, height: Real) -> tuple[Real, Real, Real]:
        """The thinning, then its first and second derivative."""
        thinning, slope, cosine, is_on_arc = self._along_arc(height)
        return thinning, slope, np.where(is_on_arc, self.curvature / (cosine * cosine * cosine), 0.0)

    def height(self, thinning: Real) -> Real:
        """The inverse of `thinning`."""
        if self._is_straight:
            return thinning / self._tangent
        unbounded = self._cosine - self.curvature * thinning
        cosine = np.minimum(np.maximum(unbounded, _LEAST_COSINE), _MOST_COSINE)
        sine = np.sqrt(1 - cosine * cosine)
        beyond_arc = (cosine - unbounded) / np.where(self.curvature == 0, 1.0, self.curvature)
        return (thinning - beyond_arc) * (cosine + self._cosine) / (sine + self._sine) + beyond_arc * cosine / sine

    def _along_arc(self, height: Real) -> tuple[Real, Real, Real, Mask]:
        """The thinning, the tangent and the cosine of the flank's angle there, and whether that is on the true arc."""
        low, high = self.arc_span
        on_arc = np.minimum(np.maximum(height, low), high)
        sine = self._sine + self.curvature * on_arc
        cosine = np.sqrt(1 - sine * sine)
        slope = sine / cosine
        # R cos b - sqrt(R^2 - (u + R sin b)^2), in a form that stays exact as R grows without bound.
        thinning = on_arc * (sine + self._sine) / (cosine + self._cosine) + (height - on_arc) * slope
        return thinning, slope, cosine, on_arc == height


@lru_cache(maxsize=32)
def single_profile(flank_angle: float, curvature: float) -> Profile:
    """Shared, because a thread is made anew for each dimension that is derived, and its profile stays."""
    return Profile(single(flank_angle), single(curvature))
