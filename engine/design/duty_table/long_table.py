"""Reading a table of up to a million rows. numpy reads plain numbers; any other stretch is read cell by cell."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from engine.arrays import Real
from engine.design.duty_table.cells import Line, line_error, lines_of
from engine.design.duty_table.columns import Layout
from engine.design.duty_table.numbers import clock_seconds
from engine.design.duty_table.rows import Totals, check_faults, read_row, step_lines, without_totals
from engine.design.errors import DesignError, Problem
from engine.progress import Progress

MOST_ROWS = 1_000_000

_OTHER_LINES = 1000  # titles, notes and the last stamp of a full log
_STRETCH = 5000  # lines
_SAMPLE_SPACING = 1009  # a prime, so that the sample does not fall in step with the cycle
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True)
class Survey:
    lines: int
    rows: int  # lines with a digit
    sample: list[tuple[int, str]]  # lines from all over the table, each with its number


@dataclass(frozen=True)
class Values:
    """Each array is indexed [row]."""

    columns: dict[str, Real]
    line_numbers: Real
    remarks: list[str]


def survey(lines: Iterable[str]) -> Survey:
    """Raises DesignError for too many rows, before any is parsed."""
    count, rows, sample = 0, 0, []
    for first, texts in _stretches(lines, _SAMPLE_SPACING):
        count += len(texts)
        rows += len(list(filter(_DIGIT.search, texts)))
        if first > 1:
            sample.append((first, texts[0]))
        if rows > MOST_ROWS + _OTHER_LINES or count > 3 * MOST_ROWS:
            raise DesignError(Problem("", f"has more rows than the limit of {MOST_ROWS:,}; keep a few cycles of it"))
    return Survey(count, rows, sample)


def _stretches(lines: Iterable[str], size: int, first: int = 1) -> Iterator[tuple[int, list[str]]]:
    """From the line numbered `first`, each with the number of its own first line."""
    remaining = islice(lines, first - 1, None)
    while texts := list(islice(remaining, size)):
        yield first, texts
        first += len(texts)


@dataclass(frozen=True)
class LongTable:
    """One whose layout is known from its first lines."""

    layout: Layout
    delimiter: str
    decimal_mark: str
    totals: Totals

    def read(self, lines: Iterable[str], count: int, progress: Progress) -> Values:
        """`count` is that of the lines. Raises DesignError."""
        stretches, remarks = [], []
        for first, texts in _stretches(lines, _STRETCH, self.layout.body[0].number):
            progress(first / count)
            try:
                stretches.append(self._plain_numbers(first, texts))
            except ValueError:
                values, more = self._cell_by_cell(lines_of(enumerate(texts, first), self.delimiter))
                stretches.append(values)
                remarks += more
        table = np.concatenate(stretches)
        if self.totals == "last":
            remarks.append(f"Line {table[-1, 0]:.0f} was read as a total or summary, and left out.")
            table = table[:-1]
        line_numbers, *columns = np.ascontiguousarray(table.T)
        return Values(dict(zip(self.layout.columns, columns, strict=True)), line_numbers, remarks)

    def _plain_numbers(self, first: int, texts: list[str]) -> Real:
        """[row, line number and columns]. Raises ValueError for anything else."""
        numbers = first + np.flatnonzero(list(map(bool, texts)))  # numpy passes over empty lines
        if not _DIGIT.search(joined := "\n".join(texts)) or "\n#" in f"\n{joined}":
            raise ValueError("empty, or with comments")
        columns, time = self.layout.columns.values(), self.layout.columns["time"]
        has_clock = any(clock_seconds(line.cell(time.place)) is not None for line in self.layout.body[:3])
        if self.decimal_mark == "," and self.delimiter != ",":
            # A point marks thousands then, and must not pass for a decimal mark.
            texts = joined.replace(".", "?").replace(",", ".").split("\n")
        values = np.loadtxt(
            texts,
            delimiter=None if self.delimiter == " " else self.delimiter,
            usecols=[column.place for column in columns],
            converters={time.place: _clock} if has_clock else None,
            comments=None,
            quotechar='"',
            ndmin=2,
        )
        if len(values) != len(numbers) or not np.isfinite(values).all():
            raise ValueError("not plain numbers")
        sizes = [1.0 if has_clock and column is time else column.unit_size for column in columns]
        return np.column_stack([numbers, values * sizes])

    def _cell_by_cell(self, lines: list[Line]) -> tuple[Real, list[str]]:
        kept, on_notes = step_lines(self.layout, lines)
        rows = [read_row(line, self.layout, self.decimal_mark) for line in kept]
        rows, on_totals = without_totals(rows, "auto" if self.totals == "auto" else "none")
        check_faults(rows)
        for row in rows:
            if missing := self.layout.columns.keys() - row.values.keys():
                raise line_error(row.line, f"has no {min(missing).replace('_', ' ')}")
        values = [[row.line, *(row.values[name] for name in self.layout.columns)] for row in rows]
        return np.array(values, float).reshape(-1, 1 + len(self.layout.columns)), on_totals + on_notes


def _clock(cell: str) -> float:
    if (seconds := clock_seconds(cell.strip())) is None:
        raise ValueError("not a time of day")
    return seconds
