"""Turning a shape into a closed mesh. Facets stay on the material's side of every surface that another part faces."""

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType

from engine.geometry.helical_mesh import FULL_TURN, columns_for, threaded_rod, threaded_sleeve
from engine.geometry.mesh import Mesh, joined, placement, repeated
from engine.geometry.pipe import Pipe, pipe_mesh
from engine.geometry.ramp import Ramp
from engine.geometry.shapes import Compound, Cylinder, GearPrism, RadialHoles, Shape, Span, Spheres, Threaded

_CUTAWAY = (np.pi, 2 * np.pi)
_CUTTING_COST = 200  # a facet that is cut into a wall takes as long as so many that are only drawn


def mesh_of(shape: Shape, tolerance: float) -> Mesh:
    if isinstance(shape, Threaded):
        return _thread_mesh(shape, tolerance)
    if isinstance(shape, Spheres):
        sphere = _as_mesh(_sphere(shape.radius, tolerance))
        return repeated(sphere, placement(0.0, *shape.centres.T))
    return _as_mesh(_solid(shape, tolerance, hollow=False))


def cutaway_of(shape: Shape, tolerance: float) -> Mesh:
    """The half of an outer part that lies at y <= 0."""
    if isinstance(shape, Threaded) and shape.outer_radius:
        outline = shape.surface.outline(tolerance)
        return threaded_sleeve(outline, columns_for(outline, tolerance), shape.span, shape.outer_radius, _CUTAWAY)
    return _as_mesh(_solid(shape, tolerance, hollow=False).trim_by_plane((0, -1, 0), 0))


def draft_of(shape: Shape, tolerance: float, halved: bool) -> Mesh:
    """Quick to make and to draw, and only to be looked at: nothing is cut into a thread, and pieces may overlap."""
    if isinstance(shape, Compound) and isinstance(shape.base, Threaded):
        return joined([draft_of(piece, tolerance, halved) for piece in (shape.base, *shape.added)])
    if isinstance(shape, Compound) and shape.removed and isinstance(shape.removed[0], Pipe):
        return draft_of(_uncut(shape), tolerance, halved)
    if not isinstance(shape, Threaded):
        return cutaway_of(shape, tolerance) if halved else mesh_of(shape, tolerance)
    outline = shape.surface.outline(tolerance).sharpened(tolerance)
    columns = columns_for(outline, tolerance, fewest=12)
    if shape.outer_radius:
        return threaded_sleeve(outline, columns, shape.span, shape.outer_radius, _CUTAWAY if halved else FULL_TURN)
    return threaded_rod(outline, columns, shape.span, shape.bore_radius)


def _uncut(shape: Shape) -> Shape:
    return _uncut(shape.base) if isinstance(shape, Compound) else shape


def volume_of(shape: Shape, tolerance: float) -> float:
    """Extrapolated from two meshes, since facets take off a volume in proportion to their tolerance."""
    coarse, fine = (
        float(np.linalg.det(m.points[m.triangles]).sum()) / 6
        for m in (mesh_of(shape, t) for t in (tolerance, tolerance / 4))
    )
    return fine + (fine - coarse) / 3


def triangle_estimate(shape: Shape, tolerance: float) -> float:
    """Of the threads and spheres, which are all that can grow without bound."""
    if isinstance(shape, Compound):
        return sum(triangle_estimate(piece, tolerance) for piece in (shape.base, *shape.added, *shape.removed))
    if isinstance(shape, Spheres):
        return len(shape.centres) * _sphere(shape.radius, tolerance).num_tri()
    if isinstance(shape, RadialHoles):
        return len(shape.centres) * _CUTTING_COST * _facets(shape.radius, tolerance)
    if not isinstance(shape, Threaded):
        return 0
    outline = shape.surface.outline(tolerance)
    pitches = (shape.span[1] - shape.span[0]) / outline.pitch + abs(outline.starts)
    return 2 * len(outline.z) * pitches * columns_for(outline, tolerance)


def _thread_mesh(shape: Threaded, tolerance: float) -> Mesh:
    outline = shape.surface.outline(tolerance)
    columns = columns_for(outline, tolerance)
    if shape.outer_radius:
        return threaded_sleeve(outline, columns, shape.span, shape.outer_radius)
    return threaded_rod(outline, columns, shape.span, shape.bore_radius)


def _solid(shape: Shape, tolerance: float, hollow: bool) -> Manifold:
    """`hollow` is true for a shape that is being cut out of another."""
    if span := _prism_span(shape):
        return _section(shape, tolerance, hollow).extrude(span[1] - span[0]).translate((0, 0, span[0]))
    if isinstance(shape, Compound):
        cutters = [_solid(piece, tolerance, not hollow) for piece in shape.removed]
        cut = Manifold.batch_boolean([_solid(shape.base, tolerance, hollow), *cutters], OpType.Subtract)
        return Manifold.batch_boolean([cut, *(_solid(piece, tolerance, hollow) for piece in shape.added)], OpType.Add)
    if isinstance(shape, Threaded | Spheres):
        return _as_solid(mesh_of(shape, tolerance))
    if isinstance(shape, Pipe):
        return _as_solid(pipe_mesh(shape, tolerance))
    if isinstance(shape, Ramp):
        near, far = shape.reach
        either_way = CrossSection([shape.section]) + CrossSection([shape.section[::-1].copy()])  # one of them is empty
        block = either_way.extrude(far - near).translate((0, 0, near))
        return block.transform(np.column_stack([shape.frame, np.zeros(3)]))
    assert isinstance(shape, RadialHoles)
    rod = _solid(Cylinder(shape.radius, shape.reach), tolerance, hollow).rotate((0, 90, 0))
    x, y, z = shape.centres.T
    return Manifold.batch_boolean([rod.transform(at[:3]) for at in placement(np.arctan2(y, x), z=z)], OpType.Add)


def _prism_span(shape: Shape) -> Span | None:
    """None unless the shape has one section all along. Cutting that in the plane is far quicker than in space."""
    if isinstance(shape, Cylinder | GearPrism):
        return shape.span
    if isinstance(shape, Compound) and not shape.added and (span := _prism_span(shape.base)):
        holes = map(_prism_span, shape.removed)
        return span if all(hole and hole[0] <= span[0] and span[1] <= hole[1] for hole in holes) else None
    return None


def _section(shape: Shape, tolerance: float, hollow: bool) -> CrossSection:
    if isinstance(shape, Compound):
        holes = [_section(piece, tolerance, not hollow) for piece in shape.removed]
        return CrossSection.batch_boolean([_section(shape.base, tolerance, hollow), *holes], OpType.Subtract)
    if isinstance(shape, GearPrism):
        return CrossSection([shape.gear.polygon(tolerance)])
    assert isinstance(shape, Cylinder)
    facets = _facets(shape.radius, tolerance)
    radius = shape.radius / np.cos(np.pi / facets) if hollow else shape.radius
    return CrossSection.circle(radius, facets).translate(shape.centre)


def _facets(radius: float, tolerance: float) -> int:
    return max(int(np.ceil(np.pi / np.arccos(max(1 - tolerance / radius, 0)))), 16)


def _sphere(radius: float, tolerance: float) -> Manifold:
    # The middle of a sphere's facet lies up to three times as deep as that of a circle's chord.
    return Manifold.sphere(radius, _facets(radius, tolerance / 3))


def _as_solid(mesh: Mesh) -> Manifold:
    return Manifold(Mesh64(np.ascontiguousarray(mesh.points), np.ascontiguousarray(mesh.triangles, dtype=np.uint64)))


def _as_mesh(solid: Manifold) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64))
