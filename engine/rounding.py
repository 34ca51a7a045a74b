"""Rounded numbers that remember their exact value, so that showing them in other units rounds only once."""

import math
import re

MISSING = "–"
_DECIMAL = re.compile(r"(?<![\w.])\d+(?:\.\d+(?:e[+-]\d+)?|e[+-]\d+)(?![\w]|\.\d)")


class Rounded(str):
    """Text whose numbers were rounded to `digits`. Joining it to other text gives plain text."""

    exact: str  # the same text before rounding
    digits: int


def significant(value: float | None, digits: int, sign: str = "-") -> str:
    """A number to `digits` significant digits, without an exponent at everyday sizes. `sign` is as in `format`."""
    if value is None or not math.isfinite(value):
        return MISSING
    return _remembering(_digits_of(value, digits, sign), format(value + 0.0, sign), digits)


def rounded(text: str, digits: int = 4) -> str:
    """A sentence with its decimals rounded. Write them in full: `rounded(f"They overlap by {overlap} mm.")`."""
    return _remembering(_DECIMAL.sub(lambda number: _digits_of(float(number[0]), digits), text), text, digits)


def unrounded(text: str) -> str:
    return text.exact if isinstance(text, Rounded) else text


def _digits_of(value: float, digits: int, sign: str = "-") -> str:
    if 10**digits <= abs(value) + 0.5 < 1e9:
        return f"{value:{sign}.0f}"
    return f"{value + 0.0:{sign}.{digits}g}"


def _remembering(text: str, exact: str, digits: int) -> Rounded:
    result = Rounded(text)
    result.exact, result.digits = exact, digits
    return result
