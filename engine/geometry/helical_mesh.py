"""Closed meshes of threaded parts. Rows of points follow the helix, so crests stay sharp with few triangles."""

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.geometry.mesh import Mesh, cut_off, placement, quads
from engine.geometry.outline import Outline

FULL_TURN = (0.0, 2 * np.pi)


def columns_for(outline: Outline, tolerance: float, fewest: int = 24) -> int:
    """How many facets a turn needs to stay within `tolerance`, across the chord and along the helix."""
    chord = np.pi / np.arccos(max(1 - tolerance / outline.radius.max(), 0))
    warp = abs(outline.starts) * outline.pitch * np.ptp(outline.radius) / (4 * outline.radius.min() * tolerance)
    return max(int(np.ceil(max(chord, warp))), fewest)


def threaded_rod(outline: Outline, columns: int, span: tuple[float, float], bore_radius: float = 0.0) -> Mesh:
    """An external thread between two planes. Its facets lie inside the true surface."""
    skin = _skin(outline, np.linspace(*FULL_TURN, columns + 1), span, outward=1)
    if bore_radius:
        sag = np.cos(np.pi / columns)
        radius = min(bore_radius / sag, outline.radius.min() * sag * (1 - 1e-6))
        return _backed(skin, span, radius, 2 * np.pi, outward=1)
    caps = []
    for end, level in enumerate(span):
        a, b = _rim(skin, skin.points[:, 2] == level)
        caps.append(np.column_stack([b, a, np.full_like(a, len(skin.points) + end)]))
    centres = [[0, 0, level] for level in span]
    return Mesh(np.concatenate([skin.points, centres]), np.concatenate([skin.triangles, *caps]))


def threaded_sleeve(
    outline: Outline,
    columns: int,
    span: tuple[float, float],
    outer_radius: float,
    sector: tuple[float, float] = FULL_TURN,
) -> Mesh:
    """An internal thread, whole or between two angles. Its facets lie inside the material too."""
    sweep = sector[1] - sector[0]
    angles = np.linspace(0, sweep, int(np.ceil(columns * sweep / (2 * np.pi) - 1e-9)) + 1)
    rise = outline.starts * outline.pitch * sector[0] / (2 * np.pi)
    radius = np.minimum(outline.radius / np.cos(angles[1] / 2), outer_radius * (1 - 1e-6))
    skin = _skin(Outline(radius, outline.z + rise, outline.pitch, outline.starts), angles, span, outward=-1)
    return _backed(skin, span, outer_radius, sweep, outward=-1).moved(placement(sector[0]))


def _backed(skin: Mesh, span: tuple[float, float], radius: float, sweep: float, outward: int) -> Mesh:
    """The solid between a thread's skin and a cylinder behind it."""
    is_whole = sweep == 2 * np.pi
    x, y, z = skin.points.T
    angle = (np.arctan2(y, x) + 1e-9) % (2 * np.pi) - 1e-9
    faces = [z == span[0], z == span[1]]
    if not is_whole:
        faces += [np.abs(angle) < 1e-9, np.abs(angle - sweep) < 1e-9]
    behind = len(skin.points)  # each point has a twin straight behind it, on the cylinder
    walls = [quads(b, a, a + behind, b + behind) for a, b in (_rim(skin, face) for face in faces)]
    back = _zip_rims(angle, faces[0], faces[1], closed=is_whole)[:, ::-outward] + behind
    twins = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z])
    return Mesh(np.concatenate([skin.points, twins]), np.concatenate([skin.triangles, *walls, back])).compacted()


def _skin(outline: Outline, angles: Real, span: tuple[float, float], outward: int) -> Mesh:
    pitch, starts, per_pitch = outline.pitch, outline.starts, len(outline.z)
    rise = starts * pitch * angles / (2 * np.pi)
    first = np.floor((span[0] - outline.z[0] - rise.max()) / pitch) - 1
    periods = np.arange(first, np.ceil((span[1] - outline.z[0] - rise.min()) / pitch) + 2)
    radius = np.tile(outline.radius, len(periods))[:, None]
    z = (periods[:, None] * pitch + outline.z).reshape(-1, 1) + rise
    points = np.stack([radius * np.cos(angles), radius * np.sin(angles), z], axis=-1).reshape(-1, 3)

    index = np.arange(z.size).reshape(z.shape)
    if angles[-1] == 2 * np.pi:  # a turn further on, a row runs into the row one lead higher
        index[:, -1] = index[np.clip(np.arange(len(z)) + starts * per_pitch, 0, len(z) - 1), 0]
    near = (np.maximum(z[1:, 1:], z[1:, :-1]) > span[0]) & (np.minimum(z[:-1, 1:], z[:-1, :-1]) < span[1])
    a, b, c, d = index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]
    # A helicoid's quadrilateral is warped; of its two diagonals, take the one inside the material. It is the
    # same on both flanks, since half a turn about a radius swaps the flanks and leaves each diagonal as it was.
    corners = (b, c, d, a) if outward * starts > 0 else (a, b, c, d)
    skin = Mesh(points, quads(*(corner[near] for corner in corners)))
    snap = 1e-4 * pitch
    skin = cut_off(cut_off(skin, span[0], -1, snap), span[1], 1, snap).compacted()
    return skin if outward > 0 else skin.flipped()


def _rim(skin: Mesh, on_face: Mask) -> tuple[Index, Index]:
    """The directed edges of `skin` that lie in one of its bounding planes."""
    touching = skin.triangles[on_face[skin.triangles].any(axis=1)]
    start, end = touching.ravel(), np.roll(touching, -1, axis=1).ravel()
    lying = on_face[start] & on_face[end]
    return start[lying], end[lying]


def _zip_rims(angle: Real, on_bottom: Mask, on_top: Mask, closed: bool) -> Index:
    """Triangles of a cylinder between two rims whose points do not line up."""
    rims, arrivals = [], []
    for face in (on_bottom, on_top):
        rim = np.flatnonzero(face)
        rim = rim[np.argsort(angle[rim])]
        angles = angle[rim]
        if closed:  # back to the first point, a turn further on
            rim, angles = np.append(rim, rim[0]), np.append(angles, angles[0] + 2 * np.pi)
        rims.append(rim)
        arrivals.append(angles[1:])
    bottom, top = rims
    along_top = np.argsort(np.concatenate(arrivals), kind="stable") >= len(arrivals[0])
    j, i = np.cumsum(along_top), np.cumsum(~along_top)
    arriving = np.where(along_top, top[j], bottom[i])
    from_bottom, from_top = bottom[np.where(along_top, i, i - 1)], top[np.where(along_top, j - 1, j)]
    return np.column_stack([from_bottom, arriving, from_top])
