"""The live 3D view."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QWidget
from pyvista import Light, array_from_vtkmatrix
from pyvistaqt import QtInteractor
from vtkmodules.vtkCommonDataModel import vtkPlane
from vtkmodules.vtkRenderingCore import vtkWorldPointPicker

from engine.arrays import Real
from engine.charts.chart import COLOURS
from engine.scene.scene import VIEW_FROM
from ui import theme
from ui.scene.actors import BodyActors, Markers
from ui.scene.section_plane import SectionPlane
from ui.scene.smoothing import Smoothing
from ui.widgets import column
from viewmodels.scene import CONTACTS
from viewmodels.workbench import Workbench

_VIEW_ANGLE = 20
_CLICK_SLOP = 4  # pixels that the mouse may move and still have clicked
_ORBIT_KEYS = {Qt.Key.Key_Left: (10, 0), Qt.Key.Key_Right: (-10, 0), Qt.Key.Key_Up: (0, -10), Qt.Key.Key_Down: (0, 10)}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1.25, Qt.Key.Key_Equal: 1.25, Qt.Key.Key_Minus: 0.8}


class Viewport(QWidget):
    contact_picked = Signal()

    def __init__(self, workbench: Workbench, in_software: bool) -> None:
        super().__init__()
        self._model = workbench.scene
        self.plotter = QtInteractor(self, auto_update=False, multi_samples=0 if in_software else 8)
        self.plotter.setAcceptDrops(False)
        self.plotter.setAccessibleName("3D view")
        self.plotter.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        column(self.plotter, on=self)
        self._renderer = self.plotter.renderer
        self.smoothing = Smoothing(self.plotter, in_software)
        self._renderer.AddObserver("StartEvent", self._size_markers)
        self._light()
        self.bodies: dict[str, BodyActors] = {}
        self.markers, self._halo = Markers(self._renderer, 8), Markers(self._renderer, 16)
        self._halo.paint(COLOURS["accent"])
        self._halo.material.SetBackfaceCulling(False)
        self._halo.material.SetFrontfaceCulling(True)  # leaves a ring around the marker inside
        self.section = SectionPlane(self.plotter.iren.interactor, self._show_markers)
        self._open_side = vtkPlane(normal=(0, -1, 0))
        self.in_close_up = False
        self._needs_fit = True
        self._pressed_at = QPointF()
        self._paint_background()
        self.plotter.installEventFilter(self)

        self._model.changed.connect(self._show_scene)
        self._model.looks_changed.connect(self._redraw)
        self._model.moved.connect(self._follow_focus)
        workbench.results.focus_changed.connect(self._follow_focus)
        workbench.project.replaced.connect(self._expect_new_project)

    def fit(self) -> None:
        self.in_close_up = False
        if self._model.scene is None:
            return
        self._look(np.zeros(3), VIEW_FROM, np.array([1.0, 0, 0]))
        self._fill_view(self._model.outline_points())
        self._redraw()

    def zoom_to_contact(self) -> None:
        """Cut through the contact in focus and look at its tooth."""
        if self._model.scene and (frame := self._model.focus_frame()):
            point, radial = frame
            tangent = np.cross([0, 0, 1.0], radial)
            self.in_close_up = True
            self.section.cut(point, -tangent, None)
            self._look(point, 9 * self._model.scene.tooth_size * tangent, radial)
            self._redraw()

    def show_section(self, shown: bool) -> None:
        if shown:
            self.section.cut(np.zeros(3), np.array([0, -1.0, 0]), self._bounds())
        else:
            self.section.remove()
        self._redraw()

    def shut_down(self) -> None:
        self.smoothing.stop()
        self.section.remove()
        self.plotter.close()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self._paint_background()
            self.plotter.render()
        super().changeEvent(event)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Wheel, QEvent.Type.Resize) or (
            isinstance(event, QMouseEvent) and event.buttons()
        ):
            self.smoothing.suspend()
        if isinstance(event, QMouseEvent) and event.button() == Qt.MouseButton.LeftButton:
            if event.type() == QEvent.Type.MouseButtonPress:
                self._pressed_at = event.position()
            elif (event.position() - self._pressed_at).manhattanLength() <= _CLICK_SLOP:
                self._pick(event.position())
        elif event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            # VTK's own keys, one of which closes the view, never reach it.
            return event.key() not in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and self._steer(Qt.Key(event.key()))
        return False

    def _show_scene(self) -> None:
        bodies = self._model.scene.bodies if self._model.scene else {}
        for name in self.bodies.keys() - bodies.keys():
            self.bodies.pop(name).remove()
        self.bodies = {name: self.bodies.get(name) or BodyActors(self._renderer, name) for name in bodies}
        if self._needs_fit and bodies:
            self._needs_fit = False
            self._arrange()
            self.fit()
        else:
            self._redraw()

    def _arrange(self) -> None:
        if scene := self._model.scene:
            placements = scene.placements(self._model.turns)
            for name, actors in self.bodies.items():
                body, plane = scene.bodies[name], self.section.plane if self.section.active else None
                cutaway = body.cutaway if self._model.cut_away and plane is None else None
                if cutaway and placements[name][0, 0, 0] != 1:  # its opening would turn away with it
                    cutaway, plane = None, self._open_side
                actors.show_mesh(cutaway or body.mesh)
                actors.place(placements[name])
                actors.dress(self._model.look(name), plane)
        self._show_markers()

    def _redraw(self) -> None:
        self._arrange()
        self._renderer.ResetCameraClippingRange()
        self.smoothing.suspend()
        self.plotter.render()

    def _show_markers(self) -> None:
        scene, points, frame = self._model.scene, self._model.marker_points(), self._model.focus_frame()
        kept = self.section.shows(points, scene.tooth_size if scene else 0)
        self.markers.show(points[kept], scene.forces[kept] if scene else np.empty(0), self._model.force_range())
        self.markers.set_smoothness(16 if self.in_close_up else 8)
        self._halo.show(frame[0][None] if frame else np.empty((0, 3)), np.zeros(1), None)
        for markers in (self.markers, self._halo):
            markers.actor.SetVisibility(self._model.look(CONTACTS) != "hidden")

    def _size_markers(self, *_: object) -> None:
        """Markers must stand out of their grooves from afar, yet not hide a tooth from close by."""
        if scene := self._model.scene:
            distance = self.plotter.camera.GetDistance()
            radius = min(0.4 * scene.tooth_size, max(0.0035 * distance, 0.06 * scene.tooth_size))
            self.markers.set_radius(radius)
            self._halo.set_radius(1.7 * radius)

    def _follow_focus(self) -> None:
        if self.in_close_up and self.section.active:
            self.zoom_to_contact()
        else:
            self._redraw()

    def _expect_new_project(self) -> None:
        self._needs_fit = True

    def _look(self, target: Real, offset: Real, up: Real) -> None:
        camera = self.plotter.camera
        camera.SetFocalPoint(*target)
        camera.SetPosition(*(target + offset))
        camera.SetViewUp(*up)
        camera.SetViewAngle(_VIEW_ANGLE)

    def _fill_view(self, points: Real) -> None:
        """Centre `points` and come as near as they allow. Fitting their box would leave half the view empty."""
        camera = self.plotter.camera
        axes = array_from_vtkmatrix(camera.GetViewTransformMatrix())[:3, :3]
        seen = points @ axes.T
        centre = (seen.min(axis=0) + seen.max(axis=0)) / 2
        aspect = max(self.width(), 50) / max(self.height(), 50)
        reach = 0.96 * np.tan(np.radians(_VIEW_ANGLE / 2)) * np.array([aspect, 1])
        distance = (np.abs(seen - centre)[:, :2] / reach + (seen - centre)[:, 2:]).max()
        self._look(centre @ axes, distance * axes[2], axes[1])

    def _bounds(self) -> Real:
        boxes = np.array([actor.GetBounds() for body in self.bodies.values() for actor in body.actors])
        return np.column_stack([boxes[:, ::2].min(axis=0), boxes[:, 1::2].max(axis=0)]).ravel()

    def _pick(self, position: QPointF) -> None:
        scale, picker = self.plotter.devicePixelRatioF(), vtkWorldPointPicker()
        self.plotter.makeCurrent()
        picker.Pick(position.x() * scale, (self.plotter.height() - 1 - position.y()) * scale, 0, self._renderer)
        if self._model.pick(np.array(picker.GetPickPosition())):
            self.contact_picked.emit()

    def _steer(self, key: Qt.Key) -> bool:
        camera = self.plotter.camera
        azimuth, elevation = _ORBIT_KEYS.get(key, (0, 0))
        camera.Azimuth(azimuth)
        camera.Elevation(elevation)
        camera.OrthogonalizeViewUp()
        camera.Dolly(_ZOOM_KEYS.get(key, 1))
        if key in _ORBIT_KEYS or key in _ZOOM_KEYS:
            self._redraw()
        return True

    def _light(self) -> None:
        self.plotter.remove_all_lights()
        for position, intensity in (((-0.6, 0.9, 1.0), 0.85), ((0.8, -0.3, 0.8), 0.4)):
            self.plotter.add_light(Light(position=position, light_type="camera light", intensity=intensity))

    def _paint_background(self) -> None:
        self.plotter.set_background(theme.current().ground, top=theme.current().sky)
