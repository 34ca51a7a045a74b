"""One row of a form: label, editor, unit, and the reason when the value is bad."""

from PySide6.QtCore import QEvent, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QColor, QEnterEvent, QFocusEvent, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from engine.design.fields import FieldSpec
from ui import theme
from ui.forms.text_field import TextField
from ui.widgets import Choice, action, column, label, row, set_style_property, tooltip
from viewmodels.form import FieldState, has_own_unit

_LABEL_LETTERS, _UNIT_LETTERS = 15, 6
_WIDE_UNIT = "kg mm² "
_MARK_WIDTH, _MARGIN = 3, 6
_HIGHLIGHT_MS = 2000
_LOCK_KEYS = "Ctrl+Shift+L"


class ValueEdit(TextField):
    stepped = Signal(int)
    lock_toggled = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.lock: QAction | None = None
        self._locked: bool | None = None
        self._pointed_at = False

    def show_lock(self, locked: bool | None) -> None:
        """None for no lock."""
        if locked == self._locked:
            return
        self._locked = locked
        if self.lock is None:
            self.lock = action(self, "Lock", self.lock_toggled.emit)
            self.addAction(self.lock, QLineEdit.ActionPosition.TrailingPosition)
        self.lock.setIcon(theme.icon("locked" if locked else "unlocked"))
        advice = "Locked. Click to let it follow other edits" if locked else "Lock it, so that it follows no other edit"
        self.lock.setToolTip(tooltip(f"{advice} ({_LOCK_KEYS})."))
        self._update_lock()

    def point_at(self, pointed_at: bool) -> None:
        self._pointed_at = pointed_at
        self._update_lock()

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
        elif QKeySequence(event.keyCombination()) == QKeySequence(_LOCK_KEYS):
            self.lock_toggled.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._update_lock()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._update_lock()

    def _update_lock(self) -> None:
        """An open lock shows only on the field in hand."""
        if self.lock:
            self.lock.setVisible(self._locked is not None and (self._locked or self._pointed_at or self.hasFocus()))


class FieldEditor(QWidget):
    committed = Signal(str, str)  # key, text
    stepped = Signal(str, int)
    escaped = Signal(str)
    lock_toggled = Signal(str)
    hovered = Signal(str)  # the key, or nothing once the cursor has left

    def __init__(self, spec: FieldSpec, wide: bool = False) -> None:
        super().__init__()
        self.spec = spec
        self._shown: FieldState | None = None
        self._highlight = QTimer(self, singleShot=True, interval=_HIGHLIGHT_MS)
        self._highlight.timeout.connect(self.update)
        title, self.unit = label(spec.label), label(role="muted")
        self.input = self._choice() if spec.choices or spec.picks else self._line()
        self.input.setObjectName(spec.key)
        self.input.setAccessibleName(spec.full_label)
        self.input.setMinimumWidth(80)
        self.problem = label(role="error", wrap=True)
        self.problem.hide()
        letter = title.fontMetrics().horizontalAdvance("n")
        title.setBuddy(self.input)
        title.setFixedWidth((_LABEL_LETTERS + 4 if wide else _LABEL_LETTERS) * letter)
        self.unit.setFixedWidth(max(_UNIT_LETTERS * letter, title.fontMetrics().horizontalAdvance(_WIDE_UNIT)))
        line = row(title, self.input, self.unit, spacing=4)
        line.setStretchFactor(self.input, 1)
        column(line, self.problem, spacing=1, on=self).setContentsMargins(0 if wide else _MARGIN, 0, 0, 0)
        if not (spec.numeric or spec.unit):
            self.unit.hide()

    @property
    def is_highlighted(self) -> bool:
        return self._highlight.isActive()

    @property
    def differs_from_baseline(self) -> bool:
        return bool(self._shown and self._shown.baseline)

    def show_state(self, state: FieldState) -> None:
        if state == self._shown:
            return
        self._shown = state
        if isinstance(self.input, Choice):
            self.input.offer(state.choices, state.text)
        else:
            self.input.show_text(state.text)
            self.input.show_lock(state.locked)
            self.input.setPlaceholderText(state.placeholder)
            set_style_property(self.input, "invalid", bool(state.problem))
            self._show_unit(self.input.text())
        self.input.setEnabled(state.applies)
        self.problem.setText(state.problem)
        self.problem.setVisible(bool(state.problem))
        baseline = f"Baseline: {state.baseline}" if state.baseline else ""
        self.input.setAccessibleDescription(baseline)
        self.setToolTip(tooltip(self.spec.help, baseline, f"{self.spec.key}  {state.limits}"))
        self.update()

    def highlight(self) -> None:
        """For a moment, since it has just followed another field."""
        self._highlight.start()
        self.update()

    def commit_typing(self) -> None:
        if isinstance(self.input, ValueEdit) and self.input.isModified():
            self.input.setModified(False)
            self._commit(self.input.text())

    def paintEvent(self, _event: QPaintEvent) -> None:
        accent = QColor(theme.current().accent)
        with QPainter(self) as painter:
            if self.differs_from_baseline:
                painter.fillRect(QRectF(0, 2, _MARK_WIDTH, self.input.height() - 4), accent)
            if self.is_highlighted:
                accent.setAlpha(60)
                painter.fillRect(self.rect(), accent)

    def enterEvent(self, _event: QEnterEvent) -> None:
        self._point_at(True)

    def leaveEvent(self, _event: QEvent) -> None:
        self._point_at(False)

    def _point_at(self, pointed_at: bool) -> None:
        if isinstance(self.input, ValueEdit):
            self.input.point_at(pointed_at)
        self.hovered.emit(self.spec.key if pointed_at else "")

    def _commit(self, text: str) -> None:
        self._shown = None  # the editor no longer shows that state
        self.committed.emit(self.spec.key, text)

    def _show_unit(self, text: str) -> None:
        """A unit that is typed takes the place of the field's own."""
        if self._shown:
            self.unit.setText("" if has_own_unit(text) else self._shown.unit)

    def _choice(self) -> Choice:
        choice = Choice()
        choice.activated.connect(lambda: self._commit(choice.currentData()))
        return choice

    def _line(self) -> ValueEdit:
        line = ValueEdit()
        line.editingFinished.connect(self.commit_typing)
        line.textChanged.connect(self._show_unit)
        line.stepped.connect(lambda direction: self.stepped.emit(self.spec.key, direction))
        line.escaped.connect(lambda: self.escaped.emit(self.spec.key))
        line.lock_toggled.connect(lambda: self.lock_toggled.emit(self.spec.key))
        return line
