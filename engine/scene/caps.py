"""The faces that a section plane leaves on the parts, and where two parts claim the same area."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy  # its subpackages load on first use
from manifold3d import CrossSection, triangulate

from engine.arrays import Real
from engine.geometry.mesh import Mesh
from engine.scene.display import OVERLAP_COLOUR, Piece

_LIFT = 2e-4  # of the section's size, between faces that would otherwise flicker through each other
_OFF_POINTS = 1.234567e-7  # mm: a plane through a row of points would cut no edge cleanly


class Cap(NamedTuple):
    name: str
    mesh: Mesh
    colour: str


def caps_of(pieces: Sequence[Piece], origin: Real, normal: Real, with_overlaps: bool) -> list[Cap]:
    """`normal` points into the side that is kept. The faces look the other way."""
    first = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    first /= np.linalg.norm(first)
    axes = np.array([first, np.cross(first, normal), -normal])
    origin = origin + _OFF_POINTS * normal

    cuts: dict[tuple[str, int], dict[str, list[Real]]] = {}  # for each copy of a body, by group
    for piece in pieces:
        for copy, matrix in enumerate(piece.placements if not piece.transparent else ()):
            mesh = piece.meshes.fine().moved(matrix)
            groups = cuts.setdefault((piece.body, copy), {})
            groups.setdefault(piece.group, []).append(_segments((mesh.points - origin) @ axes.T, mesh))
    areas: dict[str, CrossSection] = {}
    covered, overlap = CrossSection(), CrossSection()
    for (body, _), groups in cuts.items():
        area = CrossSection([loop for segments in groups.values() for loop in _loops(np.concatenate(segments))])
        areas[body] = areas.get(body, CrossSection()) + area
        if with_overlaps:
            overlap += covered ^ area
            covered += area

    colours = {piece.body: piece.colour for piece in pieces} | {"overlap": OVERLAP_COLOUR}
    faces = {name: area.to_polygons() for name, area in (areas | {"overlap": overlap}).items() if not area.is_empty()}
    size = max((float(np.ptp(np.concatenate(polygons))) for polygons in faces.values()), default=0.0)
    caps = []
    for layer, (name, polygons) in enumerate(faces.items()):
        flat = np.concatenate(polygons)
        points = origin + np.column_stack([flat, np.full(len(flat), layer * _LIFT * size)]) @ axes
        caps.append(Cap(name, Mesh(points, np.asarray(triangulate(polygons), dtype=np.int64)), colours[name]))
    return caps


def _segments(points: Real, mesh: Mesh) -> Real:
    """Where the triangles cross the plane z = 0 of `points`. Indexed [segment, start or end, x or y]."""
    above = (points[:, 2] > 0)[mesh.triangles]
    crossing = above.any(axis=1) & ~above.all(axis=1)
    above, start = above[crossing], points[mesh.triangles[crossing]]
    next_above, end = np.roll(above, -1, axis=1), np.roll(start, -1, axis=1)

    def crossings(edges: Real) -> Real:
        a, b = start[edges], end[edges]
        return (a + (b - a) * a[:, 2:] / (a[:, 2:] - b[:, 2:]))[:, :2]

    return np.stack([crossings(above & ~next_above), crossings(~above & next_above)], axis=1)


def _loops(segments: Real) -> list[Real]:
    """Each segment is followed by the one that starts where it ends."""
    if not len(segments):
        return []
    segments = segments[np.abs(segments[:, 0] - segments[:, 1]).max(axis=1) > 1e-10]
    following = np.asarray(scipy.spatial.KDTree(segments[:, 0]).query(segments[:, 1])[1]).tolist()
    loops, used = [], [False] * len(segments)
    for number in range(len(segments)):
        loop = []
        while not used[number]:
            used[number] = True
            loop.append(number)
            number = following[number]
        if len(loop) > 2:
            loops.append(segments[loop, 0])
    return loops
