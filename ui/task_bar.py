"""Progress and a Cancel button for long work."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from ui.widgets import action, label, row, tool_button
from viewmodels.task import Task

_PATIENCE = 250  # ms of work before the bar appears, so that quick work does not flicker


class TaskBar(QWidget):
    def __init__(self, task: Task, parent: QWidget) -> None:
        super().__init__(parent)
        self.task = task
        self._title, self.bar = label(role="muted"), QProgressBar(textVisible=False)
        self.bar.setFixedSize(140, 10)
        self.cancel = tool_button(action(self, "Cancel", task.cancel))
        self.cancel.setProperty("role", "more")
        row(self._title, self.bar, self.cancel, on=self)
        self._delay = QTimer(self, singleShot=True, interval=_PATIENCE)
        self._delay.timeout.connect(self.show)
        task.busy_changed.connect(self._follow)
        task.progressed.connect(self._show_progress)
        self.hide()

    def _follow(self, busy: bool) -> None:
        self._title.setText(self.task.title)
        self.bar.setValue(0)
        if busy:
            self._delay.start()
        else:
            self._delay.stop()
            self.hide()

    def _show_progress(self, share: float) -> None:
        self.bar.setValue(round(100 * share))
