"""Shows a table of figures, and lets the user copy from it."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from engine.presentation.tables import FigureTable, Row
from ui import theme
from ui.help import show_manual
from ui.widgets import column, label, tooltip
from viewmodels.pages import export_csv

_HOW_TO_READ = "Double-click for the theory."


class Grid(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setHighlightSections(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        lines: dict[int, list[str]] = {}
        for index in sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column())):
            lines.setdefault(index.row(), []).append(str(index.data() or ""))
        QApplication.clipboard().setText("\n".join("\t".join(cells) for cells in lines.values()))


class Cell(QTableWidgetItem):
    """Sorts as a number if it is one."""

    def __lt__(self, other: QTableWidgetItem) -> bool:
        try:
            return float(self.text()) < float(other.text())
        except ValueError:
            return self.text() < other.text()


class TableView(QWidget):
    def __init__(self, sortable: bool = False) -> None:
        super().__init__()
        self.block: FigureTable | None = None
        self.grid, self.note = Grid(), label(role="muted", wrap=True)
        self.grid.setEditTriggers(Grid.EditTrigger.NoEditTriggers)
        self.note.setMargin(4)
        self._sortable = sortable
        if sortable:
            self.grid.setSelectionBehavior(Grid.SelectionBehavior.SelectRows)
            self.grid.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.grid.itemDoubleClicked.connect(self._open_theory)
        column(self.grid, self.note, spacing=0, on=self).setStretchFactor(self.grid, 1)

    def show_block(self, table: FigureTable) -> None:
        self.block = table
        header, *lines = table.lines()
        self.grid.setSortingEnabled(False)
        self.grid.setAccessibleName(table.title)
        self.grid.setColumnCount(len(header))
        self.grid.setRowCount(len(lines))
        self.grid.setHorizontalHeaderLabels(header)
        numeric = table.numeric_columns()
        sides = [
            (Qt.AlignmentFlag.AlignRight if is_numeric else Qt.AlignmentFlag.AlignLeft) | Qt.AlignmentFlag.AlignVCenter
            for is_numeric in numeric
        ]
        for place, side in enumerate(sides):
            if heading := self.grid.horizontalHeaderItem(place):
                heading.setTextAlignment(side)
        colours = {"error": theme.current().error, "warning": theme.current().warning, "note": theme.current().muted}
        for number, (line, source) in enumerate(zip(lines, table.rows, strict=True)):
            explanation = tooltip(source.help or table.help, _HOW_TO_READ if self._anchor_of(source) else "")
            for place, text in enumerate(line):
                item = Cell(text)
                item.setData(Qt.ItemDataRole.UserRole, number)
                item.setTextAlignment(sides[place])
                item.setToolTip(explanation)
                if source.severity:
                    item.setForeground(QColor(colours[source.severity]))
                self.grid.setItem(number, place, item)
        self.grid.horizontalHeader().resizeSections(QHeaderView.ResizeMode.ResizeToContents)
        self.grid.setSortingEnabled(self._sortable)
        self.note.setText(table.note)
        self.note.setVisible(bool(table.note))

    def _anchor_of(self, row: Row) -> str:
        return row.anchor or (self.block.anchor if self.block else "")

    def _open_theory(self, item: QTableWidgetItem) -> None:
        if self.block and (anchor := self._anchor_of(self.block.rows[item.data(Qt.ItemDataRole.UserRole)])):
            show_manual(self, anchor)

    def chosen_rows(self) -> list[int]:
        """By their place in the table, however it is sorted."""
        return sorted({item.data(Qt.ItemDataRole.UserRole) for item in self.grid.selectedItems()})

    def choose_row(self, number: int) -> None:
        for place in range(self.grid.rowCount()):
            if (item := self.grid.item(place, 0)) and item.data(Qt.ItemDataRole.UserRole) == number:
                self.grid.selectRow(place)

    @property
    def natural_width(self) -> int:
        return self.grid.horizontalHeader().length() + 20

    def export(self, path: Path) -> None:
        if self.block:
            export_csv(self.block, path)
