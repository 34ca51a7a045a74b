"""Aiming the camera."""

from typing import Any

import numpy as np
from PySide6.QtCore import QEasingCurve, QObject, QVariantAnimation, Signal

from engine.arrays import Real
from engine.scene.display import Shot

_VIEW_ANGLE = 20
_HALF_TANGENT = float(np.tan(np.radians(_VIEW_ANGLE / 2)))
_FILL = 0.94  # of the view, by what is fitted into it
_FLIGHT = 450  # ms


class Camera(QObject):
    """Either projection shows the same height at the pivot, which is what the camera turns about."""

    flew = Signal()

    def __init__(self, parent: QObject, renderer: Any) -> None:
        super().__init__(parent)
        self._renderer, self._camera = renderer, renderer.GetActiveCamera()
        self._camera.SetViewAngle(_VIEW_ANGLE)
        self._camera.SetParallelProjection(True)
        self._route = (np.zeros(4), np.zeros(4))  # the pivot and the logarithm of the height, at each end
        self._flight = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_FLIGHT)
        self._flight.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._flight.valueChanged.connect(self._fly)

    @property
    def pivot(self) -> Real:
        return np.array(self._camera.GetFocalPoint())

    @property
    def towards_eye(self) -> Real:
        return -np.array(self._camera.GetDirectionOfProjection())

    @property
    def up(self) -> Real:
        return np.array(self._camera.GetViewUp())

    @property
    def is_orthographic(self) -> bool:
        return bool(self._camera.GetParallelProjection())

    @property
    def half_height(self) -> float:
        camera = self._camera
        return float(camera.GetParallelScale() if self.is_orthographic else camera.GetDistance() * _HALF_TANGENT)

    def set_orthographic(self, orthographic: bool) -> None:
        half_height = self.half_height
        self._camera.SetParallelProjection(orthographic)
        self._stand(self.pivot, self.towards_eye, half_height)

    def frame(self, shot: Shot, aspect: float, flying: bool = False) -> None:
        """Centre the shot's points and come as near as they allow. Fitting their box would waste half the view."""
        self._flight.stop()
        near = shot.towards_eye / np.linalg.norm(shot.towards_eye)
        right = np.cross(shot.up, near)
        right /= np.linalg.norm(right)
        axes = np.array([right, np.cross(near, right), near])
        seen = shot.points @ axes.T
        centre = (seen.min(axis=0) + seen.max(axis=0)) / 2
        needed = np.abs(seen - centre)[:, :2] / (_FILL * np.array([aspect, 1]))
        if not self.is_orthographic:
            needed += (seen - centre)[:, 2:] * _HALF_TANGENT
        pivot, half_height = centre @ axes, float(needed.max())
        self._camera.SetViewUp(*axes[1])
        if flying:
            self._route = np.append(self.pivot, np.log(self.half_height)), np.append(pivot, np.log(half_height))
            self._stand(self.pivot, near, self.half_height)
            self._flight.start()
        else:
            self._stand(pivot, near, half_height)

    def shift(self, by: Real) -> None:
        self._stand(self.pivot + by, self.towards_eye, self.half_height)

    def zoom(self, factor: float, at: Real) -> None:
        """The point `at` keeps its place in the picture."""
        self._flight.stop()
        self._stand(at + (self.pivot - at) / factor, self.towards_eye, self.half_height / factor)

    def turn(self, azimuth: float, elevation: float) -> None:
        self._camera.Azimuth(azimuth)
        self._camera.Elevation(elevation)
        self._camera.OrthogonalizeViewUp()

    def land(self) -> None:
        """End a flight at once."""
        if self._flight.state() == QVariantAnimation.State.Running:
            self._flight.setCurrentTime(_FLIGHT)

    def _fly(self, share: float) -> None:
        start, end = self._route
        now = start + share * (end - start)
        self._stand(now[:3], self.towards_eye, float(np.exp(now[3])))
        self.flew.emit()

    def _stand(self, pivot: Real, towards_eye: Real, half_height: float) -> None:
        distance = half_height / _HALF_TANGENT
        if self.is_orthographic:  # outside every part, however near the view
            distance = max(distance, 2 * float(np.ptp(self._renderer.ComputeVisiblePropBounds())))
        self._camera.SetFocalPoint(*pivot)
        self._camera.SetPosition(*(pivot + distance * towards_eye))
        self._camera.SetParallelScale(half_height)
