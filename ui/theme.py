"""The light and dark looks."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QProxyStyle, QStyle, QStyleOption, QWidget

import resources


@dataclass(frozen=True)
class Theme:
    window: str
    base: str
    text: str
    muted: str
    line: str
    accent: str
    error: str
    warning: str
    sky: str  # the top of the 3D view's background
    ground: str


LIGHT = Theme(
    "#f2f4f7", "#ffffff", "#1b222c", "#626c7a", "#d3d9e1", "#1769aa", "#c22b1e", "#96600a", "#fbfcfd", "#d5dce6"
)
DARK = Theme(
    "#23272e", "#191c21", "#e4e8ee", "#98a2b1", "#3b424d", "#5cb0f0", "#ff8577", "#efb549", "#333b47", "#14171c"
)

_STYLE = """
QToolBar {{ border: 0; spacing: 2px; padding: 1px 4px; }}
QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 3px; }}
QToolButton:hover, QToolButton:checked {{ background: {line}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton::menu-indicator {{ image: none; }}
QToolButton[role="heading"], QToolButton[role="more"] {{ background: transparent; padding: 1px; }}
QToolButton[role="heading"], QLabel[role="heading"] {{ font-weight: bold; }}
QToolButton[role="more"], QLabel[role="muted"] {{ color: {muted}; }}
QLineEdit {{ border: 1px solid {line}; border-radius: 4px; padding: 2px 3px; background: {base}; }}
QLineEdit:focus {{ border-color: {accent}; }}
QLineEdit:disabled {{ background: {window}; }}
QLineEdit[invalid="true"] {{ border-color: {error}; }}
QLabel[role="error"] {{ color: {error}; }}
QLabel[role="warning"] {{ color: {warning}; }}
QLabel[role="note"] {{ color: {accent}; }}
QLabel[role="figure"] {{ font-size: 14pt; }}
QLabel[role="stale"] {{ color: {base}; background: {warning}; border-radius: 4px; padding: 4px 8px; }}
QFrame[role="card"] {{ background: {base}; border: 1px solid {line}; border-radius: 6px; }}
QPushButton {{ border: 1px solid {line}; border-radius: 4px; padding: 3px 9px; background: {base}; }}
QPushButton:hover, QPushButton:pressed {{ background: {line}; }}
QPushButton:focus, QPushButton:default {{ border-color: {accent}; }}
QDialogButtonBox QPushButton {{ min-width: 60px; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QTableView {{ border: 0; }}
QHeaderView::section {{ border: 0; border-bottom: 1px solid {line}; padding: 2px 4px; color: {muted}; }}
QHeaderView, QHeaderView::section {{ background: {base}; }}
QSplitter::handle {{ background: {line}; }}
QTabBar::tab {{ padding: 5px 9px; border: 0; border-bottom: 2px solid transparent; color: {muted}; }}
QTabBar::tab:selected {{ color: {text}; border-bottom-color: {accent}; }}
QTabBar::tab:selected:focus {{ background: {line}; }}
"""


_ARROWS = {
    QStyle.StandardPixmap.SP_ArrowBack: "arrow-back",
    QStyle.StandardPixmap.SP_ArrowForward: "arrow-forward",
    QStyle.StandardPixmap.SP_FileDialogToParent: "arrow-up",
}


def current() -> Theme:
    return DARK if QApplication.palette().color(QPalette.ColorRole.Window).name() == DARK.window else LIGHT


def apply_theme(name: str) -> None:
    """`name` is light, dark or system."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = DARK if name == "dark" or (name == "system" and system_is_dark) else LIGHT
    style = _STYLE.format(**vars(theme))
    if style == application.styleSheet():
        return
    palette, role = QPalette(QColor(theme.window), QColor(theme.window)), QPalette.ColorRole
    for colour, roles in (
        (theme.base, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (theme.window, (role.AlternateBase,)),
        (theme.text, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.muted))
    if not application.styleSheet():
        application.setStyle(_ThemedStyle("Fusion"))
    application.setPalette(palette)
    application.setStyleSheet(style)


def icon(name: str, when_checked: str = "") -> QIcon:
    return QIcon(_ThemedIcon(name, when_checked or name))


@cache
def _drawing(name: str, colour: str) -> bytes:
    return resources.icon_file(name).read_text(encoding="utf-8").replace("currentColor", colour).encode()


class _ThemedStyle(QProxyStyle):
    """Qt's own file dialog has black arrows, which vanish on a dark window."""

    def standardIcon(
        self, name: QStyle.StandardPixmap, option: QStyleOption | None = None, widget: QWidget | None = None
    ) -> QIcon:
        return icon(_ARROWS[name]) if name in _ARROWS else super().standardIcon(name, option, widget)


class _ThemedIcon(QIconEngine):
    """An SVG drawn in the text colour of whichever theme is in force."""

    def __init__(self, off: str, on: str) -> None:
        super().__init__()
        self._off, self._on = off, on

    def clone(self) -> QIconEngine:
        return _ThemedIcon(self._off, self._on)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        painter.save()
        painter.setOpacity(0.35 if mode == QIcon.Mode.Disabled else 0.85)
        QSvgRenderer(_drawing(self._on if state == QIcon.State.On else self._off, current().text)).render(painter, rect)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            self.paint(painter, pixmap.rect(), mode, state)
        return pixmap
