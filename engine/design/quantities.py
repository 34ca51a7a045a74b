"""Reading a number as people type it, perhaps with a unit."""

import math
import re
from dataclasses import dataclass
from functools import cache

from engine.design.errors import DesignError, Problem
from engine.design.numerals import NUMERAL, numeral_value, plain_characters

INCH, FOOT = 25.4, 304.8  # mm
POUND_FORCE, _KILOGRAM_FORCE = 4.4482216152605, 9.80665  # N
POUND_MASS = 0.45359237  # kg
BTU_PER_HOUR_FT2_F = 5.678263341  # W/m²K

# For each unit of the file format, the others that may be typed, with their size in it.
_UNITS: dict[str, dict[str, float]] = {
    "mm": {"m": 1e3, "cm": 10, "µm": 1e-3, "in": INCH, "thou": INCH / 1e3, "ft": FOOT},
    "N": {"kN": 1e3, "MN": 1e6, "daN": 10, "kgf": _KILOGRAM_FORCE, "lbf": POUND_FORCE, "kip": 1e3 * POUND_FORCE},
    "MPa": {"GPa": 1e3, "N/mm²": 1, "psi": POUND_FORCE / INCH**2, "ksi": 1e3 * POUND_FORCE / INCH**2},
    "°": {"deg": 1, "rad": 180 / math.pi},
    "N mm": {
        "N m": 1e3,
        "kN m": 1e6,
        "lbf in": POUND_FORCE * INCH,
        "lbf ft": POUND_FORCE * FOOT,
        "oz in": POUND_FORCE * INCH / 16,
    },
    "mm/N": {"µm/N": 1e-3, "µm/kN": 1e-6, "in/lbf": INCH / POUND_FORCE},
    "mm/m": {"µm/m": 1e-3, "µm/300mm": 1 / 300, "ppm": 1e-3, "in/ft": 1e3 / 12},
    "kg/m³": {"g/cm³": 1e3, "lb/in³": 1e9 * POUND_MASS / INCH**3},
    "h": {"d": 24},
    "N/mm": {
        "N/µm": 1e3,
        "kN/mm": 1e3,
        "kN/µm": 1e6,
        "kgf/µm": 1e3 * _KILOGRAM_FORCE,
        "lbf/in": POUND_FORCE / INCH,
        "lbf/µin": 1e6 * POUND_FORCE / INCH,
    },
    "rpm": {"1/min": 1, "rev/s": 60, "rad/s": 30 / math.pi},
    "rpm/s": {"rev/s²": 60, "rad/s²": 30 / math.pi},
    "s": {"ms": 1e-3, "µs": 1e-6, "min": 60, "h": 3600},
    "mm/s": {
        "m/s": 1e3,
        "m/min": 1e3 / 60,
        "mm/min": 1 / 60,
        "in/s": INCH,
        "in/min": INCH / 60,
        "ft/s": FOOT,
        "ft/min": FOOT / 60,
    },
    "kg": {"g": 1e-3, "t": 1e3, "lb": POUND_MASS},
    "kg mm²": {
        "kg m²": 1e6,
        "kg cm²": 100,
        "g cm²": 0.1,
        "lb in²": POUND_MASS * INCH**2,
        "lb ft²": POUND_MASS * FOOT**2,
        "lbf in s²": 1e3 * POUND_FORCE * INCH,
        "oz in s²": 1e3 * POUND_FORCE * INCH / 16,
    },
    "K": {"°C": 1, "°F": 5 / 9},  # a difference of temperatures
    "ppm/K": {"ppm/°F": 9 / 5},
    "W/K": {"W/°F": 9 / 5},
    "W/m²K": {"Btu/h ft²°F": BTU_PER_HOUR_FT2_F},
    "mm/s²": {"m/s²": 1e3, "in/s²": INCH, "ft/s²": FOOT},
}

