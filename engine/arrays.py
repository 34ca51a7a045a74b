"""The array types of the engine, and a few helpers for them."""

import math
from collections.abc import Callable
from dataclasses import fields
from functools import lru_cache
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

# numpy's stubs lose the float type through most arithmetic, so this name records what they cannot check.
Real: TypeAlias = npt.NDArray[Any]
Mask: TypeAlias = npt.NDArray[np.bool_]
Index: TypeAlias = npt.NDArray[np.integer[Any]]


def map_fields(function: Callable[..., Any], *records: Any) -> Any:
    """Build a dataclass whose every field is `function` of that field in each of `records`."""
    kind: Any = type(records[0])
    return kind(*(function(*(getattr(record, field.name) for record in records)) for field in fields(kind)))


def single(value: float) -> Real:
    """One number in place of an array. Arithmetic is much quicker on a scalar than on an array without axes."""
    number: Any = np.float64(value)
    return number


def evenly_spaced(first: Real | float, last: Real | float, count: int) -> Real:
    """As `np.linspace` from one number to another, without its overhead. `count` is at least two."""
    shares = _shares(count)
    return first * shares[::-1] + last * shares


@lru_cache(maxsize=64)
def _shares(count: int) -> Real:
    return np.linspace(0, 1, count)


def finite_or_none(value: Any) -> float | None:
    """Arrays mark a missing value with NaN; results mark it with None."""
    number = float(value)
    return number + 0.0 if math.isfinite(number) else None  # adding zero clears a negative zero
