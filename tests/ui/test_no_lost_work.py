import gc
import subprocess
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtWidgets import QApplication

from engine import load
from tests.designs import example, example_file
from ui import crash_guard

KILLED = """
import os, sys
from PySide6.QtCore import QCoreApplication, QSettings, QTimer
from viewmodels.workbench import Workbench
application = QCoreApplication([])
workbench = Workbench(QSettings(sys.argv[1], QSettings.Format.IniFormat))
workbench.form.commit("roller.count", "7")
workbench.form.commit("pitch", "half typed")
QTimer.singleShot(1500, lambda: os.kill(os.getpid(), 9))
application.exec()
"""


def test_work_is_recovered_after_a_killed_process(launch, dialogs, tmp_path):
    subprocess.run([sys.executable, "-c", KILLED, tmp_path / "settings.ini"], cwd=Path(__file__).parents[2], timeout=60)
    with launch() as user:
        dialogs.answers = ["Recover"]
        assert user.window.files.offer_recovery()
        user.wait()
        assert (user.field("roller.count").text(), user.field("pitch").text()) == ("7", "half typed")
        assert user.window.isWindowModified()
    assert not list((tmp_path / "recovery").iterdir())


def test_a_running_windows_autosave_is_not_offered(launch):
    with launch() as first:
        first.type("roller.count", "7")
        first.workbench.recovery.autosave()
        second = type(first.workbench.recovery)(first.workbench.project, first.workbench.recovery._folder)
        assert second.orphans() == []


def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, dialogs, tmp_path):
    path = tmp_path / "shared.helicoid"
    path.write_text(theirs := example_file("fu").read_text(encoding="utf-8"), encoding="utf-8")
    user.window.files.open(path)
    user.type("roller.count", "4")
    path.write_text(theirs := theirs + "# theirs\n", encoding="utf-8")
    dialogs.answers, dialogs.files = ["Save elsewhere…"], [tmp_path / "mine.helicoid"]
    user.menu("file", "Save")
    assert path.read_text(encoding="utf-8") == theirs
    assert "# Table 1 of Fu" in (tmp_path / "mine.helicoid").read_text(encoding="utf-8")
    user.type("roller.count", "8")
    user.menu("file", "Save")
    assert (len(dialogs.asked), load(tmp_path / "mine.helicoid")) == (1, example("fu"))


def test_an_unexpected_exception_gives_a_dialog_and_a_log(user, dialogs, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(crash_guard, "data_folder", lambda: tmp_path)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    user.type("roller.count", "7")
    crash_guard.install_exception_hook(user.window)
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: bool(dialogs.asked))
    assert "still open" in dialogs.asked[0]
    assert "ZeroDivisionError" in (tmp_path / "errors.log").read_text()
    assert user.workbench.project.design.roller.count == 7


def test_500_rapid_edits_end_on_the_right_result_and_leave_nothing_behind(user):
    def census():
        user.wait()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        return len(QApplication.allWidgets()), sum(
            type(each).__name__.endswith("Analysis") for each in gc.get_objects()
        )

    user.type("pitch", "1.7")
    before = census()
    for step in range(500):
        user.workbench.form.commit("pitch", f"{1.501 + step / 1000:.3f}")
        QApplication.processEvents()
    assert census() <= before
    assert user.figure("Lead") == ["10"]


def test_the_keyboard_reaches_the_fields_in_order_and_every_pane(user, qtbot):
    with qtbot.waitActive(user.window):
        user.window.activateWindow()
    user.field("screw.flank_angle")
    user.field("pitch")
    visited = []
    for _ in range(4):
        qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        visited.append(QApplication.focusWidget().objectName())
    assert visited == ["", "", "screw.flank_angle", "screw.tooth_thickness"]
    assert user.window.form.sketch.drawing.sketch.symbol == "s"
    for pane in (user.window.scene, user.window.plots, user.window.results, user.window.form):
        qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_F6)
        assert pane.isAncestorOf(QApplication.focusWidget())
