"""From a table to the steps of a duty cycle, with an account of how it was read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from engine.design.duty import MOST_STEPS
from engine.design.duty_table.cells import line_error, split_cells
from engine.design.duty_table.columns import COLUMNS, find_layout
from engine.design.duty_table.numbers import tell_decimal_mark
from engine.design.duty_table.rows import Row, Totals, read_row, step_lines, without_totals
from engine.design.duty_table.times import Times, durations
from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, declare
from engine.design.text_files import read_text

_MARKS = {"point": ".", "comma": ","}
_MOST_REMARKS = 8


class Reading(Table):
    """What the user says of a table, to overrule what it seems to be."""

    times: Times = declare(
        "Times", "How long each row lasts, or the clock at its start (stamps) or at its end (end-stamps).", "auto"
    )
    totals: Totals = declare("Total row", "Whether none of the rows is a total, or the last is.", "auto")
    decimal: Literal["auto", "point", "comma"] = declare("Decimal mark", "The other one marks thousands.", "auto")


@dataclass(frozen=True)
class DutyTable:
    steps: list[dict[str, float]]
    remarks: list[str]  # every choice that was made in reading it

    @property
    def inputs(self) -> dict[str, Any]:
        """Of a design, by dotted key."""
        return {"duty.steps": self.steps}


def read_duty_file(path: Path, reading: Reading | None = None) -> DutyTable:
    """Raises DesignError, naming the file and the line."""
    try:
        return parse_duty_table(read_text(path).content, reading)
    except DesignError as error:
        raise type(error)(*error.problems, source=str(path)) from None


def parse_duty_table(text: str, reading: Reading | None = None) -> DutyTable:
    """Raises DesignError, naming the line."""
    reading = reading or Reading()
    all_lines, delimiter = split_cells(text)
    layout = find_layout(all_lines)
    if len(layout.body) > 2 * MOST_STEPS:  # too many, whatever turns out to be a note or a total
        raise _too_many(len(layout.body))
    lines, on_notes = step_lines(layout)
    if reading.decimal == "auto":
        cells = [{line.number: line.cell(column.place) for line in lines} for column in layout.columns.values()]
        mark, on_mark = tell_decimal_mark(cells, delimiter)
    else:
        mark, on_mark = _MARKS[reading.decimal], []
    rows, on_totals = without_totals([read_row(line, layout, mark) for line in lines], reading.totals)
    _check_rows(rows)
    lengths, on_times = durations(rows, layout.columns["time"].words, reading.times)
    steps = [_step(row, length) for row, length in zip(rows, lengths, strict=True)]
    return DutyTable(steps, [on_times, *layout.remarks, *on_mark, *_few(on_totals), *_few(on_notes)])


def _check_rows(rows: list[Row]) -> None:
    if not rows:
        raise DesignError(Problem("", "there are no rows of numbers under the headings"))
    if len(rows) > MOST_STEPS:
        raise _too_many(len(rows))
    for row in rows:
        if row.faults:
            raise line_error(row.line, row.faults[0])


def _too_many(rows: int) -> DesignError:
    return DesignError(Problem("", f"there are {rows} rows, and the limit is {MOST_STEPS}"))


def _step(row: Row, duration: float) -> dict[str, float]:
    step = row.values | {"time": duration}
    for name, value in step.items():
        low, high = COLUMNS[name].within
        if not low <= value <= high:
            raise line_error(row.line, f"the {name} must be from {COLUMNS[name].range_text} (got {value:g})")
    return step


def _few(remarks: list[str]) -> list[str]:
    if len(remarks) <= _MOST_REMARKS:
        return remarks
    return [*remarks[:_MOST_REMARKS], f"So were {len(remarks) - _MOST_REMARKS} more lines."]
