"""The inputs that move a result most, in a window that can stay open beside the form."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QDialog, QWidget

from engine.studies.sensitivity_table import SENSITIVITY_ANCHOR
from ui.help import set_manual_place
from ui.plots.table_view import TableView
from ui.task_bar import TaskBar
from ui.widgets import Choice, column, label, push_button, row
from viewmodels.results import ResultsViewModel
from viewmodels.sensitivity import SensitivityViewModel


class SensitivityWindow(QDialog):
    field_requested = Signal(str)

    def __init__(self, results: ResultsViewModel, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("What moves a result")
        self._model = model = SensitivityViewModel(results)
        self.choice, self.table = Choice("Result"), TableView()
        self.table.grid.setSelectionBehavior(self.table.grid.SelectionBehavior.SelectRows)
        self._go = push_button("Go to field", self._go_to_field)
        buttons = row(TaskBar(model.task, self), None, self._go, push_button("Close", self.reject))
        column(row(label("Result"), self.choice, None), self.table, buttons, margin=10, on=self)
        self.choice.activated.connect(lambda: model.watch(self.choice.currentData()))
        self.table.grid.itemSelectionChanged.connect(lambda: self._go.setEnabled(bool(self._chosen_key())))
        model.changed.connect(self._refresh)
        set_manual_place(self, SENSITIVITY_ANCHOR)
        self.resize(760, 460)

    def show_for(self, result: str = "") -> None:
        self._model.watch(result)
        self.show()
        self.raise_()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # as it is when the window is only minimised
            self._model.stop()

    def _refresh(self) -> None:
        self.choice.offer(self._model.result_choices(), self._model.result)
        self.table.show_block(self._model.table())
        self._go.setEnabled(bool(self._chosen_key()))

    def _chosen_key(self) -> str:
        """Nothing for the duty's steps, which have no field."""
        rows, chosen = self.table.block.rows if self.table.block else (), self.table.chosen_rows()
        keys = (line.keys[0] for number, line in enumerate(rows) if number in chosen)
        return next((key for key in keys if not key.startswith("duty.steps")), "")

    def _go_to_field(self) -> None:
        self.field_requested.emit(self._chosen_key())
        if owner := self.parentWidget():
            owner.activateWindow()
