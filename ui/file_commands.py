"""New, Open and Save, with the questions that keep work from being lost."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.design.errors import DesignError
from engine.design.project_file import EXTENSION
from ui.dialogs import prompts
from ui.dialogs.new_design import NewDesignDialog
from viewmodels.workbench import Workbench


class FileCommands:
    def __init__(self, workbench: Workbench, window: QWidget, commit_typing: Callable[[], None]) -> None:
        self._workbench, self._project = workbench, workbench.project
        self._window, self._commit_typing = window, commit_typing

    def new(self) -> None:
        if self.may_discard():
            NewDesignDialog(self._workbench, self._window).run()

    def choose_and_open(self) -> None:
        patterns = f"Helicoid projects (*{EXTENSION} *.toml)"
        if path := prompts.choose_file(self._window, "Open project", self.folder, patterns):
            self.open(path)

    def open(self, path: Path) -> None:
        if not self.may_discard():
            return
        try:
            self._workbench.open(path)
        except DesignError as error:
            causes = "\n".join(map(str, error.problems[:12]))
            prompts.complain(self._window, f"{path.name} cannot be opened.", causes)

    def open_example(self, path: Path) -> None:
        if self.may_discard():
            self._workbench.open_example(path)

    def save(self) -> bool:
        return self._savable() and (self._write(self._project.path) if self._project.path else self.save_as())

    def save_as(self) -> bool:
        if not self._savable():
            return False
        suggestion = self._project.path or self.suggestion(EXTENSION)
        formats = {EXTENSION: "Helicoid project", ".toml": "TOML file"}
        path = prompts.choose_new_file(self._window, "Save project", suggestion, formats)
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Whether the open project may go: it is unchanged, or was just saved, or was given up."""
        self._commit_typing()
        if not self._project.modified:
            return True
        question = f"Save the changes to {self._project.title}?"
        answer = prompts.ask(self._window, question, "", "Save", "Discard", prompts.CANCEL)
        return answer == "Discard" or (answer == "Save" and self.save())

    @property
    def folder(self) -> Path:
        known = [self._project.path, *self._workbench.preferences.recent_files]
        return next((path.parent for path in known if path), Path.home())

    def suggestion(self, ending: str) -> Path:
        """A file name made from the project's."""
        stem = self._project.path.stem if self._project.path else self._project.title
        return self.folder / (re.sub(r"[^\w .,()-]", "_", stem)[:80] + ending)

    def _savable(self) -> bool:
        self._commit_typing()
        if problems := self._project.problems:
            causes = "\n".join(map(str, problems))
            prompts.complain(self._window, "Correct or undo these inputs before saving.", causes)
        return not problems

    def _write(self, path: Path) -> bool:
        try:
            self._workbench.save(path)
        except OSError as error:
            why = f"{error.strerror or error}. The project is still open, and any earlier file is unchanged."
            answer = prompts.ask(self._window, f"{path} was not saved.", why, "Save elsewhere…", prompts.CANCEL)
            return answer != prompts.CANCEL and self.save_as()
        return True
