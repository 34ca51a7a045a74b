"""A dialog of a few fields that stays open, and says why, until its input can be used."""

from collections.abc import Callable

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from engine.design.errors import DesignError
from engine.presentation.units import Units
from ui.forms.text_field import NumberField, TextField
from ui.widgets import Choice, column, label, named, row, run_dialog


class FormDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, hint: str, submit: Callable[[], object]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self._submit = submit
        self._titles: dict[str, str] = {}
        self.form, self.problem = QFormLayout(), label(role="error", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column(self.form, label(hint, "muted", wrap=True), self.problem, buttons, margin=12, spacing=8, on=self)
        self.setMinimumWidth(420)

    def add_line(self, field: str, title: str, text: str) -> QLineEdit:
        """`field` is the name under which the engine complains about this value."""
        self._titles[field] = title
        self.form.addRow(title, line := named(TextField(text), title))
        return line

    def add_number(self, field: str, title: str, text: str, unit: str, units: Units) -> NumberField:
        self._titles[field] = title
        line = named(NumberField(text, unit, units), title)
        self.form.addRow(title, row(line, line.unit_label()))
        return line

    def add_choice(self, title: str, choices: dict[str, str], chosen: str) -> Choice:
        choice = Choice(title)
        choice.offer(choices, chosen)
        self.form.addRow(title, choice)
        return choice

    def run(self) -> bool:
        """Whether it was accepted."""
        return run_dialog(self)

    def accept(self) -> None:
        try:
            self._submit()
        except DesignError as error:
            field, cause = error.problems[0].field, error.problems[0].cause
            self.problem.setText(f"{self.title_of(field)}: {cause}" if field else cause)
            self.resize(self.width(), max(self.height(), self.heightForWidth(self.width())))
        else:
            super().accept()

    def title_of(self, field: str) -> str:
        return self._titles.get(field, field)
