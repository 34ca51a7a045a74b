"""STL and 3MF files."""

import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy as np
import scipy

from engine.design.errors import DesignError, Problem
from engine.export.parts import Part
from engine.geometry.mesh import Mesh, repeated
from engine.geometry.tessellation import mesh_of, triangle_estimate
from engine.progress import Progress
from engine.text import one_line

MOST_TRIANGLES = 10_000_000
# A facet errs across its chord, along the helix and across the profile's arc, and the three can add up.
_SHARE_OF_TOLERANCE = 0.4

_CONTENT_TYPES = (
    '<?xml version="1.0" encoding="UTF-8"?><Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONSHIPS = (
    '<?xml version="1.0" encoding="UTF-8"?><Relationships '
    'xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="model" Target="/3D/3dmodel.model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>'
    "</Relationships>"
)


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


def write_3mf(path: Path, title: str, parts: list[Part], tolerance: float, progress: Progress) -> None:
    objects, items = [], []
    for number, (part, mesh) in enumerate(
        zip(parts, _closed_meshes(parts, tolerance, progress, copies=False), strict=True), 1
    ):
        vertices = '<vertex x="%.9g" y="%.9g" z="%.9g"/>' * len(mesh.points) % tuple(mesh.points.ravel().tolist())
        triangles = '<triangle v1="%d" v2="%d" v3="%d"/>' * len(mesh.triangles) % tuple(mesh.triangles.ravel().tolist())
        objects.append(
            f'<object id="{number}" type="model" name={quoteattr(part.name)}>'
            f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"
        )
        transforms = (" ".join(f"{value:.12g}" for value in matrix[:3].T.ravel()) for matrix in part.placements)
        items += [f'<item objectid="{number}" transform="{transform}"/>' for transform in transforms]
    model = (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(one_line(title))}</metadata>'
        f"<resources>{''.join(objects)}</resources><build>{''.join(items)}</build></model>"
    )
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("[Content_Types].xml", _CONTENT_TYPES)
        package.writestr("_rels/.rels", _RELATIONSHIPS)
        package.writestr("3D/3dmodel.model", model)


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
