"""Triangle meshes, and cutting them off square to the axis."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Real


@dataclass(frozen=True)
class Mesh:
    """Triangles run anticlockwise when seen from outside the material."""

    points: Real  # (n, 3)
    triangles: Index  # (m, 3)

    def moved(self, matrix: Real) -> "Mesh":
        return Mesh(self.points @ matrix[:3, :3].T + matrix[:3, 3], self.triangles)

    def flipped(self) -> "Mesh":
        return Mesh(self.points, self.triangles[:, ::-1])

    def compacted(self) -> "Mesh":
        """Without the points that no triangle uses."""
        used = np.zeros(len(self.points), dtype=bool)
        used[self.triangles] = True
        return Mesh(self.points[used], (np.cumsum(used) - 1)[self.triangles])


def placement(spin: Real | float, x: Real | float = 0.0, y: Real | float = 0.0, z: Real | float = 0.0) -> Real:
    """Matrices (..., 4, 4) that turn a part about its axis and then move it."""
    spin, x, y, z = np.broadcast_arrays(spin, x, y, z)
    matrix = np.broadcast_to(np.eye(4), (*spin.shape, 4, 4)).copy()
    matrix[..., 0, 0] = matrix[..., 1, 1] = np.cos(spin)
    matrix[..., 1, 0] = np.sin(spin)
    matrix[..., 0, 1] = -np.sin(spin)
    matrix[..., :3, 3] = np.stack([x, y, z], axis=-1)
    return matrix


def repeated(mesh: Mesh, matrices: Real) -> Mesh:
    """One mesh that holds a copy for each matrix."""
    points = mesh.points @ matrices[:, :3, :3].transpose(0, 2, 1) + matrices[:, None, :3, 3]
    triangles = mesh.triangles + len(mesh.points) * np.arange(len(matrices))[:, None, None]
    return Mesh(points.reshape(-1, 3), triangles.reshape(-1, 3))


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """One mesh that holds them all. Points that coincide are not merged."""
    offsets = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
    triangles = [mesh.triangles + offset for mesh, offset in zip(meshes, offsets, strict=True)]
    return Mesh(np.concatenate([mesh.points for mesh in meshes]), np.concatenate(triangles))


def quads(a: Index, b: Index, c: Index, d: Index) -> Index:
    """Two triangles for each quadrilateral, split along a-c."""
    return np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)


def cut_off(mesh: Mesh, level: float, beyond: int, snap: float) -> Mesh:
    """Drop what lies above (`beyond` = 1) or below (-1) the plane z = `level`.

    Points within `snap` of the plane are moved onto it, which spares the cut its slivers.
    """
    points = mesh.points.copy()
    points[np.abs(points[:, 2] - level) < snap, 2] = level
    height = beyond * (points[:, 2] - level)
    outside = (height >= 0)[mesh.triangles]
    count = outside[:, 0].astype(np.int8) + outside[:, 1] + outside[:, 2]
    crossing = (count == 1) | (count == 2)
    one_out = count[crossing] == 1
    # Turn each crossing triangle so that the corner alone on its side comes first.
    lone = (outside[crossing] == one_out[:, None]).argmax(axis=1)
    a, b, c = np.take_along_axis(mesh.triangles[crossing], (lone[:, None] + np.arange(3)) % 3, axis=1).T

    edges = np.column_stack([np.tile(a, 2), np.concatenate([b, c])])
    edges = np.where(np.tile(one_out, 2)[:, None], edges[:, ::-1], edges)
    keys, which = np.unique(edges[:, 0].astype(np.int64) * len(points) + edges[:, 1], return_inverse=True)
    inner, outer = np.divmod(keys, len(points))
    share = height[inner] / (height[inner] - height[outer])
    new = points[inner] + share[:, None] * (points[outer] - points[inner])
    new[:, 2] = level
    ab, ac = np.where(height[outer] == 0, outer, len(points) + np.arange(len(new)))[which].reshape(2, -1)

    pieces = np.concatenate(
        [np.column_stack([a, ab, ac])[~one_out], quads(ab[one_out], b[one_out], c[one_out], ac[one_out])]
    )
    pieces = pieces[(pieces != np.roll(pieces, 1, axis=1)).all(axis=1)]
    return Mesh(np.concatenate([points, new]), np.concatenate([mesh.triangles[count == 0], pieces]))
