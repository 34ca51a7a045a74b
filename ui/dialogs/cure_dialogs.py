"""Cures to a target of the user's choice."""

from PySide6.QtWidgets import QWidget

from engine.advice.cures import GIVING_PARTS
from ui.dialogs.form_dialog import FormDialog
from viewmodels.commands import set_backlash, set_nut_clearance
from viewmodels.project import ProjectViewModel


class BacklashDialog(FormDialog):
    def __init__(self, project: ProjectViewModel, parent: QWidget) -> None:
        def cure() -> None:
            set_backlash(project, self.backlash.text(), self.part.currentData())

        hint = "Teeth left on auto are first fixed at their present thickness."
        super().__init__(parent, "Set the backlash", hint, cure)
        self.backlash = self.add_line("backlash", "Backlash", f"{project.design.pitch / 100:.2g}", "mm")
        self.part = self.add_choice("Part that gives", {part: part for part in GIVING_PARTS}, GIVING_PARTS[-1])


class NutCorrectionDialog(FormDialog):
    def __init__(self, project: ProjectViewModel, parent: QWidget) -> None:
        hint = "Zero grows the nut's pitch radius by Ryakhovskiy's shift. A negative value leaves an interference."
        super().__init__(parent, "Correct the nut", hint, lambda: set_nut_clearance(project, self.clearance.text()))
        self.clearance = self.add_line("radial_clearance", "Radial clearance", "0", "mm")
