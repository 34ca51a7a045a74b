"""Putting a screw from a catalogue in the place of the project's."""

from PySide6.QtWidgets import QWidget

from engine.design.bought import Bought
from engine.design.service import Rating
from engine.editing.names import size_of
from engine.project.documents import as_bought
from engine.registry import KIND_TITLES
from ui.dialogs.form_dialog import FormDialog
from ui.forms.table_form import TableForm
from viewmodels.commands import apply_change
from viewmodels.form import number_text
from viewmodels.workbench import Workbench


class BoughtDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        project, units = workbench.project, workbench.preferences.units

        def buy() -> None:
            kind, screw, rating = self.kind.currentData(), self.screw.value(), self.rating.value()
            apply_change(project, lambda design: as_bought(design, kind, screw, rating), "use a bought screw")

        hint = (
            "Enter one row of a catalogue. It takes the place of the project's screw; load, duty, mounting and motor "
            "stay. Checks that need a figure left empty are not made."
        )
        super().__init__(parent, "Bought screw", hint, buy)
        self.kind = self.add_choice("Kind", KIND_TITLES, project.design.kind)
        diameter, lead = map(number_text, size_of(project.design))
        self.screw = TableForm(Bought, {"diameter": diameter, "lead": lead}, units=units)
        self.rating = TableForm(Rating, {}, units=units)
        self.form.addRow(self.screw)
        self.form.addRow(self.rating)
