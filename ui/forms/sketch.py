"""A small dimensioned sketch of the field in focus, with its help."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QFrame, QWidget

from engine.charts.chart import COLOURS
from engine.charts.sketch import HEIGHT, WIDTH, Sketch
from ui import theme
from ui.widgets import column, label

_ARROW = 5


class Drawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.sketch: Sketch | None = None
        self.setFixedHeight(HEIGHT)

    def paintEvent(self, _event: QPaintEvent) -> None:
        if self.sketch is None:
            return
        colours = theme.current()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate((self.width() - WIDTH) / 2, 0)
            for part, points in self.sketch.bodies:
                colour = QColor(COLOURS[part])
                painter.setPen(colour)
                colour.setAlpha(80)
                painter.setBrush(colour)
                painter.drawPolygon(QPolygonF([QPointF(*point) for point in points]))
            painter.setPen(QPen(QColor(colours.muted), 0.8, Qt.PenStyle.DashDotLine))
            for line in self.sketch.guides:
                painter.drawLine(QLineF(*line))
            painter.setPen(QPen(QColor(colours.text), 1.3))
            painter.setBrush(QColor(colours.text))
            self._dimension(painter, self.sketch)

    @staticmethod
    def _dimension(painter: QPainter, sketch: Sketch) -> None:
        line = QLineF(*sketch.arrow)
        painter.drawLine(line)
        for pointing in (line, QLineF(line.p2(), line.p1()))[: sketch.heads]:
            head = QPolygonF([QPointF(0, 0), QPointF(-_ARROW, 1.8), QPointF(-_ARROW, -1.8)])
            painter.drawPolygon(
                QTransform().translate(pointing.x2(), pointing.y2()).rotate(-pointing.angle()).map(head)
            )
        aside = QPointF(0, -8) if abs(line.dx()) > abs(line.dy()) else QPointF(10, 0)
        box = QRectF(0, 0, 60, 16)
        box.moveCenter(line.center() + aside)
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, sketch.symbol)


class FieldSketch(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.drawing, self.help = Drawing(), label(role="muted", wrap=True)
        column(self.drawing, self.help, margin=5, spacing=2, on=self)

    def show_field(self, help_text: str, sketch: Sketch | None) -> None:
        self.drawing.sketch = sketch
        self.drawing.setVisible(self.drawing.sketch is not None)
        self.drawing.update()
        self.help.setText(help_text)
