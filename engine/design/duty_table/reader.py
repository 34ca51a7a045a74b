"""From a table to the steps of a duty cycle or to a condensed log, with an account of how it was read."""

from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any, Literal

import numpy as np

from engine.design.duty import MOST_STEPS, Duty
from engine.design.duty_table.cells import Line, lines_of, split_cells
from engine.design.duty_table.columns import Layout, find_layout
from engine.design.duty_table.condensing import PROMISED_ERROR, condensed
from engine.design.duty_table.drive_log import drive_log
from engine.design.duty_table.long_table import LongTable, Survey, Values, survey
from engine.design.duty_table.numbers import tell_decimal_mark
from engine.design.duty_table.rows import Row, Totals, check_faults, read_row, step_lines, without_totals
from engine.design.duty_table.sources import Source, file_source, text_source
from engine.design.duty_table.steps import DISTANCE_AS_POSITION, steps_of
from engine.design.duty_table.times import Times, likely_reading
from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, declare
from engine.design.parsing import parse_table
from engine.progress import Progress, unwatched

_MARKS = {"point": ".", "comma": ","}
_MOST_REMARKS = 8
_LEAST_LOG_ROWS = 50  # fewer stamps are the starts of steps, between which a change of speed is no ramp
_HEAD_LINES = 1000  # of a long table, which tell its layout
_READING_SHARE = 0.5  # of the time that a long log takes


class Reading(Table):
    """What the user says of a table, to overrule what it seems to be."""

    times: Times = declare(
        "Times", "How long each row lasts, or the clock at its start (stamps) or at its end (end-stamps).", "auto"
    )
    totals: Totals = declare("Total row", "Whether none of the rows is a total, or the last is.", "auto")
    decimal: Literal["auto", "point", "comma"] = declare("Decimal mark", "The other one marks thousands.", "auto")
    smoothing: Literal["auto", "none"] = declare("Smoothing", "Of a log's acceleration, if it is noisy.", "auto")


@dataclass(frozen=True)
class DutyTable:
    """It has either steps or a log."""

    steps: list[dict[str, float]]
    remarks: list[str]  # every choice that was made in reading it
    log: dict[str, Any] | None = None

    @property
    def inputs(self) -> dict[str, Any]:
        """Of a design, by dotted key."""
        return {"duty.log": self.log} if self.log else {"duty.steps": self.steps}


def read_duty_file(path: Path, reading: Reading | None = None, progress: Progress = unwatched) -> DutyTable:
    """Raises DesignError, naming the file and the line."""
    try:
        return _read(file_source(path), reading or Reading(), progress)
    except DesignError as error:
        raise type(error)(*error.problems, source=str(path)) from None


def parse_duty_table(text: str, reading: Reading | None = None, progress: Progress = unwatched) -> DutyTable:
    """Raises DesignError, naming the line."""
    return _read(text_source(text), reading or Reading(), progress)


def _read(source: Source, reading: Reading, progress: Progress) -> DutyTable:
    size = survey(source.lines())
    if size.rows > 2 * MOST_STEPS:  # too many for steps, whatever turns out to be a note or a total
        table = _long_table(source, size, reading, progress)
    else:
        table = _short_table("\n".join(source.lines()), reading)
    return replace(table, remarks=[*source.remarks, *table.remarks])


def _short_table(text: str, reading: Reading) -> DutyTable:
    all_lines, delimiter = split_cells(text)
    layout = find_layout(all_lines)
    lines, on_notes = step_lines(layout, layout.body)
    mark, on_mark = _decimal_mark(lines, layout, delimiter, reading)
    rows, on_totals = without_totals([read_row(line, layout, mark) for line in lines], reading.totals)
    if not rows:
        raise DesignError(Problem("", "there are no rows of numbers under the headings"))
    check_faults(rows)
    remarks = [*layout.remarks, *on_mark, *_few(on_totals), *_few(on_notes)]
    times = _times(rows, layout, reading)
    is_uniform = all(row.values.keys() == layout.columns.keys() for row in rows)
    least_rows = MOST_STEPS + 1 if "speed" in layout.columns else _LEAST_LOG_ROWS
    if times != "durations" and is_uniform and len(rows) >= least_rows:
        columns = {name: np.array([row.values[name] for row in rows]) for name in layout.columns}
        return _log(Values(columns, np.array([row.line for row in rows]), remarks), layout, reading)
    if len(rows) > MOST_STEPS:
        raise _too_many(len(rows))
    steps, on_steps = steps_of(rows, layout, times)
    if "share" in layout.columns:
        _validate({"steps": steps})
    return DutyTable(steps, [*on_steps, *remarks])