# Other ways to write a unit, or one side of its stroke. A pound is a force or a mass, as the field requires.
_SPELLINGS = {
    "in": ("inch", "inches", '"', "''", "\N{DOUBLE PRIME}", "\N{RIGHT DOUBLE QUOTATION MARK}"),
    "ft": ("foot", "feet"),
    "mm": ("мм",),
    "µm": ("um", "micron", "microns"),
    "lb": ("lbf", "lbs", "pound", "pounds"),
    "kip": ("kips", "klbf"),
    "N": ("newton", "newtons", "\N{CYRILLIC CAPITAL LETTER EN}"),
    "kN": ("кН",),
    "lb in": ("lbf in", "lbs in", "in lbf", "in lb", "in lbs"),
    "lb ft": ("lbf ft", "lbs ft", "ft lbf", "ft lb", "ft lbs"),
    "lb in s²": ("lbf in s²", "in lb s²", "in lbf s²", "lb in sec²"),
    "oz in": ("ozf in", "in oz"),
    "µin": ("uin",),
    "deg": ("degree", "degrees"),
    "s": ("sec", "secs", "second", "seconds", "\N{CYRILLIC SMALL LETTER ES}", "сек", "秒"),
    "ms": ("msec", "мс"),
    "µs": ("us",),
    "min": ("mins", "minute", "minutes", "мин"),
    "h": ("hr", "hrs", "hour", "hours"),
    "rpm": ("min-1", "r/min", "rev/min", "U/min", "об/мин"),  # noqa: RUF001
    "rev/s": ("rps",),
    "in/s": ("ips",),
    "in/min": ("ipm",),
}

_QUANTITY = re.compile(rf"(?P<sign>[+-]?) *(?P<numeral>{NUMERAL})(?:\s*(?P<unit>(?:[^\W\d]|[°%\"'″”]).*|(?<= )1/min))?")
_RAISED = str.maketrans("¹²³⁻", "123-")


@dataclass(frozen=True)
class Written:
    """The parts of a quantity as it was typed."""

    negative: bool
    numeral: str
    unit: str


def split_quantity(text: str) -> Written | None:
    """None if it does not look like a number."""
    match = _QUANTITY.fullmatch(plain_characters(text).strip())
    return Written(match["sign"] == "-", match["numeral"], match["unit"] or "") if match else None


def parse_quantity(text: str, unit: str, decimal_mark: str = "") -> float:
    """The value of `text` in `unit`. Raises ValueError with the cause."""
    written = split_quantity(text)
    size = numeral_value(written.numeral, decimal_mark) if written else None
    if written is None or size is None or (written.unit and not unit):
        raise ValueError(f"must be a number (got {text!r:.60})")
    value = -size if written.negative else size
    return scaled(value, unit_size(written.unit, unit)) if written.unit else value


def parse_list_item(text: str, unit: str) -> float:
    """As `parse_quantity`, but 100,200,300 is not taken for one number."""
    if text.count(",") > 1:
        raise ValueError(f"must have semicolons between its values, and no thousands commas (got {text!r:.60})")
    return parse_quantity(text, unit)


def read_field(field: str, text: str, unit: str) -> float:
    """As `parse_quantity`, but raises DesignError naming `field`."""
    try:
        return parse_quantity(text, unit)
    except ValueError as error:
        raise DesignError(Problem(field, str(error))) from None


def scaled(value: float, factor: float) -> float:
    """Without the noise of the last digits, so that 0.3 kN is 300 N."""
    return value if factor == 1 else float(f"{value * factor:.14g}")


def is_unit_of(typed: str, unit: str) -> bool:
    # "mN" must not pass for "MN", nor "mPa" for "MPa".
    return _standard(typed) in _sizes(unit) and typed.strip() not in ("mN", "mPa")


def unit_size(typed: str, unit: str) -> float:
    """How many of `unit` make one of `typed`. Raises ValueError if it is no such unit."""
    if not is_unit_of(typed, unit):
        raise ValueError(f"has the unit {typed!r:.20}, which is none of {', '.join([unit, *_UNITS.get(unit, {})])}")
    return _sizes(unit)[_standard(typed)]


@cache
def _sizes(unit: str) -> dict[str, float]:
    return {_standard(name): size for name, size in {unit: 1.0, **_UNITS.get(unit, {})}.items()}


def _standard(unit: str) -> str:
    folded = _folded(unit)
    return _STANDARD.get(folded) or "/".join(_STANDARD.get(side, side) for side in folded.split("/"))


def _folded(unit: str) -> str:
    return re.sub(r"[\s·*^.]|-(?!1)", "", unit.translate(_RAISED)).casefold()


_STANDARD = {_folded(other): _folded(name) for name, others in _SPELLINGS.items() for other in others}
