"""An analysis as JSON and as readable text."""

import json
import textwrap
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from engine.results.analysis import Analysis
from engine.results.figures import figure_tables
from engine.results.tables import FigureTable
from engine.version import VERSION

_NOT_RESULTS = ("design", "mechanism")


def json_text(analysis: Analysis, **extras: Any) -> str:
    heading = {"version": VERSION, "name": analysis.design.name, "kind": analysis.design.kind}
    return json.dumps(heading | _plain(analysis) | _plain(extras), indent=2, allow_nan=False)


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value) if f.name not in _NOT_RESULTS}
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    return value


def summary_text(analysis: Analysis, *extras: FigureTable) -> str:
    # Control characters in a name could drive the terminal.
    name = "".join(letter if letter.isprintable() else " " for letter in analysis.design.name)
    blocks = [f"{name or 'Untitled'} ({analysis.design.kind})"]
    blocks += [table_text(table) for table in (*figure_tables(analysis, on_screen=False), *extras)]
    findings = [
        textwrap.fill(
            f"{finding.severity} [{finding.code}] {finding.field}: {finding.message}",
            width=100,
            initial_indent="  ",
            subsequent_indent="    ",
        )
        for finding in analysis.findings
    ]
    return "\n\n".join([*blocks, "\n".join(["Findings", *(findings or ["  none"])])])


def table_text(table: FigureTable) -> str:
    lines = [(table.title, table.columns, ""), *((f"  {row.label}", row.cells, row.unit) for row in table.rows)]
    label_width = max(24, *(len(label) for label, _, _ in lines))
    width = 2 + max(11, *(len(cell) for _, cells, _ in lines for cell in cells))
    text = "\n".join(
        f"{label:<{label_width}}{''.join(cell.rjust(width) for cell in cells)}  {unit}".rstrip()
        for label, cells, unit in lines
    )
    return "\n".join([text, *(f"  {line}" for line in table.note.splitlines())])
