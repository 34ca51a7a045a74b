"""Which column holds what, and in which unit."""

import re
from dataclasses import dataclass, replace
from enum import IntEnum

from engine.design.duty import DutyStep
from engine.design.duty_table.cells import STEP_NUMBERS, Line, line_error
from engine.design.duty_table.numbers import count_numbers, is_number
from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import field_specs
from engine.design.quantities import is_unit_of, unit_size

COLUMNS = {name: field_specs(DutyStep)[name] for name in ("force", "speed", "time", "acceleration")}
NEEDED = ("force", "speed", "time")

_WORDS = {
    "force": ("force", "load", "f", "thrust", "fa", "kraft", "сила", "нагрузка", "轴向力", "载荷", "力"),
    "speed": ("speed", "rpm", "n", "drehzahl", "обороты", "转速"),
    "time": ("time", "duration", "t", "timestamp", "zeit", "dauer", "время", "时间"),
    "acceleration": ("acceleration", "accel"),
}
_NAMES = {word: name for name, words in _WORDS.items() for word in words}
_PLAIN_NAMES = {*COLUMNS, "load", "f", "rpm", "n", "duration", "t"}
# Words that may stand beside a column's name. Any other, as in "radial force" or "load case", makes it something else.
_QUALIFIERS = {
    *("screw", "motor", "shaft", "spindle", "rotational", "rotation", "step", "mean", "average", "actual"),
    *("stamp", "elapsed", "start", "end", "cumulative"),
}
_LABELS = {"step", "no", "nr", "name", "note", "notes", "comment", "description", "phase", ""}
_LONGEST_HEADING = 80
_CLOCK_FORMAT = re.compile(r"^(?:hh?:)?mm:ss(?:[.,]\w+)?$", re.IGNORECASE)
_NO_UNIT = ("", "-")
_LINEAR = {  # for a missing column: the unit of what people give instead, and how to convert it
    "speed": ("mm/s", "in place of {}, give the speed in rpm, which is 60 × velocity / lead"),
    "time": ("mm", "in place of {}, give the time in s, which is distance / velocity"),
}


class Match(IntEnum):
    """How surely a heading names a column; the surest wins."""

    NAME = 0
    OTHER_NAME = 1  # in another language, say, or with a qualifier
    UNIT_ALONE = 2


@dataclass(frozen=True)
class Heading:
    text: str
    words: tuple[str, ...]
    unit: str

    def match(self) -> tuple[str, Match] | None:
        """The column that it names, if any."""
        names = {_NAMES[word] for word in self.words if word in _NAMES}
        others = {word for word in self.words if word not in _NAMES}
        if len(names) == 1 and others <= _QUALIFIERS:
            return names.pop(), Match.NAME if _PLAIN_NAMES.issuperset(self.words) else Match.OTHER_NAME
        by_unit = next((name for name in NEEDED if is_unit_of(self.unit, COLUMNS[name].unit)), None)
        return (by_unit, Match.UNIT_ALONE) if by_unit else None


@dataclass(frozen=True)
class Column:
    place: int
    unit_size: float = 1.0
    words: tuple[str, ...] = ()  # of its heading


@dataclass(frozen=True)
class Layout:
    columns: dict[str, Column]
    width: int
    body: list[Line]  # what follows the headings
    remarks: list[str]
    header: Line | None = None


def find_layout(lines: list[Line]) -> Layout:
    """By the headings, or without them in the order force, speed, time. Raises DesignError."""
    first_step = next((place for place, line in enumerate(lines) if _looks_like_step(line)), len(lines))
    above = [place for place in range(first_step) if _is_header(lines[place])]
    if above:
        header = max(reversed(above), key=lambda place: (not lines[place].is_comment, _named_in(lines[place])))
    else:  # a title may hold numbers too
        header = next((place for place, line in enumerate(lines) if not line.is_comment and _is_header(line)), -1)
    if header < 0:
        return _plain_layout(lines, first_step)
    layout = _headed_layout(lines[header], lines[header + 1 :])
    if first_step < header:
        layout.remarks.append(
            f"The numbers above the headings, from line {lines[first_step].number}, were passed over."
        )
    return layout


def _looks_like_step(line: Line) -> bool:
    return not line.is_comment and count_numbers(line.cells) >= STEP_NUMBERS


def _heading(cell: str) -> Heading:
    """From "Force (kN)", "force [kN]", "Force, kN", "force_kN", "Force in kN" and the like."""
    text = " ".join(cell.split())[:_LONGEST_HEADING]
    if bracketed := re.fullmatch(r"(.*?)[(\[](?:in )?(.*?)[)\]][ .:*]*", text):
        return Heading(text, _words(bracketed[1]), _CLOCK_FORMAT.sub("s", bracketed[2].strip()))
    # Without brackets, the unit is a known one at the end, or whatever follows the name.
    for word in re.finditer(r"[^\W\d_]+", text):
        name, unit = text[: word.end()], text[word.end() :].lstrip(" _,./#:").removeprefix("in ")
        if _is_any_unit(unit) or (unit and not set(_words(unit)) & {*_NAMES, *_QUALIFIERS} and _ends_in_name(name)):
            return Heading(text, _words(name), unit)
    return Heading(text, _words(text), "")


def _words(text: str) -> tuple[str, ...]:
    words = (word.removeprefix("axial") for word in re.findall(r"[^\W\d_]+", text.lower()))
    return tuple(filter(None, words))


def _ends_in_name(text: str) -> bool:
    return any(word in _NAMES for word in _words(text)[-1:])


def _is_any_unit(text: str) -> bool:
    return any(is_unit_of(text, unit) for unit in (*(spec.unit for spec in COLUMNS.values()), "mm/s"))


