"""The VTK actors that stand for the pieces of a display."""

from typing import Any

import numpy as np
import pyvista as pv
from vtkmodules.vtkFiltersCore import vtkPolyDataNormals
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkProperty, vtkTexture

from engine.arrays import Real
from engine.geometry.mesh import Mesh
from engine.scene.display import Paint, Piece

_CREASE_ANGLE = 24  # sharper folds are edges; gentler ones are facets of a smooth surface
_DRAFT_CREASE_ANGLE = 50
_SEE_THROUGH = 0.2  # opacity


class _Surface:
    """A mapper, and the mesh that it was last given. Giving it another is what takes the time."""

    def __init__(self, crease_angle: float) -> None:
        self.mapper = vtkPolyDataMapper(scalar_visibility=False)
        self._crease_angle = crease_angle
        self._mesh: Mesh | None = None

    def show(self, mesh: Mesh, piece: Piece) -> None:
        if mesh is self._mesh:
            return
        self._mesh = mesh
        surface = pv.PolyData.from_regular_faces(mesh.points, mesh.triangles, deep=True)
        if piece.paint:
            surface.active_texture_coordinates = _texture_coordinates(piece.paint)
        normals = vtkPolyDataNormals(
            feature_angle=self._crease_angle, consistency=False, splitting=not piece.has_split_edges
        )
        normals.SetInputData(surface)
        normals.Update()
        self.mapper.SetInputData(normals.GetOutput())

    def clear(self) -> None:
        if self._mesh is not None:
            self._mesh = None
            self.mapper.SetInputData(pv.PolyData())

    def clip(self, plane: Any | None) -> None:
        mapper = self.mapper
        if plane is not (mapper.GetClippingPlanes().GetItem(0) if mapper.GetNumberOfClippingPlanes() else None):
            mapper.RemoveAllClippingPlanes()
            if plane is not None:
                mapper.AddClippingPlane(plane)


class PieceActors:
    """Every copy of one piece. They share their meshes and a material."""

    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self.actors: list[Any] = []
        self._fine, self._draft = _Surface(_CREASE_ANGLE), _Surface(_DRAFT_CREASE_ANGLE)
        self._shown = self._fine
        self._placements = np.empty((0, 4, 4))
        self._paint: Paint | None = None
        self._outside = vtkProperty(specular=0.35, specular_power=36)
        # While a section plane is dragged, the inside in flat colour passes for the cut face, at no cost.
        self._inside = vtkProperty(ambient=1, diffuse=0, specular=0)

    @property
    def mapper(self) -> Any:
        return self._shown.mapper

    def show(self, piece: Piece, as_draft: bool, plane: Any | None) -> None:
        self._shown = self._draft if as_draft else self._fine
        if not piece.meshes.has_fine:  # the earlier shape makes room for the one that is being meshed
            self._fine.clear()
        self._shown.show(piece.meshes.draft() if as_draft else piece.meshes.fine(), piece)
        self._shown.clip(plane)
        self._place(piece.placements)
        colour = np.array(pv.Color(piece.colour).float_rgb)
        self._outside.SetColor(*(np.ones(3) if piece.paint else colour))  # a texture is multiplied by it
        self._outside.SetSpecularColor(*(colour if piece.paint else np.ones(3)))
        self._outside.SetBackfaceCulling(plane is None)
        self._inside.SetColor(*0.85 * colour)
        for actor in self.actors:
            actor.SetMapper(self.mapper)
            if piece.paint and piece.paint is not self._paint:
                actor.SetTexture(_texture(piece.paint, piece.colour))
        self._paint = piece.paint

    def set_transparent(self, transparent: bool) -> None:
        """See-through faces are lit more evenly, so that their folds do not shade what lies behind."""
        self._outside.SetAmbient(0.7 if transparent else 0.33)
        self._outside.SetDiffuse(0.35 if transparent else 0.75)
        for material in (self._outside, self._inside):
            material.SetOpacity(_SEE_THROUGH if transparent else 1)

    def remove(self) -> None:
        self._place(np.empty((0, 4, 4)))

    def _place(self, matrices: Real) -> None:
        if np.array_equal(matrices, self._placements):
            return
        self._placements = matrices
        while len(self.actors) > len(matrices):
            self._renderer.RemoveActor(self.actors.pop())
        while len(self.actors) < len(matrices):
            self.actors.append(vtkActor(mapper=self.mapper, property=self._outside, backface_property=self._inside))
            self._renderer.AddActor(self.actors[-1])
        for actor, matrix in zip(self.actors, matrices, strict=True):
            actor.SetUserMatrix(pv.vtkmatrix_from_array(matrix))


def flat_actor(mesh: Mesh, colour: str) -> Any:
    """Unlit, like a face in a drawing."""
    mapper = vtkPolyDataMapper()
    mapper.SetInputData(pv.PolyData.from_regular_faces(mesh.points, mesh.triangles, deep=True))
    return vtkActor(mapper=mapper, property=vtkProperty(color=pv.Color(colour).float_rgb, lighting=False))


def _texture(paint: Paint, bare_colour: str) -> Any:
    """The upper row has a texel for each band and then a bare one; the lower row is bare.

    Gap and margin are interpolated before the colour is looked up, so the paint's borders are smooth curves.
    """
    painted = [*paint.scale.colours, bare_colour]
    image = pv.ImageData(dimensions=(len(painted), 2, 1))
    image["colour"] = np.array([pv.Color(name).int_rgb for name in [bare_colour] * len(painted) + painted], np.uint8)
    texture = vtkTexture(interpolate=False, wrap=vtkTexture.ClampToEdge)
    texture.SetInputData(image)
    return texture


def _texture_coordinates(paint: Paint) -> Real:
    levels = paint.scale.levels
    band = (paint.gap - levels[0]) / (levels[1] - levels[0])
    inside = paint.margin / np.abs(paint.margin).max()
    return np.nan_to_num(np.column_stack([band / len(levels), (1 + inside) / 2]), nan=1.0).astype(np.float32)
