"""The lines of a table, from pasted text, a text file or a workbook."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from engine.design.duty_table.workbook import sheet_lines
from engine.design.errors import DesignError, Problem
from engine.design.text_files import read_start, stream_lines

_ZIP, _OLD_WORKBOOK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Source:
    lines: Callable[[], Iterable[str]]  # from the first, each time that it is called
    remarks: list[str] = field(default_factory=list)


def text_source(text: str) -> Source:
    lines = re.split(r"\r\n|\r|\n", text)
    return Source(lambda: lines)


def file_source(path: Path) -> Source:
    """Raises DesignError, and so may reading its lines."""
    start = read_start(path, len(_ZIP))
    if start == _OLD_WORKBOOK:
        raise DesignError(Problem("", "is an .xls workbook, or has a password; save it as plain .xlsx or as CSV"))
    if start == _ZIP:
        lines, remarks = sheet_lines(path)
        return Source(lambda: lines, remarks)
    return Source(partial(stream_lines, path))
