"""The values on each line, and which lines are no steps: notes, repeated headings and totals."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from engine.design.duty_table.cells import STEP_NUMBERS, Line, line_error
from engine.design.duty_table.columns import EXTENTS, RAMPS, Layout
from engine.design.duty_table.headings import SPECS
from engine.design.duty_table.numbers import cell_value, count_numbers, is_number

Totals: TypeAlias = Literal["auto", "none", "last"]

_TOTAL = re.compile(
    r"\b(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|итого|всего|合计|总计|合計|합계|Σ)\b", re.IGNORECASE
)
_STATISTIC = re.compile(r"(?:mean|average|avg|rms|max|maximum|min|minimum)\b", re.IGNORECASE)
_ROUNDING = 2e-3  # of a total shown with fewer digits than its terms


@dataclass(frozen=True)
class Row:
    line: int
    labels: list[str]  # its cells that hold none of the values
    values: dict[str, float]
    faults: list[str]  # why a cell gave no value

    @property
    def extent(self) -> str:
        """The column that says how long it lasts; empty if none does."""
        return next((name for name in EXTENTS if name in self.values), "")


def step_lines(layout: Layout, body: list[Line]) -> tuple[list[Line], list[str]]:
    """The lines that should hold a step, and remarks on the others. Raises DesignError."""
    places = [column.place for column in layout.columns.values()]
    lines, remarks = [], []
    for line in body:
        if line.is_comment and not _is_numbered_step(line, places):
            if count_numbers(line.cells) >= STEP_NUMBERS:
                remarks.append(f"Line {line.number} starts with # and was passed over.")
        elif _is_note(line, places) or (layout.header and line.cells == layout.header.cells):
            remarks.append(f"Line {line.number} has no numbers and was passed over.")
        elif count_numbers(line.cells[layout.width :]):
            cause = "has more cells than the table has columns; with decimal commas, part the cells with semicolons"
            raise line_error(line.number, cause)
        else:
            lines.append(line)
    return lines, remarks


def _is_numbered_step(line: Line, places: list[int]) -> bool:
    """As "#2" in a column of labels."""
    return 0 not in places and line.cell(0).isdigit() and count_numbers(map(line.cell, places)) >= STEP_NUMBERS


def _is_note(line: Line, places: list[int]) -> bool:
    """Words in one of the columns at most. A formula that failed is no note."""
    cells = [cell for place in places if (cell := line.cell(place))]
    return len(cells) <= 1 and not any(is_number(cell) or cell.startswith("#") for cell in cells)


def read_row(line: Line, layout: Layout, decimal_mark: str) -> Row:
    values, faults = {}, []
    for name in _names_in(line, layout):
        column, spec = layout.columns[name], SPECS[name]
        try:
            values[name] = cell_value(line.cell(column.place), spec.unit, column.unit_size, decimal_mark)
        except ValueError as error:
            faults.append(f"the {spec.label.lower()} {error}")
    read = {layout.columns[name].place for name in values}
    labels = [cell for place, cell in enumerate(line.cells) if cell and place not in read]
    return Row(line.number, labels, values, faults)


def _names_in(line: Line, layout: Layout) -> list[str]:
    """Of columns that can stand for each other, the first that is filled."""

    def is_filled(name: str) -> bool:
        return line.cell(layout.columns[name].place) not in ("", "-")

    needed = [next(filter(is_filled, names), names[0]) for names in (("force",), layout.motion, layout.extent)]
    return needed + [name for name in RAMPS if name in layout.columns and is_filled(name)]


def check_faults(rows: list[Row]) -> None:
    """Raises DesignError for the first."""
    for row in rows:
        if row.faults:
            raise line_error(row.line, row.faults[0])


def without_totals(rows: list[Row], totals: Totals) -> tuple[list[Row], list[str]]:
    """The steps, and remarks on what was left out or might have been."""
    steps: list[Row] = []
    remarks = []
    for row in rows:
        is_last = row is rows[-1]
        if (totals == "last" and is_last) or (totals != "none" and _sums_up(row, steps, is_last)):
            remarks.append(f"Line {row.line} was read as a total or summary, and left out.")
            continue
        if totals == "auto" and is_last and len(steps) > 1 and _equals(row, steps, "sum"):
            remarks.append(f"Line {row.line} equals the sum of the rows above, but was read as a step.")
        steps.append(row)
    return steps, remarks


def _sums_up(row: Row, above: list[Row], is_last: bool) -> bool:
    """A word alone is not enough, since a step may be called "max load". Nor are sums alone, since 1 + 2 is 3."""
    if not above:
        return False
    if any(_TOTAL.fullmatch(label.strip(" :.*")) for label in row.labels):
        return True
    says_total = any(_TOTAL.search(label) for label in row.labels)
    says_statistic = any(_STATISTIC.match(label) for label in row.labels)
    if not (says_total or says_statistic or is_last):
        return False
    spans_all = len(above) > 1 and _column_equals(row, above, row.extent, "sum")
    if says_total:
        return spans_all or not row.extent
    if says_statistic:
        return not row.extent or (len(above) > 1 and any(_equals(row, above, each) for each in _SUMMARIES))
    if row.values.keys() == {row.extent}:
        return spans_all and not row.labels
    # A rest after an out-and-back move also equals the sums, with no force and no speed.
    return len(above) > 2 and bool(row.values.get("force")) and _equals(row, above, "sum")


def _equals(row: Row, above: list[Row], summary: str) -> bool:
    return bool(row.extent) and all(_column_equals(row, above, name, summary) for name in row.values)


def _column_equals(row: Row, above: list[Row], name: str, summary: str) -> bool:
    expected = _SUMMARIES[summary]([each.values.get(name, 0.0) for each in above])
    return name in row.values and math.isclose(row.values[name], expected, rel_tol=_ROUNDING, abs_tol=1e-9)


_SUMMARIES: dict[str, Callable[[list[float]], float]] = {
    "sum": sum,
    "mean": lambda values: sum(values) / len(values),
    "max": max,
    "min": min,
}
