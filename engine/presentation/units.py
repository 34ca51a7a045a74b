"""Showing metric values in inches and pounds. Everything is computed and stored in metric units, and converted last.

A number is converted by the unit that stands with it: that of its row, of its column's heading, of a cell further
right in its row, or the word after it in a sentence.
"""

import re
from dataclasses import replace
from typing import Literal, TypeAlias, TypeVar, get_args

from engine.arrays import Real
from engine.design.quantities import (
    BTU_PER_HOUR_FT2_F,
    FOOT,
    INCH,
    POUND_FORCE,
    POUND_MASS,
    parse_quantity,
    scaled,
    split_quantity,
)
from engine.presentation.tables import FigureTable, Row
from engine.rounding import Rounded, rounded, significant, unrounded

Units: TypeAlias = Literal["metric", "inch"]
UNIT_SYSTEMS: tuple[Units, ...] = get_args(Units)
Value = TypeVar("Value", float, Real)

# For each metric unit, the one that takes its place, and the size of that in the metric one.
INCH_UNITS: dict[str, tuple[str, float]] = {
    "mm": ("in", INCH),
    "µm": ("thou", INCH),
    "m": ("ft", FOOT / 1e3),
    "km": ("million in", INCH),
    "mm²": ("in²", INCH**2),
    "mm³": ("in³", INCH**3),
    "1/mm": ("1/in", 1 / INCH),
    "mm/m": ("in/ft", 1e3 / 12),
    "mm/s": ("in/s", INCH),
    "m/s": ("ft/s", FOOT / 1e3),
    "mm/s²": ("in/s²", INCH),
    "m/s²": ("ft/s²", FOOT / 1e3),
    "N": ("lbf", POUND_FORCE),
    "kN": ("lbf", POUND_FORCE / 1e3),
    "N mm": ("lbf in", POUND_FORCE * INCH),
    "N m": ("lbf in", POUND_FORCE * INCH / 1e3),
    "N/mm": ("lbf/in", POUND_FORCE / INCH),
    "N/µm": ("lbf/µin", 1e3 * POUND_FORCE / INCH),
    "mm/N": ("in/lbf", INCH / POUND_FORCE),
    "µm/kN": ("µin/lbf", INCH / POUND_FORCE),
    "MPa": ("ksi", 1e3 * POUND_FORCE / INCH**2),
    "K": ("°F", 5 / 9),  # always a difference of temperatures
    "ppm/K": ("ppm/°F", 9 / 5),
    "W/K": ("W/°F", 9 / 5),
    "W/m²K": ("Btu/h ft²°F", BTU_PER_HOUR_FT2_F),
    "kg": ("lb", POUND_MASS),
    "kg mm²": ("lb in²", POUND_MASS * INCH**2),
    "kg/m³": ("lb/in³", 1e9 * POUND_MASS / INCH**3),
}
# The same in both systems. The speed factor stays in mm rpm, in which its limit is entered.
KEPT_UNITS = ("", "%", "°", "rad", "mrad", "s", "ms", "h", "Hz", "1/min", "rpm", "rpm/s", "W", "kW", "J", "mm rpm")

_LEAST_DIGITS, _MOST_DIGITS = 4, 7  # for a number whose text is all that is known of it
_NUMBER = r"(?<![\w.])\d+(?:\.\d+)?(?:e[+-]\d+)?"
_NUMBERS = rf"{_NUMBER}(?:(?: to | and | or | × |; )-?{_NUMBER})*"
_UNIT = "|".join(map(re.escape, sorted([*INCH_UNITS, "mm rpm"], key=len, reverse=True)))
_QUANTITIES = re.compile(rf"(?P<numbers>{_NUMBERS}) (?P<unit>{_UNIT})(?![\w/])")
_HEADING = re.compile(r"(?P<name>.*)\((?P<unit>[^()]*)\)")


class Verbatim(str):
    """A user's own words, in which nothing is converted."""


def unit_in(unit: str, units: Units) -> str:
    return INCH_UNITS[unit][0] if units == "inch" and unit in INCH_UNITS else unit


def size_in(unit: str, units: Units) -> float:
    """How many of the metric `unit` make one of the unit that is shown."""
    return INCH_UNITS[unit][1] if units == "inch" and unit in INCH_UNITS else 1.0


def value_in(value: Value, unit: str, units: Units) -> Value:
    """A value in the metric `unit`, as it is shown."""
    return value / size_in(unit, units)


