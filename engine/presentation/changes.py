"""How a figure differs from the baseline's."""

import math

from engine.presentation.tables import MISSING, significant
from engine.rounding import unrounded

_NOISE = 1e-9  # of the solvers, relative
_SLIGHT = 5e-5  # relative: a change that counts only if it shows in the digits


def number_of(cell: str) -> float | None:
    """The exact value behind a cell, if it holds a number."""
    try:
        return float(unrounded(cell))
    except ValueError:
        return None


def is_changed(before: str, after: str) -> bool:
    old, new = number_of(before), number_of(after)
    if old is None or new is None:
        return before != after
    return not math.isclose(old, new, rel_tol=_SLIGHT if before == after else _NOISE, abs_tol=1e-12)


def percent_change(before: str, after: str) -> float | None:
    """Of the size, so that −8 to −10 is +25 %. None if there was nothing before, or if the sign has turned."""
    old, new = number_of(before), number_of(after)
    return 100 * (new / old - 1) if old and new is not None and new / old >= 0 else None


def signed(value: float | None, digits: int) -> str:
    """As `significant`, with a plus where it applies."""
    return significant(value, digits, sign="+") if value else significant(value, digits)


def change_text(before: str, after: str) -> str:
    """A few letters to stand beside a figure; none if it is the same."""
    if not is_changed(before, after):
        return ""
    if (percent := percent_change(before, after)) is not None:
        return f"{signed(percent, 3 if abs(percent) >= 1 else 2)} %"
    return "new" if before == MISSING else f"was {before}"
