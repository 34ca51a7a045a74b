"""Dialogs that go from requirements to candidate designs."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QSplitter, QWidget

from engine.advice.search import Search, candidates_table, comparison_table
from engine.design.errors import DesignError
from engine.design.model import Design
from engine.design.requirements import Requirements
from engine.family import Sized, SizingMethod
from engine.registry import KIND_TITLES
from ui.forms.table_form import TableForm
from ui.plots.block_row import BlockRow
from ui.plots.table_view import TableView
from ui.task_bar import TaskBar
from ui.widgets import Choice, clear, column, label, push_button, row, run_dialog
from viewmodels.sizing import ACROSS, SizingViewModel, candidate_at, candidates_chart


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
        self.fields = TableForm(Requirements, model.texts, without)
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
            self._start(self.fields.value())
        except DesignError:
            self.status.setText("Correct the marked fields.")

    def _open(self, design: Design) -> None:
        if self._open_design(design):
            self.accept()

    def _start(self, needs: Requirements) -> None:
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

    def _start(self, needs: Requirements) -> None:
        self._model.size_by(self._method, needs, self.kind.currentData())

    def _show(self, result: object) -> None:
        assert isinstance(result, Sized)
        self.table.show_block(result.steps)
        clear(self._buttons)
        for name, option in result.options.items():
            self._buttons.addWidget(push_button(f"Open the {name.lower()}", partial(self._open, option.design)))


class SearchDialog(SizingDialog):
    def __init__(self, model: SizingViewModel, open_design: Callable[[Design], bool], parent: QWidget) -> None:
        super().__init__("Design from requirements", model, open_design, (), parent)
        self._search = Search((), "Enter the job and choose Find. All kinds are searched.")
        self.across, self.plot, self.table = Choice("Horizontal axis"), BlockRow(), TableView(sortable=True)
        self.across.offer({key: f"Diameter against {key}" for key in ACROSS}, "length")
        panes = QSplitter(Qt.Orientation.Vertical)
        panes.addWidget(self.plot)
        panes.addWidget(self.table)
        panes.setSizes([260, 300])
        self._outputs.addWidget(panes)
        self.open_button, self.compare_button = (
            push_button("Open", self._open_chosen),
            push_button("Compare two", self.compare),
        )
        for widget in (self.across, self.open_button, self.compare_button):
            self._buttons.addWidget(widget)
        self.across.activated.connect(self._draw)
        self.table.grid.itemSelectionChanged.connect(self._draw)
        self.table.grid.itemActivated.connect(self._open_chosen)
        self.plot.clicked.connect(
            lambda _, x, y: self.table.choose_row(candidate_at(self._search, self.across.currentData(), x, y))
        )
        self.resize(1300, 660)
        self._draw()

    def compare(self) -> QDialog:
        dialog, table = QDialog(self), TableView()
        dialog.setWindowTitle("Side by side")
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        table.show_block(
            comparison_table([self._search.candidates[index].analysis for index in self.table.chosen_rows()])
        )
        column(table, on=dialog)
        dialog.resize(table.natural_width + 20, 600)
        dialog.show()
        return dialog

    def _start(self, needs: Requirements) -> None:
        self._model.search(needs)

    def _show(self, result: object) -> None:
        assert isinstance(result, Search)
        self.table.grid.clearSelection()
        self._search = result
        self.table.show_block(replace(candidates_table(result), note=""))
        self._draw()

    def _draw(self) -> None:
        chosen = self.table.chosen_rows()
        self.plot.show_blocks([candidates_chart(self._search, self.across.currentData(), chosen)])
        self.open_button.setEnabled(len(chosen) == 1)
        self.compare_button.setEnabled(len(chosen) == 2)

    def _open_chosen(self) -> None:
        if len(chosen := self.table.chosen_rows()) == 1:
            self._open(self._search.candidates[chosen[0]].analysis.design)
