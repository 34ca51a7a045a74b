import pytest
import trimesh
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

import resources
from engine import load
from engine.registry import SIZING_METHODS
from tests.designs import codes, example
from ui import export_commands
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.material_dialog import MaterialDialog
from ui.dialogs.new_design import NewDesignDialog
from ui.dialogs.sizing_dialogs import MethodDialog, SearchDialog
from ui.plots.table_view import TableView
from ui.report.dialog import ReportDialog


@pytest.mark.parametrize("path", resources.example_files(), ids=lambda path: path.stem)
@pytest.mark.parametrize(
    "changes", [{}, {"load.axial_force": 0.0}, {"pitch": 1.05, "load.moment": 1e4, "load.preload": 50.0}], ids=str
)
def test_every_view_of_every_kind_draws(user, path, changes, monkeypatch):
    if "load.moment" in changes:  # only the first stage of the search for a relief, which would take half a minute
        monkeypatch.setattr("engine.families.roller.loading.relief._PEAK_ORDERS", (4,))
    if example(path.name).is_bought:  # which has no pitch of its own
        changes = {key: value for key, value in changes.items() if key != "pitch"}
    user.start(example(path.name, changes))
    for views in list(user.workbench.pages.tabs.values()):
        for view in views:
            blocks = user.view(view.name)
            assert blocks
            assert not any("failed" in block.note for block in blocks), view.name
            assert user.window.plots.minimumSizeHint().width() < 700, view.name


def test_switching_between_the_ball_kinds_swaps_the_form(user):
    user.start(example("caged"))
    assert "nut.outer_diameter" not in user.window.form.editors
    user.choose(user.field("kind"), "ball-recirculating")
    assert (user.field("nut.outer_diameter").text(), len(user.figure("Peak force"))) == ("20", 2)


def test_relief_is_applied_and_undone(user):
    before = user.figure("Peak / mean")
    assert "Least possible, 1.33" in [series.name for series in user.view("Relief")[1].series]
    user.press("Apply the best relief")
    # The theory's bound, 1 / (1 - 16 / (40 * 1.6)), takes the contacts to lie on the pitch circles.
    assert list(map(float, user.figure("Peak / mean"))) == pytest.approx([4 / 3, 4 / 3], abs=0.01)
    user.menu("edit", "Undo")
    assert user.figure("Peak / mean") == before


def test_relief_for_the_duty_is_shown_with_its_life_and_applied(user):
    assert "needs a duty cycle" in user.view("Relief for the duty")[0].note
    user.workbench.project.edit({"duty.steps": [{"force": 0.0, "speed": 500.0, "time": 1.0}]}, "enter an idle duty")
    user.wait()
    assert "no relief: relief for a duty cycle needs a step that moves" in user.blocks[0].note
    steps = [{"force": force, "speed": 500.0, "time": 1.0} for force in (30000.0, -20000.0)]
    user.workbench.project.edit({"duty.steps": steps}, "enter a duty")
    user.wait()
    plain, relieved = map(float, user.view("Relief for the duty")[1].rows[0].cells)
    user.press("Apply the relief for the duty")
    assert user.analysis.duty.life_hours == pytest.approx(relieved, rel=1e-3)
    assert relieved > 1.2 * plain


def test_samples_run_on_request_outlast_a_duty_edit_and_go_when_the_mechanism_changes(user):
    user.type("tolerances.builds", "6")
    user.view("Monte Carlo")
    user.press("Run samples")
    assert [chart.series[0].y.sum() for chart in user.blocks[:2]] == [6, 6]
    user.type("duty.life", "5000")
    user.workbench.project.edit({"duty.steps": [{"force": 100.0, "speed": 10.0, "time": 1.0}]}, "duty")
    user.wait()
    assert user.blocks[0].series[0].y.sum() == 6
    user.type("errors.roller_diameters", "2 um; -0,001")
    assert user.analysis.design.errors.roller_diameters == (0.002, -0.001)
    assert "Run samples" in user.blocks[0].note


