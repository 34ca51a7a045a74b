"""Writing tables for spreadsheets."""

import csv
import math
import os
from collections.abc import Iterable
from typing import Any

from engine.atomic import replacing


def write_csv(path: str | os.PathLike[str], rows: Iterable[Iterable[Any]]) -> None:
    """Write atomically. A missing number is an empty cell, and text can never be taken for a formula."""
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(map(_cell, row) for row in rows)


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
    return "" if value is None or not math.isfinite(value) else f"{value:.12g}"
