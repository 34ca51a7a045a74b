"""The lobe of a face cam."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real


@dataclass(frozen=True)
class Ramp:
    """A block that stands on the plane z = `base`. Its top follows a smooth `track`, and then runs level to `end`.

    It has one section all the way out from the axis, in the direction `angle`, between the distances `reach`.
    That section's points are (across, z), with across to the left of that direction as seen from +z.
    """

    track: tuple[tuple[float, float], ...]  # at even steps across, each further from the base than the one before
    end: float
    base: float
    angle: float
    reach: tuple[float, float]

    @property
    def span(self) -> tuple[float, float]:
        top = self.track[-1][1]
        return min(self.base, top), max(self.base, top)

    @property
    def section(self) -> Real:
        """Indexed [corner, across or z]: the track, and then the three other corners."""
        (start, _), (_, top) = self.track[0], self.track[-1]
        return np.array([*self.track, (self.end, top), (self.end, self.base), (start, self.base)])

    @property
    def frame(self) -> Real:
        """Turns (across, z, outwards) into (x, y, z)."""
        cos, sin = np.cos(self.angle), np.sin(self.angle)
        return np.array([[-sin, 0, cos], [cos, 0, sin], [0, 1, 0]])

    def axial_cut(self, angle: float) -> Real:
        """The corners (z, radius) of what a half-plane through the axis cuts. Empty if it misses."""
        askew, top = angle - self.angle, self.section[:-2]
        across, z = top[top[:, 0].argsort()].T
        radius = np.linspace(*self.reach, 200) / max(np.cos(askew), 1e-9)
        radius = radius[(across[0] <= radius * np.sin(askew)) & (radius * np.sin(askew) <= across[-1])]
        if np.cos(askew) <= 0 or radius.size < 2:
            return np.empty((0, 2))
        on_top = np.column_stack([np.interp(radius * np.sin(askew), across, z), radius])
        return np.vstack([on_top, (self.base, radius[-1]), (self.base, radius[0])])

    def cross_cut(self, z: float) -> Real:
        """The corners (x, y) of the rectangle that it has at a height within its span."""
        across, heights = np.transpose(self.track)
        start = np.interp(abs(z - self.base), np.abs(heights - self.base), across)
        (near, far), end = self.reach, self.end
        return (np.array([(start, z, near), (start, z, far), (end, z, far), (end, z, near)]) @ self.frame.T)[:, :2]
