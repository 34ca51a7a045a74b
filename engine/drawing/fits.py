"""Tolerances on a size: symmetric ones, and the ISO 286 classes that drawings use."""

from bisect import bisect_left
from typing import NamedTuple

# ISO 286-1: the top of each range of sizes in mm, and its standard tolerance in µm for each grade.
_SIZES = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500)
_GRADES = {
    "6": (6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40),
    "7": (10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63),
}


class Tolerance(NamedTuple):
    name: str = ""
    deviations: tuple[float, float] | None = None  # upper and lower, in mm


def plus_minus(deviation: float | None) -> Tolerance:
    return Tolerance("", (deviation, -deviation) if deviation else None)


def fit(name: str | float, size: float) -> Tolerance:
    """h6, h7, H6 or H7, which above 500 mm have only their name; or a number for plus or minus."""
    if not isinstance(name, str):
        return plus_minus(name)
    if not name or size > _SIZES[-1]:
        return Tolerance(name)
    width = _GRADES[name[1:]][bisect_left(_SIZES, round(size, 6))] / 1000
    return Tolerance(name, {"h": (0.0, -width), "H": (width, 0.0)}[name[0]])
