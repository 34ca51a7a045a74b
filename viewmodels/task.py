"""Long work that the user asks for, can watch, and can cancel."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from engine.progress import Progress
from viewmodels.worker import LatestWorker


class Task(LatestWorker):
    """Remembers what its result was computed from, so that it is never shown for other inputs."""

    def __init__(self, title: str, parent: QObject) -> None:
        super().__init__(parent)
        self.title = title
        self._subject: object = None
        self._result: Any = None
        self.failure = ""
        self.finished.connect(self._keep)
        self.failed.connect(self._note_failure)

    def start(self, subject: object, job: Callable[[Progress], Any]) -> None:
        self._subject, self._result, self.failure = subject, None, ""
        self.submit(job)

    def was_started_for(self, subject: object) -> bool:
        return subject == self._subject

    def result_for(self, subject: object) -> Any:
        return self._result if self.was_started_for(subject) else None

    def status_for(self, subject: object, idle: str) -> str:
        """What to show in place of a result."""
        if not self.was_started_for(subject):
            return idle
        return self.failure or ("Working…" if self.busy else "Cancelled.")

    def _keep(self, result: object) -> None:
        self._result = result

    def _note_failure(self, cause: str) -> None:
        self.failure = cause
