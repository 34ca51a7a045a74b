"""The simplest track."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real


@dataclass(frozen=True)
class PlainTrack:
    """Constant relative curvatures, as Hertz assumes, between two straight edges."""

    curvature_across: float
    curvature_along: float
    low: float
    high: float

    def gap(self, across: Real, along: Real) -> Real:
        return (self.curvature_across * across**2 + self.curvature_along * along**2) / 2

    def edges(self, along: Real) -> tuple[Real, Real]:
        return np.full(along.shape, self.low), np.full(along.shape, self.high)
