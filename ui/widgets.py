"""Small building blocks that keep the window consistent."""

import html
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QFrame,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSplitter,
    QToolButton,
    QWidget,
)

from ui.theme import icon

SomeWidget = TypeVar("SomeWidget", bound=QWidget)


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A label that shows text as it is: a user's words are never read as markup."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    return widget


def tooltip(*paragraphs: str) -> str:
    """Escaped rich text, which Qt wraps to a readable width."""
    return "".join(f"<p>{html.escape(paragraph)}</p>" for paragraph in paragraphs if paragraph)


def set_style_property(widget: QWidget, name: str, value: object) -> None:
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)


def card() -> QFrame:
    frame = QFrame()
    frame.setProperty("role", "card")
    return frame


def column(
    *items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6, on: QWidget | None = None
) -> QBoxLayout:
    """Stack widgets and layouts; None is a stretch."""
    layout = QBoxLayout(QBoxLayout.Direction.TopToBottom, on)
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6, on: QWidget | None = None) -> QBoxLayout:
    layout = column(*items, margin=margin, spacing=spacing, on=on)
    layout.setDirection(QBoxLayout.Direction.LeftToRight)
    return layout


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def run_dialog(dialog: QDialog) -> bool:
    """Whether it was accepted. Its first field opens selected, so that typing replaces what it holds."""
    chain_focus(dialog)
    focus_first(dialog)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def focus_first(part: QWidget) -> bool:
    """Whether it has anything that can take the focus."""
    for stop in _tab_stops(part):
        if stop.isVisibleTo(part.window()) and stop.isEnabled():
            stop.setFocus(Qt.FocusReason.TabFocusReason)
            return True
    return False


def chain_focus(first: QWidget) -> None:
    """Make Tab pass through a widget's descendants in the order of their layouts, not of their making."""
    for earlier, later in pairwise(_tab_stops(first)):
        QWidget.setTabOrder(earlier, later)


def _tab_stops(part: QWidget | QLayout | None) -> Iterator[QWidget]:
    children: list[QWidget | QLayout | None] = []
    if isinstance(part, QLayout):
        items = filter(None, map(part.itemAt, range(part.count())))
        children = [item.widget() or item.layout() for item in items]
    elif isinstance(part, QSplitter):
        children = [part.widget(index) for index in range(part.count())]
    elif part is not None:
        if part.focusPolicy() & Qt.FocusPolicy.TabFocus and not part.focusProxy():
            yield part
        children = [part.widget() if isinstance(part, QScrollArea) else part.layout()]
    for child in children:
        yield from _tab_stops(child)


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # it shows no focus, and follows that of its content
    area.setWidget(content)
    return area


def action(
    parent: QObject,
    text: str,
    slot: Callable[..., Any],
    shortcut: QKeySequence.StandardKey | str = "",
    icon_name: str = "",
    checked: bool | None = None,
) -> QAction:
    """`slot` takes no argument, or the new state if the action is checkable."""
    result = QAction(text, parent)
    if isinstance(shortcut, str):
        result.setShortcut(QKeySequence(shortcut))
    else:
        result.setShortcuts(shortcut)
    if icon_name:
        result.setIcon(icon(icon_name, "pause" if icon_name == "play" else ""))
    if checked is None:
        result.triggered.connect(lambda: slot())
    else:
        result.setCheckable(True)
        result.setChecked(checked)
        result.toggled.connect(slot)
    return result


def tool_button(source: QAction | QMenu) -> QToolButton:
    button = QToolButton()
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if isinstance(source, QAction):
        button.setDefaultAction(source)
    else:
        button.setText(source.title().replace("&", ""))
        button.setIcon(source.icon())
        button.setMenu(source)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button


def named(widget: SomeWidget, name: str) -> SomeWidget:
    """Give a widget without a label the name that screen readers speak."""
    widget.setAccessibleName(name)
    return widget


def push_button(text: str, slot: Callable[[], Any]) -> QPushButton:
    button = QPushButton(text.replace("&", "&&"), autoDefault=False)
    button.clicked.connect(lambda: slot())
    return button


class Choice(QComboBox):
    """A combo box that the wheel only turns once it has the focus, so that scrolling a form edits nothing."""

    def __init__(self, name: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)

    def offer(self, choices: dict[Any, str], chosen: Any) -> None:
        """Show `choices`, a text for each value."""
        if choices != {self.itemData(index): self.itemText(index) for index in range(self.count())}:
            self.clear()
            for value, text in choices.items():
                self.addItem(text, value)
        self.setCurrentIndex(max(self.findData(chosen), 0))

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hasFocus():  # the style's own sign of it is too faint
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                painter.setPen(QPen(self.palette().accent(), 2))
                painter.drawRoundedRect(self.rect().adjusted(1, 1, -1, -1), 3, 3)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Fold(QWidget):
    """A title that shows or hides what is below it."""

    opened = Signal()

    def __init__(self, title: str, content: QWidget, role: str = "heading", is_open: bool = True) -> None:
        super().__init__()
        self.content = content
        self.button = tool_button(action(self, title, self._show, checked=is_open))
        self.button.setProperty("role", role)
        column(self.button, content, spacing=2, on=self)
        self._show(is_open)

    def unfold(self) -> None:
        self.button.defaultAction().setChecked(True)

    def _show(self, is_open: bool) -> None:
        self.button.defaultAction().setIcon(icon("unfolded" if is_open else "folded"))
        if is_open:
            self.opened.emit()
        self.content.setVisible(is_open)
