"""A design against a baseline: what was changed, and what came of it."""

from collections.abc import Sized
from dataclasses import replace
from typing import Any

from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.fields import FieldSpec, field_specs
from engine.presentation.changes import is_changed, number_of, percent_change, signed
from engine.presentation.tables import MISSING, FigureTable, Row
from engine.presentation.theory import VERDICT_ANCHOR
from engine.presentation.verdict_table import MARGIN_HELP, STATUS_WORDS, margin_text
from engine.summary.figure_tables import figure_row, key_figures, result_figures, value_if_any, with_assumed_marked
from engine.summary.inputs import LISTED_INPUTS, differing_inputs, input_text

_COLUMNS = ("Baseline", "Design", "Change", "", "Change (%)")
COMPARISON_ANCHOR = "results.md#comparing-with-a-baseline"


def comparison_tables(baseline: Analysis, analysis: Analysis, *, on_screen: bool) -> list[FigureTable]:
    return [changed_inputs(baseline, analysis), changed_results(baseline, analysis, on_screen=on_screen)]


def comparison_values(baseline: Analysis, analysis: Analysis) -> dict[str, Any]:
    """For JSON: the inputs that differ, and every result and margin."""

    def heading(source: Analysis) -> dict[str, Any]:
        return {"name": source.design.name, "kind": source.design.kind, "overall": overall_of(source)}

    def pair(before: float | None, after: float | None) -> dict[str, float | None]:
        return {
            "baseline": before,
            "design": after,
            "change": None if before is None or after is None else after - before,
        }

    inputs = differing_inputs(baseline, analysis)
    keys = result_figures(analysis.design) | result_figures(baseline.design)
    return {
        "baseline": heading(baseline),
        "design": heading(analysis),
        "inputs": {key: {"baseline": before, "design": after} for key, (before, after) in inputs.items()},
        "results": {key: pair(value_if_any(baseline, key), value_if_any(analysis, key)) for key in keys},
        "margins": {name: pair(*margins) for name, margins in _margins(baseline, analysis).items()},
    }


def changed_inputs(baseline: Analysis, analysis: Analysis) -> FigureTable:
    """Those that were entered come first, and then those that followed on auto."""
    specs = field_specs(type(baseline.design)) | field_specs(type(analysis.design))
    differing = differing_inputs(baseline, analysis)
    derived = [key for key in differing if all(value_if_any(each.design, key) is None for each in (baseline, analysis))]
    rows = []
    for key in sorted(differing, key=derived.__contains__):
        row = _input_row(key, specs.get(key), *differing[key])
        rows.append(replace(row, label=f"{row.label}, on auto", severity="note") if key in derived else row)
    note = "" if rows else "The inputs are the same."
    return FigureTable("Input", ("Baseline", "Design"), tuple(rows), note, anchor=COMPARISON_ANCHOR)


def _input_row(key: str, spec: FieldSpec | None, before: Any, after: Any) -> Row:
    if spec is None or tuple in (type(before), type(after)):
        old, new = map(_extent, (before, after))
        label = spec.full_label if spec else LISTED_INPUTS[key]
        return Row(label, (old, "other values" if new == old else new), help="The project files hold the values.")
    digits = 6
    while input_text(before, digits) == input_text(after, digits) and digits < 17:
        digits += 1
    return Row(spec.full_label, (input_text(before, digits), input_text(after, digits)), spec.unit, spec.help)


def _extent(value: Any) -> str:
    if not value:
        return MISSING
    return f"list of {len(value)}" if isinstance(value, Sized) else "stated"


def changed_results(baseline: Analysis, analysis: Analysis, *, on_screen: bool) -> FigureTable:
    before, after = (STATUS_WORDS[overall_of(each).status].lower() for each in (baseline, analysis))
    lead, hand, *_ = key_figures(analysis, on_screen=on_screen, baseline=baseline).rows
    rows = [lead, hand]
    for name, (old, new) in _margins(baseline, analysis).items():
        cells, earlier = (margin_text(new),), (margin_text(old),)
        rows.append(Row(f"{name}, margin", cells, help=MARGIN_HELP, anchor=VERDICT_ANCHOR, baseline=earlier))
    figures = result_figures(analysis.design) | result_figures(baseline.design)
    rows += [figure_row(analysis, figure, on_screen, baseline) for figure in figures.values()]
    changed = [row for row in rows if is_changed(row.baseline[0], row.cells[0])]
    verdict = f"Verdict: {after}, as for the baseline." if before == after else f"Verdict: {after}; baseline: {before}."
    note = f"{verdict} {'Results that are the same are left out.' if changed else 'The results are the same.'}"
    table = FigureTable("Result", _COLUMNS, tuple(map(_side_by_side, changed)), note, anchor=COMPARISON_ANCHOR)
    return with_assumed_marked(table, baseline, analysis)


def _side_by_side(row: Row) -> Row:
    (before,), (after,) = row.baseline, row.cells
    old, new = number_of(before), number_of(after)
    change = None if old is None or new is None else new - old
    cells = (before, after, signed(change, 3), row.unit, signed(percent_change(before, after), 3))
    return Row(row.label, cells, help=row.help, anchor=row.anchor, keys=row.keys)


def _margins(baseline: Analysis, analysis: Analysis) -> dict[str, tuple[float | None, float | None]]:
    before, after = ({check.name: check.margin for check in each.verdict} for each in (baseline, analysis))
    return {name: (before.get(name), after.get(name)) for name in after | before}
