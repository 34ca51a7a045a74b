"""Linked editing in the window: the switch, the locks, what followed an edit, and why one was refused."""

from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal

from engine.design.errors import DesignError, Problem
from engine.design.linking import LEAD, tidy
from engine.design.model import Design
from engine.design.parsing import Document, document_of, edited
from engine.editing.differences import Difference, differences, kept_catalogue_values
from engine.editing.inputs import editable_specs, input_value, read_lead
from engine.editing.linked import ConflictError, can_follow, leads_others, linked_change
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel, entry

_PREFERENCE = "linked_editing"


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
        project.replaced.connect(self._locks.clear)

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
        design = self._project.design
        description = editable_specs(design)[key].full_label.lower()
        if self.refusal:
            self.dismiss()
        try:
            if self.enabled and leads_others(design, key):
                self._take_over(linked_change(design, {key: value}, self.locks), key, description)
            elif key == LEAD:
                self._project.edit({"pitch": _pitch_for(design, read_lead(value))}, description)
            else:
                self._project.edit({key: value}, description)
        except DesignError as error:
            # The document keeps a bad value like any other. It has no place for a lead, nor for half of an edit.
            if key == LEAD or isinstance(error, ConflictError):
                self._outcome, self._outcome_of = Refusal(key, value, error.problems), self._project.document
                self.changed.emit()
            else:
                self._project.edit({key: value}, description)

    def _take_over(self, new: Design, key: str, description: str) -> None:
        old, specs = self._project.design, editable_specs(new)
        changes = differences(old, new)
        document = edited(document_of(new), self._still_being_typed(new, {key, *(each.key for each in changes)}))
        followers = [each for each in changes if each.key != key]
        caution = ""
        if kept := kept_catalogue_values(changes, new):
            names = ", ".join(specs[each].label.lower() for each in kept)
            caution = f"Still those of the earlier screw, under Rating: {names}."
        self._outcome, self._outcome_of = Followed(followers, caution) if followers or caution else None, document
        self._project.rewrite(document, description, new)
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


def _pitch_for(design: Design, lead: float) -> float:
    if not (now := input_value(design, LEAD)):
        raise DesignError(Problem(LEAD, "no pitch gives it, since the leads of the threads cancel"))
    return tidy(design.pitch * lead / now)
