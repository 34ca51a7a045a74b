"""Tables of figures."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from engine.presentation.changes import change_text
from engine.presentation.tables import FigureTable, Row
from ui.panels.figure_label import FigureLabel
from ui.widgets import card, clear, column, label, row

_TILES_ACROSS = 3


class FigureGrid(QWidget):
    """Labels are reused while a table keeps its shape, which keeps an edit quick."""

    sensitivity_requested = Signal(str)  # with the result's key

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(4)
        self._shape: object = None
        self.table = FigureTable("", (), ())
        self.names: dict[str, FigureLabel] = {}
        self.cells: dict[str, list[FigureLabel]] = {}
        self.changes: dict[str, list[QLabel]] = {}  # only while there is a baseline
        self._note: QLabel | None = None

    def show_table(self, table: FigureTable) -> None:
        self.table = table
        shape = (table.columns, [(line.label, line.unit, len(line.cells), len(line.baseline)) for line in table.rows])
        if shape != self._shape:
            self._shape = shape
            clear(self._grid)
            self.names, self.cells, self.changes = {}, {}, {}
            self._build(table)
            self._note = label(role="muted", wrap=True)
            self._grid.addWidget(self._note, 2 * len(table.rows) + 1, 0, 1, -1)
        if self._note:
            _show_text(self._note, table.note)
        for line in table.rows:
            for cell, text in zip(self.cells[line.label], line.cells, strict=True):
                cell.setText(text)
            for place, before in enumerate(line.baseline):
                _show_text(self.changes[line.label][place], change_text(before, line.cells[place]))

    def _build(self, table: FigureTable) -> None:
        """Each row has a second one below it, for its changes."""
        right = Qt.AlignmentFlag.AlignRight
        self._grid.setColumnStretch(0, 1)
        self._grid.setHorizontalSpacing(8)
        for place, heading in enumerate(table.columns, 1):
            self._grid.addWidget(label(heading, "muted"), 0, place, right)
        for number, line in enumerate(table.rows):
            self._make_labels(number, line, name_role="", value_role="")
            top = 2 * number + 1
            self._grid.addWidget(self.names[line.label], top, 0)
            for place, cell in enumerate(self.cells[line.label], 1):
                self._grid.addWidget(cell, top, place, right)
            for place, change in enumerate(self.changes[line.label], 1):
                self._grid.addWidget(change, top + 1, place, right)
            self._grid.addWidget(label(line.unit, "muted"), top, len(line.cells) + 1)

    def _make_labels(self, number: int, line: Row, name_role: str, value_role: str) -> None:
        def explained(place: int | None, role: str) -> FigureLabel:
            widget = FigureLabel(lambda: self.table, number, place, role)
            widget.sensitivity_requested.connect(self.sensitivity_requested)
            return widget

        self.names[line.label] = explained(None, name_role)
        self.names[line.label].setText(line.label)
        self.cells[line.label] = [explained(place, value_role) for place in range(len(line.cells))]
        self.changes[line.label] = [_change_label() for _ in line.baseline]


class FigureTiles(FigureGrid):
    """The few figures that matter most, in large type."""

    def _build(self, table: FigureTable) -> None:
        for number, line in enumerate(table.rows):
            self._make_labels(number, line, name_role="muted", value_role="figure")
            tile, unit = card(), label(line.unit, "muted")
            unit.setAlignment(Qt.AlignmentFlag.AlignBottom)
            unit.setContentsMargins(0, 0, 0, 2)
            value = row(*self.cells[line.label], unit, None, spacing=3)
            column(self.names[line.label], value, *self.changes[line.label], None, margin=5, spacing=0, on=tile)
            self._grid.addWidget(tile, *divmod(number, _TILES_ACROSS))
            self._grid.setColumnStretch(number % _TILES_ACROSS, 1)


def _change_label() -> QLabel:
    change = label(role="note")
    font = change.font()
    font.setPointSizeF(0.85 * font.pointSizeF())
    change.setFont(font)
    return change


def _show_text(widget: QLabel, text: str) -> None:
    """A label without text takes no room."""
    if widget.text() != text or not text:
        widget.setText(text)
        widget.setVisible(bool(text))