def quantity_text(value: float, unit: str, units: Units, digits: int = 4) -> str:
    return f"{significant(value_in(value, unit, units), digits)} {unit_in(unit, units)}".strip()


def typed_value(text: str, unit: str, units: Units) -> float:
    """In the metric `unit`. A bare number is in the unit that is shown. Raises ValueError with the cause."""
    value, written = parse_quantity(text, unit), split_quantity(text)
    return value if written and written.unit else scaled(value, size_in(unit, units))


def text_in(text: str, units: Units) -> str:
    """A sentence with each quantity converted. That of `rounded` text starts from its exact value.

    A length under a thousandth of an inch is given in thou.
    """
    if units == "metric" or isinstance(text, Verbatim):
        return text

    def convert(found: re.Match[str]) -> str:
        numbers, unit = found["numbers"], found["unit"]
        if unit == "mm" and 0 < max(map(float, re.findall(_NUMBER, numbers))) < size_in("mm", units) / 1000:
            return f"{_numbers_in_inches(numbers, 'µm', text, factor=1000)} {unit_in('µm', units)}"
        return f"{_numbers_in_inches(numbers, unit, text)} {unit_in(unit, units)}"

    converted = _QUANTITIES.sub(convert, unrounded(text))
    return rounded(converted, text.digits) if isinstance(text, Rounded) else converted


def heading_in(heading: str, units: Units) -> str:
    """Of a column, as in "Gap (µm)"."""
    found = None if isinstance(heading, Verbatim) else _HEADING.fullmatch(heading)
    return f"{found['name']}({unit_in(found['unit'], units)})" if found else heading


def heading_unit(heading: str) -> str:
    found = None if isinstance(heading, Verbatim) else _HEADING.fullmatch(heading)
    return found["unit"] if found else ""


def table_in(table: FigureTable, units: Units) -> FigureTable:
    if units == "metric":
        return table
    return replace(
        table,
        title=heading_in(text_in(table.title, units), units),
        columns=tuple(heading_in(heading, units) for heading in table.columns),
        rows=tuple(_row_in_inches(row, table) for row in table.rows),
        note=text_in(table.note, units),
    )


def cell_units(row: Row, columns: tuple[str, ...]) -> list[str]:
    """The unit of each cell's numbers."""
    units, further_right = [], row.unit or heading_unit(row.label)
    for place in reversed(range(len(row.cells))):
        if row.cells[place] in INCH_UNITS:
            further_right = row.cells[place]
        own = heading_unit(columns[place]) if columns else ""
        units.append(own if own in INCH_UNITS or (own and own in KEPT_UNITS) else further_right)
    return units[::-1]


def _row_in_inches(row: Row, table: FigureTable) -> Row:
    cells = zip(row.cells, cell_units(row, table.columns), strict=True)
    return replace(
        row,
        label=heading_in(_cell_in_inches(row.label, heading_unit(table.title)), "inch"),
        cells=tuple(_cell_in_inches(cell, unit) for cell, unit in cells),
        baseline=tuple(_cell_in_inches(cell, row.unit) for cell in row.baseline),
        unit=unit_in(row.unit, "inch"),
        help=text_in(row.help, "inch"),
    )


def _cell_in_inches(cell: str, unit: str) -> str:
    if isinstance(cell, Verbatim):
        return cell
    if cell in INCH_UNITS:
        return unit_in(cell, "inch")
    if unit in INCH_UNITS and re.fullmatch(rf"[+-]?{_NUMBERS}", unrounded(cell)):
        converted = _numbers_in_inches(unrounded(cell), unit, cell)
        return rounded(converted, cell.digits) if isinstance(cell, Rounded) else converted
    return text_in(cell, "inch")


def _numbers_in_inches(numbers: str, unit: str, source: str, factor: float = 1) -> str:
    """In full if `source`, the text that they come from, is to be rounded afterwards. `factor` puts them in `unit`."""

    def convert(number: re.Match[str]) -> str:
        value = value_in(factor * float(number[0]), unit, "inch")
        if isinstance(source, Rounded):
            return repr(value)
        written = len(number[0].partition("e")[0].replace(".", "").lstrip("0"))
        return significant(value, min(max(written, _LEAST_DIGITS), _MOST_DIGITS))

    return re.sub(_NUMBER, convert, numbers) if unit in INCH_UNITS else numbers
