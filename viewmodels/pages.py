"""The tabs below the 3D view. Each has one or more views, and a view is a row of charts and tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from PySide6.QtCore import QObject, Signal

from engine.results.focus import Focus
from engine.spreadsheet import write_csv
from engine.views.chart import Block, Chart, absent
from viewmodels.results import ResultsViewModel
from viewmodels.worker import LatestWorker


@dataclass(frozen=True)
class View:
    """`build` takes the analysis and the focus, and runs off the GUI thread."""

    name: str
    build: Callable[[Any, Focus], Sequence[Block]]
    controls: tuple[str, ...] = ()  # names of the controls that go with it


Tabs: TypeAlias = Mapping[str, tuple[View, ...]]


class PagesViewModel(QObject):
    """Only the view on show is computed."""

    changed = Signal()
    view_shown = Signal()

    def __init__(self, results: ResultsViewModel, tabs_for: Callable[[str], Tabs]) -> None:
        super().__init__(results)
        self._results, self._tabs_for = results, tabs_for
        self._wanted_tab = ""
        self._wanted_views: dict[str, str] = {}
        self.blocks: Sequence[Block] = []
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self.worker.failed.connect(lambda cause: self._accept(absent(f"This view failed: {cause}")))
        results.changed.connect(self.refresh)
        results.focus_changed.connect(self.refresh)

    @property
    def tabs(self) -> Tabs:
        return self._tabs_for(self._results.analysis.design.kind if self._results.analysis else "standard")

    @property
    def tab(self) -> str:
        return self._wanted_tab if self._wanted_tab in self.tabs else next(iter(self.tabs))

    @property
    def view(self) -> View:
        views = self.tabs[self.tab]
        return next((view for view in views if view.name == self._wanted_views.get(self.tab)), views[0])

    def show(self, tab: str, view: str = "") -> None:
        self._wanted_tab = tab
        if view:
            self._wanted_views[tab] = view
        self.refresh()

    def refresh(self) -> None:
        analysis, focus, build = self._results.analysis, self._results.focus, self.view.build
        if analysis:
            self.view_shown.emit()
            self.worker.submit(lambda _: build(analysis, focus))

    def _accept(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.changed.emit()


def export_csv(block: Block, path: Path) -> None:
    write_csv(path, block.rows() if isinstance(block, Chart) else block.spreadsheet_rows())
