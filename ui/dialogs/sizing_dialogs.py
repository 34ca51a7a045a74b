"""Dialogs that go from requirements to candidate designs."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QSplitter, QWidget

from engine.advice.candidate import rival_of
from engine.advice.candidate_views import (
    AXES,
    candidate_at,
    candidates_table,
    comparison_table,
    described,
    front_chart,
    listed,
)
from engine.advice.search import Search
from engine.charts.chart import Chart
from engine.charts.conversion import block_in, metric_point
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.design.requirements import Limits, Requirements
from engine.family import Sized, SizingMethod
from engine.presentation.units import table_in
from engine.registry import KIND_TITLES
from engine.rounding import rounded, unrounded
from ui import prompts
from ui.dialogs.duty_dialog import TABLE_FILES
from ui.forms.table_form import TableForm
from ui.plots.block_row import BlockRow
from ui.plots.table_view import TableView
from ui.task_bar import TaskBar
from ui.widgets import Choice, clear, column, label, push_button, row, run_dialog
from viewmodels.sizing import SCOPES, SizingViewModel

_JOBS = {"project": "This project's duty, motor and mounting", "typed": "A force and a speed"}


class SizingDialog(QDialog):
    """Requirements on the left, and what they give on the right. `open_design` says whether it opened one."""

    def __init__(
        self,
        title: str,
        model: SizingViewModel,
        open_design: Callable[[Design], bool],
        without: Collection[str],
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._model, self._open_design = model, open_design
        self.fields = TableForm(Requirements, model.texts, without, model.units)
        self.fields.setFixedWidth(self.fields.minimumSizeHint().width() + 20)
        self.run_button, self.status = push_button("Find", self._run), label(role="error", wrap=True)
        self.run_button.setDefault(True)
        self._inputs = column(self.fields, row(self.run_button, None), TaskBar(model.task, self), self.status, None)
        self._outputs, self._buttons = column(), row()
        right = column(self._outputs, row(self._buttons, None, push_button("Close", self.reject)))
        right.setStretch(0, 1)
        row(self._inputs, right, margin=10, spacing=12, on=self).setStretch(1, 1)
        model.task.finished.connect(self._show)
        model.task.failed.connect(self.status.setText)
        self.finished.connect(model.task.cancel)

    def run(self) -> None:
        run_dialog(self)

    def _run(self) -> None:
        self.status.clear()
        try:
            self._start()
        except DesignError as error:
            unmarked = [problem.cause.capitalize() for problem in error.problems if not problem.field]
            self.status.setText(unmarked[0] if unmarked else "Correct the marked fields.")

    def _open(self, design: Design) -> None:
        if self._open_design(design):
            self.accept()

    def _start(self) -> None:
        raise NotImplementedError

    def _show(self, result: object) -> None:
        raise NotImplementedError


class MethodDialog(SizingDialog):
    def __init__(
        self, method: SizingMethod, model: SizingViewModel, open_design: Callable[[Design], bool], parent: QWidget
    ) -> None:
        super().__init__(method.title, model, open_design, method.unused_requirements, parent)
        self._method = method
        self.kind, self.table = Choice("Kind"), TableView()
        self.kind.offer({kind: KIND_TITLES[kind] for kind in method.kinds}, method.kinds[0])
        self._inputs.insertWidget(0, self.kind)
        self._outputs.addWidget(self.table)
        self.resize(800, 480)

    def _start(self) -> None:
        self._model.size_by(self._method, self.fields.value(), self.kind.currentData())

    def _show(self, result: object) -> None:
        assert isinstance(result, Sized)
        self.table.show_block(table_in(result.steps, self._model.units))
        clear(self._buttons)
        for name, option in result.options.items():
            self._buttons.addWidget(push_button(f"Open the {name.lower()}", partial(self._open, option.design)))


class SearchDialog(SizingDialog):
    def __init__(self, model: SizingViewModel, open_design: Callable[[Design], bool], parent: QWidget) -> None:
        super().__init__("Design from requirements", model, open_design, (), parent)
        self._search = Search(obstacle="Enter the job and choose Find.")
        self._build_inputs()
        self.across, self.plot, self.table = Choice("Horizontal axis"), BlockRow(), TableView(sortable=True)
        self._offer_axes()
        panes = QSplitter(Qt.Orientation.Vertical)
        panes.addWidget(self.plot)
        panes.addWidget(self.table)
        panes.setSizes([270, 290])
        self.chosen_note = label(role="note", wrap=True)  # the table's edge may cut a long note off
        self._outputs.addWidget(panes, 1)
        self._outputs.addWidget(self.chosen_note)
        self.open_button = push_button("Open", self._open_chosen)
        self.compare_button = push_button("Compare two", self.compare)
        for widget in (self.across, self.open_button, self.compare_button):
            self._buttons.addWidget(widget)
        self.across.activated.connect(self._draw)
        self.table.grid.itemSelectionChanged.connect(self._draw)
        self.table.grid.itemActivated.connect(self._open_chosen)
        self.plot.clicked.connect(self._choose_at)
        self.resize(1340, 660)
        self._draw()

    def compare(self) -> QDialog | None:
        if not (designs := self._chosen_designs()):
            return None
        dialog, table = QDialog(self), TableView()
        dialog.setWindowTitle("Side by side")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        table.show_block(table_in(comparison_table(designs), self._model.units))
        column(table, on=dialog)
        dialog.resize(table.natural_width + 20, 600)
        dialog.show()
        return dialog

    def _build_inputs(self) -> None:
        model = self._model
        self.job, self.scope = Choice("Job"), Choice("Search among")
        jobs = _JOBS if model.project_has_duty else {"typed": _JOBS["typed"]}
        self.job.offer(jobs, "project" if model.prefers_project else "typed")
        self.scope.offer(SCOPES, model.scope)
        self.limit_fields = TableForm(Limits, model.limit_texts, ("ends",), model.units)
        self._project_hint = label(
            "Life, stroke, preload and material are the project's, unless entered here.", "muted", wrap=True
        )
        self.catalogue_button, self._catalogue_name = (
            push_button("Catalogue…", self._choose_catalogue),
            label(wrap=True),
        )
        self._inputs.insertWidget(0, self.job)
        self._inputs.insertWidget(2, self.limit_fields)
        self._inputs.insertWidget(3, self._project_hint)
        self._inputs.insertWidget(4, self.scope)
        self._inputs.insertLayout(5, row(self.catalogue_button, self._catalogue_name))
        for widget in (self.limit_fields, self._project_hint, self.status):
            widget.setFixedWidth(self.fields.width())
        self.job.setVisible(model.project_has_duty)
        self.job.activated.connect(self._choose_job)
        self.scope.activated.connect(self._show_inputs)
        self._show_inputs()

    def _choose_job(self) -> None:
        self._model.prefers_project = self.job.currentData() == "project"
        self._show_inputs()

    def _show_inputs(self) -> None:
        from_project = self.job.currentData() == "project"
        self.fields.setVisible(not from_project)
        self.limit_fields.setVisible(from_project)
        self._project_hint.setVisible(from_project)
        self._model.scope = self.scope.currentData()
        self._catalogue_name.setText(self._model.catalogue_title)
        for widget in (self.catalogue_button, self._catalogue_name):
            widget.setVisible(self._model.scope != "designs")

    def _choose_catalogue(self) -> None:
        if path := prompts.choose_file(self, "Open a catalogue", self._model.catalogue.parent, TABLE_FILES):
            self._model.catalogue = path
            self._show_inputs()

    def _start(self) -> None:
        self._model.search(self.limit_fields.value() if self.job.currentData() == "project" else self.fields.value())

    def _show(self, result: object) -> None:
        assert isinstance(result, Search)
        self.table.grid.clearSelection()
        self._search = result
        remarks = rounded(" ".join(map(unrounded, result.remarks)))  # the obstacle stands in the plot's place
        self.table.show_block(table_in(replace(candidates_table(result), note=remarks), self._model.units))
        self._offer_axes()
        self._draw()

    def _offer_axes(self) -> None:
        aim = self._search.aim
        self.across.offer({key: f"{aim.capitalize()} against {key}" for key in AXES if key != aim}, rival_of(aim))

    def _chart(self) -> Chart:
        return front_chart(self._search, self.across.currentData(), self.table.chosen_rows())

    def _draw(self) -> None:
        chosen = self.table.chosen_rows()
        self.plot.show_blocks([block_in(self._chart(), self._model.units)])
        self.chosen_note.setText(described(self._search, chosen[0]) if len(chosen) == 1 else "")
        self.open_button.setEnabled(len(chosen) == 1)
        self.compare_button.setEnabled(len(chosen) == 2)

    def _choose_at(self, _block: int, x: float, y: float) -> None:
        place = metric_point(self._chart(), x, y, self._model.units)
        if (number := candidate_at(self._search, self.across.currentData(), *place)) is not None:
            self.table.choose_row(number)

    def _chosen_designs(self) -> list[Design]:
        """None, with the cause shown, if a catalogue's row makes no project."""
        try:
            return [listed(self._search)[number].design() for number in self.table.chosen_rows()]
        except DesignError as error:
            self.status.setText(str(error))
            return []

    def _open_chosen(self) -> None:
        if len(designs := self._chosen_designs()) == 1:
            self._open(designs[0])
