"""The open project: its inputs as typed, their undo history and their file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.design.parsing import Document, document_of, edited
from engine.design.text_files import read_text
from engine.project.documents import parse_design
from engine.project.file import read_project, save

_UNDO_STEPS = 500


class ProjectViewModel(QObject):
    """`document` is what the user typed and may be invalid; `design` is the last valid one.

    Keeping the invalid text lets a change that spans several fields pass through states that make no sense.
    """

    changed = Signal()  # the document, and so perhaps the design and the problems
    replaced = Signal()  # by another project
    file_changed = Signal()  # the path or the modified mark

    def __init__(self, design: Design, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.design = design
        self.document = document_of(design)
        self.problems: tuple[Problem, ...] = ()
        self.path: Path | None = None
        self.template = ""  # the file's text as last read or written, whose comments saving keeps
        self.history = QUndoStack(self)
        self.history.setUndoLimit(_UNDO_STEPS)
        self.history.cleanChanged.connect(self.file_changed)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def title(self) -> str:
        return self.path.name if self.path else self.design.name or "Untitled"

    def edit(self, changes: Mapping[str, Any], description: str) -> None:
        """Set dotted keys as one undoable step; None returns an input to auto."""
        self.rewrite(edited(self.document, changes), description)

    def apply(self, design: Design, description: str) -> None:
        """Take over a whole design as one undoable step."""
        self.rewrite(document_of(design), description)

    def valid_design(self) -> Design:
        """The design on show. Raises DesignError while an input is invalid."""
        if self.problems:
            raise DesignError(*self.problems)
        return self.design

    def rewrite(self, document: Document, description: str, last_valid: Design | None = None) -> None:
        """`last_valid` is the design in force if the document is invalid; by default the present one."""
        if document != self.document:
            self.history.push(_Rewrite(self, document, last_valid or self.design, description))

    def start(self, design: Design, path: Path | None = None, template: str = "") -> None:
        self.path, self.template = path, template
        self.history.clear()
        self.history.setClean()
        self.design = design
        self.replaced.emit()
        self.show(document_of(design), design)
        self.file_changed.emit()

    def open(self, path: Path) -> str:
        """Returns what may have been misread. Raises DesignError, and then leaves the open project as it is."""
        project = read_project(path)
        self.start(project.design, path.absolute(), project.text)
        return project.doubt

    @property
    def doubt_about_file(self) -> str:
        """Why saving over the project's file might lose someone's work; nothing if it is as it was left."""
        try:
            if self.path is None or not self.path.exists() or read_text(self.path).content == self.template:
                return ""
        except DesignError as error:
            return f"{self.title} {error.problems[0].cause}. Whether something else has changed it is not known."
        return f"{self.title} has been changed by something else since you opened it."

    def save(self, path: Path) -> None:
        """Raises DesignError while an input is invalid, and OSError if the file cannot be written."""
        self.template = save(self.valid_design(), path, self.template)
        self.path = path.absolute()
        self.history.setClean()
        self.file_changed.emit()

    def show(self, document: Document, last_valid: Design) -> None:
        """Put a document in force without touching the history."""
        self.document = document
        try:
            self.design, self.problems = parse_design(document), ()
        except DesignError as error:
            self.design, self.problems = last_valid, error.problems
        self.changed.emit()


def entry(document: Document, key: str) -> Any:
    """What a document holds under a dotted key, or None."""
    group, _, name = key.rpartition(".")
    return (document.get(group, {}) if group else document).get(name)


class _Rewrite(QUndoCommand):
    def __init__(self, project: ProjectViewModel, document: Document, last_valid: Design, description: str) -> None:
        super().__init__(description)
        self._project = project
        self._before, self._after = (project.document, project.design), (document, last_valid)

    def redo(self) -> None:
        self._project.show(*self._after)

    def undo(self) -> None:
        self._project.show(*self._before)
