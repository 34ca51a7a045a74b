"""Lines to type in."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLabel, QLineEdit

from engine.presentation.units import Units, unit_in
from ui.widgets import label
from viewmodels.form import has_own_unit, understood_text


class TextField(QLineEdit):
    """Escape takes back what was typed. With nothing to take back, it goes on to close a dialog."""

    escaped = Signal()  # with nothing to take back

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        self._before_typing = text
        self.textChanged.connect(self._remember)

    def show_text(self, text: str) -> None:
        """Without disturbing someone who is typing."""
        self._before_typing = text
        if not self.isModified() and self.text() != text:
            self.setText(text)
            self.setCursorPosition(len(text) if self.hasFocus() else 0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif self.isModified():
            self.setText(self._before_typing)
            self.selectAll()
        else:
            self.escaped.emit()
            event.ignore()

    def _remember(self, text: str) -> None:
        if not self.isModified():
            self._before_typing = text


class NumberField(TextField):
    """Once typing ends it shows the number that was understood. `unit` is the metric one."""

    def __init__(self, text: str = "", unit: str = "", units: Units = "metric") -> None:
        super().__init__(text)
        self.unit = unit_in(unit, units)
        self._is_converted = self.unit != unit
        self.editingFinished.connect(lambda: self.setText(understood_text(self.text(), unit, units)))

    def quantity(self) -> str:
        """The text, with its unit if that is not the metric one."""
        text = self.text()
        return f"{text} {self.unit}" if self._is_converted and text.strip() and not has_own_unit(text) else text

    def unit_label(self) -> QLabel:
        """It gives way to a unit that is typed."""
        suffix = label(self.unit, "muted")
        suffix.setMinimumWidth(suffix.sizeHint().width())
        self.textChanged.connect(lambda text: suffix.setText("" if has_own_unit(text) else self.unit))
        return suffix
