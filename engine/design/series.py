"""Standard sizes."""

import math
import tomllib
from functools import cache
from typing import Any

import resources


@cache
def series(name: str) -> list[Any]:
    return tomllib.loads((resources.FOLDER / "series.toml").read_text(encoding="utf-8"))[name]


def nearest_size(name: str, wanted: float) -> float:
    """The nearest by ratio, or `wanted` itself to two digits if the series does not reach that far."""
    sizes = series(name)
    if not 0.8 * sizes[0] <= wanted <= 1.2 * sizes[-1]:
        return float(f"{wanted:.2g}")
    return float(min(sizes, key=lambda size: abs(math.log(size / wanted))))


def tidy_length(length: float) -> float:
    """Without the last digits that arithmetic leaves."""
    return float(f"{length:.10g}")
