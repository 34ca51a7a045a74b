"""An analysis as JSON and as readable text."""

import json
import math
import textwrap
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from engine.analysis.finding import Finding
from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.fields import Table
from engine.presentation.tables import FigureTable
from engine.presentation.units import Units, table_in, text_in
from engine.presentation.verdict_table import verdict_summary, verdict_table
from engine.summary.comparison import comparison_tables, comparison_values
from engine.summary.figure_tables import figure_tables, key_figures
from engine.text import one_line
from engine.version import VERSION


def json_text(analysis: Analysis, **extras: Any) -> str:
    heading = {"version": VERSION, "name": analysis.design.name, "kind": analysis.design.kind}
    return _json(
        heading | {"overall": overall_of(analysis)} | plain(analysis) | {"inspection": analysis.inspection} | extras
    )


def comparison_json(baseline: Analysis, analysis: Analysis) -> str:
    return _json({"version": VERSION} | comparison_values(baseline, analysis))


def _json(values: Mapping[str, Any]) -> str:
    return json.dumps(plain(values), indent=2, allow_nan=False)


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in fields(value) if f.repr and f.name != "design"}
    if isinstance(value, Table):
        return value.model_dump(mode="json", exclude_none=True)
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None  # JSON has no infinity
    return value.item() if isinstance(value, np.generic) else value


def summary_text(analysis: Analysis, *extras: FigureTable, units: Units = "metric") -> str:
    verdict = verdict_summary(analysis, units)
    tables = (
        key_figures(analysis, on_screen=False),
        verdict_table(analysis),
        *figure_tables(analysis, on_screen=False),
        *extras,
    )
    findings = [_finding_text(finding, units) for finding in analysis.findings]
    return "\n\n".join(
        [
            _title(analysis),
            "\n".join([verdict.status, *(_wrapped(line, "  ") for line in verdict.lines)]),
            *(table_text(table_in(table, units)) for table in tables),
            "\n".join(["Findings", *(findings or ["  none"])]),
        ]
    )


def comparison_text(baseline: Analysis, analysis: Analysis, units: Units) -> str:
    tables = comparison_tables(baseline, analysis, on_screen=False)
    heading = f"Baseline: {_title(baseline)}\nDesign:   {_title(analysis)}"
    return "\n\n".join([heading, *(table_text(table_in(table, units)) for table in tables)])


def _title(analysis: Analysis) -> str:
    return f"{one_line(analysis.design.name) or 'Untitled'} ({analysis.design.kind})"


def _finding_text(finding: Finding, units: Units) -> str:
    """A consequence is indented under its cause."""
    text = f"{finding.severity} [{finding.code}] {finding.field}: {text_in(finding.message, units)}"
    return _wrapped(text, "  " if finding.follows is None else "      ")


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, width=100, initial_indent=indent, subsequent_indent=f"{indent}  ")


def table_text(table: FigureTable) -> str:
    """Numbers are set flush right and words flush left."""
    header, *lines = table.lines()
    lines = [header, *([f"  {line[0]}", *line[1:]] for line in lines)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    widths[0], numeric = max(widths[0], 24), table.numeric_columns()
    cells = (
        [
            text.rjust(width) if right else text.ljust(width)
            for text, width, right in zip(line, widths, numeric, strict=True)
        ]
        for line in lines
    )
    return "\n".join(
        [*("  ".join(line).rstrip() for line in cells), *(f"  {line}" for line in table.note.splitlines())]
    )
