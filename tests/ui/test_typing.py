"""Numbers and keys as people type them in the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QTableWidgetItem

from tests.engine.design.test_duty_table import LOG, LOG_MEAN, PRESS
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.material_dialog import MaterialDialog
from ui.dialogs.new_design import NewDesignDialog
from ui.dialogs.study_dialog import StudyDialog

DOUBT = "could have a decimal comma or a thousands comma"

# In Qt's names: on macOS, Ctrl is the Command key and Meta the Control key.
MOVES = ("Left", "Right", "Up", "Down", "Home", "End", "Backspace", "Del", "Ins")
EVERYWHERE = [
    *("Ctrl+A", "Ctrl+C", "Ctrl+V", "Ctrl+X", "Ctrl+Z", "Ctrl+Shift+Z", "Esc", "Return", "Tab"),
    *(f"{held}{shift}{key}" for held in ("", "Ctrl+", "Alt+") for shift in ("", "Shift+") for key in MOVES),
]
TAKEN = {
    "Linux": ["Ctrl+U", "Ctrl+K", "Ctrl+D", "Ctrl+E", "Ctrl+Shift+A", "Ctrl+Shift+U", "Ctrl+Space", "Ctrl+.", "Ctrl+;"],
    "Windows": ["Ctrl+Y", "Ctrl+Space", "Ctrl+.", "Ctrl+Shift+0", "Alt+Space", "Shift+F10"],
    "macOS": ["Ctrl+Space", "Meta+Space", "Ctrl+H", "Ctrl+M", *(f"Meta+{letter}" for letter in "ABDEFHKNOPTVY")],
}


def commands(user):
    """Undo and Redo are left out: a field keeps those keys only while it has typing to take back."""
    history = user.window.menus["edit"].actions()
    actions = [action for action in user.window.findChildren(QAction) if action not in history]
    return [(keys, action) for action in actions for keys in action.shortcuts()]


@pytest.mark.parametrize("system", TAKEN)
def test_no_shortcut_is_a_key_that_typing_takes(user, system):
    taken = [QKeySequence(text) for text in EVERYWHERE + TAKEN[system]]
    shortcuts = [keys for keys, _ in commands(user)]
    assert len(shortcuts) == len({keys.toString() for keys in shortcuts}) > 10
    assert [keys.toString() for keys in shortcuts if keys in taken] == []
    # Option on macOS, and Ctrl+Alt as AltGr on Windows, type letters.
    assert [keys.toString() for keys in shortcuts if "Alt" in keys.toString()] == []


def test_no_shortcut_changes_the_field_in_focus(user, qtbot):
    field = user.field("load.axial_force")
    for _, action in (pairs := commands(user)):
        action.setEnabled(False)  # so that every key reaches the field
    for keys, _ in pairs:
        field.setCursorPosition(2)
        qtbot.keyClick(field, keys[0].key(), keys[0].keyboardModifiers())
        assert (field.text(), field.cursorPosition()) == ("50000", 2), keys.toString()


def test_a_possible_thousands_comma_is_refused_and_escape_restores_the_field(user, qtbot):
    editor = user.window.form.editors["load.axial_force"]
    user.type("load.axial_force", "10,000")
    assert DOUBT in editor.problem.text()
    assert user.workbench.project.design.load.axial_force == 50000
    qtbot.keyClick(editor.input, Qt.Key.Key_Escape)
    assert (editor.input.text(), user.workbench.project.problems) == ("50000", ())

    user.type("load.axial_force", "10,000.0 lb")
    assert editor.input.text() == "44482.2"
    user.type("load.axial_force", "", confirm=False)
    qtbot.keyClick(editor.input, Qt.Key.Key_Escape)
    qtbot.keyClick(editor.input, Qt.Key.Key_Return)
    assert user.workbench.project.design.load.axial_force == 44482.216152605


def test_lists_and_the_playback_speed_refuse_it_too(user, qtbot):
    user.type("errors.roller_diameters", "1,000; 2")
    assert DOUBT in user.window.form.editors["errors.roller_diameters"].problem.text()
    user.type("errors.roller_diameters", "")
    user.view("Motion")
    speed = user.control("playback").speed
    speed.selectAll()
    qtbot.keyClicks(speed, "1,500")
    qtbot.keyClick(speed, Qt.Key.Key_Return)
    assert (DOUBT in speed.toolTip(), user.workbench.project.design.motion.speed) == (True, 1000)


@pytest.mark.parametrize(
    ("text", "message"), [("10,000; 20,000", DOUBT), ("10,000", DOUBT), ("100,200,300", "semicolons")]
)
def test_a_study_refuses_it_too(user, text, message):
    dialog = StudyDialog(user.workbench.studies, None, user.window)
    for line, typed in zip(dialog.variations[0].lines.values(), (text, "", ""), strict=True):
        line.setText(typed)
    dialog.accept()
    assert message in dialog.problem.text()


def test_dialogs_show_what_they_understood_and_escape_closes_them_only_after_restoring(user, qtbot):
    material = MaterialDialog(user.workbench.project, user.window)
    modulus = material.fields.editors["elastic_modulus"]
    qtbot.keyClicks(modulus.input, "110 GPa")
    modulus.input.editingFinished.emit()
    assert modulus.input.text() == "110000"

    pitches = StudyDialog(user.workbench.studies, None, user.window).variations[0].lines["start"]
    pitches.setText("1/8 in;2,5")
    pitches.editingFinished.emit()
    assert pitches.text() == "3.175; 2.5"

    dialog = NewDesignDialog(user.workbench, user.window)
    dialog.show()
    dialog.lead.selectAll()
    qtbot.keyClicks(dialog.lead, "1/4 in")
    dialog.lead.editingFinished.emit()
    qtbot.keyClicks(dialog.lead, "99")
    qtbot.keyClick(dialog.lead, Qt.Key.Key_Escape)
    assert (dialog.lead.text(), dialog.isVisible()) == ("6.35", True)
    qtbot.keyClick(dialog.lead, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_the_duty_grid_shows_what_it_understood(user):
    dialog = DutyDialog(user.workbench, user.window)
    for place, text in enumerate(("10,000", "10 rev/s", "", "500 ms")):
        dialog.grid.setItem(0, place, QTableWidgetItem(text))
    dialog.accept()
    assert dialog.grid.rows()[0][:4] == ["10,000", "600", "", "0.5"]
    assert DOUBT in dialog.problem.text()


def test_the_duty_dialog_says_how_it_read_a_table_and_can_be_overruled(user, dialogs, tmp_path):
    dialog = DutyDialog(user.workbench, user.window)
    dialog.show()
    QApplication.clipboard().setText(PRESS + "Total,3100,-380,5.75")
    dialog.paste()
    assert (dialog.grid.rows()[3][0], "Line 5 was read as a total" in dialog.remarks.text()) == ("", True)
    user.choose(dialog.reading["totals"], "none")
    assert [texts[0] for texts in dialog.grid.rows()[:5]] == ["300", "3000", "-200", "3100", ""]

    dialogs.files = [tmp_path / "log.csv"]
    dialogs.files[0].write_text(LOG, encoding="utf-8")
    user.press("Import…", dialog)
    assert dialog.remarks.isVisible()
    assert "read as stamps" in dialog.remarks.text()
    user.choose(dialog.reading["times"], "durations")
    assert dialog.grid.rows()[50][3] == "5"
    user.choose(dialog.reading["times"], "auto")
    dialog.accept()
    user.wait()
    assert user.analysis.duty.mean_force == pytest.approx(LOG_MEAN)
