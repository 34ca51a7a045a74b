"""The name or the value of a result, which explains itself."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QLabel, QMenu

from engine.presentation.tables import FigureTable, Row
from ui.help import show_manual
from ui.widgets import action, tooltip


class FigureLabel(QLabel):
    """Under the cursor it turns into a link: a name to the theory, and a value to the inputs that move it."""

    sensitivity_requested = Signal(str)

    def __init__(self, table: Callable[[], FigureTable], number: int, place: int | None, role: str) -> None:
        """It stands for the cell at `place` in row `number` of the table on show, or without one for its name."""
        super().__init__()
        self._table, self._number, self._place = table, number, place
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    @property
    def _row(self) -> Row:
        return self._table().rows[self._number]

    @property
    def _anchor(self) -> str:
        return self._row.anchor or self._table().anchor

    @property
    def _key(self) -> str:
        return self._row.keys[self._place or 0] if self._row.keys else ""

    def explanation(self) -> str:
        row = self._row
        baseline = f"Baseline: {' and '.join(row.baseline)} {row.unit}" if row.baseline else ""
        hints = ["Click the name for the theory." if self._anchor else ""]
        hints.append("Click the value for the inputs that move it most." if row.keys else "")
        return tooltip(row.help or self._table().help, baseline, " ".join(hints).strip())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip:  # made only now, to keep an edit quick
            self.setToolTip(self.explanation())
        elif event.type() in (QEvent.Type.Enter, QEvent.Type.Leave):
            self._look_like_a_link(event.type() == QEvent.Type.Enter and bool(self._anchor or self._key))
        return super().event(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton:
            super().mousePressEvent(event)
        elif self._place is not None and self._key:
            self.sensitivity_requested.emit(self._key)
        elif self._anchor:
            show_manual(self, self._anchor)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu, key, anchor = QMenu(self.window()), self._key, self._anchor
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        value = self._row.cells[self._place or 0]
        menu.addAction(action(menu, "Copy the value", lambda: QApplication.clipboard().setText(value)))
        if anchor:
            menu.addAction(action(menu, "Theory", lambda: show_manual(menu.parentWidget() or menu, anchor)))
        if key:
            menu.addAction(action(menu, "Inputs that move it most…", lambda: self.sensitivity_requested.emit(key)))
        menu.popup(event.globalPos())

    def _look_like_a_link(self, is_link: bool) -> None:
        font = self.font()
        font.setUnderline(is_link)
        self.setFont(font)
        self.setCursor(Qt.CursorShape.PointingHandCursor if is_link else Qt.CursorShape.ArrowCursor)
