"""The text typed for a small table, such as the requirements in a dialog."""

from collections.abc import Collection
from typing import Generic, TypeVar

from engine.design.errors import DesignError, Problem
from engine.design.fields import FieldSpec, Table, field_specs
from engine.design.materials import library
from engine.design.parsing import parse_table
from engine.presentation.units import Units, text_in, unit_in
from viewmodels.form import FieldState, default_text, number_text, problem_text, read_input
from viewmodels.value_text import value_text

SomeTable = TypeVar("SomeTable", bound=Table)


def _choices(spec: FieldSpec) -> dict[str, str]:
    if spec.picks == "material":
        return {"": "auto"} | {name: name for name in library()}
    return {choice: choice for choice in spec.choices}


class TableDraft(Generic[SomeTable]):
    def __init__(self, model: type[SomeTable], texts: dict[str, str], without: Collection[str], units: Units) -> None:
        """`texts` are metric, whatever `units` the fields show."""
        self._model, self._texts, self._units = model, texts, units
        self._problems: tuple[Problem, ...] = ()
        self.specs = {key: spec for key, spec in field_specs(model).items() if key not in without}

    def state(self, key: str) -> FieldState:
        spec = self.specs[key]
        text = self._texts.get(key, spec.default if spec.choices else "")
        if spec.numeric and text.strip():
            text = value_text(read_input(spec, text), spec.unit, self._units)
        return FieldState(
            text=text,
            unit=unit_in(spec.unit, self._units),
            placeholder=default_text(spec, "optional", self._units),
            problem=problem_text(self._problems, spec, self._units),
            choices=_choices(spec),
            limits=text_in(spec.range_text, self._units),
        )

    def commit(self, key: str, text: str) -> None:
        spec = self.specs[key]
        if text == self.state(key).text:
            return
        value = read_input(spec, text, self._units)
        self._texts[key] = number_text(value) if isinstance(value, int | float) else text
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
