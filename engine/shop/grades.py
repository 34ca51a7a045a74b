"""Selective assembly: the fit that each grade of rolling element gives."""

from dataclasses import dataclass
from typing import Any

from engine.analysis.result import Analysis
from engine.shop.inspection import excess_of
from engine.shop.shop import Excess, Shop, refuse_bought

_MOST_GRADES = 17
_BISECTIONS = 50


@dataclass(frozen=True)
class Grade:
    oversize: float
    diameter: float
    backlash: float | None  # negative for an overlap; None if the elements have no room
    preload: float | None
    # The screw's size over wires less the nut's, against the drawn ones, at which it gives the backlash as drawn.
    suits: float | None


def grades_of(shop: Shop[Any], analysis: Analysis) -> list[Grade]:
    """In the screw and the nut as they were measured, or else as drawn. Raises DesignError for a bought screw."""
    refuse_bought(analysis.design, "grades")
    elements = shop.elements(analysis)
    measured = excess_of(analysis) or {}
    mates = {part: excess for part, excess in measured.items() if part in analysis.design.sites}
    grades = []
    for number in _grade_numbers(shop, analysis, mates):
        oversize = number * elements.grade_step
        backlash = shop.backlash(analysis, mates, oversize)
        preload = None if backlash is None else 0.0 if backlash >= 0 else shop.preload(analysis, mates, oversize)
        suits = _suited_pair(shop, analysis, oversize)
        grades.append(Grade(oversize, elements.diameter + oversize, backlash, preload, suits))
    return grades


def _grade_numbers(shop: Shop[Any], analysis: Analysis, mates: Excess) -> list[int]:
    """Those about the size as drawn, the one that restores the backlash as drawn, and the one that leaves none."""
    step, drawn = shop.elements(analysis).grade_step, shop.backlash(analysis, {}, 0.0)
    fits = {number: shop.backlash(analysis, mates, number * step) for number in range(-200, 201)}
    known = {number: backlash for number, backlash in fits.items() if backlash is not None}
    if drawn is None or not known:
        return [0]
    restoring = min(known, key=lambda number: abs(known[number] - drawn))
    closing = min(known, key=lambda number: abs(known[number]))
    between = range(min(restoring, closing) - 3, max(restoring, closing) + 4)
    if len(between) <= _MOST_GRADES:
        return list(between)
    return sorted({centre + offset for centre in (restoring, closing) for offset in range(-3, 4)})


def _suited_pair(shop: Shop[Any], analysis: Analysis, oversize: float) -> float | None:
    """By bisection on the screw's excess; a nut that is smaller by as much has nearly the same effect."""
    drawn = shop.backlash(analysis, {}, 0.0)
    size_per_excess = analysis.inspection["screw"].size_per_excess
    if drawn is None or size_per_excess is None:
        return None
    reach = 10 * abs(oversize) * max(1, 1 / size_per_excess)
    loose, tight = -reach, reach
    for _ in range(_BISECTIONS):
        middle = (loose + tight) / 2
        backlash = shop.backlash(analysis, {"screw": middle}, oversize)
        is_loose = middle < -oversize if backlash is None else backlash > drawn
        loose, tight = (middle, tight) if is_loose else (loose, middle)
    return loose * size_per_excess if abs(loose) <= 0.99 * reach else None
