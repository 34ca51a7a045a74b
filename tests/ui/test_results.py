"""The verdict, the baseline, what moves a result, inch units and the report's dialog, in the window."""

import csv
import re

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication

from engine import load, save
from tests.designs import example
from ui.help import ManualWindow
from ui.report.dialog import ReportDialog


def change(user, name):
    (label,) = user.window.results.tiles.changes[name]
    return label.text() if label.isVisible() else ""


def test_the_verdict_leads_the_results_and_opens_its_checks(user):
    card = user.window.results.verdict
    assert card.status.text().endswith("Not fully checked")
    assert [user.figure(name) for name in ("Lead", "Hand")] == [["8"], ["right"]]
    user.type("load.axial_force", "1000 kN")
    assert card.status.text().endswith("Fails")
    user.press("Checks")
    assert user.blocks[0].rows[0].cells[4] == "failed"


def test_a_result_explains_itself_and_leads_to_its_theory(user):
    name = user.window.results.tiles.names["Life"]
    QApplication.sendEvent(name, QHelpEvent(QEvent.Type.ToolTip, QPoint(), QPoint()))
    assert "needs a duty cycle" in name.toolTip()
    user.qtbot.mouseClick(name, Qt.MouseButton.LeftButton)
    manual = user.window.findChild(ManualWindow)
    assert manual.text.textCursor().block().text() == "Life"


def test_a_pinned_baseline_shows_in_results_and_plots_until_it_is_cleared(user):
    before = user.view("Tooth loads")[0].series[0].y
    user.press("Pin")
    assert change(user, "Lead") == ""
    user.type("pitch", "2")
    assert (change(user, "Lead"), change(user, "Hand")) == ("+25 %", "")
    dashed = next(series for series in user.blocks[0].series if series.of_baseline)
    assert (dashed.style, list(dashed.y)) == ("dashed", list(before))
    assert [text for text, _ in user.window.plots.row.views[0].heading.entries].count("Baseline") == 1
    assert user.workbench.results.baseline_inputs()["pitch"] == 1.6
    user.press("Compare")
    assert user.blocks[0].rows[0].cells == ("8", "10", "+2", "mm", "+25")
    user.press("Clear")
    assert "no baseline" in user.blocks[0].note
    assert not any(series.of_baseline for series in user.view("Tooth loads")[0].series)


def test_a_file_of_another_family_serves_as_the_baseline_of_every_view(user, dialogs, tmp_path):
    save(example("bought"), tmp_path / "balls.helicoid")
    (tmp_path / "bad.helicoid").write_text("kind = 3")
    dialogs.files = [tmp_path / "balls.helicoid", tmp_path / "bad.helicoid"]
    menu = next(each.menu() for each in user.window.menus["design"].actions() if "Baseline" in each.text())
    for _ in range(2):
        menu.actions()[1].trigger()
        user.wait()
    assert "cannot be the baseline" in dialogs.asked[-1]
    assert (user.workbench.baseline.name, change(user, "Lead")) == ("balls.helicoid", "-20 %")
    for view in (view for views in user.workbench.pages.tabs.values() for view in views):
        assert not any("failed:" in block.note for block in user.view(view.name)), view.name


def test_a_click_on_a_value_ranks_the_inputs_and_follows_edits(user):
    user.start(example("recirculating"))
    window = user.window.results.sensitivity
    user.qtbot.mouseClick(user.window.results.tiles.cells["Drive torque"][0], Qt.MouseButton.LeftButton)
    user.wait()
    assert window.choice.currentData() == "drive.drive_torque"
    user.type("load.axial_force", "1234")
    number, row = next((n, row) for n, row in enumerate(window.table.block.rows) if row.keys == ("load.axial_force",))
    assert (row.cells[0], float(row.cells[2])) == ("1234", pytest.approx(1, abs=0.02))
    window.table.choose_row(number)
    with user.qtbot.waitSignal(window.field_requested, check_params_cb="load.axial_force".__eq__):
        user.press("Go to field", window)
    window.reject()
    user.type("load.axial_force", "1000")
    assert "1000" not in [row.cells[0] for row in window.table.block.rows]


def test_inches_change_what_is_shown_and_nothing_that_is_stored(launch, tmp_path):
    with launch() as user:
        document = user.workbench.project.document
        user.workbench.preferences.set_units("inch")
        user.wait()
        assert (user.figure("Lead"), user.figure("Backlash")) == (["0.31496"], ["1.26"])
        assert re.search(r"\d (lbf|ksi) / ", user.window.results.verdict.reasons.text())
        user.view("Tooth loads")
        view = user.window.plots.row.views[0]
        view.canvas.scene().sigMouseMoved.emit(view.plot.vb.sceneBoundingRect().center())
        assert user.window.read_out.text().endswith("lbf")
        view.export(tmp_path / "plot.csv")
        header, first, *_ = csv.reader((tmp_path / "plot.csv").read_text(encoding="utf-8-sig").splitlines())
        newtons = user.analysis.load.screw.axial_forces[0][0]
        assert (header[2], float(first[2])) == ("Axial force (lbf)", pytest.approx(newtons / 4.4482216))
        assert (user.workbench.project.document, user.workbench.project.modified) == (document, False)
    with launch() as user:
        assert user.figure("Lead") == ["0.31496"]


def test_a_click_on_a_study_in_inches_loads_the_point_under_it(user):
    study = {"result": "load.stiffness", "vary": [{"key": "load.axial_force", "values": [1000.0, 4448.0, 20000.0]}]}
    user.start(example("sokolov", {"studies": [study]}))
    user.workbench.preferences.set_units("inch")
    series = user.view("Studies")[0].series[0]
    user.window.plots.row.clicked.emit(0, series.x[1], series.y[1])
    user.wait()
    assert (round(series.x[1]), user.analysis.design.load.axial_force) == (1000, 4448)


def test_the_report_dialog_keeps_the_heading_in_the_project_and_remembers_the_sections(user, tmp_path):
    dialog = ReportDialog(user.workbench, user.window)
    assert not dialog.baseline.isEnabled()
    dialog.heading["company"].setText("Gear & Sons")
    dialog.heading["revision"].setText("B")
    dialog.sections["loads"].setChecked(False)
    dialog.accept()
    assert ("loads" in dialog.options.sections, dialog.options.baseline) == (False, None)
    user.workbench.save(tmp_path / "saved")
    assert dict(load(tmp_path / "saved").report) == {"company": "Gear & Sons", "author": "", "revision": "B"}

    user.wait()
    user.press("Pin")
    user.start(example("fu"))
    dialog = ReportDialog(user.workbench, user.window)
    assert [dialog.heading[name].text() for name in ("company", "revision")] == ["Gear & Sons", ""]
    dialog.accept()
    assert ("loads" in dialog.options.sections, dialog.options.baseline.kind) == (False, "standard")
