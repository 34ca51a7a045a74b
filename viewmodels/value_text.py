"""Inputs and their changes as text, in the units on show. Only the text is rounded, never what is stored."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.editing.differences import ABSENT, Difference
from engine.presentation.units import Units, unit_in, value_in
from engine.rounding import significant

_DIGITS = 6


class ChangeLine(NamedTuple):
    label: str
    change: str


def value_text(value: Any, unit: str, units: Units) -> str:
    """Without the unit. Text that is no number stays as it was typed."""
    if isinstance(value, list | tuple):
        return "; ".join(value_text(item, unit, units) for item in value)
    if isinstance(value, str) or (isinstance(value, int) and not unit):
        return str(value)
    return str(significant(value_in(value, unit, units), _DIGITS))


def amount_text(value: Any, unit: str, units: Units) -> str:
    """With the unit."""
    text = _brief(value, unit, units)
    return f"{text} {unit_in(unit, units)}".strip() if isinstance(value, int | float) else text


def change_lines(differences: Sequence[Difference], units: Units) -> list[ChangeLine]:
    """The inputs that a new kind lacks share the last line."""
    lines = []
    for each in differences:
        new = amount_text(each.new, each.unit, units)
        if each.old == ABSENT:
            lines.append(ChangeLine(each.label, new))
        elif each.new != ABSENT:
            both_numbers = isinstance(each.new, int | float)
            old = (_brief if both_numbers else amount_text)(each.old, each.unit, units)
            lines.append(ChangeLine(each.label, f"{old} → {new}"))
    if gone := [each.label.lower() for each in differences if each.new == ABSENT]:
        lines.append(ChangeLine(f"Not in this kind: {', '.join(gone)}", ""))
    return lines


def _brief(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, tuple):
        return f"{len(value)} values" if value else "none"
    return "auto" if value is None else value_text(value, unit, units)
