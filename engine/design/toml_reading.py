"""Reading TOML that was typed by hand, or copied from a page or a message."""

import re
import tomllib

from engine.design.errors import DesignError, Problem
from engine.design.parsing import Document

_FENCE = re.compile(r"(?m)^```\w*$")
_TYPOGRAPHY = str.maketrans("\N{NO-BREAK SPACE}\N{IDEOGRAPHIC SPACE}“”", '  ""')
_BARE_QUANTITY = re.compile(r"\s*[\w.-]+\s*=\s*[-+−]?\.?\d[^=\"]*")


def read_toml(text: str) -> Document:
    """Raises DesignError."""
    try:
        return tomllib.loads(mended(text))
    except (ValueError, RecursionError) as error:
        raise DesignError(Problem("", f"is not valid TOML: {error}{_advice(text, str(error))}")) from None


def mended(text: str) -> str:
    """Without the fences, hard spaces and curly quotes that copying brings in, but only if they are in the way."""
    plain = _FENCE.sub("", text).translate(_TYPOGRAPHY)
    return text if plain == text or _is_toml(text) or not _is_toml(plain) else plain


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def _advice(text: str, complaint: str) -> str:
    place = re.search(r"at line (\d+)", complaint)
    line = text.split("\n")[int(place[1]) - 1 if place else -1]
    if "overwrite" in complaint or not _BARE_QUANTITY.fullmatch(line):
        return ""
    return f'; in {line.strip()!r:.60}, write a plain number such as 1.6, or put it in quotes, as in "1/8 in"'
