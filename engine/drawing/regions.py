"""The faces that an assembly shows in a section or from its end."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection

from engine.arrays import Real
from engine.drawing.contour import Box, Contour, circle, loop
from engine.drawing.cuts import area_within, axial_cut, cross_cut, rectangle, silhouette, steps_of, union
from engine.drawing.view import OVERLAP, Region
from engine.geometry.part import Part
from engine.geometry.shapes import Spheres
from engine.progress import checkpoint

_LEAST_OVERLAP = 2e-5  # of the view's height; chords of circles that only touch overlap by less


def region_of(part: str, area: CrossSection, is_cut: bool = True) -> Region:
    loops = tuple(loop(points) for points in area.to_polygons())
    return Region(part, loops, loops, is_cut)


def area_of(region: Region) -> CrossSection:
    return CrossSection([contour.flattened() for contour in region.loops])


def disc(part: str, centre: Sequence[float], radius: float, is_cut: bool = True) -> Region:
    loops = (circle(centre, radius),)
    return Region(part, loops, loops, is_cut)


def frame_of(regions: Iterable[Region]) -> Box:
    return Box.around(*(contour.flattened() for region in regions for contour in region.loops))


def aligned_section(parts: Sequence[Part], upper: float, lower: float) -> tuple[Region, ...]:
    """Along two half-planes through the axis, at the angles `upper` and `lower`, laid into one plane.

    A part that is off the axis is shown where a half-plane passes through its own axis.
    """
    sleeves: list[Region] = []
    spheres_beyond: list[Region] = []
    cut: list[Region] = []
    for part, centre, spin in _copies(parts):
        if isinstance(part.shape, Spheres):
            for angle, up in ((upper, 1), (lower, -1)):
                seen, sliced = _spheres_at_half_plane(part.name, part.shape, centre, spin, angle, up)
                spheres_beyond += seen
                cut += sliced
            continue
        orbit = complex(*centre[:2])
        if not orbit:
            area = axial_cut(part.shape, upper - spin, lower - spin).translate((centre[2], 0))
            cut.append(region_of(part.name, area))
            left, bottom, right, top = area.bounds()
            if len(area.decompose()) > 1:
                sleeves.append(region_of(part.name, rectangle((left, right), (bottom, top)), is_cut=False))
        for angle, upwards, up in ((upper, upper, 1), (lower, lower + np.pi, -1)):
            if orbit and abs(np.angle(orbit * np.exp(-1j * angle))) < 1e-6:
                area = axial_cut(part.shape, upwards - spin, upwards + np.pi - spin)
                cut.append(region_of(part.name, area.translate((centre[2], up * abs(orbit)))))
    sleeves.sort(key=lambda region: -frame_of([region]).top)  # the far wall of a wide one is behind a narrow one's
    return (*sleeves, *spheres_beyond, *_with_overlaps(cut))


def cross_section(parts: Sequence[Part], z: float) -> tuple[Region, ...]:
    """Square to the axis, as seen from +z."""
    cut = []
    for part, centre, spin in _copies(parts):
        if isinstance(part.shape, Spheres):
            for x, y, height in _placed(part.shape.centres, centre, spin):
                if abs(height - z) < part.shape.radius:
                    cut.append(disc(part.name, (x, y), np.sqrt(part.shape.radius**2 - (height - z) ** 2)))
        else:
            area = cross_cut(part.shape, z - centre[2])
            cut.append(region_of(part.name, area.rotate(np.degrees(spin)).translate(centre[:2])))
    return (*end_view(parts, below=z), *_with_overlaps(cut))


def end_view(parts: Sequence[Part], below: float = np.inf) -> tuple[Region, ...]:
    """As seen from +z, the furthest face first. All that lies above `below` is taken away."""
    faces: list[tuple[float, Region]] = []
    for part, centre, spin in _copies(parts):
        if isinstance(part.shape, Spheres):
            centres = _placed(part.shape.centres, centre, spin)
            for x, y, z in centres[centres[:, 2] < below]:
                faces.append((z, disc(part.name, (x, y), part.shape.radius, is_cut=False)))
            continue
        for start, end in pairwise(steps_of(part.shape)):
            if start + centre[2] >= below:
                continue
            areas = [silhouette(part.shape, (start + end) / 2)]
            if end + centre[2] < below:
                areas.append(cross_cut(part.shape, end - 1e-6 * (end - start)))
            for area in areas:
                placed = area.rotate(np.degrees(spin)).translate(centre[:2])
                faces.append((min(end + centre[2], below), region_of(part.name, placed, is_cut=False)))
    return tuple(region for _, region in sorted(faces, key=lambda face: face[0]))


def cropped(regions: Iterable[Region], window: Box) -> tuple[Region, ...]:
    """What a detail shows of them."""
    kept = []
    for region in regions:
        loops = region_of(region.part, area_of(region) ^ area_within(window.corners)).loops
        edges = tuple(edge for contour in loops for edge in _off_the_border(contour, window))
        if loops:
            kept.append(Region(region.part, loops, edges, region.is_cut))
    return tuple(kept)


def _off_the_border(contour: Contour, window: Box) -> list[Contour]:
    middles = (contour.points[1:] + contour.points[:-1]) / 2
    on_border = (np.abs(middles - window.centre) > window.size / 2 * (1 - 1e-5)).any(axis=1)
    return [Contour(run) for run in np.split(contour.points, np.flatnonzero(on_border) + 1) if len(run) > 1]


def _with_overlaps(cut: list[Region]) -> list[Region]:
    """Interference is marked, so that no part is simply painted over another."""
    taken, shared = CrossSection(), []
    for area in map(area_of, cut):
        shared.append(area ^ taken)
        taken += area
    least = _LEAST_OVERLAP * frame_of(cut).size[1]
    overlaps = [piece for piece in union(shared).decompose() if not piece.offset(-least / 2).is_empty()]
    return [*cut, region_of(OVERLAP, union(overlaps))] if overlaps else cut


def _spheres_at_half_plane(
    name: str, spheres: Spheres, centre: Real, spin: float, angle: float, up: int
) -> tuple[list[Region], list[Region]]:
    """Those seen just beyond it, the furthest first, and the faces of those that it cuts."""
    radius = spheres.radius
    outwards, off_plane, heights = _placed(spheres.centres, centre, spin - angle).T
    depths = -up * off_plane  # with z to the right and x up, the viewer is at +y
    near = np.flatnonzero((outwards > 0) & (depths > -radius) & (depths < 3 * radius))
    seen, sliced = [], []
    for index in near[np.argsort(-depths[near])]:
        at, depth = (heights[index], up * outwards[index]), depths[index]
        if depth > 0:
            seen.append(disc(name, at, radius, is_cut=False))
        if depth < radius:
            sliced.append(disc(name, at, np.sqrt(radius**2 - depth**2)))
    return seen, sliced


def _copies(parts: Sequence[Part]) -> Iterator[tuple[Part, Real, float]]:
    """Each with the place of its origin, and its spin about the axis."""
    for part in parts:
        for matrix in part.placements:
            checkpoint()
            yield part, matrix[:3, 3], float(np.arctan2(matrix[1, 0], matrix[0, 0]))


def _placed(points: Real, centre: Real, spin: float) -> Real:
    turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * spin)
    return np.column_stack([turned.real, turned.imag, points[:, 2]]) + centre
