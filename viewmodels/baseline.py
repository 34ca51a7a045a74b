"""The design that the open one is compared with."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.analysis.result import Analysis
from engine.project.file import load
from engine.registry import analyze
from engine.summary.inputs import compared_inputs
from viewmodels.worker import LatestWorker


class Baseline(QObject):
    """It outlasts the open project, so that one file can be pinned and another opened beside it."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.analysis: Analysis | None = None
        self.name = ""
        self.inputs: dict[str, Any] = {}
        self.worker = LatestWorker(self)
        self.worker.finished.connect(lambda outcome: self.pin(*outcome))
        self.worker.failed.connect(self.failed)

    def pin(self, analysis: Analysis | None, name: str) -> None:
        self.worker.cancel()
        self.analysis, self.name = analysis, name
        self.inputs = compared_inputs(analysis) if analysis else {}
        self.changed.emit()

    def open(self, path: Path) -> None:
        """Raises DesignError, and then keeps the baseline that there is."""
        design = load(path)
        self.worker.submit(lambda _: (analyze(design), path.name))

    def clear(self) -> None:
        self.pin(None, "")
