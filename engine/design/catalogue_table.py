"""Reading a table of bought screws (docs/duty.md, A catalogue). Cells and numbers are read as in a duty table."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from engine.design.bought import Bought
from engine.design.duty_table.cells import Line, line_error, split_cells
from engine.design.duty_table.numbers import cell_value, count_numbers, tell_decimal_mark
from engine.design.duty_table.sources import file_source
from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import Table, declare, field_specs, length
from engine.design.parsing import parse_table
from engine.design.quantities import is_unit_of, unit_size
from engine.design.service import Mounting, Rating

MOST_LINES = 20_000

_EMPTY = ("", "-", "–", "n/a")
_HEAD_LINES = 20
_MOST_REMARKS = 8


class Nut(Table):
    nut_diameter: float | None = length("Nut diameter", "Over the nut's body.", None)
    nut_length: float | None = length("Nut length", "Over all.", None)
    mass: float | None = declare("Mass", "Of nut and screw.", None, unit="kg", within=(1e-9, 1e6))


_SPECS = {
    **{key: field_specs(Bought)[key] for key in ("diameter", "lead", "root_diameter")},
    **field_specs(Rating),
    **field_specs(Nut),
    "dn_limit": field_specs(Mounting)["dn_limit"],
}
_NEEDED = ("diameter", "lead", "dynamic", "static")
# Other headings for each column, beside its key.
_HEADINGS = {
    "name": ("model", "part", "part number", "part no", "designation", "size", "model no"),
    "kind": (),
    "diameter": ("d", "d0", "nominal diameter", "screw diameter", "shaft diameter", "dia"),
    "lead": ("ph",),
    "root_diameter": ("root", "minor diameter", "core diameter"),
    "dynamic": ("c", "ca", "dynamic rating", "dynamic load", "dynamic load rating"),
    "static": ("c0", "c0a", "coa", "static rating", "static load", "static load rating"),
    "efficiency": (),
    "drag_torque": ("drag",),
    "nut_diameter": ("outer diameter", "nut od"),
    "nut_length": (),
    "mass": (),
    "dn_limit": ("dn",),
}
_COLUMN_OF = {heading: key for key, others in _HEADINGS.items() for heading in (key.replace("_", " "), *others)}


@dataclass(frozen=True)
class CatalogueRow:
    name: str
    kind: str  # empty if the table does not say
    bought: Bought
    rating: Rating
    nut: Nut
    dn_limit: float | None


@dataclass(frozen=True)
class Catalogue:
    rows: tuple[CatalogueRow, ...]
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class _Column:
    place: int
    unit: str


def read_catalogue(path: Path, kinds: Collection[str], decimal_mark: str = "") -> Catalogue:
    """`kinds` are those that a row may name. Raises DesignError, naming the file and the line."""
    try:
        source = file_source(path)
        texts = list(islice(source.lines(), MOST_LINES + 1))
        if len(texts) > MOST_LINES:
            raise DesignError(Problem("", f"has more lines than the limit of {MOST_LINES}"))
        rows, remarks = _parse("\n".join(texts), kinds, decimal_mark)
    except DesignError as error:
        raise type(error)(*error.problems, source=str(path)) from None
    return Catalogue(tuple(rows), (*source.remarks, *remarks[:_MOST_REMARKS]))


def _parse(text: str, kinds: Collection[str], mark: str) -> tuple[list[CatalogueRow], list[str]]:
    all_lines, delimiter = split_cells(text)
    lines = [line for line in all_lines if not line.is_comment]
    if not lines:
        raise DesignError(Problem("", "is empty"))
    header = max(lines[:_HEAD_LINES], key=lambda line: sum(bool(_heading(cell)[0]) for cell in line.cells))
    columns, remarks = _columns(header)
    body = [line for line in lines if line.number > header.number]
    if body and (units := _units_in(body[0], columns)):
        columns, body = {key: _Column(each.place, units.get(key, each.unit)) for key, each in columns.items()}, body[1:]
    sizes = {key: _unit_size(key, column.unit, header) for key, column in columns.items() if key in _SPECS}
    body = [line for line in body if sum(map(bool, line.cells)) > 1 and line.cells != header.cells]
    if not body:
        raise DesignError(Problem("", "has no rows under its headings"))
    if not mark:
        cells = [{line.number: line.cell(columns[key].place) for line in body} for key in sizes]
        mark, on_mark = tell_decimal_mark(cells, delimiter)
        remarks += on_mark
    for line in body:
        if count_numbers(line.cells[len(header.cells) :]):
            raise line_error(line.number, "has more cells than the table has columns")
    return [_row(line, columns, sizes, mark, kinds) for line in body], remarks


def _heading(cell: str) -> tuple[str, str]:
    """The column that it names, or nothing; and its unit. From "Ca (kN)", "lead [mm]", "static_kN" and the like."""
    text = " ".join(cell.replace("_", " ").split())[:80]
    name, unit = (found[1], found[2]) if (found := re.fullmatch(r"(.*?)[(\[](.*)[)\]]", text)) else (text, "")
    if not unit and _key(name) not in _COLUMN_OF:
        name, _, unit = text.rpartition(" ")
        key = _COLUMN_OF.get(_key(name), "")
        if key not in _SPECS or not is_unit_of(unit, _SPECS[key].unit):
            return "", ""
    return _COLUMN_OF.get(_key(name), ""), unit.strip()


def _key(name: str) -> str:
    return name.strip(" ,.:").lower()


def _columns(header: Line) -> tuple[dict[str, _Column], list[str]]:
    columns, unknown = {}, []
    for place, cell in enumerate(header.cells):
        key, unit = _heading(cell)
        if key in columns:
            raise line_error(header.number, f"has two columns for the {key.replace('_', ' ')}")
        if key:
            columns[key] = _Column(place, unit)
        elif cell:
            unknown.append(f"{cell!r:.40}")
    if missing := [key for key in _NEEDED if key not in columns]:
        raise line_error(header.number, f"has no column headed {' or '.join(missing)}")
    return columns, [f"These columns were passed over: {', '.join(unknown)}."] if unknown else []


def _units_in(line: Line, columns: dict[str, _Column]) -> dict[str, str]:
    """Those of a row of units, if it is one."""
    cells = {key: line.cell(column.place).strip("()[] ") for key, column in columns.items() if key in _SPECS}
    if count_numbers(cells.values()) or not any(
        cells[key] and is_unit_of(cells[key], _SPECS[key].unit) for key in cells
    ):
        return {}
    return {key: unit for key, unit in cells.items() if unit not in _EMPTY}


def _unit_size(key: str, unit: str, header: Line) -> float:
    if unit in _EMPTY or key == "dn_limit":
        return 1.0
    if key == "efficiency" and unit == "%":
        return 0.01
    try:
        return unit_size(unit, _SPECS[key].unit)
    except ValueError as error:
        raise line_error(header.number, f"the {_SPECS[key].label.lower()} {error}") from None


def _row(
    line: Line, columns: dict[str, _Column], sizes: dict[str, float], mark: str, kinds: Collection[str]
) -> CatalogueRow:
    cells = {key: line.cell(column.place) for key, column in columns.items()}
    values: dict[str, Any] = {}
    for key, size in sizes.items():
        if cells[key].lower() not in _EMPTY or key in _NEEDED:
            values[key] = _value(key, cells[key], size, mark, line)
    if values.get("root_diameter", 0) >= values["diameter"]:
        raise line_error(line.number, "the root diameter must be less than the diameter")
    kind = cells.get("kind", "").lower()
    if kind and kind not in kinds:
        raise line_error(line.number, f"{kind!r:.40} is none of the kinds {', '.join(kinds)}{nearest(kind, kinds)}")
    return CatalogueRow(
        name=" ".join(cells.get("name", "").split())
        or f"{values['diameter']:g} x {values['lead']:g}, line {line.number}",
        kind=kind,
        bought=parse_table(Bought, _own(Bought, values)),
        rating=parse_table(Rating, _own(Rating, values)),
        nut=parse_table(Nut, _own(Nut, values)),
        dn_limit=values.get("dn_limit"),
    )


def _own(table: type[Table], values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key in field_specs(table)}


def _value(key: str, cell: str, size: float, mark: str, line: Line) -> float:
    spec = _SPECS[key]
    if key == "efficiency" and cell.endswith("%"):
        cell, size = cell.removesuffix("%"), 0.01
    try:
        value = cell_value(cell, spec.unit, size, mark)
    except ValueError as error:
        raise line_error(line.number, f"the {spec.label.lower()} {error}") from None
    if not spec.within[0] <= value <= spec.within[1]:
        raise line_error(line.number, f"the {spec.label.lower()} must be from {spec.range_text} (got {value:g})")
    return value
