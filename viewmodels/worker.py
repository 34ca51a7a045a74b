"""Work off the GUI thread, where the newest request wins."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from engine.design.errors import DesignError
from engine.progress import CancelledError, Progress, interruptible

_REPORT_INTERVAL = 0.05
_MOMENT = 0.008  # s; less than it takes to put one more frame on screen without a graphics card


class LatestWorker(QObject):
    """Runs one job at a time. A new job cancels the one before it, whose result is never delivered."""

    finished = Signal(object)
    failed = Signal(str)
    progressed = Signal(float)
    busy_changed = Signal(bool)
    _ended = Signal(int, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(max_workers=1, thread_name_prefix="helicoid")
        self._newest = 0
        self._closed = False
        self.busy = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def submit(self, job: Callable[[Progress], Any], is_often_quick: bool = False) -> None:
        """A job that is often quick is waited for a moment, so that its result is painted with whatever led to it."""
        if self._closed:
            return
        self._newest += 1
        self._set_busy(True)
        running = self._pool.submit(self._run, self._newest, job)
        if is_often_quick:
            wait([running], _MOMENT)

    def cancel(self) -> None:
        self._newest += 1
        self._set_busy(False)

    def shut_down(self) -> None:
        self._closed = True
        self.cancel()
        self._pool.shutdown(wait=True, cancel_futures=True)

    def _run(self, number: int, job: Callable[[Progress], Any]) -> None:
        reported = 0.0

        def check() -> None:
            if number != self._newest:
                raise CancelledError

        def progress(share: float) -> None:
            nonlocal reported
            check()
            if time.monotonic() - reported > _REPORT_INTERVAL:
                reported = time.monotonic()
                self.progressed.emit(share)

        try:
            progress(0.0)
            with interruptible(check):
                self._ended.emit(number, job(progress), None)
        except CancelledError:
            pass
        except Exception as error:
            self._ended.emit(number, None, error)

    def _deliver(self, number: int, result: object, error: Exception | None) -> None:
        if number != self._newest:
            return
        self.busy = False
        if error is None:
            self.finished.emit(result)
        elif isinstance(error, OSError):
            self.failed.emit(error.strerror or str(error))
        else:
            self.failed.emit(str(error) or type(error).__name__)
        self.busy_changed.emit(self.busy)
        if error is not None and not isinstance(error, DesignError | OSError):
            raise error  # a defect: let the exception hook log it

    def _set_busy(self, busy: bool) -> None:
        if busy != self.busy:
            self.busy = busy
            self.busy_changed.emit(busy)
