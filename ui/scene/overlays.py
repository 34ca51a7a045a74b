"""What floats over the 3D view. Qt draws it, because VTK's text lacks most alphabets."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from engine.presentation.tables import FigureTable, significant
from ui.panels.figure_grid import FigureGrid
from ui.widgets import action, column, label, row, tool_button


def force_colour(share: float) -> QColor:
    """The colour of a force at `share` of the way up the scale."""
    from pyqtgraph import colormap  # pyqtgraph loads after the window is up

    return colormap.get("plasma").mapToQColor(share)


class ForceLegend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.limits = (0.0, 0.0)
        self.setFixedSize(
            self.fontMetrics().horizontalAdvance("Axial force on a contact (N)") + 14,
            3 * self.fontMetrics().height() + 6,
        )

    def show_range(self, limits: tuple[float, float] | None) -> None:
        self.limits = limits or (0.0, 0.0)
        self.setVisible(limits is not None)
        self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        inside, align = QRectF(self.rect()).adjusted(6, 3, -6, -3), Qt.AlignmentFlag
        bar = QRectF(inside.left(), inside.center().y() - 4, inside.width(), 8)
        gradient = QLinearGradient(bar.topLeft(), bar.topRight())
        for step in range(9):
            gradient.setColorAt(step / 8, force_colour(step / 8))
        backing = self.palette().base().color()
        backing.setAlpha(190)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), backing)
            painter.fillRect(bar, gradient)
            painter.drawText(inside, align.AlignTop | Qt.TextFlag.TextDontClip, "Axial force on a contact (N)")
            for limit, side in zip(self.limits, (align.AlignLeft, align.AlignRight), strict=True):
                painter.drawText(inside, align.AlignBottom | side, significant(limit, 4))


class ContactCard(QFrame):
    """The numbers of the contact in focus."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title, self.grid = label(role="heading"), FigureGrid()
        close = tool_button(action(self, "×", self.hide))
        close.setAccessibleName("Close")
        column(row(self.title, None, close), self.grid, margin=6, spacing=0, on=self)

    def show_table(self, table: FigureTable | None) -> None:
        if table:
            self.title.setText(table.title)
            self.grid.show_table(table)
