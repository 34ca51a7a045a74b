"""A design's numbers as arrays, so that one code path serves one design or a hundred thousand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from engine.arrays import Mask, Real, single
from engine.design.fields import Table


def value_of(record: object, key: str) -> Any:
    """Follow a dotted key through attributes; None if any step is None."""
    value = record
    for name in key.split("."):
        if value is None:
            return None
        value = getattr(value, name)
    return value


@dataclass(frozen=True)
class Rule:
    """A limit on one input, and for which of the designs it is broken."""

    field: str
    requirement: str
    limit: Real
    value: Real
    broken: Mask
    unit: str = " mm"


@dataclass(frozen=True)
class Inputs:
    """A design with some numeric inputs replaced by equally long arrays."""

    design: Table
    varied: Mapping[str, Real] = field(default_factory=dict)

    def number(self, key: str) -> Real:
        """The input's value, or NaN if it is left to be derived."""
        if key in self.varied:
            return self.varied[key]
        value = value_of(self.design, key)
        return single(np.nan if value is None else value)

    def given(self, key: str) -> bool:
        return key in self.varied or value_of(self.design, key) is not None

    def number_or(self, key: str, derived: Real) -> Real:
        return self.number(key) if self.given(key) else derived

    def choice(self, key: str) -> str:
        return value_of(self.design, key)

    def below(self, key: str, limit: Real, name: str, unit: str = " mm") -> Rule:
        return Rule(key, f"must be less than {name}", limit, self.number(key), self.number(key) >= limit, unit)

    def above(self, key: str, limit: Real, name: str) -> Rule:
        return Rule(key, f"must be more than {name}", limit, self.number(key), self.number(key) <= limit)
