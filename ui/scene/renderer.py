"""Rendering a display with VTK, in no more detail than there is time for."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QImage
from pyvista import Color, Light, array_from_vtkmatrix
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkFloatArray
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkRenderingCore import vtkWindowToImageFilter

from engine.arrays import Real
from engine.scene.display import Display, Piece
from ui.scene.actors import PieceActors
from ui.scene.camera import Camera
from ui.scene.projection import Projection
from ui.scene.section_plane import SectionPlane
from ui.scene.smoothing import Smoothing

_QUICK_TRIANGLES = {"software": 50_000, "hardware": 2_000_000}  # more are drawn as a draft while the camera moves
_LARGEST_TILE = 2048  # pixels along a side of a picture that are rendered at once


class Renderer(QObject):
    rendered = Signal()

    def __init__(self, plotter: Any, in_software: bool) -> None:
        super().__init__(plotter)
        self._plotter, self._in_software = plotter, in_software
        self._renderer, self._window = plotter.renderer, plotter.render_window
        self._renderer.SetUseOIT(False)  # one see-through colour needs no sorting
        self._open_side = vtkPlane(normal=(0, -1, 0))
        self._display = Display(())
        self._drawn: Sequence[object] = []
        self.pieces: dict[str, PieceActors] = {}
        self.see_through: frozenset[str] = frozenset()
        self.is_moving = False
        self.projection: Projection | None = None
        self.camera = Camera(self, self._renderer)
        self.section = SectionPlane(plotter.iren.interactor, self._renderer)
        self.smoothing = Smoothing(self)
        self.smoothing.rested.connect(self._draw_at_rest)
        self.camera.flew.connect(self.draw_moving)
        plotter.remove_all_lights()
        for position, intensity in (((-0.6, 0.9, 1.0), 0.8), ((0.8, -0.3, 0.8), 0.4)):
            plotter.add_light(Light(position=position, light_type="camera light", intensity=intensity))
        self._window.AddObserver("StartEvent", self._clear_the_way)
        self._window.AddObserver("EndEvent", self._keep_projection)

    def stage(self, display: Display) -> bool:
        """Returns whether the solids differ from those on show. An edit of the force, for one, leaves them."""
        self._display = display
        drawn = [(p.meshes, p.meshes.has_fine, p.placements.tobytes(), p.transparent, p.opened) for p in display.pieces]
        if drawn == self._drawn:
            return False
        self._drawn = drawn
        names = [piece.name for piece in display.pieces]
        for name in self.pieces.keys() - names:
            self.pieces.pop(name).remove()
        self.pieces = {name: self.pieces.get(name) or PieceActors(self._renderer) for name in names}
        self.section.open_cuts()
        self._arrange(moving=False)
        return True

    def draw(self) -> None:
        self._hurry(moving=False)
        self._render()

    def draw_moving(self) -> None:
        self.expect_movement()
        self._render()

    def expect_movement(self) -> None:
        """Call before each frame that VTK itself draws of a moving camera."""
        if self.is_moving:
            self.smoothing.postpone()
        else:
            self._hurry(moving=True)

    def bounds(self) -> Real:
        boxes = np.array([actor.GetBounds() for piece in self.pieces.values() for actor in piece.actors])
        return np.column_stack([boxes[:, ::2].min(axis=0), boxes[:, 1::2].max(axis=0)]).ravel()

    def picture(self, width: int, height: int, background: str) -> tuple[QImage, Projection]:
        """At least that large, in that shape and with the height of the view. Also its projection."""
        self.smoothing.finish()
        tiles = int(np.ceil(max(width, height) / _LARGEST_TILE))
        size, ground = self._window.GetSize(), self._renderer.GetBackground()
        has_handle = self.section.widget.GetEnabled()
        self.section.widget.Off()
        self._renderer.SetBackground(Color(background).float_rgb)
        self._renderer.GradientBackgroundOff()
        self._window.SetSize(int(np.ceil(width / tiles)), int(np.ceil(height / tiles)))
        try:
            self._render()
            projection, grabber = self.projection, vtkWindowToImageFilter(input=self._window, read_front_buffer=False)
            grabber.SetScale(tiles)
            grabber.Update()
        finally:
            self._window.SetSize(*size)
            self._renderer.SetBackground(ground)
            self._renderer.GradientBackgroundOn()
            self.section.widget.SetEnabled(has_handle)
            self._render()
        assert projection, "a frame has been rendered"
        columns, rows, _ = grabber.GetOutput().GetDimensions()
        pixels = vtk_to_numpy(grabber.GetOutput().GetPointData().GetScalars()).reshape(rows, -1)[::-1].tobytes()
        return QImage(pixels, columns, rows, 3 * columns, QImage.Format.Format_RGB888).copy(), projection

    def _hurry(self, moving: bool) -> None:
        if self._in_software:
            self._window.SetMultiSamples(0)
        self._arrange(moving)
        self.smoothing.postpone()

    def _draw_at_rest(self) -> None:
        if not all(piece.meshes.has_fine for piece in self._display.pieces):
            return  # their arrival brings another frame
        if self._in_software:
            self._window.SetMultiSamples(4)
        self._arrange(moving=False)
        if self.section.active and not self.section.faces:
            self.section.close_cuts(self._display)
        self._render()

    def _arrange(self, moving: bool) -> None:
        self.is_moving, pieces = moving, self._display.pieces
        triangles = sum(len(p.meshes.fine().triangles) * len(p.placements) for p in pieces if p.meshes.has_fine)
        is_heavy = triangles > _QUICK_TRIANGLES["software" if self._in_software else "hardware"]
        for piece in pieces:
            has_draft = self._display.touch is None
            as_draft = not piece.meshes.has_fine or (moving and is_heavy and has_draft)
            self.pieces[piece.name].show(piece, as_draft, self._plane_for(piece))

    def _plane_for(self, piece: Piece) -> Any | None:
        if self.section.active:
            return self.section.plane
        return self._open_side if piece.opened else None

    def _render(self) -> None:
        self._renderer.ResetCameraClippingRange()
        self._plotter.render()

    def _clear_the_way(self, *_: object) -> None:
        """In a close-up, the body between the eye and the contact turns see-through, unless it is cut open."""
        touch, groups = self._display.touch, {piece.group for piece in self._display.pieces if piece.transparent}
        if touch and not self.section.active:
            groups |= touch.in_the_way(self.camera.towards_eye)
        self.see_through = frozenset(groups)
        for piece in self._display.pieces:
            self.pieces[piece.name].set_transparent(piece.group in groups)

    def _keep_projection(self, *_: object) -> None:
        width, height = self._window.GetSize()
        depths, camera = vtkFloatArray(), self._renderer.GetActiveCamera()
        if not (min(width, height) > 2 and self._window.GetZbufferData(0, 0, width - 1, height - 1, depths)):
            return
        shown_height = max(self._plotter.height(), 1)
        self.projection = Projection(
            matrix=array_from_vtkmatrix(camera.GetCompositeProjectionTransformMatrix(width / height, -1, 1)),
            axes=array_from_vtkmatrix(camera.GetViewTransformMatrix())[:3, :3],
            depths=vtk_to_numpy(depths).reshape(height, width)[::-1],
            size=np.array([shown_height * width / height, shown_height]),
            pivot=self.camera.pivot,
            pixel_size=2 * self.camera.half_height / shown_height,
            is_orthographic=self.camera.is_orthographic,
        )
        self.rendered.emit()
