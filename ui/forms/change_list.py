"""Changes of inputs, each with its old and its new value."""

import html
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QLabel

from ui.widgets import action, column, label, row, scrolling, tool_button
from viewmodels.form import FormViewModel
from viewmodels.value_text import ChangeLine, change_lines

_MOST_LINES = 7  # on show at once
_MOST_UNBROKEN_LETTERS = 28


class ChangeList(QLabel):
    def __init__(self, lines: Sequence[ChangeLine] = ()) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setWordWrap(True)
        self.show_lines(lines)

    def show_lines(self, lines: Sequence[ChangeLine]) -> None:
        self.lines = list(lines)
        self.setText(f'<table width="100%">{"".join(map(_table_row, lines))}</table>')


class FollowedCard(QFrame):
    """What followed the last edit."""

    def __init__(self, model: FormViewModel) -> None:
        super().__init__()
        self._model = model
        self.setProperty("role", "card")
        self.changes, self.caution = ChangeList(), label(role="warning", wrap=True)
        self._scroll = scrolling(self.changes)
        self.changes.setAutoFillBackground(False)
        self._scroll.viewport().setAutoFillBackground(False)
        buttons = [
            tool_button(action(self, *command)) for command in (("Undo", model.undo), ("Hide", model.linking.dismiss))
        ]
        for button in buttons:
            button.setProperty("role", "more")
        heading = row(label("What followed", "heading"), None, *buttons)
        column(heading, self._scroll, self.caution, margin=5, spacing=2, on=self)

    def refresh(self) -> None:
        followed = self._model.linking.followed
        if followed:
            if (lines := change_lines(followed.differences, self._model.units)) != self.changes.lines:
                self.changes.show_lines(lines)
                needed = self.changes.heightForWidth(self._inner_width())
                self._scroll.setFixedHeight(min(needed, _MOST_LINES * (self.fontMetrics().lineSpacing() + 3)))
            self._scroll.setVisible(bool(lines))
            self.caution.setText(followed.caution)
            self.caution.setVisible(bool(followed.caution))
        self.setVisible(followed is not None)

    def _inner_width(self) -> int:
        """Its own width is not known while it is hidden."""
        pane = self.parentWidget()
        return (pane.width() if pane else self.width()) - 12


def _table_row(line: ChangeLine) -> str:
    name, change = html.escape(line.label), html.escape(line.change)
    if not change:
        return f'<tr><td colspan="2">{name}</td></tr>'
    if len(line.change) > _MOST_UNBROKEN_LETTERS:  # such as a name, which would push all values out of sight
        return f'<tr><td colspan="2">{name}: {change}</td></tr>'
    return f'<tr><td>{name}</td><td align="right" style="white-space: nowrap">{change}</td></tr>'
