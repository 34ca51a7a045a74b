import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from engine.registry import KIND_TITLES
from tests.designs import codes
from ui.dialogs.new_design import NewDesignDialog


def test_edit_see_results_and_scene_change_undo_save_reopen(user_3d, dialogs, tmp_path):
    user, rollers = user_3d, user_3d.window.scene.viewport.renderer.pieces["roller"].actors
    user.workbench.scene.set_cut_away(False)
    force = user.figure("Peak force")
    user.type("roller.count", "8")
    user.type("screw.tooth_thickness", "0,7")
    assert (len(rollers), user.window.isWindowModified()) == (8, True)
    assert user.figure("Peak force") != force

    dialogs.files = [tmp_path / "eight.helicoid"] * 2
    saved = user.workbench.project.design
    user.menu("file", "Save")
    assert not user.window.isWindowModified()
    user.menu("edit", "Undo")
    user.menu("edit", "Undo")
    assert (len(rollers), user.field("roller.count").text(), user.figure("Peak force")) == (10, "10", force)

    dialogs.answers = ["Discard"]
    user.menu("file", "Open…")
    assert user.workbench.project.design == saved
    assert (len(rollers), user.field("screw.tooth_thickness").text()) == (8, "0.7")


@pytest.mark.parametrize(
    ("word", "figures"),
    [
        ("Sokolov", {"Lead": ["8"], "Carrier turns": ["0.375"], "Roller turns": ["-1.875"]}),
        ("Ryakhovskiy", {"Radial clearance": ["0", "-2.391"]}),
        ("Fu", {"Mate radius": ["30.0064", "40"], "Roller angle": ["4.157", "0"], "Axial clearance": ["24.58", "20"]}),
    ],
)
def test_examples_show_the_published_numbers(user, word, figures):
    user.menu("examples", word)
    assert {name: user.figure(name) for name in figures} == figures


def test_a_bad_value_is_marked_and_the_last_results_stay_stale(user):
    user.type("pitch", "coarse")
    assert "Must be a number" in user.window.form.editors["pitch"].problem.text()
    assert user.window.results.stale.isVisible()
    assert user.figure("Lead") == ["8"]
    user.type("pitch", "2")
    assert not user.window.results.stale.isVisible()
    assert user.figure("Lead") == ["10"]


def test_a_change_of_several_fields_may_pass_through_an_invalid_state(user):
    user.unlink()
    user.type("screw.pitch_diameter", "96")
    assert user.window.form.editors["nut.pitch_diameter"].problem.isVisible()
    for key, text in (("nut.outer_diameter", ""), ("roller.pitch_diameter", "32"), ("nut.pitch_diameter", "160")):
        user.type(key, text)
    assert user.figure("Mate radius")[1] == "80"


def test_auto_shows_the_derived_value(user):
    user.type("roller.count", "")
    assert user.field("roller.count").placeholderText() == "auto 11"


def test_arrow_keys_step_a_value_and_the_undo_key_takes_it_back(user, qtbot):
    with qtbot.waitActive(user.window):
        user.window.activateWindow()
    user.window.form.go_to("pitch")
    qtbot.keyClick(user.field("pitch"), Qt.Key.Key_Up)
    assert user.workbench.project.design.pitch == 1.7
    qtbot.keyClick(user.field("pitch"), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert user.field("pitch").text() == "1.6"


@pytest.mark.parametrize("kind", KIND_TITLES)
def test_new_gives_a_design_without_errors(user, kind):
    dialog = NewDesignDialog(user.workbench, user.window)
    dialog.kind.setCurrentIndex(dialog.kind.findData(kind))
    dialog.lead.setText("fast")
    dialog.accept()
    assert dialog.problem.text().startswith("Lead: must be a number")
    dialog.lead.setText("7,5")
    dialog.accept()
    user.wait()
    assert (user.analysis.design.kind, codes(user.analysis, "error")) == (kind, set())


def test_no_label_reads_its_text_as_markup(user):
    user.type("pitch", "<b>1</b>")
    labels = [label for label in user.window.findChildren(QLabel) if "<b>" in label.text()]
    assert labels
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in labels)


def test_without_a_3d_view_the_pane_says_why(user):
    assert "--no-3d" in user.window.scene.message.text()
