"""The tabs below the 3D view. Each has one or more views, and a view is a row of charts and tables."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from engine.analysis.focus import Focus, carried_over
from engine.analysis.result import Analysis
from engine.charts.baseline import with_baseline
from engine.charts.chart import Block, Chart, absent
from engine.charts.conversion import block_in, metric_point
from engine.charts.motor_charts import MOTOR_VIEWS
from engine.charts.pages import Tabs, View
from engine.charts.service_charts import duty_charts, stiffness_along_stroke
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.model import Design
from engine.presentation.tables import FigureTable
from engine.presentation.theory import VERDICT_ANCHOR
from engine.presentation.verdict_table import verdict_table
from engine.registry import FAMILIES, family_of
from engine.spreadsheet import write_csv
from engine.summary.comparison import COMPARISON_ANCHOR, changed_inputs, changed_results
from viewmodels.baseline import Baseline
from viewmodels.commands import SlowChanges
from viewmodels.jobs import JobViewModel
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel
from viewmodels.studies import StudiesViewModel
from viewmodels.worker import LatestWorker

VERDICT_TAB, _MOTOR_TAB = "Verdict", "Motor"
CHECKS_VIEW, COMPARISON_VIEW = "Verdict", "Results against the baseline"
_NO_BASELINE = "There is no baseline. Pin this design, or open a file, under Design > Baseline."


def _common_tabs(studies: StudiesViewModel, baseline: Baseline) -> Tabs:
    def comparing(name: str, table: Callable[[Analysis, Analysis], FigureTable]) -> View:
        def build(analysis: Analysis, _focus: Focus) -> Sequence[Block]:
            pinned = baseline.analysis
            return [table(pinned, analysis)] if pinned else absent(_NO_BASELINE)

        return View(name, build, manual=COMPARISON_ANCHOR)

    return {
        "Studies": (View("Studies", studies.blocks, ("studies",), manual="commands.md#sweep"),),
        "Duty": (
            View("Duty cycle", duty_charts, ("duty",), manual="theory.md#life"),
            View("Stiffness along the stroke", stiffness_along_stroke, manual="theory.md#shaft-and-speed"),
        ),
        _MOTOR_TAB: MOTOR_VIEWS,
        VERDICT_TAB: (
            View(CHECKS_VIEW, lambda analysis, _: [verdict_table(analysis)], manual=VERDICT_ANCHOR),
            comparing(COMPARISON_VIEW, partial(changed_results, on_screen=True)),
            comparing("Inputs against the baseline", changed_inputs),
        ),
    }


class PagesViewModel(QObject):
    """Only the view on show is computed."""

    changed = Signal()
    view_shown = Signal()

    def __init__(self, results: ResultsViewModel, project: ProjectViewModel, studies: StudiesViewModel) -> None:
        super().__init__(results)
        self._results, self._project = results, project
        self._common_tabs = _common_tabs(studies, results.baseline)
        views = (view for family in FAMILIES for tab in family.presentation.tabs.values() for view in tab)
        self.jobs = {view.job.name: JobViewModel(view.job, results) for view in views if view.job}
        self.changes = SlowChanges(project)  # those of the views' buttons
        self._tabs: Tabs = {}
        self._tabs_are_of: Design | None = None
        self._wanted_tab = ""
        self._wanted_views: dict[str, str] = {}
        self.blocks: Sequence[Block] = []  # as they are shown
        self._metric_blocks: Sequence[Block] = []
        self._baseline_views: dict[object, Callable[[], Sequence[Block]]] = {}
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self.worker.failed.connect(lambda cause: self._accept(absent(f"This view failed: {cause}")))
        self.changed.connect(results.plots.follow)
        results.changed.connect(self.refresh)
        results.focus_changed.connect(self.refresh)
        results.display_changed.connect(self.refresh)

    @property
    def tabs(self) -> Tabs:
        design = self._results.analysis.design if self._results.analysis else self._project.design
        if design is not self._tabs_are_of:
            self._tabs, self._tabs_are_of = self._tabs_of(design), design
        return self._tabs

    def _tabs_of(self, design: Design) -> Tabs:
        common = {name: views for name, views in self._common_tabs.items() if name != _MOTOR_TAB or design.has_motor}
        own = family_of(design).presentation.tabs
        return {name: tuple(view for view in views if view.applies(design)) for name, views in own.items()} | common

    @property
    def caveat(self) -> str:
        """What must be said beside the view on show."""
        analysis = self._results.analysis
        is_of_geometry = self.tab not in ("Duty", _MOTOR_TAB, VERDICT_TAB) or self.view.build is stiffness_along_stroke
        return f"{ASSUMED_GEOMETRY}." if analysis and analysis.design.is_bought and is_of_geometry else ""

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
        analysis, focus, view = self._results.analysis, self._results.focus, self.view
        build = self.jobs[view.job.name].blocks if view.job else view.build
        if analysis:
            self.view_shown.emit()
            baseline_blocks = self._baseline_builder(analysis)
            self.worker.submit(lambda _: with_baseline(build(analysis, focus), baseline_blocks()), is_often_quick=True)

    def _baseline_builder(self, analysis: Analysis) -> Callable[[], Sequence[Block]]:
        """What gives the baseline's side of the view on show. It is built once, and not for every edit."""
        baseline, shown = self._results.baseline.analysis, self.view
        if baseline is None or shown.job or "studies" in shown.controls or self.tab == VERDICT_TAB:
            return tuple
        focus = carried_over(self._results.focus, analysis, baseline)
        subject = (id(baseline), self.tab, shown.name, focus)
        if subject not in self._baseline_views:
            for view in self._tabs_of(baseline.design).get(self.tab, ()):
                if view.name == shown.name:
                    self._baseline_views = {subject: cache(partial(view.build, baseline, focus))}
        return self._baseline_views.get(subject, tuple)

    def metric_point(self, place: int, x: float, y: float) -> tuple[float, float]:
        """A point of the chart at `place`, in the units that the view made it in."""
        chart = self._metric_blocks[place]
        return metric_point(chart, x, y, self._results.units) if isinstance(chart, Chart) else (x, y)

    def _explained(self, block: Block) -> Block:
        """A table without a place of its own in the manual takes the view's."""
        return replace(block, anchor=block.anchor or self.view.manual) if isinstance(block, FigureTable) else block

    def _accept(self, blocks: Sequence[Block]) -> None:
        self._metric_blocks = blocks
        self.blocks = [block_in(self._explained(block), self._results.units) for block in blocks]
        self.changed.emit()


def export_csv(block: Block, path: Path) -> None:
    write_csv(path, block.rows() if isinstance(block, Chart) else block.spreadsheet_rows())
