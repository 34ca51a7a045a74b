"""Tables of formatted numbers, as the window, the summary and the report show them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from engine.rounding import MISSING as MISSING
from engine.rounding import significant as significant

_NUMBER = re.compile(r"[+-]?\d+\.?\d*(e[+-]\d+)?")


@dataclass(frozen=True)
class Row:
    label: str
    cells: tuple[str, ...]
    unit: str = ""
    help: str = ""
    severity: str = ""  # of a finding, to colour the row by
    anchor: str = ""  # the place in the manual that explains it, as in "theory.md#life"
    keys: tuple[str, ...] = ()  # of the result in each cell, or of the row's input
    baseline: tuple[str, ...] = ()  # what each cell holds for the baseline, if there is one


@dataclass(frozen=True)
class FigureTable:
    title: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""
    help: str = ""  # for the rows that have none
    anchor: str = ""  # likewise

    def lines(self) -> Iterator[list[str]]:
        """As a grid of text with a header. Units get a column if any row has one."""
        units = any(row.unit for row in self.rows)
        yield [self.title, *(self.columns or [""] * (len(self.rows[0].cells) if self.rows else 0)), *[""] * units]
        yield from ([row.label, *row.cells, *[row.unit] * units] for row in self.rows)

    def numeric_columns(self) -> list[bool]:
        """For each column of `lines`, whether it holds numbers."""
        columns = list(zip(*self.lines(), strict=True))
        return [
            False,
            *(all(cell == MISSING or _NUMBER.fullmatch(cell) for cell in column[1:]) for column in columns[1:]),
        ]

    def spreadsheet_rows(self) -> Iterator[list[str | float | None]]:
        """As `lines`, with numbers as numbers."""
        for line in self.lines():
            yield [None if cell == MISSING else float(cell) if _NUMBER.fullmatch(cell) else cell for cell in line]
