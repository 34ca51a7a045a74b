"""The findings, gravest first, each with its cures."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from engine.analysis.finding import Finding
from ui.widgets import action, card, clear, column, label, push_button, row, tool_button, tooltip
from viewmodels.results import ResultsViewModel


class FindingsList(QWidget):
    field_requested = Signal(str)
    chosen = Signal(object)  # a Finding, to be shown in the mechanism

    def __init__(self, model: ResultsViewModel) -> None:
        super().__init__()
        self._model = model
        self._cards = column(spacing=4, on=self)
        self._shown: object = None

    def refresh(self) -> None:
        findings = self._model.analysis.findings if self._model.analysis else ()
        cures = {finding: [offer.label for offer in self._model.offers.get(finding, ())] for finding in findings}
        if cures == self._shown:
            return
        self._shown = cures
        clear(self._cards)
        if all(finding.severity == "note" for finding in findings):
            self._cards.addWidget(label("No errors or warnings.", "muted"))
        for finding, labels in cures.items():
            self._cards.addWidget(self._card(finding, labels))

    def _card(self, finding: Finding, cures: list[str]) -> QWidget:
        frame = card()
        title = label(f"{finding.severity.capitalize()}: {finding.code.replace('-', ' ')}", finding.severity)
        go_to = tool_button(action(frame, "Go to field", lambda: self.field_requested.emit(finding.field)))
        go_to.setProperty("role", "more")
        go_to.setToolTip(tooltip(finding.field))
        show = tool_button(action(frame, "Show", lambda: self.chosen.emit(finding)))
        show.setProperty("role", "more")
        buttons = [push_button(text, partial(self._model.apply_offer, finding, n)) for n, text in enumerate(cures)]
        rows = [row(*buttons[first : first + 2], None, spacing=3) for first in range(0, len(buttons), 2)]
        column(row(title, None, show, go_to), label(finding.message, wrap=True), *rows, margin=6, spacing=3, on=frame)
        return frame
