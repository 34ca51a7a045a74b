"""Drawing quickly while things move, and well once they rest."""

from PySide6.QtCore import QObject, QTimer, Signal

_REST = 300  # ms


class Smoothing(QObject):
    """Multisampling triples a software frame's time, and a section's faces must be worked out. Both wait for rest."""

    rested = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._timer = QTimer(self, singleShot=True, interval=_REST)
        self._timer.timeout.connect(self.rested)

    def postpone(self) -> None:
        self._timer.start()

    def finish(self) -> None:
        """Draw the good frame now, if one is due."""
        if self._timer.isActive():
            self.stop()
            self.rested.emit()

    def stop(self) -> None:
        self._timer.stop()
