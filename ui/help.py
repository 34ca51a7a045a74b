"""The manual inside the program. It reads the same pages as the documentation, and needs no network."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QTextBrowser, QWidget

import resources
from ui import theme
from ui.widgets import Choice, column, named, push_button, row

FIRST_PAGE = "tutorial.md"
_PLACE = "manual"  # the name of a widget's property
_PICTURE_WIDTH = 760


def set_manual_place(widget: QWidget, place: str) -> None:
    """Where F1 leads while the focus is in `widget`: a page, and perhaps `#` and a heading's anchor or a key."""
    widget.setProperty(_PLACE, place)


def manual_place(widget: QWidget | None) -> str:
    while widget is not None and not widget.property(_PLACE):
        widget = widget.parentWidget()
    return widget.property(_PLACE) if widget else FIRST_PAGE


def show_manual(parent: QWidget, place: str = FIRST_PAGE) -> "ManualWindow":
    """One for each window, so that it can be read beside a dialog too."""
    owner = parent.window()
    manual = owner.findChild(ManualWindow, options=Qt.FindChildOption.FindDirectChildrenOnly) or ManualWindow(owner)
    manual.show()
    manual.go_to(place)
    manual.raise_()
    manual.activateWindow()
    return manual


def show_manual_for_focus(window: QWidget) -> None:
    show_manual(window, manual_place(QApplication.focusWidget()))


def anchor_of(heading: str) -> str:
    """As Markdown sites make it."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


class ManualWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Helicoid manual")
        self.page = ""
        self._trail: list[str] = []
        self._titles = {path.name: _title_of(path) for path in sorted(resources.MANUAL.glob("*.md"))}
        self.pages = Choice("Page")
        self.search = named(QLineEdit(placeholderText="Find on this page"), "Find")
        self.text = named(QTextBrowser(openLinks=False), "Manual")
        self._back = push_button("Back", self._go_back)
        column(row(self._back, self.pages, None, self.search), self.text, margin=8, on=self)
        self.pages.activated.connect(lambda: self.go_to(self.pages.currentData()))
        self.search.returnPressed.connect(lambda: self._find(self.search.text()))
        self.text.anchorClicked.connect(lambda url: self.go_to(url.toString()))
        self.resize(self.screen().availableSize().boundedTo(QSize(860, 660)))

    def go_to(self, place: str) -> None:
        page, _, anchor = place.partition("#")
        page = page or self.page
        if page not in self._titles:
            return
        self._trail.append(f"{page}#{anchor}")
        self._back.setEnabled(len(self._trail) > 1)
        if page != self.page:
            self._load(page)
        # Coming from the end leaves the place at the top of the view.
        self.text.moveCursor(QTextCursor.MoveOperation.End)
        self.text.setTextCursor(self._cursor_at(anchor))

    def _go_back(self) -> None:
        self._trail.pop()
        self.go_to(self._trail.pop())

    def _load(self, page: str) -> None:
        self.page = page
        self.pages.offer(self._titles, page)
        markdown = (resources.MANUAL / page).read_text(encoding="utf-8")
        document = self.text.document()
        document.setMarkdown(re.sub(r"<!--.*?-->", "", markdown))
        for name in re.findall(r"!\[[^\]]*\]\(([^)]+)\)", markdown):
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), self._picture(name))
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                _rule(table)
        document.setDocumentMargin(14)

    def _picture(self, name: str) -> QImage:
        ratio = self.devicePixelRatioF()
        picture = QImage(str(resources.MANUAL / name))
        picture = picture.scaledToWidth(round(ratio * _PICTURE_WIDTH), Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(ratio)
        return picture

    def _cursor_at(self, anchor: str) -> QTextCursor:
        """At the heading with that anchor; or else on that text, selected; or else at the top."""
        document = self.text.document()
        block: QTextBlock = document.begin()
        while block.isValid():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                return QTextCursor(block)
            block = block.next()
        found = document.find(
            anchor, 0, QTextDocument.FindFlag.FindWholeWords | QTextDocument.FindFlag.FindCaseSensitively
        )
        return QTextCursor(document) if found.isNull() else found

    def _find(self, text: str) -> None:
        if not self.text.find(text):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(text)


def _title_of(page: Path) -> str:
    return page.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")


def _rule(table: QTextTable) -> None:
    style = table.format()
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(QColor(theme.current().line))
    style.setBorderCollapse(True)
    style.setCellPadding(4)
    style.setTopMargin(6)
    style.setBottomMargin(6)
    style.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    table.setFormat(style)
