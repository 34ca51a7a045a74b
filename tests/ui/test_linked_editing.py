"""Editing a design in the window, not thirty numbers."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFrame, QLabel, QScrollArea

from engine import parse_design
from engine.design.materials import Material
from engine.registry import KINDS
from tests.designs import codes, example
from ui.dialogs.new_design import NewDesignDialog
from ui.forms.change_list import ChangeList
from ui.forms.table_form import TableForm

DIAMETER = "screw.pitch_diameter"


def followed(user):
    card = user.window.form.followed
    return dict(card.changes.lines) if card.isVisible() else {}


def fields_on_show(user):
    return [key for key, editor in user.window.form.editors.items() if editor.isVisible()]


def test_two_typed_values_and_no_dialog_give_a_checked_30_x_10(user, dialogs):
    user.type(DIAMETER, "30")
    user.type("lead", "10")
    analysis = user.analysis
    assert (analysis.design.screw.pitch_diameter, analysis.kinematics.travel) == (30, pytest.approx(-10))
    assert (codes(analysis, "error"), analysis.design.load.axial_force) == (set(), 50000)
    assert any(check.status == "passed" for check in analysis.verdict)
    assert (dialogs.asked, QApplication.activeModalWidget(), user.window.results.stale.isVisible()) == ([], None, False)


def test_what_followed_is_listed_and_highlighted_and_one_undo_takes_it_back(user):
    form = user.window.form
    user.type(DIAMETER, "30", confirm=False)
    form.commit_typing()
    assert {key for key, editor in form.editors.items() if editor.is_highlighted} == {
        "roller.pitch_diameter",
        "roller.teeth",
        "nut.pitch_diameter",
    }
    assert followed(user) == {
        "Roller pitch diameter": "16 → 10 mm",
        "Roller engaged teeth": "40 → 25",
        "Nut pitch diameter": "80 → 50 mm",
        "Nut outer diameter": "100 → 62.5 mm",
    }
    user.press("Undo", form.followed)
    assert (user.analysis.design, followed(user)) == (example("sokolov"), {})


def test_a_lock_refuses_an_edit_at_both_fields_until_it_is_opened(user, qtbot):
    editors = user.window.form.editors
    user.field("roller.pitch_diameter").lock.trigger()
    user.type(DIAMETER, "30")
    assert "roller pitch diameter 16 mm (locked)" in editors[DIAMETER].problem.text()
    assert "conflicts with screw pitch diameter 30 mm" in editors["roller.pitch_diameter"].problem.text()
    assert (user.field(DIAMETER).text(), user.window.isWindowModified()) == ("30", False)
    qtbot.keyClick(user.field(DIAMETER), Qt.Key.Key_Escape)
    assert (user.field(DIAMETER).text(), editors[DIAMETER].problem.isVisible()) == ("48", False)

    user.type(DIAMETER, "30")
    held = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
    qtbot.keyClick(user.field("roller.pitch_diameter"), Qt.Key.Key_L, held)
    assert user.workbench.project.design.roller.pitch_diameter == 10


def test_the_kind_box_converts_to_every_kind(user):
    for kind in reversed(KINDS):
        user.choose(user.field("kind"), kind)
        assert (user.analysis.design.kind, codes(user.analysis, "error")) == (kind, set())
        assert [user.field(key).text() for key in ("lead", "load.axial_force")] == ["8", "50000"]


def test_a_bad_value_elsewhere_outlasts_linked_edits(user):
    user.type("load.axial_force", "heavy")
    user.type(DIAMETER, "30")
    user.type("screw.starts", "6")
    assert user.field("load.axial_force").text() == "heavy"
    user.type("load.axial_force", "1000")
    assert (user.analysis.design.roller.pitch_diameter, codes(user.analysis, "error")) == (7.5, set())


def test_a_lead_that_is_no_number_is_marked_and_changes_nothing(user):
    user.type("lead", "fast")
    assert "Must be a number" in user.window.form.editors["lead"].problem.text()
    assert not user.window.isWindowModified()


def test_the_switch_is_remembered_and_leaves_a_field_to_change_alone(launch):
    with launch() as user:
        user.unlink()
    with launch() as user:
        user.type("lead", "10")
        assert user.analysis.design == example("sokolov", {"pitch": 2.0})


def test_a_mismatch_shows_its_cause_with_the_rest_folded_and_the_cure_spelt_out(user):
    user.unlink()
    user.type(DIAMETER, "51")
    findings = user.window.results.findings
    titles = [label.text() for label in findings.findChildren(QLabel) if label.isVisible()]
    assert titles[0] == "Warning: diameter closure"
    assert (
        len([card for card in findings.findChildren(QFrame) if card.isVisible() and card.property("role") == "card"])
        == 1
    )
    assert not [title for title in titles if title.startswith("Error")]
    preview = next(changes for changes in findings.findChildren(ChangeList) if changes.isVisible())
    assert dict(preview.lines)["Roller pitch diameter"] == "16 → 17 mm"
    user.press("Fit the parts to the screw")
    assert (codes(user.analysis, "error"), user.field("lead").text()) == (set(), "8")


def test_a_newcomer_sees_a_dozen_fields_and_no_unused_group(user):
    form = user.window.form
    assert len(fields_on_show(user)) == 12
    assert form.groups["Mounting"].isHidden()
    form.add_menu.aboutToShow.emit()
    next(command for command in form.add_menu.actions() if command.text() == "Mounting").trigger()
    assert "mounting.span" in fields_on_show(user)
    user.start(example("sokolov", {"friction.sliding": 0.1}))
    assert (form.groups["Mounting"].isHidden(), form.groups["Friction"].isHidden()) == (True, False)


def test_a_bought_screw_is_edited_by_its_catalogue_figures(user):
    bought = {"kind": "ball-recirculating", "bought": {"diameter": 20, "lead": 5}, "rating": {"dynamic": 9000}}
    user.start(parse_design(bought))
    assert {"bought.lead", "rating.dynamic"} <= set(fields_on_show(user))
    assert not {"lead", "pitch", "screw.starts"} & set(user.window.form.editors)
    user.type("bought.lead", "10")
    user.choose(user.field("kind"), "standard")
    assert (user.analysis.design.kind, abs(user.analysis.kinematics.travel)) == ("standard", pytest.approx(10))


def test_a_catalogue_rating_that_outlasts_its_screw_is_pointed_out(user):
    user.start(example("sokolov", {"rating.dynamic": 200e3}))
    user.type(DIAMETER, "30")
    assert "dynamic rating" in user.window.form.followed.caution.text()


def test_fields_show_and_take_inches_without_altering_what_is_stored(user, qtbot):
    user.type("screw.starts", "6")
    stored = user.workbench.project.document
    assert user.field("pitch").text() == "1.33333"
    user.workbench.preferences.set_units("inch")
    editor = user.window.form.editors["load.axial_force"]
    assert (editor.input.text(), editor.unit.text()) == ("11240.4", "lbf")
    for key in ("pitch", "lead", "load.axial_force"):
        user.type(key, user.field(key).text())
    user.workbench.preferences.set_units("metric")
    assert user.workbench.project.document == stored

    user.workbench.preferences.set_units("inch")
    user.type(DIAMETER, "1.5")
    user.type("lead", "10 mm")
    user.type("errors.roller_diameters", "0.0001; 2 um")
    design = user.analysis.design
    assert (design.screw.pitch_diameter, design.errors.roller_diameters) == (38.1, (0.00254, 0.002))
    qtbot.keyClick(user.field(DIAMETER), Qt.Key.Key_Up)
    assert (user.field(DIAMETER).text(), followed(user)["Roller pitch diameter"]) == ("1.6", "0.375 → 0.4 in")
    user.type("nut.outer_diameter", "1")
    assert user.window.form.editors["nut.outer_diameter"].problem.text().endswith("pitch diameter, 2.4 in")


def test_a_dialogs_fields_take_inches_too(qtbot):
    form = TableForm(Material, {"poisson_ratio": "0.3"}, units="inch")
    qtbot.addWidget(form)
    qtbot.keyClicks(form.editors["elastic_modulus"].input, "30000")
    assert form.value().elastic_modulus == pytest.approx(206842.7)
    assert (form.editors["elastic_modulus"].input.text(), form.editors["elastic_modulus"].unit.text()) == (
        "30000",
        "ksi",
    )


def test_a_new_design_is_asked_for_in_inches(user):
    user.workbench.preferences.set_units("inch")
    dialog = NewDesignDialog(user.workbench, user.window)
    dialog.lead.setText("10 mm")
    dialog.lead.editingFinished.emit()
    assert (dialog.diameter.text(), dialog.lead.text()) == ("1.25", "10 mm")
    dialog.accept()
    assert (user.workbench.project.design.screw.pitch_diameter, user.field("lead").text()) == (31.75, "0.393701")


def test_a_typed_unit_takes_the_place_of_the_fields_own(user, qtbot):
    editor = user.window.form.editors["load.axial_force"]
    user.type("load.axial_force", "20 kN", confirm=False)
    assert editor.unit.text() == ""
    qtbot.keyClick(editor.input, Qt.Key.Key_Return)
    assert (editor.input.text(), editor.unit.text()) == ("20000", "N")


def test_fields_that_differ_from_the_baseline_are_marked(user):
    user.workbench.results.pin_baseline()
    user.type("lead", "10")
    editors = user.window.form.editors
    assert {key for key in editors if editors[key].differs_from_baseline} == {"lead", "pitch", "roller.teeth"}
    assert "Baseline: 8 mm" in editors["lead"].toolTip()
    user.workbench.baseline.clear()
    assert not any(editor.differs_from_baseline for editor in editors.values())


def test_the_help_goes_with_its_field(user, qtbot):
    with qtbot.waitActive(user.window):
        user.window.activateWindow()
    sketch = user.window.form.sketch
    user.field("roller.count")
    assert (sketch.isVisible(), sketch.help.text().startswith("Roller count")) == (True, True)
    user.start(example("caged"))
    assert not (sketch.isVisible() and "Roller" in sketch.help.text())
    user.field("kind")
    user.window.focus_next_pane()
    assert not sketch.isVisible()


def test_a_long_name_does_not_push_what_followed_out_of_sight(user):
    user.start(example("differential", {"name": "10 x 0.75 differential"}))
    user.type("screw.pitch_diameter", "12.75")
    card = user.window.form.followed
    assert "Name" in [line.label for line in card.changes.lines]
    assert not card.findChild(QScrollArea).horizontalScrollBar().maximum()
