"""The flat view on show, laid out for the room that it has."""

import numpy as np
from PySide6.QtCore import QObject, Signal

from engine.analysis.result import Analysis
from engine.design.fields import field_specs
from engine.drawing.annotation import Annotation
from engine.drawing.contour import Box
from engine.drawing.sheet import LEAST_SIZE, Sheet
from engine.drawing.view import Drawing, DrawingName
from engine.progress import Progress
from engine.summary.sheets import drawing_of, sheet_of
from viewmodels.results import ResultsViewModel
from viewmodels.worker import LatestWorker

_REACH = 0.35  # of the pointer, in text heights


class FlatViewModel(QObject):
    changed = Signal()

    def __init__(self, results: ResultsViewModel) -> None:
        super().__init__(results)
        self._results = results
        self._is_on_show = False
        self._size = LEAST_SIZE
        self._is_out_of_date = True
        self._drawn: tuple[Analysis, DrawingName, Drawing] | None = None  # kept, so that resizing only lays it out
        self.name: DrawingName = "section"
        self.sheet: Sheet | None = None
        self.failure = ""
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self.worker.failed.connect(self._fail)
        results.changed.connect(self._outdate)
        results.display_changed.connect(self._outdate)

    def set_on_show(self, is_on_show: bool) -> None:
        self._is_on_show = is_on_show
        self._rebuild()

    def choose(self, name: DrawingName) -> None:
        if name != self.name:
            self.name = name
            self._outdate()

    def set_room(self, width: float, height: float) -> None:
        """In pixels. Text grows more slowly than the pane, which leaves the views more of it."""
        room = np.maximum([width, height], 1)
        plenty = float((room / LEAST_SIZE).min())  # the height of text that just fits
        size = room / min(plenty, 11 * (plenty / 11) ** 0.35)
        if not np.array_equal(size, self._size):
            self._size = size
            self._outdate()

    def showing(self, key: str) -> list[Annotation]:
        """The dimensions that show an input."""
        return [each for each in self.sheet.annotations if key in each.dimension.label.keys] if self.sheet else []

    def key_at(self, x: float, y: float) -> str:
        """The input of the dimension at a point of the sheet. Text goes before lines, which dimensions may share."""
        linked = [each for each in self.sheet.annotations if each.dimension.label.keys] if self.sheet else []
        pointer = Box.around((x, y)).grown(_REACH)
        hits = [each for each in linked if each.text.box.meets(pointer.grown(0.1 - _REACH))]
        hits += [each for each in linked if any(pointer.is_crossed_by(line.flattened()) for line in each.lines)]
        return hits[0].dimension.label.keys[0] if hits else ""

    def title_of(self, key: str) -> str:
        """As in "Screw: Pitch diameter"."""
        analysis, (table, _, _) = self._results.analysis, key.rpartition(".")
        spec = field_specs(type(analysis.design)).get(key) if analysis else None
        return f"{table.capitalize()}: {spec.label}".removeprefix(": ") if spec else ""

    def _outdate(self) -> None:
        self._is_out_of_date = True
        self._rebuild()

    def _rebuild(self) -> None:
        analysis, name, size, units = self._results.analysis, self.name, self._size, self._results.units
        if not (analysis and self._is_on_show and self._is_out_of_date):
            return
        self._is_out_of_date = False

        def build(_: Progress) -> Sheet:
            if not (self._drawn and self._drawn[0] is analysis and self._drawn[1] == name):
                self._drawn = analysis, name, drawing_of(analysis, name)
            return sheet_of(analysis, self._drawn[2], size, units)

        self.worker.submit(build)

    def _accept(self, sheet: Sheet) -> None:
        self.sheet, self.failure = sheet, ""
        self.changed.emit()

    def _fail(self, cause: str) -> None:
        self.sheet, self.failure = None, cause
        self.changed.emit()
