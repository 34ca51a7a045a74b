"""Whether the design will do, and against which baseline it is shown."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QToolButton, QWidget

from engine.presentation.theory import VERDICT_ANCHOR
from ui.help import set_manual_place
from ui.widgets import action, card, column, label, row, set_style_property, tool_button, tooltip
from viewmodels.results import ResultsViewModel

_SIGNS = {"": "✓", "warning": "?", "error": "✗"}  # so that it does not rest on colour alone


class VerdictCard(QWidget):
    checks_requested = Signal()
    comparison_requested = Signal()
    field_requested = Signal(str)

    def __init__(self, model: ResultsViewModel) -> None:
        super().__init__()
        self._model = model
        self.status, self.reasons, self.baseline = label(), label(wrap=True), label(role="note", wrap=True)
        self._baseline_verdict = label(role="muted", wrap=True)
        font = self.status.font()
        font.setPointSizeF(1.3 * font.pointSizeF())
        font.setBold(True)
        self.status.setFont(font)
        checks = self._button("Checks", "Demand, capacity and margin of each check.", self.checks_requested.emit)
        pin = self._button(
            "Pin", "Keep this design as a baseline, and show what each edit changes.", model.pin_baseline
        )
        compare = self._button(
            "Compare", "List the inputs and results that differ from the baseline's.", self.comparison_requested.emit
        )
        self._next_input = ""
        self._complete = self._button(
            "Enter what is missing",
            "Go to the next input that a check lacks.",
            lambda: self.field_requested.emit(self._next_input),
        )
        self._complete.hide()
        clear = self._button("Clear", "Go on without a baseline.", model.baseline.clear)

        verdict, self._baseline_card = card(), card()
        verdict.setToolTip(tooltip("It fails if a check fails or a finding is an error. F1 explains the checks."))
        heading = row(self.status, None, checks, pin, spacing=2)
        column(heading, self.reasons, row(None, self._complete), margin=6, spacing=2, on=verdict)
        details = row(self._baseline_verdict, compare, clear, spacing=2)
        details.setStretch(0, 1)
        column(self.baseline, details, margin=6, spacing=0, on=self._baseline_card)
        self._baseline_card.hide()
        column(verdict, self._baseline_card, spacing=4, on=self)
        set_manual_place(self, VERDICT_ANCHOR)

    def refresh(self) -> None:
        if verdict := self._model.verdict():
            self.status.setText(f"{_SIGNS[verdict.severity]} {verdict.status}")
            set_style_property(self.status, "role", verdict.severity or "note")
            self.reasons.setText("\n".join(verdict.lines))
            self._next_input = verdict.next_input
            self._complete.setVisible(bool(verdict.next_input))
        self.baseline.setText(f"Baseline: {self._model.baseline.name}")
        self._baseline_verdict.setText(self._model.baseline_text())
        self._baseline_card.setVisible(self._model.baseline.analysis is not None)

    def _button(self, text: str, help: str, slot: Callable[[], object]) -> QToolButton:
        button = tool_button(action(self, text, slot))
        button.setProperty("role", "more")
        button.defaultAction().setToolTip(tooltip(help))
        return button
