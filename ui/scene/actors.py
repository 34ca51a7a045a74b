"""The VTK actors that stand for bodies and for contact markers."""

from typing import Any

import numpy as np
import pyvista as pv
from vtkmodules.vtkCommonCore import vtkLookupTable
from vtkmodules.vtkFiltersCore import vtkPolyDataNormals
from vtkmodules.vtkFiltersSources import vtkSphereSource
from vtkmodules.vtkRenderingCore import vtkActor, vtkGlyph3DMapper, vtkPolyDataMapper, vtkProperty

from engine.arrays import Real
from engine.geometry.mesh import Mesh
from engine.scene.scene import PART_COLOURS
from ui.scene.overlays import force_colour
from viewmodels.scene import Look

_CREASE_ANGLE = 24  # sharper folds are edges; gentler ones are facets of a smooth surface
_UNLOADED = (0.55, 0.57, 0.6, 1.0)


class BodyActors:
    """Every copy of one body. They share a mesh, a mapper and a material."""

    def __init__(self, renderer: Any, part: str) -> None:
        self._renderer = renderer
        self.actors: list[Any] = []
        self.mapper = vtkPolyDataMapper()
        self._mesh: Mesh | None = None
        self._look: Look = "solid"
        colour = np.array(pv.Color(PART_COLOURS[part]).float_rgb)
        self._outside = vtkProperty(color=colour, ambient=0.22, diffuse=0.78, specular=0.45, specular_power=28)
        self._outside.SetSpecularColor(1, 1, 1)
        # Seen through a section, the inside in flat colour passes for the cut face, at no cost.
        self._inside = vtkProperty(color=0.85 * colour, ambient=1, diffuse=0, specular=0)

    def show_mesh(self, mesh: Mesh) -> None:
        if mesh is not self._mesh:
            self._mesh = mesh
            normals = vtkPolyDataNormals(feature_angle=_CREASE_ANGLE, consistency=False)
            normals.SetInputData(pv.PolyData.from_regular_faces(mesh.points, mesh.triangles, deep=True))
            normals.Update()
            self.mapper.SetInputData(normals.GetOutput())

    def place(self, matrices: Real) -> None:
        while len(self.actors) > len(matrices):
            self._renderer.RemoveActor(self.actors.pop())
        while len(self.actors) < len(matrices):
            actor = vtkActor(mapper=self.mapper, property=self._outside, backface_property=self._inside)
            actor.SetVisibility(self._look != "hidden")
            self._renderer.AddActor(actor)
            self.actors.append(actor)
        for actor, matrix in zip(self.actors, matrices, strict=True):
            actor.SetUserMatrix(pv.vtkmatrix_from_array(matrix))

    def dress(self, look: Look, section: Any | None) -> None:
        self._look = look
        for material in (self._outside, self._inside):
            material.SetOpacity(0.25 if look == "transparent" else 1)
        self._outside.SetBackfaceCulling(section is None)
        _clip(self.mapper, section)
        for actor in self.actors:
            actor.SetVisibility(look != "hidden")

    def remove(self) -> None:
        self.place(np.empty((0, 4, 4)))


class Markers:
    """Spheres at points, coloured by a force each."""

    def __init__(self, renderer: Any, smoothness: int) -> None:
        self._sphere = vtkSphereSource(theta_resolution=smoothness, phi_resolution=smoothness // 2 + 1)
        self._colours = vtkLookupTable(number_of_table_values=64, nan_color=_UNLOADED)
        for step in range(64):
            self._colours.SetTableValue(step, *pv.Color(force_colour(step / 63).name()).float_rgba)
        self._mapper = vtkGlyph3DMapper(scaling=False, orient=False, lookup_table=self._colours)
        self._mapper.SetSourceConnection(self._sphere.GetOutputPort())
        self.actor = vtkActor(mapper=self._mapper, use_bounds=False)
        self.material = self.actor.GetProperty()
        self.material.SetAmbient(0.6)
        self.material.SetDiffuse(0.45)
        self.material.SetBackfaceCulling(True)
        self.show(np.empty((0, 3)), np.empty(0), None)
        renderer.AddActor(self.actor)

    def show(self, points: Real, forces: Real, limits: tuple[float, float] | None) -> None:
        self.cloud = pv.PolyData(points) if len(points) else pv.PolyData()
        if len(points):
            self.cloud["force"] = forces if limits else np.full(len(points), np.nan)
        self._mapper.SetScalarRange(*(limits or (0, 1)))
        self._mapper.SetInputData(self.cloud)

    def set_radius(self, radius: float) -> None:
        self._sphere.SetRadius(radius)

    def set_smoothness(self, smoothness: int) -> None:
        self._sphere.SetThetaResolution(smoothness)
        self._sphere.SetPhiResolution(smoothness // 2 + 1)

    def paint(self, colour: str) -> None:
        self._mapper.ScalarVisibilityOff()
        self.material.SetColor(*pv.Color(colour).float_rgb)


def _clip(mapper: Any, plane: Any | None) -> None:
    if plane is not (mapper.GetClippingPlanes().GetItem(0) if mapper.GetNumberOfClippingPlanes() else None):
        mapper.RemoveAllClippingPlanes()
        if plane is not None:
            mapper.AddClippingPlane(plane)
