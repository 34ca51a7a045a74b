"""One row of a form: label, editor, unit, and the reason when the value is bad."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QEnterEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QWidget

from engine.design.fields import FieldSpec
from ui.forms.text_field import TextField
from ui.widgets import Choice, column, label, row, set_style_property, tooltip
from viewmodels.form import FieldState

_LABEL_LETTERS, _UNIT_LETTERS = 15, 5


def aligned_row(title: QWidget, middle: QWidget, unit: str | None, wide: bool = False) -> QWidget:
    """Label, value and unit in columns that line up from row to row. Without a unit the value takes its place."""
    line = QWidget()
    letter = title.fontMetrics().horizontalAdvance("n")
    title.setFixedWidth((_LABEL_LETTERS + 4 * wide) * letter)
    layout = row(title, middle, spacing=4, on=line)
    layout.setStretchFactor(middle, 1)
    if unit is not None:
        suffix = label(unit, "muted")
        suffix.setFixedWidth(_UNIT_LETTERS * letter)
        layout.addWidget(suffix)
    return line


class ValueEdit(TextField):
    stepped = Signal(int)

    def event(self, event: QEvent) -> bool:
        # With nothing typed here, undo belongs to the project.
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            if not self.isModified() and (event.matches(keys.Undo) or event.matches(keys.Redo)):
                return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self.editingFinished.emit()
            self.stepped.emit(1 if event.key() == Qt.Key.Key_Up else -1)
        else:
            super().keyPressEvent(event)


class FieldEditor(QWidget):
    committed = Signal(str, str)  # key, text
    stepped = Signal(str, int)
    escaped = Signal(str)
    hovered = Signal(str)  # the key, or nothing once the cursor has left

    def __init__(self, spec: FieldSpec, wide: bool = False) -> None:
        super().__init__()
        self.spec = spec
        self.input = self._choice() if spec.choices or spec.picks else self._line()
        self.input.setObjectName(spec.key)
        self.input.setAccessibleName(spec.full_label)
        self.input.setMinimumWidth(80)
        self._shown: FieldState | None = None
        self.problem = label(role="error", wrap=True)
        self.problem.hide()
        title = label(spec.label)
        title.setBuddy(self.input)
        self.setToolTip(tooltip(spec.help, f"{spec.key}  {spec.range_text}"))
        unit = spec.unit if spec.numeric or spec.unit else None
        column(aligned_row(title, self.input, unit, wide), self.problem, spacing=1, on=self)

    def show_state(self, state: FieldState) -> None:
        if state == self._shown:
            return
        self._shown = state
        if isinstance(self.input, Choice):
            self.input.offer(state.choices, state.text)
        else:
            self.input.show_text(state.text)
            self.input.setPlaceholderText(state.placeholder)
            set_style_property(self.input, "invalid", bool(state.problem))
        self.input.setEnabled(state.applies)
        self.problem.setText(state.problem)
        self.problem.setVisible(bool(state.problem))

    def commit_typing(self) -> None:
        if isinstance(self.input, ValueEdit) and self.input.isModified():
            self.input.setModified(False)
            self._shown = None
            self.committed.emit(self.spec.key, self.input.text())

    def enterEvent(self, _event: QEnterEvent) -> None:
        self.hovered.emit(self.spec.key)

    def leaveEvent(self, _event: QEvent) -> None:
        self.hovered.emit("")

    def _choice(self) -> Choice:
        choice = Choice()
        choice.activated.connect(lambda: self.committed.emit(self.spec.key, choice.currentData()))
        return choice

    def _line(self) -> ValueEdit:
        line = ValueEdit()
        line.editingFinished.connect(self.commit_typing)
        line.stepped.connect(lambda direction: self.stepped.emit(self.spec.key, direction))
        line.escaped.connect(lambda: self.escaped.emit(self.spec.key))
        return line
