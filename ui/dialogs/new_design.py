"""Asks for the little that a first design needs."""

from PySide6.QtWidgets import QWidget

from engine.registry import KIND_TITLES
from ui.dialogs.form_dialog import FormDialog
from viewmodels.workbench import Workbench


class NewDesignDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        def start() -> None:
            workbench.start_new(self.kind.currentData(), self.diameter.quantity(), self.lead.quantity())

        hint = "The lead is the travel in one turn. All else is derived, and can be changed."
        super().__init__(parent, "New design", hint, start)
        self.kind = self.add_choice("Kind", KIND_TITLES, next(iter(KIND_TITLES)))
        units = workbench.preferences.units
        diameter, lead = ("1.25", "0.2") if units == "inch" else ("30", "5")
        self.diameter = self.add_number("screw_diameter", "Screw diameter", diameter, "mm", units)
        self.lead = self.add_number("lead", "Lead", lead, "mm", units)
