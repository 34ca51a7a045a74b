"""Cuts against slices of the exported meshes, which are built in another way."""

import numpy as np
import pytest
from manifold3d import Manifold, Mesh64

from engine import analyze
from engine.drawing.cuts import axial_cut, cross_cut
from engine.export.parts import parts_of
from engine.geometry.shapes import Spheres
from engine.geometry.tessellation import mesh_of
from tests.designs import example, mirrored


@pytest.mark.parametrize("design", [example("inverted"), mirrored(example("inverted")), example("caged")])
def test_cuts_agree_with_the_meshes(design):
    tolerance, angle, height = design.pitch / 200, 0.7, 0.13
    for part in parts_of(analyze(design)):
        if isinstance(part.shape, Spheres):
            continue
        mesh = mesh_of(part.shape, tolerance)
        solid = Manifold(Mesh64(np.ascontiguousarray(mesh.points), mesh.triangles.astype(np.uint64)))
        cos, sin = np.cos(angle), np.sin(angle)
        lengthwise = solid.transform([[0, 0, 1, 0], [cos, sin, 0, 0], [-sin, cos, 0, 0]]).slice(0)
        pairs = (
            (axial_cut(part.shape, angle, angle + np.pi), lengthwise),
            (cross_cut(part.shape, height), solid.slice(height)),
        )
        for cut, sliced in pairs:
            sides = np.vstack([points - np.roll(points, 1, axis=0) for points in cut.to_polygons()])
            mean_distance = ((cut - sliced) + (sliced - cut)).area() / np.linalg.norm(sides, axis=1).sum()
            assert mean_distance < tolerance, part.name
