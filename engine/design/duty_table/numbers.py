"""The numbers in a table's cells, and the decimal mark that they share."""

import re
from collections.abc import Collection, Iterable
from datetime import UTC, datetime

from engine.design.errors import DesignError, Problem
from engine.design.numerals import evident_decimal_mark, may_be_thousands, numeral_value
from engine.design.quantities import Written, parse_quantity, scaled, split_quantity

_LONGEST_NUMBER = 100  # letters
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,][^()]*)\)([^()]*)|([\d.,][\d.,' ]*)-(\D*)|([\d.,].*)-()")
_CLOCK = re.compile(r"(?:(\d{1,9}):(?=\d\d:)|(?=.*[.,]))(\d\d?):([0-5]\d(?:[.,]\d+)?)")  # 1:30 could be either
_DATE_AND_TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:.*")


def is_number(cell: str) -> bool:
    written = _written(cell)
    return (written is not None and not written.numeral.endswith(",")) or clock_seconds(cell) is not None


def count_numbers(cells: Iterable[str]) -> int:
    return sum(is_number(cell.strip()) for cell in cells)


def cell_value(cell: str, unit: str, column_size: float, decimal_mark: str) -> float:
    """In `unit`. A unit in the cell goes before that of its column. Raises ValueError with the cause."""
    if unit == "s" and (seconds := clock_seconds(cell)) is not None:
        return seconds
    value, written = parse_quantity(_signed(cell), unit, decimal_mark), _written(cell)
    return value if written and written.unit else scaled(value, column_size)


def clock_seconds(cell: str) -> float | None:
    """From h:mm:ss, from mm:ss.s, or from a date and time in ISO form."""
    if clock := _CLOCK.fullmatch(cell):
        return round(3600 * int(clock[1] or 0) + 60 * int(clock[2]) + float(clock[3].replace(",", ".")), 9)
    if not _DATE_AND_TIME.fullmatch(cell):
        return None
    try:
        moment = datetime.fromisoformat(cell)
    except ValueError:
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def tell_decimal_mark(columns: list[dict[int, str]], delimiter: str) -> tuple[str, list[str]]:
    """From the numbers that can be read in only one way; and any remark on it. A column has a cell for each line."""
    numerals = [{line: each.numeral for line, cell in cells.items() if (each := _written(cell))} for cells in columns]
    first_lines: dict[str, int] = {}
    doubtful: dict[str, tuple[int, str]] = {}
    for line, numeral in sorted(item for column in numerals for item in column.items()):
        if may_be_thousands(numeral):
            doubtful.setdefault(numeral[-4], (line, numeral))
        elif mark := evident_decimal_mark(numeral):
            first_lines.setdefault(mark, line)
    if len(first_lines) > 1:
        cause = "the table has both decimal points and decimal commas"
        raise DesignError(Problem(f"line {max(first_lines.values())}", cause))
    if not doubtful:
        return next(iter(first_lines), "."), []
    line, numeral = doubtful.get(",") or doubtful["."]
    if first_lines:
        mark = next(iter(first_lines))
    elif delimiter == "," and any(_groups_thousands(column.values()) for column in numerals):
        mark = "."
    elif "," in doubtful or delimiter == ";":
        cause = f"{numeral} could have a decimal mark or a thousands mark; say which decimal mark the table uses"
        raise UnknownDecimalMarkError(Problem(f"line {line}", cause))
    else:
        mark = "."
    return mark, [f"{numeral} in line {line} was read as {numeral_value(numeral, mark):g}."]


def _groups_thousands(column: Collection[str]) -> bool:
    """A spreadsheet that wrote one and a half as 1,500 would not write 120 without decimals in the same column."""
    return any(map(str.isdigit, column)) and any(re.fullmatch(r"\d+,\d\d0", numeral) for numeral in column)


class UnknownDecimalMarkError(DesignError):
    """The table can be read once its decimal mark is stated."""


def _written(cell: str) -> Written | None:
    return split_quantity(_signed(cell)) if len(cell) <= _LONGEST_NUMBER else None


def _signed(cell: str) -> str:
    """With a minus sign in front for (800) and for 800-."""
    if len(cell) <= _LONGEST_NUMBER and (match := _ACCOUNTANTS_MINUS.fullmatch(cell)):
        return "-" + " ".join(filter(None, match.groups()))
    return cell
