"""The verdict in a few words, and check by check."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.duty_sources import duty_sources
from engine.design.inputs import value_of
from engine.presentation.tables import FigureTable, Row, significant
from engine.presentation.theory import VERDICT_ANCHOR, check_anchor
from engine.presentation.units import Units, quantity_text, text_in
from engine.rounding import rounded, unrounded
from engine.sizing.verdict import Check, tightest

STATUS_WORDS = {"passed": "Passes", "failed": "Fails", "not fully checked": "Not fully checked"}
_SEVERITIES = {"passed": "", "failed": "error", "not checked": "note", "not fully checked": "warning"}
DUTY_STEPS = "duty.steps"
MARGIN_HELP = "A margin is capacity over demand, and must be at least 1."


@dataclass(frozen=True)
class VerdictSummary:
    status: str
    severity: str
    lines: tuple[str, ...]  # the reason first
    next_input: str = ""  # the key of one that a check lacks


def verdict_summary(analysis: Analysis, units: Units) -> VerdictSummary:
    overall, governing = overall_of(analysis), tightest(analysis.verdict)
    lines = []
    if overall.errors:
        lines.append(f"The design has {_counted(overall.errors, 'error')}; see the findings.")
    lines.append(_governing_text(governing, units) if governing else "Nothing could be checked yet.")
    if others := [name for name in overall.failed_checks if name != overall.governing_check]:
        lines.append(f"Also failed: {_listed(others)}.")
    if overall.not_checked:
        lines.append(f"Not checked: {_unchecked_text(analysis.verdict, units)}.")
    if overall.warnings and overall.status != "failed":
        lines.append(f"The findings hold {_counted(overall.warnings, 'warning')}.")
    return VerdictSummary(
        STATUS_WORDS[overall.status], _SEVERITIES[overall.status], tuple(lines), _next_input(analysis)
    )


def _next_input(analysis: Analysis) -> str:
    """The first that would let another check be made. Empty if it is data that are lacking, and not an input."""
    for check in analysis.verdict:
        if check.status != "not checked":
            continue
        if check.field == "duty.life" and not duty_sources(analysis.design):
            return DUTY_STEPS
        is_life_unknown = check.field == "duty.life" and check.capacity is None
        if not (is_life_unknown or value_of(analysis.design, check.field)):
            return check.field
    return ""


def verdict_table(analysis: Analysis) -> FigureTable:
    notes = [MARGIN_HELP]
    notes += [
        f"For {check.name.lower()} that ratio is {how}." for check in analysis.verdict if (how := _raising(check))
    ]
    if analysis.has_errors:
        notes.append("The design also has errors; see the findings.")
    columns = ("Demand", "Capacity", "", "Margin", "Verdict", "Governed by")
    return FigureTable("Check", columns, tuple(map(_row, analysis.verdict)), "\n".join(notes), anchor=VERDICT_ANCHOR)


def margin_text(margin: float | None) -> str:
    """With enough digits that one which just fails does not read as 1."""
    digits = 3
    while margin is not None and margin < 1 <= float(significant(margin, digits)):
        digits += 1
    return significant(margin, digits)


def _row(check: Check) -> Row:
    numbers = (significant(check.demand, 4), significant(check.capacity, 4), check.unit, margin_text(check.margin))
    if check.margin is None:
        help = rounded(f"{check.status.capitalize()}: {unrounded(check.governs)}.")
    else:
        help = f"The margin is capacity over demand, {_raising(check)}." if _raising(check) else MARGIN_HELP
    cells = (*numbers, check.status, check.governs)
    return Row(check.name, cells, help=help, severity=_SEVERITIES[check.status], anchor=check_anchor(check))


def _governing_text(check: Check, units: Units) -> str:
    assert check.capacity is not None and check.demand is not None  # since it has a margin
    ratio = f"{quantity_text(check.capacity, check.unit, units)} / {quantity_text(check.demand, check.unit, units)}"
    working = f"({ratio}) {_raising(check)}" if _raising(check) else ratio
    return f"{check.name} governs: margin {margin_text(check.margin)} = {working}."


def _raising(check: Check) -> str:
    """How and why a margin is not the plain ratio; nothing if it is. Only that of a pressure is not."""
    if not (check.margin and check.capacity and check.demand):
        return ""
    ratio = check.capacity / check.demand
    if math.isclose(check.margin, ratio, rel_tol=1e-6) or ratio == 1 or check.unit != "MPa":
        return ""
    power = f"{math.log(check.margin) / math.log(ratio):.3g}"
    if power == "3":
        return "cubed, to be a margin on force: pressure grows as the cube root of force"
    if power == "2":
        return "squared, to be a margin on force: pressure along a line grows as the root of force"
    return f"raised to the power {power}, to be a margin on force: an edge cuts off the contact"


def _counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def in_sentence(check_name: str) -> str:
    """Abbreviations keep their capitals."""
    return check_name if check_name[:2].isupper() else check_name[0].lower() + check_name[1:]


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(in_sentence, names))


def _unchecked_text(checks: Iterable[Check], units: Units) -> str:
    """With what each lacks, which is the way to a full verdict."""
    lacking: dict[str, list[str]] = {}
    for check in checks:
        if check.status == "not checked":
            lacking.setdefault(text_in(check.governs, units), []).append(check.name)
    return "; ".join(f"{_listed(names)} ({reason})" for reason, names in lacking.items())
