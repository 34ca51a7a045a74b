"""A round channel along a curve in space, and its mesh."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.mesh import Mesh, quads

_COARSEST = 1 / 40  # of the radius: coarser facets could fold over in a tight bend


@dataclass(frozen=True)
class Pipe:
    """Only ever cut out of another shape. Each leg of its axis is smooth, and starts as the one before ends."""

    radius: float
    legs: tuple[Real, ...]  # each (n, 3), at even steps of some parameter


def tightest_bend(points: Real) -> float:
    """The least radius of a curve."""
    lengths, turns = _lengths_and_turns(points)
    return float(1 / max((2 * turns / (lengths[1:] + lengths[:-1])).max(), 1e-100))


def pipe_mesh(pipe: Pipe, tolerance: float) -> Mesh:
    """Closed at both ends. Its facets lie outside the true surface, in the material round it."""
    tolerance = min(tolerance, _COARSEST * pipe.radius) / 2  # half along the axis and half round it
    sides = max(int(np.ceil(np.pi / np.arccos(pipe.radius / (pipe.radius + tolerance)))), 16)
    radius = (pipe.radius + tolerance) / np.cos(np.pi / sides)
    centres, tangents = _stations(pipe, tolerance)
    around = np.linspace(0, 2 * np.pi, sides, endpoint=False)[:, np.newaxis]
    normal, rings = np.eye(3)[np.abs(tangents[0]).argmin()], []
    for centre, tangent in zip(centres, tangents, strict=True):
        normal = normal - (normal @ tangent) * tangent  # carried on from the ring before, so that none twists
        normal = normal / np.linalg.norm(normal)
        rings.append(centre + radius * (np.cos(around) * normal + np.sin(around) * np.cross(tangent, normal)))
    index = np.arange(len(rings) * sides).reshape(-1, sides)
    following = np.roll(index, -1, axis=1)
    first_cap = np.column_stack([following[0], index[0], np.full(sides, index.size)])
    last_cap = np.column_stack([index[-1], following[-1], np.full(sides, index.size + 1)])
    wall = quads(index[:-1], following[:-1], following[1:], index[1:])
    return Mesh(np.vstack([*rings, centres[[0, -1]]]), np.vstack([wall, first_cap, last_cap]))


def _stations(pipe: Pipe, tolerance: float) -> tuple[Real, Real]:
    """Points of the axis, as few as keep its chords within `tolerance`, and the unit tangent at each."""
    centres, tangents = [], []
    for number, leg in enumerate(pipe.legs):
        lengths, turns = _lengths_and_turns(leg)
        # The outer wall of a bend is longer than the axis.
        chords = np.sqrt((lengths.sum() + pipe.radius * turns.sum()) * turns.sum() / (8 * tolerance))
        kept = np.unique(np.linspace(0, len(leg) - 1, int(np.ceil(1.2 * chords)) + 2).round().astype(int))
        kept = kept[1:] if number else kept
        centres.append(leg[kept])
        tangents.append(np.gradient(leg, axis=0, edge_order=2)[kept])
    directions = np.vstack(tangents)
    return np.vstack(centres), directions / np.linalg.norm(directions, axis=1, keepdims=True)


def _lengths_and_turns(points: Real) -> tuple[Real, Real]:
    """Of each chord, and the small angle from each to the next."""
    chords = np.diff(points, axis=0)
    lengths = np.linalg.norm(chords, axis=1)
    return lengths, np.linalg.norm(np.diff(chords / lengths[:, np.newaxis], axis=0), axis=1)
