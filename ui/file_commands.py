"""New, Open and Save, with the questions that keep work from being lost."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from engine.design.errors import DesignError
from engine.design.model import Design
from engine.project.file import EXTENSION
from ui import prompts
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
        if path := prompts.choose_file(self._window, "Open project", self._workbench.folder, patterns):
            self.open(path)

    def open(self, path: Path) -> None:
        if not self.may_discard():
            return
        try:
            if doubt := self._workbench.open(path):
                prompts.complain(self._window, f"{path.name} is open.", doubt)
        except DesignError as error:
            print(error, file=sys.stderr)
            prompts.complain(self._window, f"{path.name} cannot be opened.", "\n".join(map(str, error.problems[:12])))

    def open_design(self, design: Design) -> bool:
        if allowed := self.may_discard():
            self._project.start(design)
        return allowed

    def offer_recovery(self) -> bool:
        """Whether work that a killed process left was taken up again."""
        for orphan in self._workbench.recovery.orphans():
            question = (
                f"Helicoid stopped with unsaved changes to {orphan.title}, "
                f"last kept on {orphan.saved_at:%d %B at %H:%M}."
            )
            answer = prompts.ask(self._window, question, "", "Recover", "Discard", "Ask next time")
            if answer == "Discard":
                orphan.discard()
            elif answer == "Recover":
                try:
                    self._workbench.recovery.recover(orphan)
                except DesignError as error:
                    prompts.complain(self._window, f"It cannot be recovered, and stays in {orphan.file}.", str(error))
                else:
                    return True
        return False

    def open_example(self, path: Path) -> None:
        if self.may_discard():
            self._workbench.open_example(path)

    def save(self) -> bool:
        path = self._project.path
        if path is None:
            return self.save_as()
        if not self.inputs_are_valid("saving"):
            return False
        if question := self._project.doubt_about_file:
            answer = prompts.ask(
                self._window,
                question,
                "Saving elsewhere keeps both versions.",
                "Save elsewhere…",
                "Overwrite",
                prompts.CANCEL,
            )
            if answer != "Overwrite":
                return answer != prompts.CANCEL and self.save_as()
        return self._write(path)

    def save_as(self) -> bool:
        if not self.inputs_are_valid("saving"):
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

    def suggestion(self, ending: str) -> Path:
        """A file name made from the project's."""
        stem = self._project.path.stem if self._project.path else self._project.title
        return self._workbench.folder / (re.sub(r"[^\w .,()-]", "_", stem)[:80] + ending)

    def inputs_are_valid(self, purpose: str) -> bool:
        self._commit_typing()
        if problems := self._project.problems:
            causes = "\n".join(map(str, problems))
            prompts.complain(self._window, f"Correct or undo these inputs before {purpose}.", causes)
        return not problems

    def _write(self, path: Path) -> bool:
        try:
            self._workbench.save(path)
        except OSError as error:
            why = f"{error.strerror or error}. The project is still open, and any earlier file is unchanged."
            answer = prompts.ask(self._window, f"{path} was not saved.", why, "Save elsewhere…", prompts.CANCEL)
            return answer != prompts.CANCEL and self.save_as()
        return True