def test_a_duty_cycle_is_pasted_corrected_and_plotted(user):
    dialog = DutyDialog(user.workbench, user.window)
    QApplication.clipboard().setText("Force (kN)\tSpeed\tTime\n20\t600\t1,5\n")
    dialog.paste()
    dialog.paste()
    dialog.grid.item(1, 3).setText("soon")
    dialog.accept()
    assert dialog.problem.text().startswith("Row 2, time: must be a number")
    dialog.grid.item(1, 3).setText("500 ms")
    dialog.accept()
    user.wait()
    assert user.figure("Mean force") == ["20000"]
    assert user.view("Duty cycle")[0].series[0].x[-1] == 2


def test_a_material_of_ones_own_can_be_given_to_a_part(user, qtbot, tmp_path):
    dialog = MaterialDialog(user.workbench.project, user.window)
    dialog.name.setText("Bronze <CuSn8>")
    for key, text in (("elastic_modulus", "110 GPa"), ("poisson_ratio", "0,34")):
        qtbot.keyClicks(dialog.fields.editors[key].input, text)
    dialog.accept()
    user.choose(user.field("nut.material"), "Bronze <CuSn8>")
    assert {row.cells[4] for row in user.view("Verdict")[0].rows[:2]} == {"not checked"}
    user.workbench.save(tmp_path / "bronze")
    assert load(tmp_path / "bronze").material_of("nut").elastic_modulus == 110000


def test_typing_into_a_new_dialog_replaces_its_first_value(user):
    dialog, typed = SearchDialog(user.workbench.sizing, user.window.files.open_design, user.window), []

    def type_and_close():
        user.qtbot.keyClicks(dialog.focusWidget(), "20 kN")
        typed.append(dialog.fields.editors["force"].input.text())
        dialog.reject()

    QTimer.singleShot(0, type_and_close)
    dialog.run()
    assert typed == ["20 kN"]


def test_tab_runs_through_a_dialog_from_its_first_field_to_its_buttons(user):
    dialog, stops = NewDesignDialog(user.workbench, user.window), []

    def tab_and_close():
        for _ in range(4):
            stops.append(dialog.focusWidget().accessibleName() or dialog.focusWidget().text())
            dialog.focusNextChild()
        dialog.reject()

    QTimer.singleShot(0, tab_and_close)
    dialog.run()
    assert stops[:3] == ["Kind", "Screw diameter", "Lead"]
    assert stops[3].replace("&", "") in ("OK", "Cancel")


def test_candidates_are_sorted_compared_and_opened(user):
    dialog = SearchDialog(user.workbench.sizing, user.window.files.open_design, user.window)
    dialog.show()
    user.press("Find", dialog)
    grid = dialog.table.grid
    grid.sortByColumn(6, Qt.SortOrder.DescendingOrder)
    masses = [float(grid.item(number, 6).text()) for number in range(grid.rowCount())]
    assert masses == sorted(masses, reverse=True)
    for number in (0, 1):
        grid.item(number, 0).setSelected(True)
    assert len(dialog.compare().findChild(TableView).block.columns) == 2
    grid.selectRow(0)
    user.press("Open", dialog)
    assert (float(user.figure("Mass")[0]), codes(user.analysis, "error")) == (masses[0], set())


def test_abdulins_options_open_with_one_click(user):
    dialog = MethodDialog(SIZING_METHODS["abdulin"], user.workbench.sizing, user.window.files.open_design, user.window)
    dialog.show()
    user.press("Find", dialog)
    user.press("Open the larger screw", dialog)
    assert user.analysis.abdulin.passes


def test_exports_run_in_the_background_from_the_file_menu(user, dialogs, tmp_path, monkeypatch):
    def choose_the_nut(dialog):
        dialog.part.setCurrentText("nut")
        dialog.accept()
        return True

    monkeypatch.setattr(export_commands.ExportDialog, "run", choose_the_nut)
    monkeypatch.setattr(ReportDialog, "run", lambda dialog: dialog.accept() or True)
    dialogs.files = [tmp_path / "nut.stl", tmp_path / "report.pdf", tmp_path / "absent" / "nut.stl"]
    user.window.exports.export(".stl")
    assert user.workbench.exports.task.busy
    user.wait()
    assert trimesh.load(tmp_path / "nut.stl").is_watertight
    user.menu("file", "Report")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    user.window.exports.export(".stl")
    user.wait()
    assert "nut.stl was not written.\nNo such file" in dialogs.asked[-1]
    monkeypatch.setattr(export_commands, "has_cad", lambda: False)
    user.window.exports.export(".step")
    assert "pip install" in dialogs.asked[-1]
