"""The findings, each cause with its consequences folded under it, and each cure with what it will change."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QWidget

from engine.analysis.finding import Finding
from engine.presentation.units import text_in
from ui.forms.change_list import ChangeList
from ui.widgets import Fold, action, card, clear, column, label, push_button, row, tool_button, tooltip
from viewmodels.results import ResultsViewModel
from viewmodels.value_text import ChangeLine, change_lines

Cures = list[tuple[str, list[ChangeLine]]]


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
        cures = {finding: self._cures(finding) for finding in findings}
        if (shown := (findings, cures, self._model.units)) == self._shown:
            return
        self._shown = shown
        clear(self._cards)
        if all(finding.severity == "note" for finding in findings):
            self._cards.addWidget(label("No errors or warnings.", "muted"))
        for place, finding in enumerate(findings):
            if finding.follows is None:
                layout = column(self._entry(finding, cures[finding]), margin=6, spacing=3, on=(frame := card()))
                if consequences := {other: cures[other] for other in findings if other.follows == place}:
                    layout.addWidget(self._fold(consequences))
                self._cards.addWidget(frame)

    def _cures(self, finding: Finding) -> Cures:
        offers = self._model.offers.get(finding, ())
        return [(offer.label, change_lines(offer.changes, self._model.units)) for offer in offers]

    def _fold(self, consequences: dict[Finding, Cures]) -> Fold:
        entries = [self._entry(finding, cures) for finding, cures in consequences.items()]
        column(*entries, spacing=8, on=(body := QWidget())).setContentsMargins(10, 0, 0, 0)
        errors = sum(finding.severity == "error" for finding in consequences)
        title = _counted(len(consequences), "consequence") + (f" ({_counted(errors, 'error')})" if errors else "")
        fold = Fold(title, body, "more", is_open=False)
        fold.button.setToolTip(tooltip(", ".join(dict.fromkeys(map(_name, consequences))).capitalize()))
        return fold

    def _entry(self, finding: Finding, cures: Cures) -> QBoxLayout:
        title = label(f"{finding.severity.capitalize()}: {_name(finding)}", finding.severity, wrap=True)
        show = tool_button(action(self, "Show", partial(self.chosen.emit, finding)))
        go_to = tool_button(action(self, "Go to field", partial(self.field_requested.emit, finding.field)))
        go_to.setToolTip(tooltip(finding.field))
        for button in (show, go_to):
            button.setProperty("role", "more")
            button.defaultAction().setParent(button)
        heading = row(title, show, go_to)
        heading.setStretchFactor(title, 1)
        entry = column(heading, label(text_in(finding.message, self._model.units), wrap=True), spacing=3)
        for number, (text, lines) in enumerate(cures):
            entry.addLayout(row(push_button(text, partial(self._model.apply_offer, finding, number)), None))
            entry.addWidget(changes := ChangeList(lines))
            changes.setProperty("role", "muted")
        return entry


def _name(finding: Finding) -> str:
    return finding.code.replace("-", " ")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
