"""From text to lines of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from engine.design.duty_table.numbers import count_numbers, is_number
from engine.design.errors import DesignError, Problem
from engine.design.numerals import plain_characters

STEP_NUMBERS = 3  # that make a line look like a step

_DELIMITERS = "\t;| ,"  # the comma is last, since it may be a decimal mark
_SAMPLE_LINES = 200
_DECLARED_DELIMITER = re.compile(r'\s*"?sep=(.)"?[,;\t ]*$', re.MULTILINE)
_DECORATION = re.compile(r"\s*(```.*|[-=+|: ]*)")  # fences and rules around a pasted table
_COMMENT = re.compile(r"\s*#(?![A-Z/0]+[!?]|N/A|#+\s*[,;\t])")  # but not a spreadsheet's #DIV/0! or ####


@dataclass(frozen=True)
class Line:
    number: int
    cells: list[str]
    is_comment: bool = False

    def cell(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


def line_error(number: int, cause: str) -> DesignError:
    return DesignError(Problem(f"line {number}", cause))


def split_cells(text: str) -> tuple[list[Line], str]:
    """The lines that hold anything, and what parts their cells. Raises DesignError."""
    text = plain_characters(text)
    texts = re.split(r"\r\n|\r|\n", text)
    try:
        if declared := _DECLARED_DELIMITER.match(text):
            delimiter = declared[1]
        else:
            delimiter = max(_DELIMITERS, key=lambda each: _fit(texts[:_SAMPLE_LINES], each))
    except (csv.Error, ValueError) as error:
        raise _no_table(error) from None
    return lines_of(enumerate(texts, 1), delimiter), delimiter


def lines_of(numbered: Iterable[tuple[int, str]], delimiter: str) -> list[Line]:
    """Those that hold anything, from texts with their line numbers. Raises DesignError."""
    try:
        lines = list(_lines(((number, plain_characters(text)) for number, text in numbered), delimiter))
    except (csv.Error, ValueError) as error:
        raise _no_table(error) from None
    for line in lines:
        _check_quotes(line, delimiter)
    return lines


def _no_table(error: Exception) -> DesignError:
    return DesignError(Problem("", f"is not a table: {error}"))


def _fit(texts: list[str], delimiter: str) -> tuple[int, int]:
    """How many lines the delimiter turns into steps, and how many it at least parts."""
    rows = [_cells(iter([text]), delimiter) for text in texts if not _COMMENT.match(text)]
    steps = sum(count_numbers(cells) >= STEP_NUMBERS for cells in rows)
    if delimiter == " " and not steps:  # any sentence has spaces
        return 0, 0
    return steps, sum(len(cells) >= STEP_NUMBERS for cells in rows)


def _lines(numbered: Iterator[tuple[int, str]], delimiter: str) -> Iterator[Line]:
    def continued(first: str) -> Iterator[str]:
        """A quoted cell takes as many further lines as it needs."""
        yield first
        for _, further in numbered:
            yield further

    for number, text in numbered:
        if _DECORATION.fullmatch(text) or _DECLARED_DELIMITER.match(text):
            continue
        if _COMMENT.match(text):
            words = text.lstrip("# ")
            parted_by = next((each for each in (delimiter, *"\t;,") if each in words), " ")
            yield Line(number, _cells(iter([words]), parted_by), is_comment=True)
        elif any(cells := _cells(continued(text), delimiter)):
            yield Line(number, cells)


def _cells(texts: Iterator[str], delimiter: str) -> list[str]:
    reader = csv.reader((text.strip(" ") + "\n" for text in texts), delimiter=delimiter, skipinitialspace=True)
    cells: list[str] = []
    for cell in map(str.strip, next(reader)):
        if delimiter == " " and cells and _is_bracketed_unit(cell) and not _is_bracketed_unit(cells[-1]):
            cells[-1] += f" {cell}"
        else:
            cells.append(cell)
    return cells


def _is_bracketed_unit(cell: str) -> bool:
    return cell.startswith(("(", "[")) and not is_number(cell)


def _check_quotes(line: Line, delimiter: str) -> None:
    """A stray quotation mark, such as one for ditto, would hide the steps that follow it in one cell."""
    for cell in line.cells:
        if "\n" in cell or cell.startswith(delimiter) or len(line.cells) == 1:
            pieces = (piece.split(delimiter) for piece in cell.splitlines())
            if any(count_numbers(cells) >= STEP_NUMBERS for cells in pieces):
                raise line_error(line.number, "has a quotation mark that is not closed")
