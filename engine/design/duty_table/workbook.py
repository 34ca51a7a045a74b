"""A sheet of an .xlsx workbook as lines of text. Formulas are never run: their saved values are read."""

import datetime
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.progress import CancelledError, checkpoint

LARGEST_UNPACKED = 200_000_000  # bytes

_LARGEST_OTHER_PART = 20_000_000  # only the sheets are read as a stream
_MOST_ROWS, _MOST_COLUMNS = 1_048_576, 100
_NO_VALUE = "#UNCALCULATED!"


def sheet_lines(path: Path) -> tuple[list[str], list[str]]:
    """The rows of the sheet that was on top, with tabs between the cells; and any remark. Raises DesignError."""
    try:
        _check_size(path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # on the features of a workbook that openpyxl does not keep
            return _read(path)
    except (DesignError, CancelledError):
        raise
    except Exception as error:  # a damaged workbook raises errors of many types, from the zip, XML and cell readers
        raise DesignError(Problem("", f"is not an .xlsx workbook that can be read: {error!s:.200}")) from None


def _check_size(path: Path) -> None:
    """The zip reader never unpacks more than a part's stated size."""
    with zipfile.ZipFile(path) as archive:
        parts = archive.infolist()
    others = sum(part.file_size for part in parts if _is_held_whole(part.filename))
    for size, limit in ((sum(part.file_size for part in parts), LARGEST_UNPACKED), (others, _LARGEST_OTHER_PART)):
        if size > limit:
            cause = f"unpacks to {size / 1e6:.0f} MB, and the limit is {limit / 1e6:.0f} MB; save the sheet as CSV"
            raise DesignError(Problem("", cause))


def _is_held_whole(name: str) -> bool:
    return not name.startswith(("xl/worksheets/sheet", "xl/media/"))


def _read(path: Path) -> tuple[list[str], list[str]]:
    from openpyxl import load_workbook

    lines: list[str] = []
    formulas: dict[int, list[int]] = {}  # the columns that have one, by row
    with path.open("rb") as file, closing(load_workbook(file, read_only=True, keep_links=False)) as book:
        sheet = _top_sheet(book)
        remarks = [f"The sheet {sheet.title!r} was read, and not the others."] if len(book.worksheets) > 1 else []
        for number, cells in enumerate(_rows(sheet)):
            lines.append("\t".join(map(_text, cells)))
            if places := [place for place, cell in enumerate(cells) if cell.data_type == "f"]:
                formulas[number] = places
    if formulas:
        with path.open("rb") as file, closing(load_workbook(file, True, data_only=True, keep_links=False)) as book:
            for number, cells in enumerate(_rows(_top_sheet(book))):
                if number in formulas:
                    lines[number] = _calculated_line(cells, formulas[number])
    return lines, remarks


def _calculated_line(cells: Any, formulas: list[int]) -> str:
    """A formula that was saved without its value must not pass for an empty cell."""
    return "\t".join(
        _NO_VALUE if place in formulas and cell.value is None and cell.data_type == "n" else _text(cell)
        for place, cell in enumerate(cells)
    )


def _top_sheet(book: Any) -> Any:
    return book.active if book.active in book.worksheets else book.worksheets[0]


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for cells in islice(sheet.iter_rows(), _MOST_ROWS):
        checkpoint()
        yield cells[:_MOST_COLUMNS]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()!r} s"
    if isinstance(value, datetime.datetime | datetime.time):
        return value.isoformat()
    if isinstance(value, int | float):
        return f"{100 * value:.15g} %" if "%" in cell.number_format else repr(value)
    return " ".join(str(value).split()).replace('"', "\N{DOUBLE PRIME}")  # a quotation mark would join cells
