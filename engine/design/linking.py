"""What a family says about dimensions that follow each other."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

from engine.design.model import Design

SomeDesign = TypeVar("SomeDesign", bound=Design)
Values: TypeAlias = Mapping[str, Any]  # by dotted key; None is auto

LEAD = "lead"  # the travel in a turn: no key of a file, but it can be typed and locked like one
STARTS, HAND = "screw.starts", "screw.hand"
_NOISE = 5e-10  # what writing a length to ten digits leaves


@dataclass(frozen=True)
class Linking(Generic[SomeDesign]):
    """`proposals` takes a design and the values to hold, among them perhaps the kind and the lead.

    It gives the changes that would fit the rest to those, the least change first. The caller puts the held values
    over each proposal, and takes the first that works. It raises DesignError if it knows why there are none.
    """

    diameter: str  # the key of the screw's diameter
    other_diameters: tuple[str, ...]  # the screw's follows one of these, if it cannot stay when that is typed
    leading: tuple[str, ...]  # all the keys whose change makes others follow
    following: tuple[str, ...]  # all the keys that a proposal may change
    implied: tuple[str, ...]  # those that nobody need look at while they follow
    lead: Callable[[SomeDesign], float]
    proposals: Callable[[SomeDesign, Values], Iterator[Values]]
    fatal_warnings: tuple[str, ...] = ()  # the codes that, like errors, make a proposal unusable


def tidy(length: float) -> float:
    """The short number that arithmetic has blurred, if there is one. Else all digits stay, so that none add up."""
    short = float(f"{length:.6g}")
    return short if math.isclose(short, length, rel_tol=_NOISE) else float(f"{length:.14g}")


def to_step(length: float, scale: float, digits: int, rounding: Callable[[float], int] = round) -> float:
    """`length` to the decimal place at which `scale` has so many digits."""
    step = 10.0 ** (math.floor(math.log10(scale)) + 1 - digits)
    return float(f"{rounding(length / step) * step:.14g}")


def nearest_first(count: int, least: int, most: int) -> list[int]:
    """`count`, and then the others from `least` to `most`."""
    return sorted({count, *range(least, most + 1)}, key=lambda other: (abs(other - count), -other))
