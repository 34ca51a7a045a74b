"""The inputs in force, whether they were entered or derived."""

from functools import cache
from typing import Any

from engine.analysis.result import Analysis
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.model import Design
from engine.presentation.units import Verbatim
from engine.rounding import rounded, significant

LISTED_INPUTS = {
    "duty.steps": "Duty steps",
    "duty.log": "Duty log",
    "materials": "Own materials",
}  # which have no field in a form
_ONLY_WORDS = ("name", "description", "report")  # which no result depends on
_SAME = 1e-12  # relative: what the last digits of a derived value may differ by


def inputs_in_force(analysis: Analysis) -> dict[str, Any]:
    """By dotted key, for the inputs that the kind uses. None is an input that is neither entered nor derived."""
    design, values = analysis.design, {}
    for key in filter(design.uses, _keys_with_effect(type(design))):
        value = value_of(design, key)
        values[key] = analysis.dimensions.get(key) if value is None else value
    return values


@cache
def _keys_with_effect(model: type[Design]) -> list[str]:
    return [key for key in field_specs(model) if key.partition(".")[0] not in _ONLY_WORDS]


def compared_inputs(analysis: Analysis) -> dict[str, Any]:
    return inputs_in_force(analysis) | {key: value_of(analysis.design, key) for key in LISTED_INPUTS}


def differing_inputs(baseline: Analysis, analysis: Analysis) -> dict[str, tuple[Any, Any]]:
    """The baseline's value and the other's, for each input in which they differ. None is one that a kind lacks."""
    return differences_between(compared_inputs(baseline), compared_inputs(analysis))


def differences_between(before: dict[str, Any], after: dict[str, Any]) -> dict[str, tuple[Any, Any]]:
    pairs = {key: (before.get(key), after.get(key)) for key in before | after if before.get(key) != after.get(key)}
    return {key: pair for key, pair in pairs.items() if not _counts_as_same(*pair)}


def input_text(value: Any, digits: int) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return Verbatim(value)
    if isinstance(value, tuple):
        return rounded("; ".join(map(str, value)), digits)
    return significant(value, digits)


def _counts_as_same(first: Any, second: Any) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return abs(first - second) <= _SAME * abs(first)
    return first in (None, ()) and second in (None, ())
