"""Autosave, and recovering what a killed process left behind."""

import json
import uuid
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.atomic import replacing
from engine.design.parsing import document_of
from engine.project.documents import parse_design
from viewmodels.project import ProjectViewModel

_DELAY = 1000  # ms from an edit to its autosave


@dataclass(frozen=True)
class Orphan:
    """An autosave whose process has gone. Holding its lock keeps other windows from offering it too."""

    file: Path
    lock: QLockFile
    title: str
    saved_at: datetime

    def discard(self) -> None:
        self.file.unlink(missing_ok=True)
        self.lock.unlock()


class Recovery(QObject):
    failed = Signal(str)

    def __init__(self, project: ProjectViewModel, folder: Path) -> None:
        super().__init__(project)
        self._project, self._folder = project, folder
        self._file = folder / f"{uuid.uuid4().hex}.json"
        self._lock = _lock_for(self._file)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self.autosave)
        project.changed.connect(self._schedule)
        project.file_changed.connect(self._schedule)

    def autosave(self) -> None:
        project = self._project
        if not project.modified:
            self.clear()
            return
        state = {
            "title": project.title,
            "path": project.path and str(project.path),
            "template": project.template,
            "typed": project.document,
            "valid": document_of(project.design),
        }
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            with replacing(self._file) as scratch:
                scratch.write_text(json.dumps(state), encoding="utf-8")
        except OSError as error:
            self.failed.emit(f"Autosave failed: {error.strerror}. Save your work.")

    def clear(self) -> None:
        self._timer.stop()
        if self._lock.isLocked():
            self._file.unlink(missing_ok=True)
            self._lock.unlock()

    def orphans(self) -> list[Orphan]:
        """Newest first. One that cannot be read is left where it is."""
        found = []
        for file in self._folder.glob("[!.]*.json"):
            if file != self._file and (lock := _lock_for(file)).tryLock(0):
                try:
                    title = json.loads(file.read_text(encoding="utf-8"))["title"]
                    found.append(Orphan(file, lock, title, datetime.fromtimestamp(file.stat().st_mtime)))
                except (OSError, ValueError, KeyError, TypeError):
                    lock.unlock()
        return sorted(found, key=lambda orphan: orphan.saved_at, reverse=True)

    def recover(self, orphan: Orphan) -> None:
        """Raises DesignError, and then keeps the autosave."""
        state = json.loads(orphan.file.read_text(encoding="utf-8"))
        design = parse_design(state["valid"])
        self._project.start(design, state["path"] and Path(state["path"]), state["template"])
        self._project.history.resetClean()
        self._project.show(state["typed"], design)
        self.autosave()
        if self._file.exists():
            orphan.discard()

    def _schedule(self) -> None:
        if not self._project.modified:
            self.clear()
        elif not self._timer.isActive():  # not restarted, or steady editing would never be saved
            self._timer.start()


def _lock_for(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone, however old
    return lock
