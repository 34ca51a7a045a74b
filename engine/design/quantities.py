"""Reading a number as people type it: with either decimal mark, and perhaps a unit."""

import math
import re

from engine.design.errors import DesignError, Problem

_INCH, _POUND, _KILOGRAM = 25.4, 4.4482216152605, 9.80665

# For each unit of the file format, the others that may be typed, with their size in it.
_UNITS: dict[str, dict[str, float]] = {
    "mm": {"m": 1e3, "cm": 10, "µm": 1e-3, "um": 1e-3, "in": _INCH, '"': _INCH, "thou": _INCH / 1e3, "ft": 304.8},
    "N": {"kN": 1e3, "MN": 1e6, "daN": 10, "kgf": _KILOGRAM, "lbf": _POUND},
    "MPa": {"GPa": 1e3, "N/mm2": 1, "psi": _POUND / _INCH**2, "ksi": 1e3 * _POUND / _INCH**2},
    "°": {"deg": 1, "rad": 180 / math.pi},
    "N mm": {"N m": 1e3, "kN m": 1e6, "lbf in": _POUND * _INCH, "lbf ft": _POUND * 304.8},
    "mm/N": {"µm/N": 1e-3, "um/N": 1e-3, "µm/kN": 1e-6, "um/kN": 1e-6},
    "mm/m": {"µm/m": 1e-3, "um/m": 1e-3, "um/300mm": 1 / 300, "ppm": 1e-3},
    "kg/m³": {"kg/m3": 1, "g/cm3": 1e3},
    "h": {"hours": 1, "d": 24},
    "N/mm": {"N/µm": 1e3, "N/um": 1e3, "kN/mm": 1e3, "kgf/µm": 1e3 * _KILOGRAM, "kgf/um": 1e3 * _KILOGRAM},
    "rpm": {"1/min": 1, "min-1": 1, "r/min": 1, "rev/s": 60, "rad/s": 30 / math.pi},
    "s": {"ms": 1e-3, "sec": 1, "min": 60, "h": 3600},
    "mm/s": {"m/s": 1e3, "m/min": 1e3 / 60, "mm/min": 1 / 60, "in/s": _INCH},
    "kg": {"g": 1e-3, "t": 1e3, "lb": _POUND / _KILOGRAM},
}

_QUANTITY = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*([^\d.,\s].*|1/min)?")


def parse_quantity(text: str, unit: str) -> float:
    """The value of `text` in `unit`. Raises ValueError with the cause."""
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match or (match[2] and not unit):
        raise ValueError(f"must be a number (got {text!r:.60})")
    value = float(match[1].replace(",", "."))
    factor = unit_size(match[2], unit) if match[2] else 1
    return value if factor == 1 else float(f"{value * factor:.14g}")


def unit_size(typed: str, unit: str) -> float:
    """How many of `unit` make one of `typed`. Raises ValueError if it is no such unit."""
    known = {unit: 1.0, **_UNITS.get(unit, {})}
    # "mN" must not pass for "MN", nor "mPa" for "MPa".
    if not re.fullmatch(r"m(N|Pa)", typed.strip()):
        for name, size in known.items():
            if _folded(name) == _folded(typed):
                return size
    raise ValueError(f"has the unit {typed!r:.20}, which is none of {', '.join(known)}")


def _folded(unit: str) -> str:
    return re.sub(r"[\s·*^]", "", unit).replace("²", "2").casefold()


def read_field(field: str, text: str, unit: str) -> float:
    """As `parse_quantity`, but raises DesignError naming `field`."""
    try:
        return parse_quantity(text, unit)
    except ValueError as error:
        raise DesignError(Problem(field, str(error))) from None
