"""Small solid blocks cut from a part around one flank, which is meshed far finer than any clearance."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from manifold3d import triangulate

from engine.arrays import Real
from engine.geometry.mesh import Mesh, joined, quads
from engine.geometry.outline import Surface

# From the two coordinates of a section and the stations of a sweep, which broadcast together, to [..., x or y or z].
Sweep: TypeAlias = Callable[[Real, Real, Real], Real]

_CHORD_ERROR = 4e-5  # mm, across a flank
_CHORDS = (48, 320)  # the fewest and the most, across a flank
_OTHER_POINTS = 17  # across any other curved piece
_EDGE_POINTS = 24  # along a straight edge, each of which is seen or hidden on its own
_STATIONS = 40  # to each side of the contact
_GRADING = 3.0  # the steps grow by about e to this power, from the contact to the end of the block


@dataclass(frozen=True)
class Block:
    grid: Real  # [across, along, x or y or z]: the points of the flank
    flank: Mesh  # of the same points, in the same order
    rest: Mesh
    edges: tuple[Real, ...]  # of the part's own surface
    cut_edges: tuple[Real, ...]  # where the block was cut out of it


@dataclass(frozen=True)
class Section:
    """Smooth curves [coordinate, point] that run round a block, each from the end of the one before."""

    surface: Sequence[Real]
    flank: int  # which of those
    cuts: Sequence[Real] = ()  # none if the surface closes on itself, and at both ends of the sweep


def points_across(length: float, curvature: float) -> int:
    """How many points keep the chords of an arc within the chord error."""
    return int(np.clip(length * np.sqrt(abs(curvature) / (8 * _CHORD_ERROR)), *_CHORDS)) + 1


def stations_about(centre: float, reach: float) -> Real:
    """Closest at the contact. The gap grows with the square of the distance, and the chords' error with it."""
    return centre + reach * np.sinh(_GRADING * np.linspace(-1, 1, 2 * _STATIONS + 1)) / np.sinh(_GRADING)


def about_axis(twist: float = 0.0) -> Sweep:
    """Carries (radius, z) along a helix about the z axis."""

    def sweep(radius: Real, z: Real, angle: Real) -> Real:
        return np.stack([radius * np.cos(angle), radius * np.sin(angle), z + twist * angle], axis=-1)

    return sweep


def straight_strips(*corners: tuple[float, float] | Real) -> list[Real]:
    return [np.column_stack([start, end]) for start, end in pairwise(corners)]


def thread_section(surface: Surface, periods: range, contact: Real, back_radius: float, count: int) -> Section:
    """Some pitches of a thread or groove. The flank is that of pitch 0 at `contact`, a (radius, z)."""
    fine = surface.pieces(count)
    flanks = [number for number, piece in enumerate(fine) if not _is_land(piece)]
    touched = min(flanks, key=lambda number: np.hypot(*(fine[number] - contact[:, np.newaxis])).min())
    coarse = [piece[:, [0, -1]] if _is_land(piece) else piece for piece in surface.pieces(_OTHER_POINTS)]
    pitch_up = np.array([[0], [surface.pitch]])

    strips = [coarse[-1] + (periods[0] - 1) * pitch_up] if _is_land(coarse[-1]) else []
    first = len(strips) + periods.index(0) * len(coarse) + touched
    strips += [piece + period * pitch_up for period in periods for piece in coarse]
    strips[first] = fine[touched]
    start, end = strips[0][:, 0], strips[-1][:, -1]
    return Section(strips, first, straight_strips(end, (back_radius, end[1]), (back_radius, start[1]), start))


def swept_block(section: Section, stations: Real, sweep: Sweep) -> Block:
    strips = [*section.surface, *section.cuts]
    grids = [sweep(*np.broadcast_arrays(*strip[..., np.newaxis], stations)) for strip in strips]
    meshes, edges, cut_edges = [_skin(grid) for grid in grids], [], []
    if section.cuts:
        rims = np.concatenate([grid[:-1] for grid in grids])
        meshes += _end_faces(np.hstack([strip[:, :-1] for strip in strips]).T, rims[:, 0], rims[:, -1])
        own, cut = grids[: len(section.surface)], grids[len(section.surface) :]
        edges = [*(grid[0] for grid in own), own[-1][-1], *_end_edges(own)]
        cut_edges = [*(grid[0] for grid in cut[1:]), *_end_edges(cut)]
    whole = joined(meshes)
    if np.linalg.det((whole.points - whole.points[0])[whole.triangles]).sum() < 0:  # six times the volume
        meshes = [mesh.flipped() for mesh in meshes]
    flank = meshes.pop(section.flank)
    return Block(grids[section.flank], flank, joined(meshes), tuple(edges), tuple(cut_edges))


def _end_edges(grids: Sequence[Real]) -> list[Real]:
    filled = [np.linspace(grid[0], grid[1], _EDGE_POINTS) if len(grid) == 2 else grid for grid in grids]
    return [np.concatenate(filled)[:, end] for end in (0, -1)]


def _is_land(piece: Real) -> bool:
    return bool(np.ptp(piece[0]) <= 1e-12 * piece[0, 0])


def _skin(grid: Real) -> Mesh:
    index = np.arange(grid[..., 0].size).reshape(grid.shape[:2])
    return Mesh(grid.reshape(-1, 3), quads(index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]))


def _end_faces(section: Real, first_rim: Real, last_rim: Real) -> list[Mesh]:
    """Turned so as to match the skin: the last face runs the way that the section does."""
    u, v = section.T
    order = np.arange(len(section))
    if (u * np.roll(v, -1) - v * np.roll(u, -1)).sum() > 0:
        triangles = order[triangulate([section])]
    else:
        triangles = order[::-1][triangulate([section[::-1].copy()])][:, ::-1]
    return [Mesh(first_rim, triangles).flipped(), Mesh(last_rim, triangles)]
