import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt

from engine import load
from engine.registry import family_of
from tests.designs import codes, example
from ui.dialogs.study_dialog import StudyDialog
from ui.dialogs.tool_dialog import ToolDialog
from ui.task_bar import TaskBar


@pytest.mark.parametrize("cure", ["Grow the nut", "Thin the nut", "Thin the rollers"])
def test_a_cure_is_one_click_and_one_undo(user, cure):
    user.start(example("ryakhovskiy"))
    user.press(cure)
    assert "interference" not in codes(user.analysis)
    user.menu("edit", "Undo")
    assert user.analysis.design == example("ryakhovskiy")


def test_cures_to_a_chosen_target(user):
    set_backlash, correct_nut, *_ = family_of(user.analysis.design).advice.tools

    def submit(dialog, key, text):
        field = dialog.fields.editors[key].input
        field.selectAll()
        user.qtbot.keyClicks(field, text)
        dialog.accept()

    dialog = ToolDialog(set_backlash, user.workbench.project, user.window)
    submit(dialog, "backlash", "-1")
    assert dialog.problem.text().startswith("Backlash: must be from 0")
    submit(dialog, "backlash", "12 um")
    user.wait()
    assert user.figure("Backlash") == ["12"]
    submit(ToolDialog(correct_nut, user.workbench.project, user.window), "radial_clearance", "-0,002")
    user.wait()
    assert user.figure("Radial clearance")[1] == "-2"


def test_the_grid_runs_on_request_and_can_be_cancelled(user, qtbot):
    table, chart = user.view("Methods")
    assert [row.label for row in table.rows] == ["Exact", "Simplified gap", "Matrix form", "Equation 28"]
    assert np.interp(0, chart.series[0].y, chart.series[0].x) == pytest.approx(float(table.rows[0].cells[1]), abs=1e-3)
    user.press("Run grid")
    assert user.blocks[0].rows[-1].cells[0] == "8.002"

    user.control("grid").parameter.setText("0.0001")
    user.control("grid").run.click()
    bar = next(bar for bar in user.window.findChildren(TaskBar) if bar.task is user.workbench.pages.jobs["grid"].task)
    qtbot.waitUntil(bar.isVisible)
    user.press("Cancel", bar)
    assert "Cancelled" in user.blocks[0].note


def test_a_study_is_defined_run_clicked_and_saved(user, qtbot, tmp_path):
    user.view("Studies")
    dialog = StudyDialog(user.workbench.studies, None, user.window)
    first = dialog.variations[0]
    user.choose(first.key, "roller.teeth")
    first.lines["points"].setText("many")
    dialog.accept()
    assert dialog.problem.text().startswith("Input 1 points: must be a number")
    first.lines["points"].setText("9")
    dialog.accept()
    user.wait()
    curve = user.blocks[0].series[0]
    assert curve.x.tolist() == list(range(36, 45))

    view = user.window.plots.row.views[0]
    place = view.canvas.mapFromScene(view.plot.vb.mapViewToScene(QPointF(curve.x[6], curve.y[6])))
    qtbot.mouseClick(view.canvas.viewport(), Qt.MouseButton.LeftButton, pos=place)
    user.wait()
    assert user.field("roller.teeth").text() == "42"
    assert float(user.figure("Stiffness")[0]) == pytest.approx(curve.y[6], rel=1e-3)
    user.workbench.save(tmp_path / "study.helicoid")
    assert load(tmp_path / "study.helicoid").studies == user.analysis.design.studies != ()


def test_every_shipped_study_draws_and_survives_its_dialog(user):
    user.start(example("fu"))
    user.view("Studies")
    for index, study in enumerate(user.analysis.design.studies):
        user.choose(user.control("studies").choice, index)
        assert [chart.title.split(",")[0] for chart in user.blocks][1] == "Contact path"
        StudyDialog(user.workbench.studies, index, user.window).accept()
        user.wait()
        assert user.analysis.design.studies[index].model_dump() == study.model_dump()


def test_the_motion_panel_follows_the_chosen_speed(user, qtbot):
    user.view("Motion")
    qtbot.keyClicks(user.control("playback").speed, "600")
    qtbot.keyClick(user.control("playback").speed, Qt.Key.Key_Return)
    user.wait()
    speeds = {row.label: row.cells[0] for row in user.blocks[0].rows}
    assert (speeds["Travel"], speeds["Carrier"], speeds["Sliding, nut side"]) == ("-80", "225", "0")
