"""Which column holds what, and in which unit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from engine.design.duty_table.cells import STEP_NUMBERS, Line, line_error
from engine.design.duty_table.headings import NEEDED, ROTARY, SPECS, Heading, Match, heading_of, is_any_unit
from engine.design.duty_table.numbers import count_numbers, is_number
from engine.design.errors import DesignError, Problem, nearest
from engine.design.quantities import is_unit_of, unit_size

# Columns that can stand for each other; where several are filled, the first is read.
SPEEDS = ("speed", "velocity")
EXTENTS = ("time", "distance", "share")
RAMPS = ("acceleration", "linear_acceleration")

_LABELS = {"step", "no", "nr", "name", "note", "notes", "comment", "description", "phase", ""}
_NO_UNIT = ("", "-")
_LINEAR_TWINS = {"speed": "velocity", "time": "share", "acceleration": "linear_acceleration"}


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

    @property
    def motion(self) -> tuple[str, ...]:
        """The columns that say how fast a row is. A position or a distance does so together with the time."""
        speeds = tuple(name for name in SPEEDS if name in self.columns)
        return speeds or (("position",) if "position" in self.columns else ("distance",))

    @property
    def extent(self) -> tuple[str, ...]:
        """The columns that say how long a row lasts."""
        return tuple(name for name in EXTENTS if name in self.columns and name not in self.motion)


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


def _named_in(line: Line) -> int:
    """How many columns it names by name, so that a row of units does not pass for the headings."""
    headings = [heading for cell in line.cells if (heading := heading_of(cell)).words]
    return len({found[0] if (found := heading.match()) else _linear_name(heading) for heading in headings} - {""})


def _linear_name(heading: Heading) -> str:
    names = ("velocity", "distance", "position", "share")
    return next((name for name in names if heading.linear_match(name) in (Match.NAME, Match.OTHER_NAME)), "")


def _is_header(line: Line) -> bool:
    if line.is_comment:
        return _named_in(line) >= len(NEEDED)
    named = _named_in(line)
    if not any(heading_of(cell).match() for cell in line.cells):  # such as a title on the stroke and the velocity
        return False
    if count_numbers(line.cells):
        return named >= len(NEEDED)
    return named > 1 or (named == 1 and sum(map(bool, line.cells)) >= len(NEEDED))


def _headed_layout(header: Line, body: list[Line]) -> Layout:
    headings, remarks = [heading_of(cell) for cell in header.cells], []
    if body and (units := _units_in(body[0], len(headings))):
        headings = [_with_unit(heading, unit, body[0]) for heading, unit in zip(headings, units, strict=True)]
        remarks.append(f"Line {body[0].number} was read as units: {', '.join(filter(None, units)) or 'none'}.")
        body = body[1:]
    places = _rotary_places(headings, header)
    places |= _linear_places(places, headings, header, body)
    if "speed" not in places and "acceleration" in places and not headings[places["acceleration"]].unit:
        places["linear_acceleration"] = places.pop("acceleration")
    columns = {}
    for name, place in places.items():
        heading, spec = headings[place], SPECS[name]
        try:
            columns[name] = Column(place, unit_size(heading.unit, spec.unit) if heading.unit else 1.0, heading.words)
        except ValueError as error:
            raise line_error(header.number, f"the {spec.label.lower()} {error}") from None
        if not heading.unit and (name not in ROTARY or (name == "speed" and "distance" in places)):
            remarks.append(f"The column {heading.text!r:.40} was read as the {spec.label.lower()}, in {spec.unit}.")
        elif heading.match() != (name, Match.NAME) and heading.words != (name,):
            remarks.append(f"The column {heading.text!r:.40} was read as the {spec.label.lower()}.")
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
    if line.is_comment and not all(unit in _NO_UNIT or is_any_unit(unit) for unit in units):
        return []
    if count_numbers(line.cells) or not any(map(is_any_unit, units)):
        return []
    return ["" if unit in _NO_UNIT else unit for unit in units]


def _with_unit(heading: Heading, unit: str, line: Line) -> Heading:
    if heading.unit and unit and (found := heading.match()):
        base = SPECS[found[0]].unit
        if len({unit_size(each, base) if is_unit_of(each, base) else each for each in (heading.unit, unit)}) > 1:
            raise line_error(line.number, f"gives {unit!r:.20} as the unit of {heading.text!r:.40}")
    return replace(heading, unit=unit or heading.unit)


def _rotary_places(headings: list[Heading], header: Line) -> dict[str, int]:
    places = {}
    for name in ROTARY:
        # "Load case" or "Time of day" reads as a name with an unknown unit, and yields to a column that has none such.
        ranks = {
            place: (found[1] == Match.UNIT_ALONE, _has_unknown_unit(heading, name), found[1])
            for place, heading in enumerate(headings)
            if (found := heading.match()) and found[0] == name and not _has_linear_unit(heading, name)
        }
        if ranks:
            places[name] = _surest(name, ranks, headings, header)
    return places


def _linear_places(rotary: dict[str, int], headings: list[Heading], header: Line, body: list[Line]) -> dict[str, int]:
    """Only for what the rotary columns leave unsaid."""
    places: dict[str, int] = {}

    def look_for(name: str) -> None:
        ranks = {
            place: (found,)
            for place, heading in enumerate(headings)
            if place not in (rotary | places).values() and (found := heading.linear_match(name)) is not None
        }
        if ranks:
            places[name] = _surest(name, ranks, headings, header)

    def has_gaps(name: str) -> bool:
        place = (rotary | places).get(name)
        return place is None or any(line.cell(place) in _NO_UNIT and count_numbers(line.cells) > 1 for line in body)

    if has_gaps("speed"):
        look_for("velocity")
    if "speed" not in rotary and "velocity" not in places:
        look_for("position")
        if "position" not in places:
            look_for("distance")
    elif has_gaps("time"):
        look_for("distance")
        if has_gaps("distance"):
            look_for("share")
    if has_gaps("acceleration") and (
        places or any(_has_linear_unit(h, "acceleration") and h.match() for h in headings)
    ):
        look_for("linear_acceleration")
    return places


def _surest(name: str, ranks: Mapping[int, tuple[int, ...]], headings: list[Heading], header: Line) -> int:
    best = [place for place, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1:
        both = " and ".join(f"{headings[place].text!r:.40}" for place in best[:2])
        raise line_error(header.number, f"has two columns for the {SPECS[name].label.lower()}: {both}")
    return best[0]


def _has_unknown_unit(heading: Heading, name: str) -> bool:
    return bool(heading.unit) and not is_unit_of(heading.unit, SPECS[name].unit)


def _has_linear_unit(heading: Heading, name: str) -> bool:
    return name in _LINEAR_TWINS and is_unit_of(heading.unit, SPECS[_LINEAR_TWINS[name]].unit)


def _check_complete(columns: dict[str, Column], unused: list[Heading], header: Line) -> None:
    has_speed = any(name in columns for name in SPEEDS)
    stated = {
        "force": "force" in columns,
        "speed": has_speed or "position" in columns or "distance" in columns,
        "time": "time" in columns or (has_speed and any(name in columns for name in EXTENTS)),
        "acceleration": any(name in columns for name in RAMPS),
    }
    absent = [name for name in ROTARY if not stated[name]]
    for heading in unused:
        if not _LABELS.issuperset(heading.words) and (hint := nearest(heading.words[0], absent)):
            raise line_error(header.number, f"{heading.text!r:.40} is not a known column{hint}")
    if missing := [name for name in NEEDED if name in absent]:
        others = {"speed": "; a velocity or a position will do", "time": "; a distance or a share will do"}
        advice = others.get(missing[0], "") if len(missing) == 1 else ""
        raise line_error(header.number, f"has no column for the {' or the '.join(missing)}{advice}")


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
