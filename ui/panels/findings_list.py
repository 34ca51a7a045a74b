"""The findings, gravest first."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from engine.results.finding import Finding
from ui.widgets import action, card, clear, column, label, row, tool_button, tooltip


class FindingsList(QWidget):
    field_requested = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._cards = column(spacing=4, on=self)
        self.findings: tuple[Finding, ...] | None = None

    def show_findings(self, findings: tuple[Finding, ...]) -> None:
        if findings == self.findings:
            return
        self.findings = findings
        clear(self._cards)
        if all(finding.severity == "note" for finding in findings):
            self._cards.addWidget(label("No errors or warnings.", "muted"))
        for finding in findings:
            self._cards.addWidget(self._card(finding))

    def _card(self, finding: Finding) -> QWidget:
        frame = card()
        title = label(f"{finding.severity.capitalize()}: {finding.code.replace('-', ' ')}", finding.severity)
        go_to = tool_button(action(frame, "Go to field", lambda: self.field_requested.emit(finding.field)))
        go_to.setProperty("role", "more")
        go_to.setToolTip(tooltip(finding.field))
        column(row(title, None, go_to), label(finding.message, wrap=True), margin=6, spacing=2, on=frame)
        return frame
