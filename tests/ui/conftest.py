import gc
import threading
from contextlib import contextmanager

import pytest
from PySide6.QtCore import QEvent, QSettings, QStandardPaths
from PySide6.QtWidgets import QApplication

from tests.ui.user import User
from ui import prompts
from ui.main_window import MainWindow
from viewmodels.workbench import Workbench


class Dialogs:
    """Stands in for the blocking prompts: records each question and gives prepared answers."""

    def __init__(self):
        self.asked, self.answers, self.files = [], [], []

    def ask(self, _parent, question, detail, *answers):
        self.asked.append(f"{question}\n{detail}")
        answer = self.answers.pop(0) if self.answers else answers[-1]
        assert answer in answers
        return answer

    def choose(self, *_):
        return self.files.pop(0) if self.files else None


@pytest.fixture
def dialogs(monkeypatch):
    stand_in = Dialogs()
    monkeypatch.setattr(prompts, "ask", stand_in.ask)
    monkeypatch.setattr(prompts, "choose_file", stand_in.choose)
    monkeypatch.setattr(prompts, "choose_new_file", stand_in.choose)
    return stand_in


@pytest.fixture
def launch(qtbot, tmp_path, dialogs):
    @contextmanager
    def launched(with_3d=False):
        QStandardPaths.setTestModeEnabled(True)
        gc.disable()  # as in the application, only the GUI thread may collect Qt objects
        window = MainWindow(Workbench(QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)), with_3d)
        window.show()
        user = User(qtbot, window)
        try:
            user.wait()
            yield user
        finally:
            dialogs.answers = ["Discard"]
            window.close()
            dialogs.answers = []
            window.deleteLater()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            gc.collect(1)
            gc.enable()
        assert not [thread for thread in threading.enumerate() if thread.name.startswith("helicoid")]

    return launched


@pytest.fixture
def user(launch):
    with launch() as launched:
        yield launched


@pytest.fixture
def user_3d(launch):
    with launch(with_3d=True) as launched:
        assert launched.window.scene.viewport, launched.window.scene.message.text()
        yield launched
