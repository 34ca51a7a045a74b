"""A cutting plane with a handle to drag."""

from collections.abc import Callable
from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkInteractionWidgets import vtkImplicitPlaneRepresentation, vtkImplicitPlaneWidget2

from engine.arrays import Real

_HANDLE_COLOUR = (0.1, 0.45, 0.75)


class SectionPlane:
    """What lies on the side that the plane's normal points to is kept."""

    def __init__(self, interactor: Any, moved: Callable[[], None]) -> None:
        self.plane, self.active, self._moved = vtkPlane(), False, moved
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
        self.plane.SetOrigin(*origin)
        self.plane.SetNormal(*normal)
        if handle_bounds is not None:
            self.handle.PlaceWidget(list(handle_bounds))
            self.handle.SetOrigin(*origin)
            self.handle.SetNormal(*normal)
        self.widget.SetEnabled(handle_bounds is not None)

    def remove(self) -> None:
        self.active = False
        self.widget.Off()

    def shows(self, points: Real, margin: float) -> Any:
        """Which markers to draw. Cut parts are hollow, so those behind the plane would shine through."""
        depth = (points - self.plane.GetOrigin()) @ np.array(self.plane.GetNormal())
        return (np.abs(depth) < margin) | (not self.active)

    def _follow_handle(self, *_: object) -> None:
        self.handle.GetPlane(self.plane)
        self._moved()
