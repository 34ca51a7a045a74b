"""The parameter form: what each field shows, and what typing in it does."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.charts.sketch import Sketch, common_sketch
from engine.design.errors import Problem
from engine.design.fields import FieldSpec, field_specs
from engine.design.model import Design
from engine.design.parsing import Document, document_of
from engine.design.quantities import parse_list_item, parse_quantity
from engine.registry import FAMILIES, family_of
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel

_COMMON_GROUPS = ("Load", "Material", "Duty", "Mounting", "Rating", "Friction", "Motion")


@dataclass(frozen=True)
class FieldState:
    text: str
    placeholder: str  # the value in force while the text is empty
    problem: str
    applies: bool
    choices: dict[str, str]  # a text for each value, if it is chosen from a list


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(value).removesuffix(".0")


def default_text(spec: FieldSpec, absent: str) -> str:
    """What an empty field stands for."""
    if spec.type is tuple:
        return "a; b; …"
    if spec.required or not spec.numeric:
        return ""
    return absent if spec.default is None else number_text(spec.default)


def problem_text(problems: Iterable[Problem], key: str) -> str:
    cause = next((problem.cause for problem in problems if problem.field.partition("[")[0] == key), "")
    return cause[:1].upper() + cause[1:]


class FormViewModel(QObject):
    changed = Signal()

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel, _preferences: object = None) -> None:
        super().__init__(project)
        self._project, self._results = project, results
        project.changed.connect(self.changed)
        results.changed.connect(self.changed)

    @property
    def specs(self) -> dict[str, FieldSpec]:
        return field_specs(type(self._project.design))

    def groups(self) -> dict[str, list[FieldSpec]]:
        """For the kind that is chosen, even while the other inputs do not suit it."""
        design = self._project.design.model_copy(update={"kind": self._project.document["kind"]})
        shown = [spec for spec in self.specs.values() if design.uses(spec.key)]
        shown = [spec for spec in shown if spec.key.partition(".")[0] not in design.computed_tables]
        order = ("Mechanism", *(part.capitalize() for part in design.parts), *_COMMON_GROUPS, *(s.group for s in shown))
        groups = {title: [spec for spec in shown if spec.group == title] for title in dict.fromkeys(order)}
        return {title: specs for title, specs in groups.items() if specs}

    def faulty_keys(self) -> list[str]:
        return [problem.field.partition("[")[0] for problem in self._project.problems]

    def state(self, key: str) -> FieldState:
        spec, typed = self.specs[key], self._typed(key)
        choices = {choice: choice for choice in spec.choices}
        if spec.picks:
            choices = ({} if spec.default else {"": "auto"}) | {
                name: name for name in self._project.design.known_materials
            }
        if typed is None:
            text = (spec.default or "") if choices else ""
        else:
            text = _list_text(typed if isinstance(typed, list) else [typed])
        problem = problem_text(self._project.problems, key)
        applies = family_of(self._project.design).presentation.field_applies(key, self.value_in_force)
        return FieldState(text, self._placeholder(spec), problem, bool(problem) or applies, choices)

    def lead_text(self, part: str) -> str:
        starts, pitch = self._typed(f"{part}.starts"), self._typed("pitch")
        if not isinstance(starts, int) or abs(starts) > 1e6 or not isinstance(pitch, int | float):
            return "–"
        return f"{starts} × {pitch:.5g} = {starts * pitch:.5g} mm" if starts else f"rings, {pitch:.5g} mm apart"

    def commit(self, key: str, text: str) -> None:
        spec = self.specs[key]
        if text != self.state(key).text:
            self._project.edit({key: read_input(spec, text)}, spec.full_label.lower())

    def restore(self, key: str) -> None:
        """Put a field that is marked as bad back to its value in the last valid design."""
        if key in self.faulty_keys():
            valid = _entry(document_of(self._project.design), key)
            self._project.edit({key: valid}, self.specs[key].full_label.lower())

    def step(self, key: str, direction: int) -> None:
        """Nudge a number: a count by one, anything else by a round step of 1 to 10 %."""
        spec, value = self.specs[key], self.value_in_force(key)
        if isinstance(value, int | float):
            size = 1 if spec.type is int or not value else 10 ** (math.floor(math.log10(abs(value))) - 1)
            stepped = min(max(value + direction * size, spec.within[0]), spec.within[1])
            self.commit(key, f"{stepped:.10g}")

    def value_in_force(self, key: str) -> Any:
        typed, analysis = self._typed(key), self._results.analysis
        if typed is not None:
            return typed
        return analysis.dimensions[key] if analysis and key in analysis.dimensions else self.specs[key].default

    def _typed(self, key: str) -> Any:
        return _entry(self._project.document, key)

    def _placeholder(self, spec: FieldSpec) -> str:
        analysis = self._results.analysis
        if analysis is None or spec.key not in analysis.dimensions:
            return default_text(spec, "none")
        derived = analysis.dimensions[spec.key] if self._typed(spec.key) is None else None
        return "auto" if derived is None else f"auto {derived:.6g}" if abs(derived) > 1e-3 else f"auto {derived:.3g}"

    def sketch(self, key: str) -> Sketch | None:
        """None for a field that is no dimension."""
        return common_sketch(key) or family_of(self._project.design).presentation.sketch(key)


def read_input(spec: FieldSpec, text: str) -> Any:
    """Text that is no usable number is kept as typed, for validation to explain."""
    if not text.strip():
        return None
    if spec.type is tuple:
        return [_number_or_text(item, spec.unit, parse_list_item) for item in text.split(";") if item.strip()]
    if not spec.numeric:
        return text
    value = _number_or_text(text, spec.unit, parse_quantity)
    return int(value) if spec.type is int and isinstance(value, float) and value.is_integer() else value


def understood_text(text: str, unit: str) -> str:
    """The plain number in `unit` that `text` stands for, or `text` itself if it is none."""
    value = _number_or_text(text, unit, parse_quantity)
    return value if isinstance(value, str) else number_text(value)


def understood_values(text: str, key: str) -> str:
    """As `understood_text`, for one value or a list of values of the input `key`."""
    models: list[type[Design]] = [family.design_type for family in FAMILIES]
    unit = next((specs[key].unit for model in models if key in (specs := field_specs(model))), "")
    return _list_text([_number_or_text(item.strip(), unit, parse_list_item) for item in text.split(";")])


def _list_text(items: list[Any]) -> str:
    return "; ".join(item if isinstance(item, str) else number_text(item) for item in items)


def _number_or_text(text: str, unit: str, parse: Callable[[str, str], float]) -> float | str:
    try:
        value = parse(text, unit)
    except ValueError:
        return text
    return value if math.isfinite(value) else text


def _entry(document: Document, key: str) -> Any:
    group, _, name = key.rpartition(".")
    return (document.get(group, {}) if group else document).get(name)
