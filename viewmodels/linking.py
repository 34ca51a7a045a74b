"""Linked editing in the window: the switch, the locks, what followed an edit, and why one was refused."""

import time
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from engine.design.errors import DesignError, Problem
from engine.design.linking import LEAD, tidy
from engine.design.model import Design
from engine.design.parsing import Document, document_of, edited
from engine.editing.differences import Difference, differences, kept_catalogue_values
from engine.editing.inputs import editable_specs, input_value, read_lead
from engine.editing.linked import ConflictError, can_follow, leads_others, linked_change
from engine.editing.names import outdated_size
from engine.progress import CancelledError, interruptible
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel, entry
from viewmodels.task import Task

_PREFERENCE = "linked_editing"
_PATIENCE = 0.1  # s of work on the GUI thread; an edit that needs more goes on in the background


class Refusal(NamedTuple):
    key: str
    value: Any
    problems: tuple[Problem, ...]


class Followed(NamedTuple):
    differences: list[Difference]
    caution: str


class LinkingViewModel(QObject):
    """What followed, or was refused, is on show for as long as the document that it belongs to."""

    changed = Signal()  # apart from a change of the project
    moved = Signal(list)  # the keys that have just followed

    def __init__(self, project: ProjectViewModel, preferences: Preferences) -> None:
        super().__init__(project)
        self._project, self._preferences = project, preferences
        self.enabled = preferences.flag(_PREFERENCE, True)
        self._locks: set[str] = set()
        self._outcome: Refusal | Followed | None = None
        self._outcome_of: Document | None = None
        self.waiting: dict[str, Any] = {}  # the slow edit that is being worked out, and those typed after it
        self.task = Task("Fitting the other dimensions", self)
        self.task.finished.connect(self._finish_slow_edit)
        self.task.busy_changed.connect(self._go_on)
        project.replaced.connect(self._start_afresh)

    @property
    def applies(self) -> bool:
        return not self._project.design.is_bought

    @property
    def locks(self) -> list[str]:
        design = self._project.design
        return sorted(key for key in self._locks if key in editable_specs(design) and design.uses(key))

    @property
    def refusal(self) -> Refusal | None:
        is_current = self._outcome_of is self._project.document
        return self._outcome if is_current and isinstance(self._outcome, Refusal) else None

    @property
    def followed(self) -> Followed | None:
        is_current = self._outcome_of is self._project.document
        return self._outcome if is_current and isinstance(self._outcome, Followed) else None

    def lock_of(self, key: str) -> bool | None:
        """None for an input that does not follow, and so needs no lock."""
        return key in self._locks if self.enabled and can_follow(self._project.design, key) else None

    def set_enabled(self, enabled: bool) -> None:
        self.enabled = enabled
        self._preferences.set_flag(_PREFERENCE, enabled)
        self._try_again()

    def toggle_lock(self, key: str) -> None:
        if self.lock_of(key) is not None:
            self._locks ^= {key}
            self._try_again()

    def dismiss(self) -> None:
        self._outcome = None
        self.changed.emit()

    def edit(self, key: str, value: Any) -> None:
        """One undoable step, with all that follows."""
        if self.waiting:
            self.waiting[key] = value
            return
        design = self._project.design
        if self.refusal:
            self.dismiss()
        try:
            if self.enabled and leads_others(design, key):
                self._take_over(_in_good_time(design, {key: value}, self.locks), key)
            elif key == LEAD:
                self._project.edit({"pitch": _pitch_for(design, read_lead(value))}, self._description(key))
            else:
                self._edit_alone(key, value)
        except CancelledError:
            self._start_slow_edit(key, value)
        except DesignError as error:
            self._refuse(key, value, error)

    def _description(self, key: str) -> str:
        return editable_specs(self._project.design)[key].full_label.lower()

    def _edit_alone(self, key: str, value: Any) -> None:
        old = self._project.design
        self._project.edit({key: value}, self._description(key))
        if old.is_bought and (caution := _caution(old, self._project.design)):
            self._outcome, self._outcome_of = Followed([], caution), self._project.document
            self.changed.emit()

    def _refuse(self, key: str, value: Any, error: DesignError) -> None:
        # The document keeps a bad value like any other. It has no place for a lead, nor for half of an edit.
        if key == LEAD or isinstance(error, ConflictError):
            self._outcome, self._outcome_of = Refusal(key, value, error.problems), self._project.document
            self.changed.emit()
        else:
            self._project.edit({key: value}, self._description(key))

    def _start_slow_edit(self, key: str, value: Any) -> None:
        design, locks = self._project.design, self.locks

        def work_out(_progress: object) -> Design | DesignError:
            try:
                return linked_change(design, {key: value}, locks)
            except DesignError as error:
                return error

        self.waiting = {key: value}
        self.task.start((design, locks, key, value), work_out)
        self.changed.emit()

    def _finish_slow_edit(self, outcome: Design | DesignError) -> None:
        """It is made again if anything that it started from has changed meanwhile."""
        (key, value), *later = self.waiting.items()
        self.waiting = {}
        if not self.task.was_started_for((self._project.design, self.locks, key, value)):
            later.insert(0, (key, value))
        elif isinstance(outcome, DesignError):
            self._refuse(key, value, outcome)
        else:
            self._take_over(outcome, key)
        self._edit_all(later)

    def _go_on(self, busy: bool) -> None:
        """Cancelling drops the slow edit, and not those typed after it."""
        if self.waiting and not busy:
            later, self.waiting = list(self.waiting.items())[1:], {}
            self._edit_all(later)
            self.changed.emit()

    def _edit_all(self, edits: list[tuple[str, Any]]) -> None:
        for key, value in edits:
            if key in editable_specs(self._project.design):
                self.edit(key, value)

    def _start_afresh(self) -> None:
        self._locks.clear()
        self.waiting = {}
        self.task.cancel()

    def _take_over(self, new: Design, key: str) -> None:
        old = self._project.design
        changes, caution = differences(old, new), _caution(old, new)
        document = edited(document_of(new), self._still_being_typed(new, {key, *(each.key for each in changes)}))
        followers = [each for each in changes if each.key != key]
        self._outcome, self._outcome_of = Followed(followers, caution) if followers or caution else None, document
        self._project.rewrite(document, self._description(key), new)
        self.moved.emit([each.key for each in followers])

    def _still_being_typed(self, new: Design, overwritten: set[str]) -> dict[str, Any]:
        """What was typed since the design was last valid."""
        if not self._project.problems:
            return {}
        typed, valid = self._project.document, document_of(self._project.design)
        keys = editable_specs(new).keys() - overwritten
        return {key: entry(typed, key) for key in keys if entry(typed, key) != entry(valid, key)}

    def _try_again(self) -> None:
        """A lock that is opened lets through the edit that it held back."""
        if refusal := self.refusal:
            self.edit(refusal.key, refusal.value)
        self.changed.emit()


def _in_good_time(design: Design, edits: dict[str, Any], locks: list[str]) -> Design:
    """Raises CancelledError if it would hold up the window, and else DesignError as a linked edit does."""
    deadline = time.thread_time() + _PATIENCE

    def check() -> None:
        if time.thread_time() > deadline:
            raise CancelledError

    with interruptible(check):
        return linked_change(design, edits, locks)


def _caution(old: Design, new: Design) -> str:
    """On what stayed, although it speaks of the earlier screw."""
    sentences = []
    if kept := kept_catalogue_values(old, new):
        names = ", ".join(editable_specs(new)[key].label.lower() for key in kept)
        sentences.append(f"Still those of the earlier screw: {names}.")
    if size := outdated_size(old, new):
        sentences.append(f"The name still says {size}.")
    return " ".join(sentences)


def _pitch_for(design: Design, lead: float) -> float:
    if not (now := input_value(design, LEAD)):
        raise DesignError(Problem(LEAD, "no pitch gives it, since the leads of the threads cancel"))
    return tidy(design.pitch * lead / now)
