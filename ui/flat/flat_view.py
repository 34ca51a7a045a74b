"""The widget that shows a flat view: pan, zoom, and the link between dimensions and fields."""

from pathlib import Path

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHideEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QResizeEvent,
    QShowEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QInputDialog, QMenu, QWidget

from engine.drawing.view import DrawingName
from ui import prompts, theme
from ui.flat.painting import SheetPainter, paint_lit
from ui.flat.picture import FORMATS, WIDTHS, save_picture
from ui.widgets import action, tooltip
from viewmodels.flat import FlatViewModel
from viewmodels.workbench import Workbench

_ZOOM_STEP = 1.25  # for a notch of the wheel
_ZOOMS = (0.5, 500.0)
_PAN_KEYS: dict[int, QPointF] = {
    Qt.Key.Key_Left: QPointF(40, 0),
    Qt.Key.Key_Right: QPointF(-40, 0),
    Qt.Key.Key_Up: QPointF(0, 40),
    Qt.Key.Key_Down: QPointF(0, -40),
}
_ZOOM_KEYS: dict[int, float] = {
    Qt.Key.Key_Plus: _ZOOM_STEP,
    Qt.Key.Key_Equal: _ZOOM_STEP,
    Qt.Key.Key_Minus: 1 / _ZOOM_STEP,
}


class FlatView(QWidget):
    field_requested = Signal(str)

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._workbench = workbench
        self.model = FlatViewModel(workbench.results)
        self._drawn: SheetPainter | None = None
        self._camera = QTransform()  # pan and zoom, from the fitted sheet
        self._backdrop: QPixmap | None = None  # all but what is lit, which changes with every move of the pointer
        self._lit_key = self._pointed_key = ""
        self._held_at: QPointF | None = None
        self._is_dragging = False
        self.setAccessibleName("Flat view")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.model.changed.connect(self._show_sheet)
        workbench.project.replaced.connect(self.fit)

    def show_view(self, name: DrawingName) -> None:
        if name != self.model.name:
            self.model.choose(name)
            self.fit()

    def light_up(self, key: str) -> None:
        """The dimensions of one input; "" for none."""
        self._lit_key = key
        self.update()

    def fit(self) -> None:
        self._camera = QTransform()
        self._repaint()

    def zoom(self, factor: float, at: QPointF) -> None:
        now = self._camera.m11()
        factor = min(max(now * factor, _ZOOMS[0]), _ZOOMS[1]) / now
        self._camera *= QTransform(factor, 0, 0, factor, at.x() * (1 - factor), at.y() * (1 - factor))
        self._repaint()

    def save_picture(self) -> None:
        suggestion = self._workbench.folder / f"{self.model.name}.png"
        if not (self._drawn and (path := prompts.choose_new_file(self, "Save Picture", suggestion, FORMATS))):
            return
        width = 3000 if path.suffix.lower() == ".svg" else self._ask_width()
        if width:
            self._write_picture(path, width)

    @property
    def sheet_transform(self) -> QTransform:
        """From the sheet to the widget."""
        return self._drawn.fitted(self.width(), self.height()) * self._camera if self._drawn else QTransform()

    def showEvent(self, event: QShowEvent) -> None:
        self.model.set_on_show(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self.model.set_on_show(False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.model.set_room(self.width(), self.height())
        self._repaint()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            self._repaint()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._backdrop is None or self._backdrop.devicePixelRatio() != self.devicePixelRatio():
            self._backdrop = self._painted_backdrop()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._backdrop)
            for annotation in self.model.showing(self._pointed_key or self._lit_key):
                paint_lit(painter, self.sheet_transform, annotation, theme.current())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _PAN_KEYS:
            self._pan(_PAN_KEYS[event.key()])
        elif event.key() in _ZOOM_KEYS:
            self.zoom(_ZOOM_KEYS[event.key()], QPointF(self.rect().center()))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._held_at, self._is_dragging = event.position(), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held_at is None:
            self._point_at(self._key_at(event.position()))
            return
        step = event.position() - self._held_at
        if self._is_dragging or step.manhattanLength() >= QApplication.startDragDistance():
            self._held_at, self._is_dragging = event.position(), True
            self._pan(step)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._held_at is not None and not self._is_dragging and event.button() == Qt.MouseButton.LeftButton
        self._held_at = None
        if clicked and (key := self._key_at(event.position())):
            self.field_requested.emit(key)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self._key_at(event.position()):
            self.fit()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at("")

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([action(menu, "&Fit All", self.fit), action(menu, "Save &Picture…", self.save_picture)])
        menu.popup(event.globalPos())

    def _show_sheet(self) -> None:
        self._drawn = SheetPainter(self.model.sheet) if self.model.sheet else None
        self._repaint()

    def _repaint(self) -> None:
        self._backdrop = None
        self.update()

    def _painted_backdrop(self) -> QPixmap:
        colours, backdrop = theme.current(), QPixmap(self.size() * self.devicePixelRatio())
        backdrop.setDevicePixelRatio(self.devicePixelRatio())
        backdrop.fill(QColor(colours.base))
        with QPainter(backdrop) as painter:
            if self._drawn:
                self._drawn.paint(painter, self.sheet_transform, colours, 1.0)
            else:
                painter.setPen(QColor(colours.muted))
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.model.failure
                )
        return backdrop

    def _pan(self, step: QPointF) -> None:
        self._camera *= QTransform.fromTranslate(step.x(), step.y())
        self._repaint()

    def _key_at(self, position: QPointF) -> str:
        point = self.sheet_transform.inverted()[0].map(position)
        return self.model.key_at(point.x(), point.y())

    def _point_at(self, key: str) -> None:
        if key != self._pointed_key:
            self._pointed_key = key
            self.setCursor(Qt.CursorShape.PointingHandCursor if key else Qt.CursorShape.ArrowCursor)
            self.setToolTip(tooltip(self.model.title_of(key)))
            self.update()

    def _ask_width(self) -> int | None:
        width, accepted = QInputDialog.getInt(self, "Save Picture", "Width in pixels", 3000, *WIDTHS)
        return width if accepted else None

    def _write_picture(self, path: Path, width: int) -> None:
        try:
            if self._drawn:
                save_picture(path, self._drawn, width, theme.current())
        except OSError as error:
            prompts.complain(self, f"{path.name} was not written.", error.strerror or str(error))
