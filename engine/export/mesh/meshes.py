"""STL and 3MF files."""

from pathlib import Path

import numpy as np
import scipy

from engine.design.errors import DesignError, Problem
from engine.export.mesh.three_mf import write_package
from engine.geometry.mesh import Mesh, repeated
from engine.geometry.part import Part
from engine.geometry.tessellation import mesh_of, triangle_estimate
from engine.progress import Progress

MOST_TRIANGLES = 10_000_000
# A facet errs across its chord, along the helix and across the profile's arc, and the three can add up.
_SHARE_OF_TOLERANCE = 0.4


def write_stl(path: Path, parts: list[Part], tolerance: float, progress: Progress) -> None:
    meshes = _closed_meshes(parts, tolerance, progress, copies=True)
    placed = [repeated(mesh, part.placements) for mesh, part in zip(meshes, parts, strict=True)]
    with path.open("wb") as file:
        file.write(b"Helicoid, in mm".ljust(80) + sum(len(mesh.triangles) for mesh in placed).to_bytes(4, "little"))
        for mesh in placed:
            corners = mesh.points[mesh.triangles]
            normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            records = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
            records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
            records["corners"] = corners
            file.write(records.tobytes())


def write_3mf(path: Path, title: str, parts: list[Part], tolerance: float, progress: Progress, one_mesh: bool) -> None:
    write_package(path, title, parts, _closed_meshes(parts, tolerance, progress, copies=one_mesh), one_mesh)


def _closed_meshes(parts: list[Part], tolerance: float, progress: Progress, copies: bool) -> list[Mesh]:
    tolerance *= _SHARE_OF_TOLERANCE
    triangles = sum(
        triangle_estimate(part.shape, tolerance) * (len(part.placements) if copies else 1) for part in parts
    )
    if triangles > MOST_TRIANGLES:
        cause = (
            f"needs {triangles / 1e6:.3g} million triangles, "
            f"and the limit is {MOST_TRIANGLES / 1e6:g} million; choose a larger one"
        )
        raise DesignError(Problem("tolerance", cause))
    meshes = []
    for done, part in enumerate(parts):
        progress(done / len(parts))
        meshes.append(mesh := _in_single_precision(mesh_of(part.shape, tolerance)))
        if not _is_one_closed_body(mesh):
            raise DesignError(
                Problem("part", f"the {part.name} does not come out as one closed body; see the design's findings")
            )
    return meshes


def _in_single_precision(mesh: Mesh) -> Mesh:
    """As readers will see it, who join the points that have become equal."""
    points = mesh.points.astype(np.float32) + np.float32(0)
    _, first, which = np.unique(points.view("V12").ravel(), return_index=True, return_inverse=True)
    triangles = which[mesh.triangles]
    return Mesh(
        points[first].astype(float), triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    ).compacted()


def _is_one_closed_body(mesh: Mesh) -> bool:
    start, end, size = mesh.triangles.ravel(), np.roll(mesh.triangles, -1, axis=1).ravel(), len(mesh.points)
    forwards, backwards = np.sort(start * size + end), np.sort(end * size + start)
    if not (size and np.array_equal(forwards, backwards) and np.diff(forwards).all()):
        return False
    links = scipy.sparse.coo_array((np.ones(len(start), bool), (start, end)), shape=(size, size))
    return scipy.sparse.csgraph.connected_components(links, directed=False)[0] == 1
