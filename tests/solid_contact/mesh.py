"""A part in 20-node bricks: its axial section, swept about the axis along the thread's helix.

Every list of positions here holds the elements' edges and their middles, so element i spans entries 2i to 2i + 2.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

# The nodes of CalculiX's brick, as steps in (radius, z, angle).
_CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
_MIDDLES = [(1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK = [
    (*place, layer)
    for places, layer in ((_CORNERS, 2), (_CORNERS, 0), (_MIDDLES, 2), (_MIDDLES, 0), (_CORNERS, 1))
    for place in places
]
FACE_OF_FLANK = {-1: "S3", 1: "S5"}


@dataclass(frozen=True)
class Mesh:
    points: np.ndarray  # [node, xyz]
    bricks: np.ndarray  # [brick, 20]
    tooth_bricks: np.ndarray  # [tooth, step in radius, step in z, step in angle]
    brick_angles: np.ndarray  # [step in angle, from or to]
    first_cut: np.ndarray  # the nodes at the first angle
    last_cut: np.ndarray
    lower_end: np.ndarray  # the nodes of the end face at -z
    upper_end: np.ndarray


def graded(first, length, growth):
    """Edges from 0 to `length` of elements that start at about `first` and grow by about `growth`."""
    count = max(round(np.log1p(length / first * (growth - 1)) / np.log(growth)), 1)
    edges = np.append(0, np.cumsum(growth ** np.arange(count)))
    return edges * length / edges[-1]


def graded_about(focus, start, stop, first, growth):
    """Edges from `start` to `stop` that are closest together at `focus`."""
    below = focus - graded(first, focus - start, growth)[:0:-1] if focus > start else []
    above = focus + graded(first, stop - focus, growth)[1:] if focus < stop else []
    return np.concatenate([below, [focus], above])


def with_middles(edges):
    return np.interp(np.arange(2 * len(edges) - 1) / 2, np.arange(len(edges)), edges)


def mesh_of(part, angle_edges, run_on, size, growth):
    """`run_on` is the plain length past the first and the last tooth, and `size` that of the bricks at a contact."""
    angles = with_middles(angle_edges)
    teeth = [_tooth_section(part, number, size) for number in range(part.teeth)]
    body = _body_section(part, teeth, run_on, size, growth)
    grids = [_swept(part, section, angles) for section in (*teeth, body)]
    corners = np.concatenate([_bricks_of(grid).reshape(-1, 20, 3) for grid in grids])
    numbers = {}
    bricks = np.array([[numbers.setdefault(key, len(numbers)) for key in _keys(brick)] for brick in corners])
    points = np.empty((len(numbers), 3))
    points[bricks] = corners

    def nodes_among(*places):
        keys = (key for each in places for key in _keys(each))
        return np.unique([numbers[key] for key in keys if key in numbers])

    tooth_shape = (part.teeth, *_bricks_of(grids[0]).shape[:3])
    return Mesh(
        points=points,
        bricks=bricks,
        tooth_bricks=np.arange(np.prod(tooth_shape)).reshape(tooth_shape),
        brick_angles=np.array(list(pairwise(angle_edges))),
        first_cut=nodes_among(*(grid[:, :, 0] for grid in grids)),
        last_cut=nodes_among(*(grid[:, :, -1] for grid in grids)),
        lower_end=nodes_among(grids[-1][:, 0]),
        upper_end=nodes_among(grids[-1][:, -1]),
    )


def _tooth_section(part, number, size):
    """Points [step in radius, step in z, (r, z)], with the radius rising."""
    inner, outer = sorted((part.root_radius, part.tip_radius))
    radii = with_middles(graded_about(part.pitch_radius, inner, outer, size * np.cos(part.flank_angle), 1.2))
    across = with_middles(np.linspace(-1, 1, 1 + max(round(0.6 * part.tooth_thickness / size), 2)))
    z = part.first_tooth + number * part.pitch + np.outer(part.half_thickness(radii), across)
    return np.stack(np.broadcast_arrays(radii[:, None], z), axis=-1)


def _body_section(part, teeth, run_on, size, growth):
    depths = graded(2.5 * size, abs(part.root_radius - part.back_radius), growth**1.3)
    radii = with_middles(np.sort(part.root_radius - part.tipward * depths))
    root_row = 0 if part.tipward > 0 else -1
    edges = np.concatenate([tooth[root_row, ::2, 1] for tooth in teeth])
    if part.twist:  # the two cuts of a helical part meet a whole number of pitches apart, so each pitch is alike
        before, after = (round(length / part.pitch) for length in run_on)
        one_pitch = teeth[0][root_row, ::2, 1]
        edges = np.concatenate([one_pitch + number * part.pitch for number in range(-before, part.teeth + after)])
        edges = np.append(edges, one_pitch[0] + (part.teeth + after) * part.pitch)
    else:
        before, after = (graded(0.6 * part.pitch, length, growth)[1:] for length in run_on)
        edges = np.concatenate([edges[0] - before[::-1], edges, edges[-1] + after])
    return np.stack(np.meshgrid(radii, with_middles(edges), indexing="ij"), axis=-1)


def _swept(part, section, angles):
    """Points [step in radius, step in z, step in angle, xyz]."""
    radius, z = section[..., :1], section[..., 1:]
    return np.stack([part.axis_x + radius * np.cos(angles), radius * np.sin(angles), z + part.twist * angles], axis=-1)


def _bricks_of(grid):
    """Points [step in radius, step in z, step in angle, node of the brick, xyz]."""
    rows, columns, layers = (length - 2 for length in grid.shape[:3])
    return np.stack([grid[i : i + rows : 2, j : j + columns : 2, k : k + layers : 2] for i, j, k in _BRICK], axis=3)


def _keys(points):
    """Equal for points that coincide. The shift keeps round dimensions away from where rounding flips."""
    return map(tuple, np.round(points.reshape(-1, 3) * 1e6 + 0.1234).astype(int).tolist())
