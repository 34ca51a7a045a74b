"""One check of a design against its job, with what governs it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


@dataclass(frozen=True)
class Check:
    """`margin` is capacity over demand, in terms of force for a pressure.

    `governs` says what sets the capacity, or what is missing.
    """

    name: str
    field: str
    unit: str
    demand: float | None
    capacity: float | None
    margin: float | None
    status: Literal["passed", "failed", "not checked"]
    governs: str


class Demand(NamedTuple):
    value: float | None
    if_missing: str  # what the verdict says if the value is None or zero


class Capacity(NamedTuple):
    value: float | None
    source: str  # what sets the value, or why there is none


def check(name: str, field: str, unit: str, demand: Demand, capacity: Capacity, power: float = 1) -> Check:
    """`power` turns the ratio of the two into a ratio of forces."""
    if capacity.value is None:
        return Check(name, field, unit, demand.value or None, None, None, "not checked", capacity.source)
    if not demand.value:
        return Check(name, field, unit, None, capacity.value, None, "not checked", demand.if_missing)
    margin = min(capacity.value / demand.value, 1e100) ** power
    status: Literal["passed", "failed"] = "passed" if margin >= 1 else "failed"
    return Check(name, field, unit, demand.value, capacity.value, margin, status, capacity.source)


def tightest(checks: tuple[Check, ...]) -> Check | None:
    made = [each for each in checks if each.margin is not None]
    return min(made, key=lambda each: each.margin or 0, default=None)
