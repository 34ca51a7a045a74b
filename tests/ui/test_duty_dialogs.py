import pytest
from PySide6.QtWidgets import QApplication

from tests.designs import example
from tests.logs import PRESS, press_log, write_log
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.sizing_dialogs import SearchDialog

STEPS = [{"force": 1234.56789, "velocity": 100.0, "distance": 80.0}]


def test_a_move_takes_the_projects_stroke_and_replaces_the_steps_in_one_undo_step(user):
    user.start(example("sokolov", {"mounting.stroke": 60.0, "duty.steps": STEPS}))
    dialog = DutyDialog(user.workbench, user.window)
    user.choose(dialog.source, "move")
    assert dialog.move_fields.editors["stroke"].input.text() == "60"
    user.qtbot.keyClicks(dialog.move_fields.editors["process_force"].input, "2 kN")
    dialog.accept()
    user.wait()
    design = user.analysis.design
    assert (design.duty.steps, design.move.stroke, design.move.process_force) == ((), None, 2000)
    user.menu("edit", "Undo")
    assert (len(user.analysis.design.duty.steps), user.analysis.design.move.is_stated) == (1, False)


def test_a_log_is_read_in_the_background_and_plotted_with_its_condensed_form(user, dialogs, tmp_path):
    user.start(example("sokolov", {"move": PRESS, "mounting.stroke": 400.0}))
    typed = user.analysis.drive.rms_torque
    dialog = DutyDialog(user.workbench, user.window)
    dialogs.files = [write_log(tmp_path / "log.csv", press_log(3001), "position")]
    with user.qtbot.waitSignal(dialog.task.finished, timeout=30000):
        dialog.import_file()
    assert [series.name for series in dialog.log_plots.views[0].block.series] == ["Log", "Condensed"]
    dialog.accept()
    user.wait()
    assert user.analysis.drive.rms_torque == pytest.approx(typed, rel=0.005)
    assert [series.name for series in user.view("Duty cycle")[1].series] == ["Log", "Condensed"]


def test_the_grid_shows_inches_and_keeps_what_is_not_touched(user):
    user.start(example("sokolov", {"duty.steps": STEPS}))
    user.workbench.preferences.set_units("inch")
    dialog = DutyDialog(user.workbench, user.window)
    assert dialog.grid.item(0, 0).text() == "277.542"
    dialog.grid.item(0, 4).setText("2")
    QApplication.clipboard().setText("Force (N),Velocity (mm/s),Time\n0,0,3")
    dialog.paste()
    dialog.accept()
    first, rest = user.workbench.project.design.duty.steps
    assert (first.force, first.distance, rest.time) == (1234.56789, 50.8, 3)


def test_the_example_catalogue_is_ranked_for_the_projects_axis_and_a_row_opened(user):
    user.start(example("axis"))
    dialog = SearchDialog(user.workbench.sizing, user.window.files.open_design, user.window)
    dialog.show()
    user.choose(dialog.scope, "catalogue")
    user.press("Find", dialog)
    assert dialog.table.grid.rowCount() == 14
    dialog.table.grid.selectRow(1)
    user.press("Open", dialog)
    assert (user.analysis.design.name, user.analysis.design.move.mass) == ("Demo B32-10", 120)
