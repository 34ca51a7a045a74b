"""Writing tables for spreadsheets."""

import codecs
import csv
import math
import os
import re
from collections.abc import Iterable
from typing import Any

from engine.atomic import replacing

_FORMULA_STARTS = ("=", "+", "-", "@")
_OWN_HEADING = re.compile(r"\+z flanks?( \(\w+\))?")


def write_csv(path: str | os.PathLike[str], rows: Iterable[Iterable[Any]]) -> None:
    """Write atomically. A missing number is an empty cell, and text can never be taken for a formula."""
    with replacing(path) as scratch:
        with scratch.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(map(_cell, row) for row in rows)
        # Excel reads UTF-8 only after a byte-order mark. Plain ASCII is spared it, since it trips up scripts.
        if not (content := scratch.read_bytes()).isascii():
            scratch.write_bytes(codecs.BOM_UTF8 + content)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _as_text(value)
    return "" if value is None or not math.isfinite(value) else f"{value:.12g}"


def _as_text(text: str) -> str:
    """An apostrophe shows in the cell, and a space does not; but some programs trim it, so it suits only safe text."""
    if _OWN_HEADING.fullmatch(text):
        return f" {text}"
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
