"""A picture of a scene, drawn without OpenGL so that reports need no display."""

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.geometry.mesh import repeated
from engine.scene.assembly import Staging, assembly_display
from engine.scene.scene import VIEW_FROM, VIEW_UP, Scene

_LIGHTS = np.array([[-0.35, 0.52, 0.6], [0.27, -0.1, 0.27]])  # from the viewer: to the right, up, and near
_AMBIENT = 0.25
_SAMPLES = 2  # each way, for each pixel


def picture_of(scene: Scene, width: int, height: int) -> Real:
    """Rows of RGB bytes on white, with the outer parts cut away."""
    near = VIEW_FROM / np.linalg.norm(VIEW_FROM)
    right = np.cross(VIEW_UP, near)
    right /= np.linalg.norm(right)
    view = np.array([right, np.cross(near, right), near])
    corners, colours = [], []
    for piece in assembly_display(scene, Staging(with_window=False)).pieces:
        mesh = repeated(piece.meshes.fine(), piece.placements)
        seen = (mesh.points @ view.T).astype(np.float32)[mesh.triangles]
        normals = np.cross(seen[:, 1] - seen[:, 0], seen[:, 2] - seen[:, 0])
        facing = normals[:, 2] > 0
        normals = normals[facing] / np.maximum(np.linalg.norm(normals[facing], axis=1, keepdims=True), 1e-30)
        corners.append(seen[facing])
        colours.append(
            np.outer(_AMBIENT + np.maximum(normals @ _LIGHTS.T, 0).sum(axis=1), list(bytes.fromhex(piece.colour[1:])))
        )
    triangles, size = np.concatenate(corners).astype(float), _SAMPLES * np.array([width, height])
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    triangles = (triangles - (low + high) / 2) * 0.97 * (size / (high - low)[:2]).min() + [*size / 2, 0]
    palette = np.minimum(np.vstack([*colours, [255] * 3]), 255).astype(np.uint16)
    samples = palette[_nearest_triangles(triangles, *size)].reshape(height, _SAMPLES, width, _SAMPLES, 3)
    return np.ascontiguousarray((samples.sum(axis=(1, 3)) // _SAMPLES**2).astype(np.uint8)[::-1])


def _ranges(starts: Real, ends: Real) -> tuple[Index, Index]:
    """Every whole number in each half-open range, and which range it is from."""
    first = np.ceil(starts).astype(np.int32)
    counts = np.maximum(np.ceil(ends).astype(np.int32) - first, 0)
    owner = np.repeat(np.arange(len(counts), dtype=np.int32), counts)
    return np.arange(len(owner), dtype=np.int32) + (first - (np.cumsum(counts) - counts).astype(np.int32))[owner], owner


def _nearest_triangles(triangles: Real, width: int, height: int) -> Index:
    """Scan every triangle into rows and every row into pixels. Where there is none, the index is -1."""
    low, middle, high = np.take_along_axis(triangles, triangles[:, :, 1].argsort(axis=1)[:, :, None], axis=1).transpose(
        1, 0, 2
    )
    y, owner = _ranges(low[:, 1], high[:, 1])
    low, middle, high = low[owner], middle[owner], high[owner]

    def crossing(start: Real, end: Real) -> Real:
        return start + (end - start) * ((y - start[:, 1]) / (end[:, 1] - start[:, 1]))[:, None]

    below: Mask = (y < middle[:, 1])[:, None]
    start, end = np.where(below, [low, middle], [middle, high])
    one, other = crossing(low, high), crossing(start, end)
    x, row = _ranges(np.minimum(one[:, 0], other[:, 0]), np.maximum(one[:, 0], other[:, 0]))
    slope = (other[:, 2] - one[:, 2]) / np.where(other[:, 0] == one[:, 0], 1, other[:, 0] - one[:, 0])
    depth, pixel = one[row, 2] + (x - one[row, 0]) * slope[row], y[row] * width + x
    nearest, shown = np.full(width * height, -np.inf), np.full(width * height, -1)
    np.maximum.at(nearest, pixel, depth)
    wins = depth == nearest[pixel]
    shown[pixel[wins]] = owner[row[wins]]
    return shown
