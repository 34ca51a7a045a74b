"""Asks for the little that a first design needs."""

from PySide6.QtWidgets import QWidget

from engine.registry import KIND_TITLES
from ui.dialogs.form_dialog import FormDialog
from viewmodels.workbench import Workbench


class NewDesignDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        def start() -> None:
            workbench.start_new(self.kind.currentData(), self.diameter.text(), self.lead.text())

        hint = "The lead is the travel in one turn. All else is derived, and can be changed."
        super().__init__(parent, "New design", hint, start)
        self.kind = self.add_choice("Kind", KIND_TITLES, next(iter(KIND_TITLES)))
        self.diameter = self.add_line("screw_diameter", "Screw diameter", "30", "mm")
        self.lead = self.add_line("lead", "Lead", "5", "mm")
