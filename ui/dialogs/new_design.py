"""Asks for the little that a first design needs."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from engine.design.errors import DesignError
from ui.widgets import Choice, column, label, row
from viewmodels.workbench import Workbench

KIND_NAMES = {
    "standard": "Standard roller screw",
    "inverted": "Inverted roller screw",
    "ring": "Ring-groove roller screw",
}
_FIELD_NAMES = {"screw_diameter": "Screw diameter", "lead": "Lead"}


class NewDesignDialog(QDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New design")
        self._workbench = workbench
        self.kind, self.diameter, self.lead = Choice("Kind"), QLineEdit("30"), QLineEdit("5")
        self.kind.offer(KIND_NAMES, "standard")
        self.problem = label(role="error", wrap=True)
        form = QFormLayout()
        form.addRow("Kind", self.kind)
        form.addRow("Screw diameter", row(self.diameter, label("mm", "muted")))
        form.addRow("Lead", row(self.lead, label("mm", "muted")))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        hint = label("The lead is the travel in one turn. All else is derived, and can be changed.", "muted", wrap=True)
        column(form, hint, self.problem, buttons, margin=12, spacing=8, on=self)
        self.setMinimumWidth(380)

    def accept(self) -> None:
        try:
            self._workbench.start_new(self.kind.currentData(), self.diameter.text(), self.lead.text())
        except DesignError as error:
            problem = error.problems[0]
            self.problem.setText(f"{_FIELD_NAMES.get(problem.field, problem.field)}: {problem.cause}")
            self.adjustSize()
        else:
            super().accept()
