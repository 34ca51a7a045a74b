"""Choosing the heading and the sections of a report."""

from PySide6.QtWidgets import QCheckBox, QWidget

from engine.design.fields import field_specs
from engine.design.report_heading import ReportHeading
from engine.report.options import SECTIONS
from ui.dialogs.form_dialog import FormDialog
from ui.help import set_manual_place
from ui.widgets import column, row, tooltip
from viewmodels.report import ReportChoices
from viewmodels.workbench import Workbench

_HINT = "Company, author and revision are kept in the project. The verdict is in every report."


class ReportDialog(FormDialog):
    def __init__(self, workbench: Workbench, parent: QWidget) -> None:
        super().__init__(parent, "Report", _HINT, self._settle)
        self._choices = choices = ReportChoices(workbench.project, workbench.results, workbench.preferences)
        specs = field_specs(ReportHeading)
        self.heading = {name: self.add_line(name, specs[name].label, text) for name, text in choices.heading().items()}
        self.sections = {name: QCheckBox(title) for name, title in SECTIONS.items()}
        for name in choices.sections():
            self.sections[name].setChecked(True)
        boxes = list(self.sections.values())
        half = (len(boxes) + 1) // 2
        self.form.addRow("Sections", row(column(*boxes[:half], None), column(*boxes[half:], None), spacing=16))
        self.baseline = QCheckBox("Compare with the baseline")
        self.baseline.setEnabled(bool(choices.baseline_name))
        self.baseline.setChecked(bool(choices.baseline_name))
        self.baseline.setToolTip(tooltip(choices.baseline_name or "First choose one, under Design > Baseline."))
        self.form.addRow("Baseline", self.baseline)
        set_manual_place(self, "results.md#the-report")

    def _settle(self) -> None:
        heading = {name: line.text() for name, line in self.heading.items()}
        sections = [name for name, box in self.sections.items() if box.isChecked()]
        self.options = self._choices.settle(heading, sections, self.baseline.isChecked())
