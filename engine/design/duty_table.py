"""Reading a duty cycle from a table as spreadsheets and people write it."""

import csv
import re
from pathlib import Path

from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import field_specs
from engine.design.quantities import parse_quantity, unit_size
from engine.design.service import MOST_STEPS, DutyStep
from engine.design.text_files import read_text

COLUMNS = field_specs(DutyStep)
_NEEDED = ("force", "speed", "time")
_NAMES = {"load": "force", "f": "force", "rpm": "speed", "n": "speed", "duration": "time", "t": "time"} | {
    name: name for name in COLUMNS
}
_IGNORED = ("step", "no", "nr", "name", "note", "notes", "comment", "description", "phase", "")
_NUMBER = re.compile(r"([+\-−]?[.,]?\d[\d.,'’\s]*(?:[eE][+-]?\d+)?)\s*([^\d\s.,].*|1/min)?")
_GROUPED = re.compile(r"[+\-−]?[1-9]\d{0,2}([.,])\d{3}")

Line = tuple[int, list[str]]


def read_duty_file(path: Path) -> list[dict[str, float]]:
    try:
        return parse_duty_table(read_text(path).content)
    except DesignError as error:
        raise DesignError(*error.problems, source=str(path)) from None


def parse_duty_table(text: str) -> list[dict[str, float]]:
    """Steps from columns named in a header, with any units, or else in the order force, speed, time.

    Title rows and empty rows are passed over. Raises DesignError, naming the line.
    """
    lines, delimiter = _split(text)
    header = next((place for place, (_, cells) in enumerate(lines) if _is_header(cells)), None)
    first_data = next((place for place, (_, cells) in enumerate(lines) if _numbers_in(cells) >= 2), None)
    if first_data is None:
        raise DesignError(Problem("", "there are no rows of numbers; the columns are force, speed and time"))
    columns = (
        _named_columns(lines[header])
        if header is not None and header < first_data
        else _plain_columns(lines, first_data)
    )
    rows = lines[first_data if header is None or header > first_data else header + 1 :]
    if len(rows) > MOST_STEPS:
        raise DesignError(Problem("", f"there are {len(rows)} rows, and the limit is {MOST_STEPS}"))
    width = len(lines[header][1]) if header is not None else max(columns) + 1
    for number, cells in rows:
        if any(cells[width:]):
            raise DesignError(
                Problem(
                    f"line {number}",
                    "has more cells than the table has columns; "
                    "if commas are decimal marks, part the cells with semicolons",
                )
            )
    mark = _decimal_mark([(number, [cells[i] for i in columns if i < len(cells)]) for number, cells in rows], delimiter)
    return [_step(line, columns, mark) for line in rows]


def _split(text: str) -> tuple[list[Line], str]:
    numbered = enumerate(text.lstrip("\ufeff").splitlines(), 1)
    texts = [(number, kept) for number, line in numbered if (kept := _uncommented(line)).strip()]
    last = re.sub(r'"[^"]*"', "", "\n".join(line for _, line in texts[-3:]))
    delimiter = next((each for each in "\t;|," if last.count(each) >= 2), " ")
    if delimiter == "," and len(last.splitlines()[-1].split()) >= len(_NEEDED) and ", " not in last:
        delimiter = " "
    try:
        split = (
            (n, next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True))) for n, line in texts
        )
        lines = [(number, [cell.strip() for cell in cells]) for number, cells in split]
    except csv.Error as error:
        raise DesignError(Problem("", f"is not a table: {error}")) from None
    return [line for line in lines if any(line[1])], delimiter


def _uncommented(line: str) -> str:
    """A comment is dropped unless it names the columns. A spreadsheet's #DIV/0! or #### is no comment."""
    if re.match(r'\s*"?sep=', line):
        return ""
    if not re.match(r"\s*#", line) or re.match(r"\s*#([A-Z/0]+[!?]|N/A|#+\s*[,;\t])", line):
        return line
    return line.lstrip("# ") if set(re.findall(r"[a-z]+", line.lower())) >= set(_NEEDED) else ""


def _numbers_in(cells: list[str]) -> int:
    return sum(bool(_NUMBER.fullmatch(cell)) for cell in cells)


