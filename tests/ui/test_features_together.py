"""Places where two features meet."""

from PySide6.QtWidgets import QApplication

from tests.designs import example
from ui.dialogs.duty_dialog import DutyDialog
from ui.dialogs.export_dialogs import ExportDialog
from ui.dialogs.study_dialog import StudyDialog


def test_a_study_is_typed_in_inches_and_keeps_its_stored_digits(user):
    studies, stored = user.workbench.studies, {"key": "pitch", "start": 1.5, "stop": 1.7, "points": 3}
    studies.store({"result": "backlash", "vary": [stored]}, None)
    user.workbench.preferences.set_units("inch")
    dialog = StudyDialog(studies, 0, user.window)
    rows = dialog.variations[0]
    assert (rows.lines["start"].text(), rows.unit.text()) == ("0.0590551", "in")
    rows.lines["stop"].setText("0.07")
    dialog.accept()
    assert (studies.study.vary[0].start, studies.study.vary[0].stop) == (1.5, 1.778)
    assert studies.suggested_range("pitch")[0] == "0.05984"


def test_another_bought_size_warns_of_the_figures_and_the_name_that_stayed(user):
    user.start(example("bought"))
    user.type("bought.diameter", "32")
    caution = user.window.form.followed.caution
    assert caution.isVisible()
    assert all(words in caution.text() for words in ("dynamic rating", "root diameter", "name still says 25 x 10"))


def test_a_file_that_cannot_be_read_is_not_called_changed(user, tmp_path):
    user.workbench.save(path := tmp_path / "screw.helicoid")
    path.unlink()
    path.mkdir()
    assert user.workbench.project.doubt_about_file.startswith("screw.helicoid cannot be read")


def test_a_print_clearance_is_typed_in_inches(user):
    user.workbench.preferences.set_units("inch")
    dialog = ExportDialog(user.workbench, ".stl", user.window)
    dialog.clearance.setText("0.01")
    dialog.tolerance.setText("")
    dialog.accept()
    assert (dialog.options.clearance, dialog.options.tolerance) == (0.254, None)


def test_a_study_of_the_size_says_that_catalogue_figures_stay(user):
    user.start(example("bought"))
    for key, values, says_so in (("bought.diameter", [25, 32], True), ("move.mass", [100, 120], False)):
        user.workbench.studies.store({"result": "duty.life_hours", "vary": [{"key": key, "values": values}]}, None)
        user.view("Studies")
        assert ("stay as entered: rating.dynamic" in user.window.plots.remark.text()) == says_so


def test_a_pasted_table_without_units_is_called_metric_when_inches_are_on(user):
    user.workbench.preferences.set_units("inch")
    dialog = DutyDialog(user.workbench, user.window)
    QApplication.clipboard().setText("Force\tSpeed\tTime\n100\t400\t5\n")
    dialog.paste()
    assert (dialog.grid.rows()[0][0], "read as metric" in dialog.remarks.text()) == ("100", True)
    dialog.reject()
