"""Antialiasing that software OpenGL can afford."""

from typing import Any

from PySide6.QtCore import QObject, QTimer

_REST = 350  # ms


class Smoothing(QObject):
    """Multisampling triples a software frame's time, so there only a view at rest gets it."""

    def __init__(self, plotter: Any, in_software: bool) -> None:
        super().__init__(plotter)
        self._plotter, self._in_software = plotter, in_software
        self._timer = QTimer(self, singleShot=True, interval=_REST)
        self._timer.timeout.connect(self._smooth)

    @property
    def pending(self) -> bool:
        return self._timer.isActive()

    def suspend(self) -> None:
        """Call before each frame that must be quick."""
        if self._in_software:
            self._plotter.render_window.SetMultiSamples(0)
            self._timer.start()

    def finish(self) -> None:
        """Draw the smooth frame now, if one is due."""
        if self.pending:
            self.stop()
            self._smooth()

    def stop(self) -> None:
        self._timer.stop()

    def _smooth(self) -> None:
        self._plotter.render_window.SetMultiSamples(4)
        self._plotter.render()
