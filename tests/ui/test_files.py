from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from engine import load
from tests.designs import example_file
from ui.export_commands import ExportDialog


def test_an_unusable_file_is_explained_and_the_project_is_untouched(user, dialogs, tmp_path):
    path = tmp_path / "bad.helicoid"
    path.write_text(example_file("fu").read_text().replace("starts = 8", "starts = -8"))
    user.type("pitch", "2")
    dialogs.answers = ["Discard"]
    user.window.files.open(path)
    assert "screw.starts: must be from 0" in dialogs.asked[-1]
    assert (user.workbench.project.design.pitch, user.window.isWindowModified()) == (2, True)


def test_closing_asks_about_text_that_was_typed_but_not_confirmed(user, dialogs, tmp_path):
    user.type("roller.count", "9", confirm=False)
    assert not user.window.close()
    dialogs.answers, dialogs.files = ["Save"], [tmp_path / "nine.helicoid"]
    assert user.window.close()
    assert load(tmp_path / "nine.helicoid").roller.count == 9


def test_invalid_input_is_not_saved(user, dialogs, tmp_path):
    user.type("pitch", "-1")
    dialogs.files = [tmp_path / "never.helicoid"]
    user.menu("file", "Save")
    assert "pitch: must be from" in dialogs.asked[-1]
    assert not (tmp_path / "never.helicoid").exists()


def test_a_failed_save_offers_another_place(user, dialogs, tmp_path):
    dialogs.answers, dialogs.files = ["Save elsewhere…"], [tmp_path / "absent" / "a.helicoid", tmp_path / "b.helicoid"]
    user.menu("file", "Save")
    assert load(tmp_path / "b.helicoid") == user.workbench.project.design


def test_a_dropped_file_opens_and_is_remembered_with_the_layout(launch, qtbot):
    data, buttons, keys = QMimeData(), Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    data.setUrls([QUrl.fromLocalFile(example_file("fu"))])
    with launch() as user:
        user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, buttons, keys))
        qtbot.waitUntil(lambda: user.workbench.project.design.kind == "ring")
        user.window.centralWidget().setSizes([400, 600, 364])
        width = user.window.form.width()
    with launch() as user:
        user.window.restore_layout()
        user.wait()
        assert user.workbench.preferences.recent_files == [example_file("fu")]
        assert user.window.form.width() == width


def test_the_3mf_dialog_offers_one_mesh(user):
    dialog = ExportDialog(user.workbench, ".3mf", user.window)
    dialog.structure.setCurrentText("one mesh, for PrusaSlicer")
    dialog.accept()
    assert dialog.options.one_mesh