def _named_in(line: Line) -> int:
    """How many columns it names by name, so that a row of units does not pass for the headings."""
    headings = (_heading(cell) for cell in line.cells)
    return len({found[0] for heading in headings if heading.words and (found := heading.match())})


def _is_header(line: Line) -> bool:
    if line.is_comment:
        return _named_in(line) >= len(NEEDED)
    named = _named_in(line)
    if count_numbers(line.cells):
        return named >= len(NEEDED)
    return named > 1 or (named == 1 and sum(map(bool, line.cells)) >= len(NEEDED))


def _headed_layout(header: Line, body: list[Line]) -> Layout:
    headings, remarks = [_heading(cell) for cell in header.cells], []
    if body and (units := _units_in(body[0], len(headings))):
        headings = [_with_unit(heading, unit, body[0]) for heading, unit in zip(headings, units, strict=True)]
        remarks.append(f"Line {body[0].number} was read as units: {', '.join(filter(None, units)) or 'none'}.")
        body = body[1:]
    columns = {}
    for name, spec in COLUMNS.items():
        if (place := _place_of(name, headings, header)) is None:
            continue
        heading = headings[place]
        try:
            columns[name] = Column(place, unit_size(heading.unit, spec.unit) if heading.unit else 1.0, heading.words)
        except ValueError as error:
            raise line_error(header.number, f"the {name} {error}{_conversion(name, [heading])}") from None
        if heading.match() != (name, Match.NAME):
            remarks.append(f"The column {heading.text!r:.40} was read as the {name}.")
    used = {column.place for column in columns.values()}
    unused = {place: heading for place, heading in enumerate(headings) if place not in used}
    _check_complete(columns, list(unused.values()), header)
    for place, heading in unused.items():
        if not _LABELS.issuperset(heading.words) and any(is_number(line.cell(place)) for line in body[:10]):
            remarks.append(f"The column {heading.text!r:.40} was passed over.")
    return Layout(columns, len(headings), body, remarks, header)


def _units_in(line: Line, width: int) -> list[str]:
    """One for each column if the line is a row of units, and else none."""
    units = [line.cell(place).strip("()[] ") for place in range(width)]
    if line.is_comment and not all(unit in _NO_UNIT or _is_any_unit(unit) for unit in units):
        return []
    if count_numbers(line.cells) or not any(map(_is_any_unit, units)):
        return []
    return ["" if unit in _NO_UNIT else unit for unit in units]


def _with_unit(heading: Heading, unit: str, line: Line) -> Heading:
    if heading.unit and unit and (found := heading.match()):
        base = COLUMNS[found[0]].unit
        if len({unit_size(each, base) if is_unit_of(each, base) else each for each in (heading.unit, unit)}) > 1:
            raise line_error(line.number, f"gives {unit!r:.20} as the unit of {heading.text!r:.40}")
    return replace(heading, unit=unit or heading.unit)


def _place_of(name: str, headings: list[Heading], header: Line) -> int | None:
    # "Load case" or "Time of day" reads as a name with an unknown unit, and yields to a column that has none such.
    ranks = {
        place: (found[1] == Match.UNIT_ALONE, _has_unknown_unit(heading), found[1])
        for place, heading in enumerate(headings)
        if (found := heading.match()) and found[0] == name
    }
    best = [place for place, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1:
        both = " and ".join(f"{headings[place].text!r:.40}" for place in best[:2])
        raise line_error(header.number, f"has two columns for the {name}: {both}")
    return best[0] if best else None


def _has_unknown_unit(heading: Heading) -> bool:
    found = heading.match()
    return bool(found and heading.unit and not is_unit_of(heading.unit, COLUMNS[found[0]].unit))


def _check_complete(columns: dict[str, Column], unused: list[Heading], header: Line) -> None:
    absent = [name for name in COLUMNS if name not in columns]
    for heading in unused:
        if not _LABELS.issuperset(heading.words) and (hint := nearest(heading.words[0], absent)):
            raise line_error(header.number, f"{heading.text!r:.40} is not a known column{hint}")
    if missing := [name for name in NEEDED if name in absent]:
        advice = "".join(_conversion(name, unused) for name in missing)
        raise line_error(header.number, f"has no column for the {' or the '.join(missing)}{advice}")


def _conversion(name: str, headings: list[Heading]) -> str:
    """Advice for someone who gave a linear quantity in place of the column `name`."""
    if name not in _LINEAR:
        return ""
    unit, advice = _LINEAR[name]
    return next(("; " + advice.format(f"{each.text!r:.40}") for each in headings if is_unit_of(each.unit, unit)), "")


def _plain_layout(lines: list[Line], first_step: int) -> Layout:
    # A first row with a bad cell is a step to complain about, and no title.
    rows = (place for place, line in enumerate(lines) if not line.is_comment and count_numbers(line.cells) >= 2)
    first = min(next(rows, first_step), first_step)
    if first == len(lines):
        raise DesignError(Problem("", "there are no rows of numbers; the columns are force, speed and time"))
    line, titles = lines[first], [title for title in lines[:first] if not title.is_comment]
    filled = [place for place, cell in enumerate(line.cells) if cell]
    if titles and sum(map(bool, titles[-1].cells)) >= len(NEEDED):
        raise line_error(titles[-1].number, "does not name the columns force, speed and time")
    places = filled if len(filled) == len(NEEDED) else [place for place in filled if is_number(line.cells[place])]
    if len(places) != len(NEEDED):
        cause = f"has {len(places)} numbers; without headings there must be three: force, speed and time"
        raise line_error(line.number, cause)
    columns = {name: Column(place) for name, place in zip(NEEDED, places, strict=True)}
    remark = "There are no headings, so the columns were read as force (N), speed (rpm) and time (s)."
    return Layout(columns, max(filled) + 1, lines[first:], [remark])
