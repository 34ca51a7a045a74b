"""The text typed for a small table, such as the requirements in a dialog."""

from collections.abc import Collection
from typing import Generic, TypeVar

from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, field_specs
from engine.design.parsing import parse_table
from viewmodels.form import FieldState, default_text, problem_text, read_input, understood_text

SomeTable = TypeVar("SomeTable", bound=Table)


class TableDraft(Generic[SomeTable]):
    def __init__(self, model: type[SomeTable], texts: dict[str, str], without: Collection[str]) -> None:
        self._model, self._texts = model, texts
        self._problems: tuple[Problem, ...] = ()
        self.specs = {key: spec for key, spec in field_specs(model).items() if key not in without}

    def state(self, key: str) -> FieldState:
        spec = self.specs[key]
        text = self._texts.get(key, spec.default if spec.choices else "")
        choices = {choice: choice for choice in spec.choices}
        return FieldState(text, default_text(spec, "optional"), problem_text(self._problems, key), True, choices)

    def commit(self, key: str, text: str) -> None:
        spec = self.specs[key]
        self._texts[key] = understood_text(text, spec.unit) if spec.numeric else text
        self._problems = tuple(problem for problem in self._problems if problem.field != key)

    def value(self) -> SomeTable:
        """Raises DesignError."""
        typed = {key: read_input(spec, self._texts.get(key, "")) for key, spec in self.specs.items()}
        self._problems = ()
        try:
            return parse_table(self._model, {key: value for key, value in typed.items() if value is not None})
        except DesignError as error:
            self._problems = error.problems
            raise