def _heading(cell: str) -> tuple[str, str]:
    """Its name and its unit, from "Force (kN)", "force [kN]", "Force, kN", "force_kN" and the like."""
    match = re.fullmatch(
        r"(?:axial[\s_]*)?([^\W\d_]*)[\s_,./(\[#]*(?:in )?(.*?)[\s)\]]*", cell, re.IGNORECASE | re.DOTALL
    )
    return (match[1].lower(), match[2]) if match else ("", "")


def _is_header(cells: list[str]) -> bool:
    return sum(_heading(cell)[0] in _NAMES for cell in cells) >= 2 and not _numbers_in(cells)


def _named_columns(header: Line) -> dict[int, tuple[str, float]]:
    """For each column in use, its name and the size of its unit."""
    number, columns = header[0], dict[int, tuple[str, float]]()
    for place, cell in enumerate(header[1]):
        word, unit = _heading(cell)
        if word in _NAMES:
            name = _NAMES[word]
            if any(name == other for other, _ in columns.values()):
                raise DesignError(Problem(f"line {number}", f"has two columns for the {name}"))
            try:
                columns[place] = name, unit_size(unit, COLUMNS[name].unit) if unit else 1.0
            except ValueError as error:
                raise DesignError(Problem(f"line {number}", f"the {name} {error}")) from None
        elif word not in _IGNORED and (hint := nearest(word, COLUMNS)):
            raise DesignError(Problem(f"line {number}", f"{cell!r:.40} is not a known column{hint}"))
    if missing := [name for name in _NEEDED if all(name != other for other, _ in columns.values())]:
        raise DesignError(Problem(f"line {number}", f"has no column for the {missing[0]}"))
    return columns


def _plain_columns(lines: list[Line], first: int) -> dict[int, tuple[str, float]]:
    number, cells = lines[first]
    places = [place for place, cell in enumerate(cells) if cell]
    if first and sum(map(bool, lines[first - 1][1])) == len(places) > 1:
        raise DesignError(Problem(f"line {lines[first - 1][0]}", "does not name the columns force, speed and time"))
    if len(places) != len(_NEEDED):
        cause = f"has {len(places)} cells; without a header there must be three: force, speed and time"
        raise DesignError(Problem(f"line {number}", cause))
    return {place: (name, 1.0) for place, name in zip(places, _NEEDED, strict=True)}


def _decimal_mark(rows: list[Line], delimiter: str) -> str:
    """Told from the numbers that can be read in only one way."""
    marks, doubtful = dict[str, int](), None
    for number, cells in rows:
        for digits in (match[1].strip() for cell in cells if (match := _NUMBER.fullmatch(cell))):
            found = re.findall(r"[.,]", digits)
            if grouped := _GROUPED.fullmatch(digits):
                doubtful = doubtful or ((number, digits) if grouped[1] == "," or delimiter == ";" else None)
            elif found:
                marks.setdefault(found[-1] if found.count(found[-1]) == 1 else ".,".replace(found[-1], ""), number)
    if len(marks) > 1:
        raise DesignError(
            Problem(f"line {max(marks.values())}", "the table has both decimal points and decimal commas")
        )
    if doubtful and not marks:
        cause = (
            f"{doubtful[1]} could have a decimal mark or a thousands mark; "
            f"write it without, or with other than three decimals"
        )
        raise DesignError(Problem(f"line {doubtful[0]}", cause))
    return next(iter(marks), ".")


def _step(line: Line, columns: dict[int, tuple[str, float]], mark: str) -> dict[str, float]:
    (number, cells), step = line, {}
    for place, (name, size) in columns.items():
        cell = cells[place] if place < len(cells) else ""
        if not cell and name not in _NEEDED:
            continue
        match = _NUMBER.fullmatch(cell)
        try:
            if not match:
                raise ValueError(f"must be a number (got {cell!r:.40})")
            digits = re.sub(r"[.,'’\s](?=\d{3}(?!\d))", lambda found: mark * (found[0] == mark), match[1].strip())
            value = parse_quantity(f"{digits} {match[2] or ''}", COLUMNS[name].unit) * (1 if match[2] else size)
            if not COLUMNS[name].within[0] <= value <= COLUMNS[name].within[1]:
                raise ValueError(f"must be from {COLUMNS[name].range_text} (got {cell!r:.40})")
        except ValueError as error:
            raise DesignError(Problem(f"line {number}", f"the {name} {error}")) from None
        step[name] = float(f"{value:.14g}")
    return step
