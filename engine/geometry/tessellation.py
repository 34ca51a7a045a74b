"""Turning a shape into a closed mesh. Facets stay on the material's side of every surface that another part faces."""

from typing import Any

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType

from engine.geometry.helical_mesh import columns_for, threaded_rod, threaded_sleeve
from engine.geometry.mesh import Mesh
from engine.geometry.shapes import Compound, Cylinder, Shape, Threaded

_CUTAWAY = (np.pi, 2 * np.pi)


def mesh_of(shape: Shape, tolerance: float) -> Mesh:
    if isinstance(shape, Threaded):
        return _thread_mesh(shape, tolerance)
    return _as_mesh(_solid(shape, tolerance, hollow=False))


def cutaway_of(shape: Shape, tolerance: float) -> Mesh:
    """The half of an outer part that lies at y <= 0."""
    if isinstance(shape, Threaded) and shape.outer_radius:
        outline = shape.surface.outline(tolerance)
        return threaded_sleeve(outline, columns_for(outline, tolerance), shape.span, shape.outer_radius, _CUTAWAY)
    return _as_mesh(_solid(shape, tolerance, hollow=False).trim_by_plane((0, -1, 0), 0))


def triangle_estimate(shape: Shape, tolerance: float) -> float:
    """Of the threads, which are all that can grow without bound."""
    if isinstance(shape, Compound):
        return sum(triangle_estimate(piece, tolerance) for piece in (shape.base, *shape.added))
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
    return threaded_rod(outline, columns, shape.span)


def _solid(shape: Shape, tolerance: float, hollow: bool) -> Manifold:
    """`hollow` is true for a shape that is being cut out of another."""
    if isinstance(shape, Compound):
        cutters = [_solid(piece, tolerance, not hollow) for piece in shape.removed]
        cut = Manifold.batch_boolean([_solid(shape.base, tolerance, hollow), *cutters], OpType.Subtract)
        return Manifold.batch_boolean([cut, *(_solid(piece, tolerance, hollow) for piece in shape.added)], OpType.Add)
    if isinstance(shape, Threaded):
        mesh = _thread_mesh(shape, tolerance)
        arrays: Any = (np.ascontiguousarray(mesh.points), np.ascontiguousarray(mesh.triangles, dtype=np.uint64))
        return Manifold(Mesh64(*arrays))
    length = shape.span[1] - shape.span[0]
    if isinstance(shape, Cylinder):
        facets = max(int(np.ceil(np.pi / np.arccos(max(1 - tolerance / shape.radius, 0)))), 24)
        radius = shape.radius / np.cos(np.pi / facets) if hollow else shape.radius
        return Manifold.cylinder(length, radius, quality=facets).translate((*shape.centre, shape.span[0]))
    outline: Any = [shape.gear.polygon(tolerance)]
    return CrossSection(outline).extrude(length).translate((0, 0, shape.span[0]))


def _as_mesh(solid: Manifold) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64))
