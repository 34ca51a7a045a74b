"""One rendered frame: where points fall in it, and which of them can be seen."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Mask, Real

_AROUND = np.array([(across, down) for across in (-1, 0, 1) for down in (-1, 0, 1)])


@dataclass(frozen=True)
class Projection:
    """Pixels are the widget's, from its top left corner."""

    matrix: Real  # from the world to the cube from -1 to 1 that the picture shows
    axes: Real  # [right, up or towards the eye; x, y or z]
    depths: Real  # [row from the top, column]: of the nearest solid surface, from 0 to 1, which is none
    size: Real  # [width or height]
    pivot: Real
    pixel_size: float  # in mm, at the pivot
    is_orthographic: bool

    def pixels(self, points: Real) -> Real:
        return (self._in_cube(points)[:, :2] * [1, -1] + 1) / 2 * self.size

    def enlarged(self, factor: float) -> "Projection":
        """The same frame, counted in more pixels."""
        return replace(self, size=factor * self.size, pixel_size=self.pixel_size / factor)

    def sees(self, points: Real, allowance: float) -> Mask:
        """Whether points are in the picture, and uncovered."""
        pixels = self.pixels(points)
        return ((pixels >= 0) & (pixels < self.size)).all(axis=1) & self.uncovered(points, allowance)

    def uncovered(self, points: Real, allowance: float) -> Mask:
        """Whether points lie no more than `allowance` behind the solid surface in front of them."""
        if np.isinf(allowance):
            return np.ones(len(points), dtype=bool)
        shares, shape = np.nan_to_num(self.pixels(points) / self.size), np.array(self.depths.shape[::-1])
        column, row = np.clip(shares * shape, 1, shape - 2).astype(int).T
        farthest = self.depths[row + _AROUND[:, 1:], column + _AROUND[:, :1]].max(axis=0)
        return (self._in_cube(points + allowance * self.axes[2])[:, 2] + 1) / 2 <= farthest

    def surface_at(self, pixel: Real) -> Real | None:
        shape = np.array(self.depths.shape[::-1])
        column, row = np.clip((pixel / self.size * shape).astype(int), 0, shape - 1)
        depth = float(self.depths[row, column])
        return self._from_cube((np.array([column, row]) + 0.5) / shape, 2 * depth - 1) if depth < 1 else None

    def point_at(self, pixel: Real) -> Real:
        """On the surface there or, where there is none, as far away as the pivot."""
        on_surface = self.surface_at(pixel)
        depth = self._in_cube((self.pivot if on_surface is None else on_surface)[np.newaxis])[0, 2]
        return self._from_cube(pixel / self.size, depth)

    def _in_cube(self, points: Real) -> Real:
        projected = points @ self.matrix[:, :3].T + self.matrix[:, 3]
        return projected[:, :3] / projected[:, 3:]

    def _from_cube(self, shares: Real, depth: float) -> Real:
        point = np.linalg.solve(self.matrix, [2 * shares[0] - 1, 1 - 2 * shares[1], depth, 1])
        return point[:3] / point[3]
