"""Playing and scrubbing through turns of the driving part."""

import time

from PySide6.QtCore import QObject, QTimer, Signal

from viewmodels.scene import SceneViewModel

_TURNS_A_SECOND = 0.12  # slow enough for the eye to follow a roller
_FRAME_INTERVAL = 16  # ms


class Playback(QObject):
    """The mechanism runs to the end of its stroke and back."""

    playing_changed = Signal(bool)

    def __init__(self, scene: SceneViewModel) -> None:
        super().__init__(scene)
        self._scene, self._direction, self._last = scene, 1, 0.0
        self._timer = QTimer(self, interval=_FRAME_INTERVAL)
        self._timer.timeout.connect(self._advance)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def set_playing(self, playing: bool) -> None:
        if playing == self.playing:
            return
        self._last = time.monotonic()
        if playing:
            self._timer.start()
        else:
            self._timer.stop()
        self.playing_changed.emit(playing)

    def scrub(self, share: float) -> None:
        """Go to a place in the stroke, from -1 to 1."""
        self.set_playing(False)
        self._scene.set_turns(share * self._scene.turn_limit)

    def _advance(self) -> None:
        now = time.monotonic()
        turns = self._scene.turns + self._direction * _TURNS_A_SECOND * min(now - self._last, 0.25)
        self._last = now
        if abs(turns) >= self._scene.turn_limit:
            self._direction = -1 if turns > 0 else 1
        self._scene.set_turns(turns)
