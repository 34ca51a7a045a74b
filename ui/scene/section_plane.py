"""A cutting plane with a handle to drag."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkInteractionWidgets import vtkImplicitPlaneRepresentation, vtkImplicitPlaneWidget2

from engine.arrays import Mask, Real
from engine.scene.caps import caps_of
from engine.scene.display import Display
from ui.scene.actors import flat_actor

_HANDLE_COLOUR = (0.1, 0.45, 0.75)


class SectionPlane:
    """What lies on the side that the plane's normal points to is kept."""

    def __init__(self, interactor: Any, renderer: Any) -> None:
        self.plane, self._renderer = vtkPlane(), renderer
        self.active = False
        self.faces: dict[str, Any] = {}
        self.handle = vtkImplicitPlaneRepresentation(
            place_factor=1.05, outline_translation=False, scale_enabled=False, draw_outline=False, tubing=False
        )
        for material, opacity in (
            (self.handle.GetPlaneProperty(), 0.08),
            (self.handle.GetSelectedPlaneProperty(), 0.15),
        ):
            material.SetOpacity(opacity)
            material.SetColor(*_HANDLE_COLOUR)
        self.handle.SetEdgeColor(*_HANDLE_COLOUR)
        self.handle.GetNormalProperty().SetColor(*_HANDLE_COLOUR)
        self.widget = vtkImplicitPlaneWidget2(interactor=interactor, representation=self.handle)
        self.widget.KeyPressActivationOff()
        self.widget.AddObserver("InteractionEvent", self._follow_handle)

    def cut(self, origin: Real, normal: Real, handle_bounds: Real | None) -> None:
        """Without bounds there is no handle, which in a close-up would fill the view."""
        self.active = True
        self.open_cuts()
        self.plane.SetOrigin(*origin)
        self.plane.SetNormal(*normal)
        if handle_bounds is not None:
            self.handle.PlaceWidget(list(handle_bounds))
            self.handle.SetOrigin(*origin)
            self.handle.SetNormal(*normal)
        self.widget.SetEnabled(handle_bounds is not None)

    def remove(self) -> None:
        self.active = False
        self.open_cuts()
        self.widget.Off()

    def leaves(self, points: Real, allowance: float) -> Mask:
        """Which points are not cut off, or by no more than `allowance`."""
        depth = (points - self.plane.GetOrigin()) @ np.array(self.plane.GetNormal())
        return (depth >= -allowance) | (not self.active)

    def close_cuts(self, display: Display) -> None:
        """Put faces on what the plane has cut open. Bent teeth overlap by design, so that is not marked."""
        self.open_cuts()
        origin, normal = np.array(self.plane.GetOrigin()), np.array(self.plane.GetNormal())
        caps = caps_of(display.pieces, origin, normal, with_overlaps=display.is_to_scale)
        self.faces = {cap.name: flat_actor(cap.mesh, cap.colour) for cap in caps}
        for actor in self.faces.values():
            self._renderer.AddActor(actor)

    def open_cuts(self) -> None:
        for actor in self.faces.values():
            self._renderer.RemoveActor(actor)
        self.faces = {}

    def _follow_handle(self, *_: object) -> None:
        self.handle.GetPlane(self.plane)
        self.open_cuts()
