"""The faces that an assembly shows in a section or from its end."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
from manifold3d import CrossSection

from engine.arrays import Real
from engine.drawing.contour import Box, Contour, circle, loop
from engine.drawing.cuts import area_within, axial_cut, cross_cut, rectangle, silhouette, steps_of, union
from engine.drawing.view import OVERLAP, Region
from engine.geometry.part import Part
from engine.geometry.shapes import Compound, Cylinder, Spheres, through
from engine.progress import checkpoint

_LEAST_OVERLAP = 2e-5  # of the view's height; chords of circles that only touch overlap by less
_MOST_SPHERES = 400  # seen from the end, where the nearest few turns hide the rest


def region_of(part: str, area: CrossSection, is_cut: bool = True) -> Region:
    loops = tuple(loop(points) for points in area.to_polygons())
    return Region(part, loops, loops, is_cut)


def area_of(region: Region) -> CrossSection:
    return CrossSection([contour.flattened() for contour in region.loops])


def spheres(part: str, circles: tuple[Contour, ...], is_cut: bool = True) -> Region:
    return Region(part, circles, circles, is_cut, is_sphere=True)


def with_bore(parts: Iterable[Part], radius: float) -> list[Part]:
    """With the screw made hollow, unless the radius is 0."""

    def bored(part: Part) -> Part:
        steps = steps_of(part.shape)
        return replace(part, shape=Compound(part.shape, (Cylinder(radius, through((steps[0], steps[-1]))),)))

    return [bored(part) if radius and part.name == "screw" else part for part in parts]


def frame_of(regions: Iterable[Region]) -> Box:
    return Box.around(*(contour.flattened() for region in regions for contour in region.loops))


def aligned_section(parts: Sequence[Part], upper: float, lower: float) -> tuple[Region, ...]:
    """Along two half-planes through the axis, at the angles `upper` and `lower`, laid into one plane.

    A sphere, or a part that is off the axis, is shown where a half-plane passes through its centre.
    """
    far_walls: list[Region] = []
    cut: list[Region] = []
    for part in parts:
        for centre, spin in _stands(part):
            if isinstance(part.shape, Spheres):
                circles = tuple(
                    circle((z, up * np.hypot(x, y)), part.shape.radius)
                    for x, y, z in _placed(part.shape.centres, centre, spin)
                    for up in _half_planes_through(x, y, upper, lower)
                )
                # Neighbours go into different regions, so that it is marked if they collide.
                cut += [spheres(part.name, each) for each in (circles[::2], circles[1::2])]
            elif orbit := np.hypot(*centre[:2]):
                for up in _half_planes_through(centre[0], centre[1], upper, lower):
                    upwards = (upper if up > 0 else lower + np.pi) - spin
                    area = axial_cut(part.shape, upwards, upwards + np.pi)
                    cut.append(region_of(part.name, area.translate((centre[2], up * orbit))))
            else:
                area = axial_cut(part.shape, upper - spin, lower - spin).translate((centre[2], 0))
                cut.append(region_of(part.name, area))
                if len(area.decompose()) > 1:  # a hollow part
                    far_walls.append(region_of(part.name, _far_wall(part.name, area), is_cut=False))
    far_walls.sort(key=lambda region: -frame_of([region]).top)  # a wide part's is behind a narrow one's
    return (*far_walls, *with_overlaps(cut))


def _far_wall(name: str, cut: CrossSection) -> CrossSection:
    """What shows behind the cut of a hollow part. All but the screw have a plain outside."""
    left, bottom, right, top = cut.bounds()
    if name == "screw":
        bore = min(float(np.abs(points[:, 1]).min()) for points in cut.to_polygons())
        return rectangle((left, right), (-bore, bore))
    left, _, right, _ = (cut - rectangle((left, right), (0.999 * bottom, 0.999 * top))).bounds()  # without any lobe
    return rectangle((left, right), (bottom, top))


def cross_section(parts: Sequence[Part], z: float) -> tuple[Region, ...]:
    """Square to the axis, as seen from +z."""
    cut = []
    for part in parts:
        for centre, spin in _stands(part):
            if isinstance(part.shape, Spheres):
                radius, centres = part.shape.radius, _placed(part.shape.centres, centre, spin)
                circles = tuple(
                    circle((x, y), np.sqrt(radius**2 - (height - z) ** 2))
                    for x, y, height in centres[np.abs(centres[:, 2] - z) < radius]
                )
                cut.append(spheres(part.name, circles))
            else:
                area = cross_cut(part.shape, z - centre[2])
                cut.append(region_of(part.name, area.rotate(np.degrees(spin)).translate(centre[:2])))
    return (*end_view(parts, below=z), *with_overlaps(cut))


def end_view(parts: Sequence[Part], below: float = np.inf) -> tuple[Region, ...]:
    """As seen from +z, the furthest face first. All that lies above `below` is taken away."""
    faces: list[tuple[float, Region]] = []
    for part in parts:
        if isinstance(part.shape, Spheres):
            centres = np.vstack([_placed(part.shape.centres, centre, spin) for centre, spin in _stands(part)])
            centres = centres[centres[:, 2] < below]
            for x, y, z in centres[np.argsort(centres[:, 2])[-_MOST_SPHERES:]]:
                faces.append((z, spheres(part.name, (circle((x, y), part.shape.radius),), is_cut=False)))
            continue
        for start, end in pairwise(steps_of(part.shape)):
            outline = silhouette(part.shape, (start + end) / 2)
            end_face = cross_cut(part.shape, end - 1e-6 * (end - start))
            is_prism = np.isclose(end_face.area(), outline.area(), rtol=1e-9, atol=0)
            for centre, spin in _stands(part):
                if start + centre[2] < below:
                    top = min(end + centre[2], below)
                    for area in (outline,) if is_prism or top == below else (outline, end_face):
                        placed = area.rotate(np.degrees(spin)).translate(centre[:2])
                        faces.append((top, region_of(part.name, placed, is_cut=False)))
    return tuple(region for _, region in sorted(faces, key=lambda face: face[0]))


def cropped(regions: Iterable[Region], window: Box) -> tuple[Region, ...]:
    """What a detail shows of them."""
    kept = []
    for region in regions:
        near = [points for points in map(Contour.flattened, region.loops) if Box.around(points).meets(window)]
        loops = region_of(region.part, CrossSection(near) ^ area_within(window.corners)).loops
        edges = tuple(edge for contour in loops for edge in _off_the_border(contour, window))
        if loops:
            kept.append(replace(region, loops=loops, edges=edges))
    return tuple(kept)


def _off_the_border(contour: Contour, window: Box) -> list[Contour]:
    middles = (contour.points[1:] + contour.points[:-1]) / 2
    on_border = (np.abs(middles - window.centre) > window.size / 2 * (1 - 1e-5)).any(axis=1)
    return [Contour(run) for run in np.split(contour.points, np.flatnonzero(on_border) + 1) if len(run) > 1]


def with_overlaps(cut: list[Region]) -> list[Region]:
    """Interference is marked, so that no part is simply painted over another."""
    areas, boxes = [area_of(region) for region in cut if region.loops], [frame_of([r]) for r in cut if r.loops]
    pairs = combinations(zip(areas, boxes, strict=True), 2)
    shared = [first ^ second for (first, one), (second, other) in pairs if one.meets(other)]
    least = _LEAST_OVERLAP * frame_of(cut).size[1]
    overlaps = [piece for piece in union(shared).decompose() if not piece.offset(-least / 2).is_empty()]
    return [*cut, region_of(OVERLAP, union(overlaps))] if overlaps else cut


def _half_planes_through(x: float, y: float, upper: float, lower: float) -> list[int]:
    """1 for the upper and -1 for the lower."""
    return [up for angle, up in ((upper, 1), (lower, -1)) if abs(np.angle(complex(x, y) * np.exp(-1j * angle))) < 1e-6]


def _stands(part: Part) -> Iterator[tuple[Real, float]]:
    """For each copy, the place of its origin and its spin about the axis."""
    for matrix in part.placements:
        checkpoint()
        yield matrix[:3, 3], float(np.arctan2(matrix[1, 0], matrix[0, 0]))


def _placed(points: Real, centre: Real, spin: float) -> Real:
    turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * spin)
    return np.column_stack([turned.real, turned.imag, points[:, 2]]) + centre
