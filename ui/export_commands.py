"""The File menu's exports."""

from functools import partial

from PySide6.QtWidgets import QMainWindow

from engine.design.bought import ASSUMED_GEOMETRY
from engine.export.formats import DRAWING_FORMATS, FORMATS, HOW_TO_GET_CAD, WHEEL_FORMATS, has_cad
from ui import prompts
from ui.dialogs.export_dialogs import DrawingDialog, ExportDialog, WheelDialog
from ui.file_commands import FileCommands
from ui.report.dialog import ReportDialog
from viewmodels.workbench import Workbench

_SHOWN_FOR = 8000  # ms


class ExportCommands:
    def __init__(self, workbench: Workbench, window: QMainWindow, files: FileCommands) -> None:
        self._workbench, self._exports, self._window, self._files = workbench, workbench.exports, window, files
        self._exports.written.connect(self._confirm)
        self._exports.refused.connect(lambda name, why: prompts.complain(window, f"{name} was not written.", why))

    def export(self, suffix: str) -> None:
        if suffix == ".step" and not has_cad():
            prompts.complain(self._window, "STEP export is not installed.", HOW_TO_GET_CAD)
        elif self._ready():
            self._ask(ExportDialog(self._workbench, suffix, self._window), FORMATS)

    def drawing(self) -> None:
        if self._ready() and self._is_our_own():
            self._ask(DrawingDialog(self._workbench, self._window), DRAWING_FORMATS, " drawing")

    def wheel(self) -> None:
        if self._ready() and self._is_our_own():
            self._ask(WheelDialog(self._workbench, self._window), WHEEL_FORMATS, " wheel")

    def report(self) -> None:
        from ui.report.writer import REPORT_FORMATS, write_report

        if not (self._ready() and (dialog := ReportDialog(self._workbench, self._window)).run()):
            return
        if path := prompts.choose_new_file(self._window, "Report", self._files.suggestion(".pdf"), REPORT_FORMATS):
            self._exports.write(path, partial(write_report, options=dialog.options))

    def may_stop(self) -> bool:
        """Whether the window may close on an export that is under way."""
        question = f"{self._exports.task.title} is not finished."
        return not self._exports.task.busy or prompts.ask(self._window, question, "", "Stop it", "Wait") == "Stop it"

    def _ask(self, dialog: ExportDialog | DrawingDialog | WheelDialog, formats: dict[str, str], what: str = "") -> None:
        if not dialog.run():
            return
        suggestion = self._files.suggestion(f" {dialog.options.part}{what}{dialog.suffix}")
        if path := prompts.choose_new_file(self._window, "Export", suggestion, {dialog.suffix: formats[dialog.suffix]}):
            self._exports.export(path, dialog.options)

    def _is_our_own(self) -> bool:
        if is_bought := self._workbench.project.design.is_bought:
            prompts.complain(self._window, "A bought screw cannot be made from this project.", f"{ASSUMED_GEOMETRY}.")
        return not is_bought

    def _ready(self) -> bool:
        if self._exports.task.busy:
            prompts.complain(self._window, f"{self._exports.task.title} is not finished.", "Wait for it, or cancel it.")
        return not self._exports.task.busy and self._files.inputs_are_valid("exporting")

    def _confirm(self, name: str, caution: str) -> None:
        self._window.statusBar().showMessage(f"{name} was written.", _SHOWN_FOR)
        if caution:
            prompts.complain(self._window, f"{name} was written.", caution)
