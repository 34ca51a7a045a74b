"""A design against a baseline: what was changed, and what came of it."""

from collections.abc import Sized
from typing import Any

from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.fields import FieldSpec, field_specs
from engine.presentation.changes import is_changed, number_of, percent_change, signed
from engine.presentation.tables import MISSING, FigureTable, Row
from engine.presentation.theory import VERDICT_ANCHOR
from engine.presentation.units import Verbatim
from engine.presentation.verdict_table import STATUS_WORDS, margin_text
from engine.summary.figure_tables import figure_row, key_figures, result_figures, result_value
from engine.summary.inputs import LISTED_INPUTS, differing_inputs, input_text

_COLUMNS = ("Baseline", "Design", "Change", "", "Change (%)")
_ANCHOR = "results.md#comparing-with-a-baseline"


def comparison_tables(baseline: Analysis, analysis: Analysis, *, on_screen: bool) -> list[FigureTable]:
    """The inputs, then the verdict and the results. What is the same in both is left out."""
    return [_inputs_table(baseline, analysis), _results_table(baseline, analysis, on_screen)]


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
        "results": {key: pair(result_value(baseline, key), result_value(analysis, key)) for key in keys},
        "margins": {name: pair(*margins) for name, margins in _margins(baseline, analysis).items()},
    }


def _inputs_table(baseline: Analysis, analysis: Analysis) -> FigureTable:
    specs = field_specs(type(baseline.design)) | field_specs(type(analysis.design))
    differing = differing_inputs(baseline, analysis)
    rows = tuple(_input_row(key, specs.get(key), *values) for key, values in differing.items())
    note = "" if rows else "The inputs are the same."
    return FigureTable("Input", ("Baseline", "Design"), rows, note, anchor=_ANCHOR)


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


def _results_table(baseline: Analysis, analysis: Analysis, on_screen: bool) -> FigureTable:
    before, after = (STATUS_WORDS[overall_of(each).status].lower() for each in (baseline, analysis))
    verdict = Row("Verdict", (Verbatim(after),), anchor=VERDICT_ANCHOR, baseline=(Verbatim(before),))
    lead, hand, *_ = key_figures(analysis, on_screen=on_screen, baseline=baseline).rows
    rows = [lead, hand]
    for name, (old, new) in _margins(baseline, analysis).items():
        rows.append(Row(f"{name}, margin", (margin_text(new),), anchor=VERDICT_ANCHOR, baseline=(margin_text(old),)))
    figures = result_figures(analysis.design) | result_figures(baseline.design)
    rows += [figure_row(analysis, figure, on_screen, baseline) for figure in figures.values()]
    changed = [row for row in rows if is_changed(row.baseline[0], row.cells[0])]
    note = "Results that are the same are left out." if changed else "The results are the same."
    return FigureTable("Result", _COLUMNS, tuple(map(_side_by_side, (verdict, *changed))), note, anchor=_ANCHOR)


def _side_by_side(row: Row) -> Row:
    (before,), (after,) = row.baseline, row.cells
    old, new = number_of(before), number_of(after)
    change = None if old is None or new is None else new - old
    cells = (before, after, signed(change, 3), row.unit, signed(percent_change(before, after), 3))
    return Row(row.label, cells, help=row.help, anchor=row.anchor)


def _margins(baseline: Analysis, analysis: Analysis) -> dict[str, tuple[float | None, float | None]]:
    before, after = ({check.name: check.margin for check in each.verdict} for each in (baseline, analysis))
    return {name: (before.get(name), after.get(name)) for name in after | before}
