"""The parameter form: what each field shows, and what typing in it does."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.charts.sketch import Sketch, common_sketch
from engine.design.errors import Problem
from engine.design.fields import FieldSpec
from engine.design.linking import LEAD
from engine.design.parsing import document_of
from engine.design.quantities import parse_list_item, parse_quantity, scaled, split_quantity
from engine.design.shop import DERIVED_ON_REQUEST
from engine.editing.inputs import editable_specs, input_value
from engine.presentation.units import Units, size_in, text_in, unit_in, value_in
from engine.registry import KINDS, family_of
from viewmodels.form_layout import FieldGroup, field_groups
from viewmodels.linking import LinkingViewModel
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel, entry
from viewmodels.results import ResultsViewModel
from viewmodels.value_text import amount_text, value_text


@dataclass(frozen=True)
class FieldState:
    text: str
    unit: str
    placeholder: str  # the value in force while the text is empty
    problem: str
    choices: dict[str, str]  # a text for each value, if it is chosen from a list
    limits: str
    applies: bool = True
    locked: bool | None = None  # None if it has no lock
    baseline: str = ""  # the baseline's value, if that is another


def number_text(value: float) -> str:
    """The shortest text that reads back as exactly this number."""
    return repr(value).removesuffix(".0")


def default_text(spec: FieldSpec, absent: str, units: Units) -> str:
    """What an empty field stands for."""
    if spec.type is tuple:
        return "a; b; …"
    if spec.required or not spec.numeric:
        return ""
    return absent if spec.default is None else value_text(spec.default, spec.unit, units)


def problem_text(problems: Iterable[Problem], spec: FieldSpec, units: Units) -> str:
    cause = next((problem.cause for problem in problems if problem.field.partition("[")[0] == spec.key), "")
    if unit_in(spec.unit, units) != spec.unit:  # the bare number that it quotes is metric, and the field has it too
        cause = text_in(cause.partition(" (got ")[0], units)
    return cause[:1].upper() + (cause if spec.unit else text_in(cause, units))[1:]


class FormViewModel(QObject):
    changed = Signal()

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel, preferences: Preferences) -> None:
        super().__init__(project)
        self._project, self._results = project, results
        self.linking = LinkingViewModel(project, preferences)
        self.replaced, self.undo = project.replaced, project.history.undo
        self._baseline: dict[str, Any] = {}
        self._groups: dict[object, list[FieldGroup]] = {}
        project.changed.connect(self.changed)
        self.linking.changed.connect(self.changed)
        results.tables_changed.connect(self._compare_with_baseline)

    @property
    def specs(self) -> Mapping[str, FieldSpec]:
        return editable_specs(self._project.design)

    @property
    def units(self) -> Units:
        return self._results.units

    def groups(self) -> list[FieldGroup]:
        """For the kind that is chosen, even while the other inputs do not suit it."""
        design, kind, linked = self._project.design, self._project.document["kind"], self.linking.enabled
        if (shape := (type(design), kind, design.is_bought, linked)) not in self._groups:
            self._groups[shape] = field_groups(design.model_copy(update={"kind": kind}), linked)
        return self._groups[shape]

    def is_used(self, group: FieldGroup) -> bool:
        return not group.optional or group.keys[0].partition(".")[0] in self._project.document or self.differs(group)

    def differs(self, group: FieldGroup) -> bool:
        """From the baseline."""
        return bool(self._baseline) and not self._baseline.keys().isdisjoint(group.keys)

    def faulty_keys(self) -> list[str]:
        return [problem.field.partition("[")[0] for problem in self._problems()]

    def state(self, key: str) -> FieldState:
        spec, typed, units = self.specs[key], self._typed(key), self.units
        choices = self._choices(spec)
        if choices:  # a list shows what is in force, also after a refusal
            text = entry(self._project.document, key) or spec.default or ""
        else:
            text = "" if typed is None else value_text(typed, spec.unit, units)
        problem = problem_text(self._problems(), spec, units)
        applies = family_of(self._project.design).presentation.field_applies(key, self.value_in_force)
        return FieldState(
            text=text,
            unit=unit_in(spec.unit, units),
            placeholder=self._placeholder(spec),
            problem=problem,
            choices=choices,
            limits=text_in(spec.range_text, units),
            applies=bool(problem) or applies,
            locked=self.linking.lock_of(key),
            baseline=self._baseline_text(spec),
        )

    def help_text(self, key: str) -> str:
        spec, typed = self.specs[key], self._typed(key)
        sentences = [f"{spec.full_label}. {text_in(spec.help, self.units)}"]
        if key.endswith(".starts") and isinstance(typed, int) and 0 < typed <= spec.within[1]:
            lead = amount_text(typed * self._project.design.pitch, "mm", self.units)
            sentences.append(f"This thread's own lead is {lead}.")
        if baseline := self._baseline_text(spec):
            sentences.append(f"Baseline: {baseline}.")
        return " ".join(sentences)

    def commit(self, key: str, text: str) -> None:
        """The text on show changes nothing, so a value keeps the digits that its field leaves out."""
        if text != self.state(key).text:
            self.linking.edit(key, read_input(self.specs[key], text, self.units))

    def restore(self, key: str) -> None:
        """Put a field that is marked as bad back to its value in the last valid design."""
        if self.linking.refusal and key in self.faulty_keys():
            self.linking.dismiss()
        elif key in self.faulty_keys():
            valid = entry(document_of(self._project.design), key)
            self._project.edit({key: valid}, self.specs[key].full_label.lower())

    def step(self, key: str, direction: int) -> None:
        """Nudge a number: a count by one, anything else by a round step of 1 to 10 %."""
        spec, value = self.specs[key], self.value_in_force(key)
        if isinstance(value, int | float):
            shown, low, high = (value_in(number, spec.unit, self.units) for number in (value, *spec.within))
            size = 1 if spec.type is int or not shown else 10 ** (math.floor(math.log10(abs(shown))) - 1)
            self.commit(key, f"{min(max(shown + direction * size, low), high):.10g}")

    def value_in_force(self, key: str) -> Any:
        typed, analysis = self._typed(key), self._results.analysis
        if typed is not None:
            return typed
        return analysis.dimensions[key] if analysis and key in analysis.dimensions else self.specs[key].default

    def sketch(self, key: str) -> Sketch | None:
        """None for a field that is no dimension."""
        return common_sketch(key) or family_of(self._project.design).presentation.sketch(key)

    def _typed(self, key: str) -> Any:
        if key in self.linking.waiting:
            return self.linking.waiting[key]
        if (refusal := self.linking.refusal) and refusal.key == key:
            return refusal.value
        return input_value(self._project.design, LEAD) if key == LEAD else entry(self._project.document, key)

    def _problems(self) -> tuple[Problem, ...]:
        refusal = self.linking.refusal
        return (*(refusal.problems if refusal else ()), *self._project.problems)

    def _choices(self, spec: FieldSpec) -> dict[str, str]:
        design = self._project.design
        if spec.picks:
            return ({} if spec.default else {"": "auto"}) | {name: name for name in design.known_materials}
        converts = spec.key == "kind" and (self.linking.enabled or design.is_bought)
        return {choice: choice for choice in (KINDS if converts else spec.choices)}

    def _placeholder(self, spec: FieldSpec) -> str:
        if spec.key.rpartition(".")[2] in DERIVED_ON_REQUEST:
            return "auto"
        analysis = self._results.analysis
        if analysis is None or spec.key not in analysis.dimensions:
            return default_text(spec, "none", self.units)
        derived = analysis.dimensions[spec.key] if self._typed(spec.key) is None else None
        if derived is None:
            return "auto"
        shown = value_in(derived, spec.unit, self.units)
        return f"auto {shown:.6g}" if abs(shown) > 1e-3 else f"auto {shown:.3g}"

    def _baseline_text(self, spec: FieldSpec) -> str:
        if spec.key not in self._baseline:
            return ""
        value = self._baseline[spec.key]
        return "none" if value in (None, "") else amount_text(value, spec.unit, self.units)

    def _compare_with_baseline(self) -> None:
        self._baseline = self._results.baseline_inputs()
        baseline, analysis = self._results.baseline.analysis, self._results.analysis
        if baseline and analysis:
            before, now = (abs(each.kinematics.travel) for each in (baseline, analysis))
            if not math.isclose(before, now):
                self._baseline[LEAD] = before
        self.changed.emit()


def read_input(spec: FieldSpec, text: str, units: Units = "metric") -> Any:
    """In the unit of the file. Text that is no usable number is kept as typed, for validation to explain."""
    if not text.strip():
        return None
    if spec.type is tuple:
        return [read_list_item(item, spec.unit, units) for item in text.split(";") if item.strip()]
    if not spec.numeric:
        return text
    value = _number_or_text(text, spec.unit, partial(_in_file_unit, lambda typed, _unit: spec.parse(typed), units))
    return int(value) if spec.type is int and isinstance(value, float) and value.is_integer() else value


def has_own_unit(text: str) -> bool:
    written = split_quantity(text.rpartition(";")[2])
    return bool(written and written.unit)


def _in_file_unit(parse: Callable[[str, str], float], units: Units, text: str, unit: str) -> float:
    """A bare number is in the unit on show."""
    value = parse(text, unit)
    return value if has_own_unit(text) else scaled(value, size_in(unit, units))


def understood_text(text: str, unit: str, units: Units = "metric") -> str:
    """The plain number that `text` stands for, in the unit on show; or `text` itself, if that is none or is long."""
    return _plain(text, unit, units, parse_quantity)


def understood_values(text: str, unit: str, units: Units) -> str:
    """As `understood_text`, for one value or a list of values."""
    return "; ".join(_plain(item.strip(), unit, units, parse_list_item) for item in text.split(";"))


def read_list_item(text: str, unit: str, units: Units) -> float | str:
    """In the unit of the file, or as typed if it is no usable number."""
    return _number_or_text(text, unit, partial(_in_file_unit, parse_list_item, units))


def _plain(text: str, unit: str, units: Units, parse: Callable[[str, str], float]) -> str:
    value = _number_or_text(text, unit, partial(_in_file_unit, parse, units))
    if isinstance(value, str):
        return text
    short = value_text(value, unit, units)
    return short if math.isclose(float(short), value_in(value, unit, units), rel_tol=1e-12) else text


def _number_or_text(text: str, unit: str, parse: Callable[[str, str], float]) -> float | str:
    try:
        value = parse(text, unit)
    except ValueError:
        return text
    return value if math.isfinite(value) else text
