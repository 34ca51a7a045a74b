"""A parameter study as it is saved in a project."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from engine.arrays import Real
from engine.design.fields import FieldSpec, Table, declare, read_list
from engine.design.quantities import parse_list_item

MOST_POINTS = 1_000_000
MOST_CURVES = 8
DISTRIBUTION = "load.distribution"  # a result that is a curve: the load per length along the nut


class Variation(Table):
    """Either `start`, `stop` and `points`, or a list of `values`."""

    key: str = declare("Input", "The dotted key of a numeric input.")
    start: float | None = declare("From", "The first value.", None, within=(-1e30, 1e30))
    stop: float | None = declare("To", "The last value.", None, within=(-1e30, 1e30))
    points: int | None = declare("Points", "How many, evenly spaced.", None, within=(1, MOST_POINTS))
    values: tuple[float, ...] = ()

    @field_validator("values", mode="before")
    @classmethod
    def _read_values(cls, values: Any) -> Any:
        return read_list(values, "") if isinstance(values, list) else values

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        spaced = [value is not None for value in (self.start, self.stop, self.points)]
        if any(spaced) if self.values else not all(spaced):
            raise ValueError("needs either start, stop and points, or values")
        return self

    @property
    def size(self) -> int:
        return self.points or len(self.values)

    def array(self) -> Real:
        if self.values:
            return np.array(self.values)
        values = np.linspace(self.start or 0, self.stop or 0, self.size)
        largest = np.abs(values).max()
        # So that a range from 0.1 to 0.5 passes through 0.3, and not 0.30000000000000004.
        return np.round(values, 12 - math.ceil(math.log10(largest))) if largest > 1e-280 else values


class Study(Table):
    name: str = declare("Name", "Shown in the list of studies.", "")
    result: str = declare("Result", "The dotted key of the result to plot.")
    beside: str | None = declare("Beside", "A second result, drawn dashed.", None)
    matched: bool = declare(
        "Keep the parts matched", "Dependent diameters, and the mates' flank angles, follow what is varied.", False
    )
    both_kinds: bool = declare(
        "Both kinds", "Run it also as the kind that has the same inputs, if there is one.", False
    )
    plot: Literal["auto", "curves", "map"] = declare("Plot", "Auto draws up to 8 curves, and else a map.", "auto")
    vary: tuple[Variation, ...] = Field()

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        if len(self.vary) not in (1, 2) or len({variation.key for variation in self.vary}) < len(self.vary):
            raise ValueError("must vary one input, or two different ones")
        if self.size > MOST_POINTS:
            raise ValueError(f"has {self.size} points, and the limit is {MOST_POINTS}")
        if self.result == DISTRIBUTION and self.size > MOST_CURVES:
            raise ValueError(f"draws a curve for each of its {self.size} points, and the limit is {MOST_CURVES}")
        return self

    @property
    def size(self) -> int:
        return math.prod(variation.size for variation in self.vary)


def in_input_units(study: Any, specs: Mapping[str, FieldSpec]) -> Any:
    """A study as typed, with values such as "10 kN" in the unit of the input that they vary.

    Whatever cannot be read is left as it is, for validation to explain.
    """
    if not isinstance(study, dict) or not isinstance(study.get("vary"), list):
        return study
    return study | {"vary": [_variation_in_units(variation, specs) for variation in study["vary"]]}


def _variation_in_units(variation: Any, specs: Mapping[str, FieldSpec]) -> Any:
    if not isinstance(variation, dict) or not (spec := specs.get(str(variation.get("key")))):
        return variation
    return variation | {
        name: _read(variation[name], spec.unit) for name in variation.keys() & {"start", "stop", "values"}
    }


def _read(value: Any, unit: str) -> Any:
    if isinstance(value, list):
        return [_read(item, unit) for item in value]
    with suppress(ValueError):
        return parse_list_item(value, unit) if isinstance(value, str) else value
    return value
