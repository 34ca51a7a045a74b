"""Every check of a design against its job, with what governs it."""

from dataclasses import dataclass
from typing import Literal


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


def check(
    name: str,
    field: str,
    unit: str,
    demand: tuple[float | None, str],
    capacity: tuple[float | None, str],
    power: int = 1,
) -> Check:
    """Demand and capacity each come with their text: for the demand, what is missing if it is None or zero."""
    (asked, missing), (given, governs) = demand, capacity
    if not asked or given is None:
        return Check(
            name, field, unit, asked or None, given, None, "not checked", governs if given is None else missing
        )
    margin = min(given / asked, 1e100) ** power
    return Check(name, field, unit, asked, given, margin, "passed" if margin >= 1 else "failed", governs)


def tightest(checks: tuple[Check, ...]) -> Check | None:
    made = [each for each in checks if each.margin is not None]
    return min(made, key=lambda each: each.margin or 0, default=None)
