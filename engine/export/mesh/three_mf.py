"""The 3MF package. It builds a single object, because slicers drop each object to the bed by itself."""

import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import numpy as np

from engine.geometry.mesh import Mesh, repeated
from engine.geometry.part import ASSEMBLY, Part
from engine.text import one_line

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_CONTENT_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    '<Default Extension="config" ContentType="application/xml"/></Types>'
)
_RELATIONSHIPS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="model" Target="/3D/3dmodel.model" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>'
    "</Relationships>"
)


def write_package(path: Path, title: str, parts: list[Part], meshes: list[Mesh], one_mesh: bool) -> None:
    """An assembly is made of components, or is `one_mesh` for PrusaSlicer, which takes components apart."""
    title = one_line(title)
    name = title or ASSEMBLY
    files = {"[Content_Types].xml": _CONTENT_TYPES, "_rels/.rels": _RELATIONSHIPS}
    if len(parts) == 1:
        objects = [(parts[0].name, _mesh(meshes[0]))]
    elif one_mesh:
        objects = [(name, _mesh(_assembled(parts, meshes)))]
        files["Metadata/Slic3r_PE_model.config"] = _slicer_parts(name, parts, meshes)
    else:
        objects = [(part.name, _mesh(mesh)) for mesh, part in zip(meshes, parts, strict=True)]
        objects.append((name, _components(parts)))
    files["3D/3dmodel.model"] = _model(title, objects)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for file, content in files.items():
            package.writestr(file, _DECLARATION + content)


def _model(title: str, objects: list[tuple[str, str]]) -> str:
    """`objects` are names with their content. They are numbered from 1, and the last is the one that is built."""
    resources = "".join(
        f'<object id="{number}" type="model" name={quoteattr(name)}>{content}</object>'
        for number, (name, content) in enumerate(objects, 1)
    )
    return (
        '<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<metadata name="Title">{escape(title)}</metadata>'
        f'<resources>{resources}</resources><build><item objectid="{len(objects)}"/></build></model>'
    )


def _mesh(mesh: Mesh) -> str:
    vertices = '<vertex x="%.9g" y="%.9g" z="%.9g"/>' * len(mesh.points) % tuple(mesh.points.ravel().tolist())
    triangles = '<triangle v1="%d" v2="%d" v3="%d"/>' * len(mesh.triangles) % tuple(mesh.triangles.ravel().tolist())
    return f"<mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh>"


def _components(parts: list[Part]) -> str:
    components = []
    for number, part in enumerate(parts, 1):
        for matrix in part.placements:
            transform = " ".join(f"{value:.12g}" for value in matrix[:3].T.ravel())
            components.append(f'<component objectid="{number}" transform="{transform}"/>')
    return f"<components>{''.join(components)}</components>"


def _assembled(parts: list[Part], meshes: list[Mesh]) -> Mesh:
    points, triangles, first = [], [], 0
    for part, mesh in zip(parts, meshes, strict=True):
        copies = repeated(mesh, part.placements)
        points.append(copies.points)
        triangles.append(copies.triangles + first)
        first += len(copies.points)
    return Mesh(np.vstack(points), np.vstack(triangles))


def _slicer_parts(name: str, parts: list[Part], meshes: list[Mesh]) -> str:
    """Tells PrusaSlicer which run of triangles is which part."""
    volumes, first = [], 0
    for part, mesh in zip(parts, meshes, strict=True):
        for copy_name in part.copy_names():
            last = first + len(mesh.triangles) - 1
            volumes.append(
                f'<volume firstid="{first}" lastid="{last}">'
                f'<metadata type="volume" key="name" value={quoteattr(copy_name)}/></volume>'
            )
            first = last + 1
    return (
        f'<config><object id="1"><metadata type="object" key="name" value={quoteattr(name)}/>'
        f"{''.join(volumes)}</object></config>"
    )
