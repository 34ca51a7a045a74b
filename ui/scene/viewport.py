"""The live 3D view: what it shows, and what mouse and keys do to it."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QWheelEvent
from PySide6.QtWidgets import QGridLayout, QWidget
from pyvistaqt import QtInteractor

from engine.analysis.focus import Focus
from engine.arrays import Real
from engine.scene.display import Display, Shot, Touch
from engine.scene.scene import VIEW_FROM, VIEW_UP
from ui import theme
from ui.scene.annotations import Annotations
from ui.scene.overlays import Film
from ui.scene.projection import Projection
from ui.scene.renderer import Renderer
from ui.scene.standard_views import STANDARD_VIEWS, StandardView
from viewmodels.workbench import Workbench

Key = Qt.Key
_CLICK_SLOP = 4  # pixels that the mouse may move and still have clicked
_PICK_REACH = 9  # pixels from a marker
_ZOOM_STEP = 1.25  # for a key, or a notch of the wheel
_PICTURE_HEIGHT = 540  # a saved picture is lettered like a view at least so many pixels high
_PAN_STEP = 0.15  # of half the view's height
_ARROWS: dict[int, tuple[int, int]] = {
    Key.Key_Left: (-1, 0),
    Key.Key_Right: (1, 0),
    Key.Key_Up: (0, 1),
    Key.Key_Down: (0, -1),
}
_ZOOM_KEYS: dict[int, float] = {Key.Key_Plus: _ZOOM_STEP, Key.Key_Equal: _ZOOM_STEP, Key.Key_Minus: 1 / _ZOOM_STEP}
_PLACE_KEYS: dict[int, int] = {Key.Key_PageUp: -1, Key.Key_PageDown: 1}


class Viewport(QWidget):
    contact_picked = Signal()

    def __init__(self, workbench: Workbench, in_software: bool) -> None:
        super().__init__()
        self._model, self._results = workbench.scene, workbench.results
        self.plotter = QtInteractor(self, auto_update=False, multi_samples=0 if in_software else 8)
        self.plotter.setAcceptDrops(False)
        self.plotter.setAccessibleName("3D view")
        self.plotter.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.renderer = Renderer(self.plotter, in_software)
        self.camera, self._film = self.renderer.camera, Film(self._annotate)
        layers = QGridLayout(self)
        layers.setContentsMargins(0, 0, 0, 0)
        layers.addWidget(self.plotter, 0, 0)
        layers.addWidget(self._film, 0, 0)
        self.measured: list[Real] = []
        self._is_measuring = False
        self._needs_fit = True
        self._touch: Touch | None = None
        self._pressed_at = QPointF()
        self._paint_background()
        self.plotter.installEventFilter(self)

        self.renderer.rendered.connect(self._film.update)
        self._model.changed.connect(self._show_display)
        self._model.view_changed.connect(self._expect_other_view)
        self._model.flight_requested.connect(self._fly)
        workbench.project.replaced.connect(self._expect_other_view)

    def fit(self) -> None:
        """Everything on show, from the view's usual side."""
        self._aim_as_usual()
        self.renderer.draw()

    def look_from(self, view: StandardView) -> None:
        if shot := self._usual_shot():
            self.camera.frame(Shot(np.array(view.towards_eye), np.array(view.up), shot.points), self._aspect)
            self.renderer.draw()

    def set_orthographic(self, orthographic: bool) -> None:
        self.camera.set_orthographic(orthographic)
        self.renderer.draw()

    def set_measuring(self, measuring: bool) -> None:
        self._is_measuring, self.measured = measuring, []
        self.setCursor(Qt.CursorShape.CrossCursor if measuring else Qt.CursorShape.ArrowCursor)
        self._film.update()

    def picture(self, width: int, height: int) -> QImage:
        """What the view shows, on the theme's plain background, with lettering and lines enlarged to match."""
        rendered, projection = self.renderer.picture(width, height, theme.current().base)
        projection = projection.enlarged(max(_PICTURE_HEIGHT / projection.size[1], 1))
        image = rendered.scaled(width, height, mode=Qt.TransformationMode.SmoothTransformation)
        image = image.convertToFormat(QImage.Format.Format_RGB32)
        if annotations := self.annotations(projection):
            with QPainter(image) as painter:
                painter.setFont(self.font())
                painter.scale(width / projection.size[0], height / projection.size[1])
                annotations.paint(painter, theme.current())
        return image

    def annotations(self, projection: Projection | None = None) -> Annotations | None:
        model, projection = self._model, projection or self.renderer.projection
        if model.display is None or projection is None:
            return None
        return Annotations(
            display=model.display,
            projection=projection,
            focus=model.focus,
            force_range=model.force_range(),
            range_is_held=model.held_range is not None,
            units=self._results.units,
            see_through=self.renderer.see_through,
            uncut=self.renderer.section.leaves,
            measured=self.measured,
            is_moving=self.renderer.is_moving,
        )

    def finish(self) -> None:
        """Draw now what would be drawn once everything is at rest."""
        self.camera.land()
        self.renderer.smoothing.finish()

    def shut_down(self) -> None:
        self.camera.land()
        self.renderer.smoothing.stop()
        self.renderer.section.remove()
        self.plotter.close()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.StyleChange:
            self._paint_background()
            self.plotter.render()
        super().changeEvent(event)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QWheelEvent):
            self._zoom(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())
            return True
        if isinstance(event, QMouseEvent):
            self._follow_mouse(event)
        elif event.type() == QEvent.Type.Resize:
            self.renderer.expect_movement()
        elif event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            if event.key() in (Key.Key_Tab, Key.Key_Backtab):
                return False
            self._steer(event)
            return True  # VTK's own keys, one of which closes the view, never reach it
        return False

    @property
    def _aspect(self) -> float:
        return max(self.width(), 50) / max(self.height(), 50)

    def _show_display(self) -> None:
        display, section = self._model.display or Display(()), self.renderer.section
        has_changed = self.renderer.stage(display)
        is_sectioned = self._model.is_sectioned and bool(display.pieces)
        plane_changed = is_sectioned != section.active
        earlier, touch = self._touch, display.touch
        self._touch = touch
        if not is_sectioned:
            section.remove()
        elif touch and touch is not earlier:
            section.cut(touch.point, -touch.section.towards_eye, None)
        elif plane_changed:
            centre = self.renderer.bounds().reshape(3, 2).mean(axis=1) * [0, 0, 1]
            section.cut(centre, np.array([0, -1.0, 0]), self.renderer.bounds())

        is_other_flank = bool(touch and earlier and touch.normal @ earlier.normal < 0.95)
        is_current = self._model.scene is not None and self._model.scene.analysis is self._results.analysis
        if display.pieces and (self._needs_fit or is_other_flank or (touch and plane_changed)):
            self._aim_as_usual()
            self._needs_fit = not (is_current and not self._results.worker.busy)
            has_changed = True
        elif touch and earlier:
            self.camera.shift(touch.point - earlier.point)
        if has_changed or plane_changed:
            self.measured = []
            self.renderer.draw()
        self._film.update()

    def _expect_other_view(self) -> None:
        self._needs_fit = True

    def _usual_shot(self) -> Shot | None:
        display = self._model.display
        if display is None or not display.pieces:
            return None
        if display.touch and self._model.is_sectioned:
            return display.touch.section
        return display.shot or Shot(VIEW_FROM, VIEW_UP, display.outline_points())

    def _aim_as_usual(self) -> None:
        if shot := self._usual_shot():
            self.camera.frame(shot, self._aspect)

    def _fly(self, shot: Shot) -> None:
        self.camera.frame(shot, self._aspect, flying=True)

    def _annotate(self, painter: QPainter) -> None:
        if annotations := self.annotations():
            annotations.paint(painter, theme.current())

    def _zoom(self, factor: float, position: QPointF | None) -> None:
        projection = self.renderer.projection
        at = projection.point_at(_pixel(position)) if projection and position else self.camera.pivot
        self.camera.zoom(factor, at)
        self.renderer.draw_moving()

    def _follow_mouse(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        has_moved = (event.position() - self._pressed_at).manhattanLength() > _CLICK_SLOP
        if event.type() == QEvent.Type.MouseButtonPress:
            self._pressed_at = event.position()
        elif event.type() == QEvent.Type.MouseMove and event.buttons():
            self.renderer.expect_movement()
        elif event.type() == QEvent.Type.MouseButtonRelease and is_left and not has_moved:
            self._click(_pixel(event.position()))
        elif event.type() == QEvent.Type.MouseButtonDblClick and is_left and not self._is_measuring:
            self._pressed_at = QPointF()  # the release that follows is no click
            if self._marker_at(_pixel(event.position())):
                self._model.set_view("contact")

    def _click(self, pixel: Real) -> None:
        marker = self._marker_at(pixel)
        if self._is_measuring and self.renderer.projection:
            point = marker[1] if marker else self.renderer.projection.surface_at(pixel)
            earlier = self.measured if len(self.measured) == 1 else []
            self.measured = [] if point is None else [*earlier, point]
            self._film.update()
        elif marker:
            self._results.set_focus(marker[0])
            self.contact_picked.emit()

    def _marker_at(self, pixel: Real) -> tuple[Focus, Real] | None:
        annotations = self.annotations()
        if annotations is None or not (seen := np.flatnonzero(annotations.seen_markers)).size:
            return None
        markers = annotations.display.markers
        distances = np.linalg.norm(annotations.projection.pixels(markers.points[seen]) - pixel, axis=1)
        nearest = seen[distances.argmin()]
        return (markers.contacts[nearest], markers.points[nearest]) if distances.min() <= _PICK_REACH else None

    def _steer(self, event: QKeyEvent) -> None:
        key, focus, camera = event.key(), self._model.focus, self.camera
        with_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        if key in _ARROWS:
            right, up = _ARROWS[key]
            if with_shift:
                way = right * np.cross(camera.up, camera.towards_eye) + up * camera.up
                camera.shift(-_PAN_STEP * camera.half_height * way)
            else:
                camera.turn(-10 * right, -10 * up)
            self.renderer.draw_moving()
        elif key in _ZOOM_KEYS:
            self._zoom(_ZOOM_KEYS[key], None)
        elif key in _PLACE_KEYS:
            self._results.move_focus(place=max(focus.place + _PLACE_KEYS[key], 0))
        elif key == Key.Key_S and self._model.scene:
            sides = list(self._model.scene.analysis.design.sites)
            self._results.move_focus(side=sides[(sides.index(focus.side) + 1) % len(sides)])
        elif key == Key.Key_F:
            self._results.move_focus(flank=-focus.flank)
        elif key == Key.Key_Home:
            self.fit()
        elif view := next((each for each in STANDARD_VIEWS if each.key == (key, with_shift)), None):
            self.look_from(view)

    def _paint_background(self) -> None:
        self.plotter.set_background(theme.current().ground, top=theme.current().sky)


def _pixel(position: QPointF) -> Real:
    return np.array([position.x(), position.y()])
