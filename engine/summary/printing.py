"""An analysis as JSON and as readable text."""

import json
import math
import textwrap
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from engine.analysis.result import Analysis
from engine.presentation.tables import FigureTable
from engine.presentation.verdict_table import verdict_table
from engine.summary.figure_tables import figure_tables
from engine.text import one_line
from engine.version import VERSION


def json_text(analysis: Analysis, **extras: Any) -> str:
    heading = {"version": VERSION, "name": analysis.design.name, "kind": analysis.design.kind}
    return json.dumps(heading | plain(analysis) | plain(extras), indent=2, allow_nan=False)


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name: plain(getattr(value, f.name)) for f in fields(value) if f.repr and f.name != "design"}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None  # JSON has no infinity
    return value.item() if isinstance(value, np.generic) else value


def summary_text(analysis: Analysis, *extras: FigureTable) -> str:
    name = one_line(analysis.design.name)
    blocks = [f"{name or 'Untitled'} ({analysis.design.kind})"]
    blocks += [
        table_text(table) for table in (*figure_tables(analysis, on_screen=False), verdict_table(analysis), *extras)
    ]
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
