"""What a family tells the shop."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.model import Design
from engine.geometry.thread_profile import ThreadProfile

SomeAnalysis = TypeVar("SomeAnalysis", bound=Analysis)

Excess: TypeAlias = Mapping[str, float]  # by part, as in `Measured.excess`; a part that is missing is as drawn

AT_REST = dict.fromkeys(("load", "duty", "move", "motor", "studies"))  # the changes that take all load off a design


class Elements(NamedTuple):
    """The rolling elements, which are sorted into grades."""

    name: str
    diameter: float
    grade_step: float


@dataclass(frozen=True)
class Shop(Generic[SomeAnalysis]):
    """Fits are those of a nut in one piece, with no other errors. An oversize is on the elements' diameter."""

    profiles: Callable[[SomeAnalysis], list[ThreadProfile]]
    nut_length: Callable[[SomeAnalysis], float]  # of its thread
    elements: Callable[[SomeAnalysis], Elements]
    size_tolerance: Callable[[SomeAnalysis, str], float | None]  # plus or minus, on a part's diameter
    backlash: Callable[[SomeAnalysis, Excess, float], float | None]  # with an oversize; None if they cannot mesh
    preload: Callable[[SomeAnalysis, Excess, float], float | None]  # likewise, where that leaves no backlash


def input_key(thread: str, name: str) -> str:
    """Of one of a thread's inputs for the shop. Those of a second thread, PART_PLACE, are PART.PLACE_NAME."""
    part, _, place = thread.partition("_")
    return f"{part}.{place}_{name}" if place else f"{part}.{name}"


def stated(design: Design, part: str, name: str) -> Any:
    """The value of that input. None for a part that has no thread."""
    table, _, key = input_key(part, name).partition(".")
    return getattr(getattr(design, table, None), key, None)


def thread_names(design: Design) -> list[str]:
    """Those that have inputs for the shop in this kind."""
    keys = (key for key in field_specs(type(design)) if key.endswith("wire_diameter") and design.uses(key))
    return [key.replace(".", "_").removesuffix("_wire_diameter") for key in keys]


def refuse_bought(design: Design, wanted: str) -> None:
    if design.is_bought:
        raise DesignError(Problem(wanted, "is not for a bought screw, whose threads are only assumed"))


def name_of(thread: str) -> str:
    """Within a sentence."""
    return thread.replace("_", "'s ", 1).replace("_", " ")


def title_of(part: str) -> str:
    return part.replace("_", " ").replace("-", " ").capitalize()


def round_step(size: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is no more than `size`."""
    decade = 10.0 ** math.floor(math.log10(size) + 1e-9)
    return max(step * decade for step in (1, 2, 5) if step * decade <= size * (1 + 1e-8))
