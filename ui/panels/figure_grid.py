"""Tables of figures."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from engine.presentation.tables import FigureTable
from ui.widgets import card, clear, column, label, row, tooltip


class FigureGrid(QWidget):
    """Labels are reused while a table keeps its shape, which keeps an edit quick."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._shape: object = None
        self.cells: dict[str, list[QLabel]] = {}
        self._note: QLabel | None = None

    def show_table(self, table: FigureTable) -> None:
        shape = (table.columns, [(line.label, line.unit, len(line.cells)) for line in table.rows])
        if shape != self._shape:
            self._shape = shape
            clear(self._grid)
            self.cells = {}
            self._build(table)
            self._note = label(role="muted", wrap=True)
            self._grid.addWidget(self._note, len(table.rows) + 1, 0, 1, -1)
        if self._note and (self._note.text() != table.note or not table.note):
            self._note.setText(table.note)
            self._note.setVisible(bool(table.note))
        for line in table.rows:
            for cell, text in zip(self.cells[line.label], line.cells, strict=True):
                cell.setText(text)

    def _build(self, table: FigureTable) -> None:
        right = Qt.AlignmentFlag.AlignRight
        self._grid.setColumnStretch(0, 1)
        self._grid.setHorizontalSpacing(8)
        for place, heading in enumerate(table.columns, 1):
            self._grid.addWidget(label(heading, "muted"), 0, place, right)
        for number, line in enumerate(table.rows, 1):
            name = label(line.label)
            name.setToolTip(tooltip(line.help))
            self._grid.addWidget(name, number, 0)
            self.cells[line.label] = [_value() for _ in line.cells]
            for place, cell in enumerate(self.cells[line.label], 1):
                self._grid.addWidget(cell, number, place, right)
            self._grid.addWidget(label(line.unit, "muted"), number, len(line.cells) + 1)


class FigureTiles(FigureGrid):
    """The few figures that matter most, in large type."""

    def _build(self, table: FigureTable) -> None:
        for number, line in enumerate(table.rows):
            tile, value, unit = card(), _value("figure"), label(line.unit, "muted")
            tile.setToolTip(tooltip(line.help))
            unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
            unit.setContentsMargins(0, 0, 0, 2)
            column(label(line.label, "muted"), row(value, unit, None, spacing=3), margin=6, spacing=0, on=tile)
            self._grid.addWidget(tile, *divmod(number, 2))
            self._grid.setColumnStretch(number % 2, 1)
            self.cells[line.label] = [value]


def _value(role: str = "") -> QLabel:
    cell = label(role=role)
    cell.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    cell.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return cell
