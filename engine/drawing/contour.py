"""Chains of straight lines and true arcs."""

from dataclasses import dataclass, field

import numpy as np
import numpy.typing as npt

from engine.arrays import Real

_CHORD_ANGLE = np.radians(1)
_FEW_POINTS = 10


@dataclass(frozen=True)
class Contour:
    """`sweeps` makes the stretch after a numbered point an arc: it turns by so many radians, anticlockwise."""

    points: Real  # (n, 2); a closed contour ends with its first point
    sweeps: dict[int, float] = field(default_factory=dict)

    def moved(self, offset: npt.ArrayLike, scale: float = 1.0) -> "Contour":
        return Contour(self.points * scale + np.asarray(offset), self.sweeps)

    def flattened(self) -> Real:
        """With chords in place of arcs."""
        if not self.sweeps:
            return self.points
        points = self.points @ np.array([1, 1j])
        for index, sweep in sorted(self.sweeps.items(), reverse=True):
            start, end = points[index : index + 2]
            turns = np.exp(1j * np.linspace(0, sweep, int(np.ceil(abs(sweep) / _CHORD_ANGLE)) + 1))
            points = np.insert(points, index + 1, start + (end - start) * (turns[1:-1] - 1) / (turns[-1] - 1))
        return np.column_stack([points.real, points.imag])


def dashes(contour: Contour, dash: float, gap: float) -> list[Contour]:
    points = contour.flattened()
    lengths = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    places = np.add.outer(np.arange(0, lengths[-1], dash + gap), np.linspace(0, dash, 3))
    return [Contour(each) for each in np.stack([np.interp(places, lengths, values) for values in points.T], axis=-1)]


def line(*points: npt.ArrayLike) -> Contour:
    return Contour(np.array(points, dtype=float))


def loop(points: npt.ArrayLike) -> Contour:
    corners = np.asarray(points, dtype=float)
    return Contour(np.vstack([corners, corners[:1]]))


def circle(centre: npt.ArrayLike, radius: float) -> Contour:
    return Contour(np.add(centre, [[radius, 0], [-radius, 0], [radius, 0]]), {0: np.pi, 1: np.pi})


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, *points: npt.ArrayLike) -> "Box":
        """Each argument is a point, or an array of them."""
        every = np.concatenate([np.asarray(each).reshape(-1, 2) for each in points])
        return cls(*every.min(axis=0).tolist(), *every.max(axis=0).tolist())

    @property
    def corners(self) -> Real:
        """Anticlockwise from the bottom left."""
        return np.array(
            [[self.left, self.bottom], [self.right, self.bottom], [self.right, self.top], [self.left, self.top]]
        )

    @property
    def centre(self) -> Real:
        return np.array([self.left + self.right, self.bottom + self.top]) / 2

    @property
    def size(self) -> Real:
        return np.array([self.right - self.left, self.top - self.bottom])

    def moved(self, offset: npt.ArrayLike, scale: float = 1.0) -> "Box":
        return Box.around(self.corners * scale + np.asarray(offset))

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def is_crossed_by(self, points: Real) -> bool:
        """Whether the straight lines through `points` enter it."""
        if len(points) < _FEW_POINTS:  # most are far away, which plain numbers show much sooner than arrays
            x, y = points.T.tolist()
            if not self.meets(Box(min(x), min(y), max(x), max(y))):
                return False
        starts, ends = points[:-1] - self.centre, points[1:] - self.centre
        half = self.size / 2
        within_reach = ((np.minimum(starts, ends) < half) & (np.maximum(starts, ends) > -half)).all(axis=1)
        normals = (ends - starts)[:, ::-1] * [1, -1]
        return bool((within_reach & (np.abs((normals * starts).sum(axis=1)) <= np.abs(normals) @ half)).any())
