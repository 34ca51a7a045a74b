"""The steps of a duty cycle as cells to type in."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableWidgetItem

from ui.plots.table_view import Grid
from viewmodels.duty import DutyEditor, Rows

_SPARE_ROWS = 3
_EXACT = Qt.ItemDataRole.UserRole  # a cell's value in the units of the file, which showing it in others would round


class DutyGrid(Grid):
    typed = Signal()
    paste_requested = Signal()

    def __init__(self, editor: DutyEditor) -> None:
        super().__init__()
        self._editor = editor
        self.setAccessibleName("Duty steps")
        self.setShowGrid(True)
        self.verticalHeader().show()
        self.setColumnCount(len(editor.headings))
        self.setHorizontalHeaderLabels(editor.headings)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setSectionResizeMode(self.columnCount() - 1, QHeaderView.ResizeMode.ResizeToContents)
        self.itemChanged.connect(self._take_typing)

    def rows(self) -> Rows:
        cells = ((self.item(row, place) for place in range(self.columnCount())) for row in range(self.rowCount()))
        return [[item.data(_EXACT) or "" if item else "" for item in items] for items in cells]

    def show_rows(self, rows: Rows) -> None:
        with QSignalBlocker(self):
            self.setRowCount(0)
            self.setRowCount(len(rows) + _SPARE_ROWS)
            for number, texts in enumerate(rows):
                for place, text in enumerate(texts):
                    self.setItem(number, place, item := QTableWidgetItem())
                    self._fill(item, place, text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Delete):
            for item in self.selectedItems():
                item.setText("")
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste_requested.emit()
        else:
            super().keyPressEvent(event)

    def _fill(self, item: QTableWidgetItem, place: int, text: str) -> None:
        item.setData(_EXACT, text)
        item.setText(self._editor.shown(place, text))

    def _take_typing(self, item: QTableWidgetItem) -> None:
        with QSignalBlocker(self):
            self._fill(item, item.column(), self._editor.understood(item.column(), item.text()))
        self.setRowCount(max(self.rowCount(), item.row() + _SPARE_ROWS))
        self.typed.emit()
