"""What a newcomer meets: the ways in, the manual, and a window that fits."""

import re

import pytest
from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QScrollArea, QToolButton

import resources
from engine.registry import FAMILIES
from tests.designs import codes
from ui import theme
from ui.dialogs.duty_dialog import DutyDialog
from ui.help import ManualWindow, anchor_of, manual_place, show_manual


def test_the_first_launch_offers_three_ways_in_and_later_ones_do_not(launch):
    with launch() as user:
        user.window.restore_layout()
        assert user.window.welcome.isVisible() and user.analysis.load
        user.window.menus["examples"].actions()[2].trigger()
        assert not user.window.welcome.isVisible()
    with launch() as user:
        user.window.restore_layout()
        assert not user.window.welcome.isVisible()


def test_the_window_fits_a_small_screen(user):
    user.window.welcome.show()
    least = user.window.minimumSizeHint()
    assert least.width() <= 1366 - 16 and least.height() <= 768 - 100
    user.window.fit_into(QSize(1366, 730))
    assert user.window.windowState() == Qt.WindowState.WindowMaximized


@pytest.mark.parametrize("path", resources.example_files(), ids=lambda path: path.stem)
def test_an_example_with_errors_says_what_it_shows(user, path):
    user.workbench.open_example(path)
    user.wait()
    assert user.window.description.isVisible() == bool(user.analysis.design.description)
    assert ("deliberate" in user.window.description.text.text()) == bool(codes(user.analysis, "error"))
    if "check-failed" in codes(user.analysis):
        assert user.window.description.isVisible()


def test_f1_opens_the_manual_at_the_field_in_focus(user, qtbot):
    user.window.activateWindow()
    qtbot.waitUntil(user.window.isActiveWindow)
    qtbot.keyClick(user.field("roller.teeth"), Qt.Key.Key_F1)
    manual = user.window.findChild(ManualWindow)
    assert (manual.page, manual.text.textCursor().selectedText()) == ("keys.md", "roller.teeth")
    assert manual.text.viewport().rect().contains(manual.text.cursorRect())


def test_the_manual_follows_links_and_goes_back(user):
    manual = show_manual(user.window, "theory.md#life")
    assert manual.text.textCursor().block().text() == "Life"
    manual.text.anchorClicked.emit("validation.md")
    assert "Sokolov" in manual.text.toPlainText()
    user.press("Back", manual)
    assert manual.text.textCursor().block().text() == "Life"


def test_every_pane_and_view_leads_to_a_place_in_the_manual(user):
    tabs = [*(family.presentation.tabs for family in FAMILIES), user.workbench.pages.tabs]
    places = {view.manual for each in tabs for tab in each.values() for view in tab}
    for place in places | {manual_place(pane) for pane in (user.window.scene, user.window.results)}:
        page, _, anchor = place.partition("#")
        headings = re.findall(r"(?m)^#+ (.*)", (resources.MANUAL / page).read_text(encoding="utf-8"))
        assert anchor in ("", *map(anchor_of, headings)), place


def test_f6_never_lands_on_a_scroll_area(user, qtbot):
    user.window.activateWindow()
    qtbot.waitUntil(user.window.isActiveWindow)
    for _ in range(4):
        user.window.focus_next_pane()
        assert QApplication.focusWidget() and not isinstance(QApplication.focusWidget(), QScrollArea)


def test_the_file_dialogs_arrows_are_light_in_the_dark(user):
    theme.apply_theme("dark")
    dialog = QFileDialog(user.window, options=QFileDialog.Option.DontUseNativeDialog)
    picture = dialog.findChild(QToolButton, "backButton").icon().pixmap(16, 16).toImage()
    theme.apply_theme("light")
    assert max(picture.pixelColor(x, 8).lightness() for x in range(16)) > 200


def test_the_verdict_leads_from_not_fully_checked_to_passes(user, monkeypatch):
    def paste_a_duty(dialog):
        dialog.show()
        QApplication.clipboard().setText("Force (kN), Velocity (mm/s), Time (s)\n20, 50, 1")
        user.press("Paste", dialog)
        dialog.accept()
        return dialog.result()

    monkeypatch.setattr(DutyDialog, "exec", paste_a_duty)
    user.press("Enter what is missing")
    for key, text in (("duty.life", "1000"), ("mounting.span", "400")):
        user.press("Enter what is missing")
        assert user.window.focusWidget().objectName() == key
        user.type(key, text)
    assert "Passes" in user.window.results.verdict.status.text()
