"""The flat views in the window, without OpenGL."""

import pytest
from lxml import etree
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication, QInputDialog

from ui.flat.flat_view import FlatView
from ui.flat.painting import text_area


@pytest.fixture
def flat(user):
    view = FlatView(user.workbench)
    view.setParent(user.window, Qt.WindowType.Window)
    view.resize(700, 370)
    view.show()
    user.wait()
    return view


def words(flat):
    return {annotation.text.words for annotation in flat.model.sheet.annotations}


def place_of(flat, key):
    return text_area(flat.model.showing(key)[0].text, flat.sheet_transform).center()


def test_it_follows_edits_and_units_but_only_on_show(user, flat):
    user.type("nut.outer_diameter", "101.6")
    assert "Ø101.6" in words(flat)
    flat.hide()
    user.workbench.preferences.set_units("inch")
    user.wait()
    assert "Ø101.6" in words(flat)
    flat.show()
    flat.show_view("end")
    user.wait()
    assert {"Ø4", "5 starts, RH"} <= words(flat)


def test_a_dimension_lights_up_and_leads_to_its_field_after_zoom_and_pan(user, flat, qtbot):
    plain, before = flat.grab().toImage(), place_of(flat, "pitch")
    flat.light_up("pitch")
    assert flat.grab().toImage() != plain
    flat.light_up("")
    assert flat.grab().toImage() == plain

    no_key, left = Qt.KeyboardModifier.NoModifier, Qt.MouseButton.LeftButton
    wheel = QWheelEvent(
        before, before, QPoint(), QPoint(0, 360), Qt.MouseButton.NoButton, no_key, Qt.ScrollPhase.NoScrollPhase, False
    )
    scale = flat.sheet_transform.m11()
    QApplication.sendEvent(flat, wheel)
    assert flat.sheet_transform.m11() > 1.9 * scale
    assert (place_of(flat, "pitch") - before).manhattanLength() < 1e-6

    with qtbot.assertNotEmitted(flat.field_requested):
        qtbot.mousePress(flat, left, pos=before.toPoint())
        qtbot.mouseMove(flat, before.toPoint() + QPoint(-60, 40))
        qtbot.mouseRelease(flat, left, pos=before.toPoint() + QPoint(-60, 40))
    assert (place_of(flat, "pitch") - before - QPointF(-60, 40)).manhattanLength() < 1e-6
    with qtbot.waitSignal(flat.field_requested) as click:
        qtbot.mouseClick(flat, left, pos=place_of(flat, "pitch").toPoint())
    assert click.args == ["pitch"]
    flat.fit()
    assert place_of(flat, "pitch") == before


def test_it_is_saved_as_a_picture(flat, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr(QInputDialog, "getInt", lambda *_: (2100, True))
    dialogs.files = [tmp_path / "a.png", tmp_path / "a.svg", tmp_path / "missing" / "a.png"]
    for _ in range(3):
        flat.save_picture()
    assert QImage(str(tmp_path / "a.png")).size().toTuple() == (2100, 1110)
    assert words(flat) <= {text.text for text in etree.parse(tmp_path / "a.svg").iter("{*}text")}
    assert dialogs.asked[-1].startswith("a.png was not written.")


def test_the_window_links_dimensions_and_fields(user, qtbot):
    window, flat = user.window, user.window.scene.flat
    window.activateWindow()
    user.workbench.scene.set_view("section")
    user.wait()
    plain = flat.grab().toImage()
    window.form.field_pointed.emit("roller.teeth")
    assert flat.grab().toImage() != plain
    qtbot.mouseClick(flat, Qt.MouseButton.LeftButton, pos=place_of(flat, "nut.tooth_thickness").toPoint())
    assert window.focusWidget() is window.form.editors["nut.tooth_thickness"].input
