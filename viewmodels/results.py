"""The analysis that follows the project, and the contact in focus."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from engine.advice.offers import Offer, offers_for
from engine.analysis.finding import Finding
from engine.analysis.focus import FLANK_NAMES, Focus, carried_over, loaded_flank_direction, most_loaded
from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.model import Design
from engine.presentation.contact_table import contact_table
from engine.presentation.tables import FigureTable
from engine.presentation.units import Units, table_in
from engine.presentation.verdict_table import STATUS_WORDS, VerdictSummary, margin_text, verdict_summary
from engine.registry import analyze, family_of
from engine.summary.figure_tables import figure_tables, key_figures
from engine.summary.inputs import compared_inputs, differences_between
from viewmodels.baseline import Baseline
from viewmodels.painting import Painting
from viewmodels.project import ProjectViewModel
from viewmodels.worker import LatestWorker

_TABLES_WAIT = 100  # ms at most


class ResultsViewModel(QObject):
    changed = Signal()
    focus_changed = Signal()
    staleness_changed = Signal()
    display_changed = Signal()  # the units or the baseline
    tables_changed = Signal()  # after either; see `release_tables`

    def __init__(self, project: ProjectViewModel) -> None:
        super().__init__(project)
        self._project = project
        self._requested: Design | None = None
        self._failure = ""
        self._is_new_project = True
        self.analysis: Analysis | None = None
        self.offers: dict[Finding, list[Offer]] = {}
        self.focus = Focus()
        self.units: Units = "metric"
        self.baseline = Baseline(self)
        self.baseline.changed.connect(self.display_changed)
        self.plots = Painting(self)  # which come before the meshes
        self.changed.connect(self.plots.expect)
        self._tables_timer = QTimer(self, singleShot=True, interval=_TABLES_WAIT)
        self._tables_timer.timeout.connect(self.tables_changed)
        self.changed.connect(self._tables_timer.start)
        self.display_changed.connect(self.tables_changed)
        self.worker = LatestWorker(self)
        self.worker.finished.connect(self._accept)
        self.worker.failed.connect(self._fail)
        project.changed.connect(self.refresh)
        project.replaced.connect(self._expect_new_project)

    @property
    def stale_reason(self) -> str:
        """Why the results on show are not those of the inputs on show; empty if they are."""
        return str(self._project.problems[0]) if self._project.problems else self._failure

    @property
    def is_current(self) -> bool:
        return self.analysis is not None and not self.worker.busy and not self.stale_reason

    def refresh(self) -> None:
        design = self._project.design
        if design is not self._requested:
            self._requested = design
            self.worker.submit(lambda _: _analyze_and_advise(design))
        self.staleness_changed.emit()

    def set_units(self, units: Units) -> None:
        self.units = units
        self.display_changed.emit()

    def pin_baseline(self) -> None:
        if self.analysis:
            self.baseline.pin(self.analysis, self._project.title)

    def baseline_inputs(self) -> dict[str, Any]:
        """The baseline's value of each input in which the design on show differs; None if it has no such value."""
        if not (self.analysis and self.baseline.analysis):
            return {}
        differing = differences_between(self.baseline.inputs, compared_inputs(self.analysis))
        return {key: before for key, (before, _) in differing.items()}

    def key_figures(self) -> FigureTable | None:
        if self.analysis is None:
            return None
        return table_in(key_figures(self.analysis, on_screen=True, baseline=self.baseline.analysis), self.units)

    def release_tables(self) -> None:
        """The long tables and the form's derived values follow with an edit's last picture, and so hold up none."""
        if self._tables_timer.isActive():
            self._tables_timer.stop()
            self.tables_changed.emit()

    def figure_tables(self) -> list[FigureTable]:
        tables = figure_tables(self.analysis, on_screen=True, baseline=self.baseline.analysis) if self.analysis else ()
        return [table_in(table, self.units) for table in tables]

    def verdict(self) -> VerdictSummary | None:
        return verdict_summary(self.analysis, self.units) if self.analysis else None

    def baseline_text(self) -> str:
        """Its verdict; empty if there is none."""
        if self.baseline.analysis is None:
            return ""
        overall = overall_of(self.baseline.analysis)
        margin = "" if overall.margin is None else f", margin {margin_text(overall.margin)}"
        return f"{STATUS_WORDS[overall.status]}{margin}"

    def contact_table(self) -> FigureTable | None:
        return table_in(contact_table(self.analysis, self.focus), self.units) if self.analysis else None

    def focus_choices(self, attribute: str) -> dict[Any, str]:
        if attribute == "side":
            return {"screw": "Screw side", "nut": "Nut side"}
        if attribute == "row":
            name = family_of(self._project.design).presentation.row_name
            rows, _ = self.analysis.contact_grid if self.analysis else (1, 1)
            return {number: f"{name} {number + 1}" for number in range(rows)}
        loaded = loaded_flank_direction(self.analysis, self.focus.side) if self.analysis else 0
        return {flank: f"{name} (loaded)" if flank == loaded else name for flank, name in FLANK_NAMES.items()}

    def move_focus(self, **changes: Any) -> None:
        """Another side is entered on its loaded flank, unless a flank is named too."""
        if self.analysis and "side" in changes:
            changes = {"flank": loaded_flank_direction(self.analysis, changes["side"])} | changes
        self.set_focus(replace(self.focus, **changes))

    def set_focus(self, focus: Focus) -> None:
        focus = focus.within(self.analysis) if self.analysis else focus
        if focus != self.focus:
            self.focus = focus
            self.focus_changed.emit()

    def apply_offer(self, finding: Finding, number: int) -> None:
        if self.is_current and finding in self.offers:
            offer = self.offers[finding][number]
            self._project.apply(offer.design, offer.label.lower())

    def _expect_new_project(self) -> None:
        self._is_new_project = True

    def _accept(self, outcome: tuple[Analysis, dict[Finding, list[Offer]]]) -> None:
        earlier = None if self._is_new_project else self.analysis
        (self.analysis, self.offers), self._failure, self._is_new_project = outcome, "", False
        self.focus = carried_over(self.focus, earlier, self.analysis) if earlier else most_loaded(self.analysis)
        self.changed.emit()
        self.staleness_changed.emit()

    def _fail(self, cause: str) -> None:
        self._failure = f"the analysis failed: {cause}"
        self.staleness_changed.emit()


def _analyze_and_advise(design: Design) -> tuple[Analysis, dict[Finding, list[Offer]]]:
    analysis = analyze(design)
    return analysis, offers_for(analysis)
