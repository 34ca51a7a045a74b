"""The widgets that float over the 3D view."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QLayout, QWidget

from engine.presentation.tables import FigureTable
from ui.panels.figure_grid import FigureGrid
from ui.widgets import action, column, label, row, tool_button


class Film(QWidget):
    """A clear sheet to paint on, which lets the mouse through."""

    def __init__(self, paint: Callable[[QPainter], None]) -> None:
        super().__init__()
        self._paint = paint
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint(painter)


class ContactCard(QFrame):
    """The numbers of the contact in focus."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title, self.grid = label(role="heading"), FigureGrid()
        close = tool_button(action(self, "×", self.hide))
        close.setAccessibleName("Close")
        layout = column(row(self.title, None, close), self.grid, margin=6, spacing=0, on=self)
        layout.setSizeConstraint(QLayout.SizeConstraint.SetMinimumSize)  # a longer title widens it

    def show_table(self, table: FigureTable | None) -> None:
        if table:
            self.title.setText(table.title)
            self.grid.show_table(table)
