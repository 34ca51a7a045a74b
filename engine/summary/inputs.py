"""The inputs in force, whether they were entered or derived."""

from typing import Any

from engine.analysis.result import Analysis
from engine.design.fields import field_specs
from engine.design.inputs import value_of

_SAME = 1e-12  # relative: what the last digits of a derived value may differ by


def inputs_in_force(analysis: Analysis) -> dict[str, Any]:
    """By dotted key, for the inputs that the kind uses. None is an input that is neither entered nor derived."""
    design, values = analysis.design, {}
    for key in filter(design.uses, field_specs(type(design))):
        value = value_of(design, key)
        values[key] = analysis.dimensions.get(key) if value is None else value
    return values


def differing_inputs(baseline: Analysis, analysis: Analysis) -> dict[str, tuple[Any, Any]]:
    """The baseline's value and the other's, for each input but the name. None is one that a kind lacks."""
    before, after = inputs_in_force(baseline), inputs_in_force(analysis)
    pairs = {key: (before.get(key), after.get(key)) for key in before | after if key != "name"}
    return {key: pair for key, pair in pairs.items() if not is_same(*pair)}


def is_same(first: Any, second: Any) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return first == second or abs(first - second) <= _SAME * abs(first)
    return bool(first == second)
