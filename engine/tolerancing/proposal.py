"""The widest tolerances that keep the backlash in a range (docs/theory.md, "Tolerances")."""

import math

import numpy as np

from engine.design.errors import DesignError, Problem
from engine.design.fields import Table, declare
from engine.design.linking import to_step
from engine.design.tolerances import share_between, wanted_backlash
from engine.rounding import rounded
from engine.tolerancing.backlash import BacklashSamples
from engine.tolerancing.variation import Variation

_LEAD = "tolerances.lead"
# All others also set how evenly the contacts share the load, which the backlash does not show.
_MAY_WIDEN = ("tolerances.screw_diameter", "tolerances.nut_diameter")
_SAMPLES = 1000
_HALVINGS = 10
_SLIGHTEST = 1e-3  # of the range: the least part of it that is worth giving to a tolerance


class BacklashRange(Table):
    least_backlash: float = wanted_backlash("Least", ...)
    most_backlash: float = wanted_backlash("Most", ...)
    wanted_yield: float = declare(
        "Yield",
        "The share of made screws that is to lie in the range.",
        99.0,
        unit="%",
        within=(50, 99.9),
        essential=True,
    )


def proposed_tolerances(variation: Variation, wanted: BacklashRange) -> dict[str, float]:
    """Those that must change, for each to have an equal effect on the backlash. A graded lead stays.

    Raises DesignError.
    """
    least, most = wanted.least_backlash, wanted.most_backlash
    if least >= most:
        raise DesignError(Problem("most_backlash", f"must be more than the least, {least:g} mm (got {most:g})"))
    samples = BacklashSamples.of(variation, _SAMPLES)
    if not least < samples.nominal < most:
        cause = f"the range must hold the backlash as drawn, {samples.nominal} mm; first change that, or the range"
        raise DesignError(Problem("least_backlash" if samples.nominal <= least else "most_backlash", rounded(cause)))

    is_graded = variation.tolerances.grade and variation.tolerances.lead is None
    held = {_LEAD: variation.limits[_LEAD]} if is_graded else {}
    # On even gaps, so that a relief cannot hide what a small error does.
    even = BacklashSamples(np.zeros_like(samples.gaps), samples.unit_changes)
    rates = {key: rate for key in variation.limits if key not in held and (rate := even.reach({key: 1.0}))}

    def limits_for(effect: float) -> dict[str, float]:
        equal = {key: _rounded_down(effect / rate) for key, rate in rates.items()}
        return {key: limit if key in _MAY_WIDEN else min(limit, variation.limits[key]) for key, limit in equal.items()}

    def yield_of(effect: float) -> float:
        return share_between(samples.within(held | limits_for(effect)), least, most)

    low, high = _SLIGHTEST * (most - least), 4 * (most - least)
    needed = _with_sampling_error(wanted.wanted_yield / 100, len(samples.unit_changes[_LEAD]))
    if yield_of(low) < needed:
        cure = "choose a finer lead grade, or a wider range" if held else "centre the range on the backlash as drawn"
        cause = f"is out of reach: even with next to no other error it is {100 * yield_of(low):.3g} %; {cure}"
        raise DesignError(Problem("wanted_yield", cause))
    for _ in range(_HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if yield_of(middle) >= needed else (low, middle)
    return {key: limit for key, limit in limits_for(low).items() if limit != variation.limits[key]}


def _with_sampling_error(share: float, count: int) -> float:
    """One standard error more, so that other samples than these are likely to meet it too."""
    return min(share + math.sqrt(share * (1 - share) / count), 1.0)


def _rounded_down(limit: float) -> float:
    return to_step(limit, limit, 2, math.floor)
