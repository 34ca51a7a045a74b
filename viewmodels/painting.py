"""Letting background work wait until something more urgent is on screen."""

from threading import Event

from PySide6.QtCore import QObject, QTimer

from engine.progress import checkpoint

_LONGEST_WAIT = 0.1  # s, for slow painting
_PAINTING_STARTS = 10  # ms after a change


class Painting(QObject):
    """Work on another thread holds the interpreter lock, and so would hold up the painting."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._is_done = Event()

    def expect(self) -> None:
        """Something is about to change."""
        self._is_done.clear()

    def follow(self) -> None:
        """It has changed, and Qt will now paint it."""
        QTimer.singleShot(_PAINTING_STARTS, self, self._is_done.set)

    def wait(self) -> None:
        """For a job in a worker. Raises CancelledError if a newer one has come meanwhile."""
        self._is_done.wait(_LONGEST_WAIT)
        checkpoint()