def _long_table(source: Source, size: Survey, reading: Reading, progress: Progress) -> DutyTable:
    head, delimiter = split_cells("\n".join(islice(source.lines(), _HEAD_LINES)))
    layout = find_layout(head)
    first_lines, _ = step_lines(layout, layout.body)
    later_lines, _ = step_lines(layout, lines_of(size.sample, delimiter))
    mark, on_mark = _decimal_mark(first_lines + later_lines, layout, delimiter, reading)
    rows = [row for line in first_lines if not (row := read_row(line, layout, mark)).faults]
    if not rows or _times(rows, layout, reading) == "durations":
        check_faults([read_row(line, layout, mark) for line in first_lines])
        raise _too_many(size.rows)
    table = LongTable(layout, delimiter, mark, reading.totals)
    values = table.read(source.lines(), size.lines, lambda share: progress(_READING_SHARE * share))
    return _log(replace(values, remarks=[*layout.remarks, *on_mark, *_few(values.remarks)]), layout, reading)


def _decimal_mark(lines: list[Line], layout: Layout, delimiter: str, reading: Reading) -> tuple[str, list[str]]:
    if reading.decimal != "auto":
        return _MARKS[reading.decimal], []
    cells = [{line.number: line.cell(column.place) for line in lines} for column in layout.columns.values()]
    return tell_decimal_mark(cells, delimiter)


def _times(rows: list[Row], layout: Layout, reading: Reading) -> Times:
    if not all("time" in row.values for row in rows):
        if reading.times not in ("auto", "durations"):
            raise DesignError(Problem("", "cannot have time stamps, since not every row has a time"))
        return "durations"
    if "position" in layout.columns:
        if reading.times == "durations":
            raise DesignError(Problem("", "has positions, which need time stamps; durations go with distances"))
        return "stamps"
    if reading.times == "auto":
        return likely_reading([row.values["time"] for row in rows], layout.columns["time"].words)
    return reading.times


def _log(values: Values, layout: Layout, reading: Reading) -> DutyTable:
    columns, on_distance = dict(values.columns), []
    if layout.motion == ("distance",):
        columns["position"] = columns.pop("distance")
        on_distance = [DISTANCE_AS_POSITION]
    log, on_log = drive_log(columns, values.line_numbers, smooth=reading.smoothing == "auto")
    table, error = condensed(log)
    summary = (
        f"The {len(log.clock)} rows were read as stamps in a log of {log.clock[-1]:.6g} s, and condensed to "
        f"{len(table['classes'])} classes. Mean force, peak and RMS torque change by {100 * error:.2f} % at most."
    )
    if error > PROMISED_ERROR:
        summary += f" That is more than the usual {100 * PROMISED_ERROR:g} %."
    _validate({"log": table})
    return DutyTable([], [summary, *on_distance, *on_log, *values.remarks], table)


def _validate(duty: dict[str, Any]) -> None:
    try:
        parse_table(Duty, duty)
    except DesignError as error:
        raise DesignError(Problem("", error.problems[0].cause)) from None


def _too_many(rows: int) -> DesignError:
    return DesignError(
        Problem("", f"there are {rows} rows, and the limit is {MOST_STEPS} unless they have time stamps")
    )


def _few(remarks: list[str]) -> list[str]:
    if len(remarks) <= _MOST_REMARKS:
        return remarks
    return [*remarks[:_MOST_REMARKS], f"So were {len(remarks) - _MOST_REMARKS} more lines."]
