"""Optimising diameter, lead and length of one kind for the job's aim (docs/duty.md, The search).

COBYLA (Powell) works on the logarithms, in which aims and margins are nearly linear, and needs no derivatives, which
whole numbers of teeth, balls and starts would spoil. A descent through the neighbouring stock sizes follows.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from engine.advice.candidate import Candidate
from engine.advice.trials import Size, Trials
from engine.arrays import Real

MOST_TRIALS = 70  # about; for the progress

_MOST_OPTIMISER_TRIALS = 30
_MOST_DESCENTS = 4
_FIRST_STEP, _LAST_STEP = 0.2, 0.02  # as shares of a dimension
_DIAMETER_RANGE = 1.5  # either way from the start; life and torque would otherwise run to the ends of the series
_LEAD_RATIO_RANGE = (0.5, 1.25)  # times the family's least and largest
_LENGTH_RANGE = (2 / 3, 4 / 3)  # likewise
_LENGTH_STEP = 0.5
_LARGEST_MARGIN = 20.0  # beyond which a check tells nothing
_FAULT_MARGIN, _NO_DESIGN_MARGIN = 0.8, 0.3  # what stands for a margin where there is none


def refine(trials: Trials, start: Size) -> None:
    """Adds what it tries to `trials`."""
    region = _Region(trials, start)
    optimum = _optimum(trials, region, start)
    rounded = [_first_to_pass(trials, sizes) for sizes in region.stock_around(optimum)]
    best = min((start, *filter(None, rounded)), key=lambda size: _standing(trials.at(size)))
    for _ in range(_MOST_DESCENTS):
        better = min((best, *region.stock_beside(best)), key=lambda size: _standing(trials.at(size)))
        if better == best:
            return
        best = better


def _first_to_pass(trials: Trials, sizes: Iterable[Size]) -> Size | None:
    return next((size for size in sizes if (candidate := trials.at(size)) and candidate.passes), None)


def shortfall(candidate: Candidate | None) -> float:
    """By how much it fails, as a sum of logarithms; 0 if it passes."""
    margins = _margins(candidate).values() if candidate else [_NO_DESIGN_MARGIN**10]
    return 0.0 if candidate and candidate.passes else sum(-math.log(margin) for margin in margins if margin < 1)


def _standing(candidate: Candidate | None) -> tuple[float, ...]:
    return (shortfall(candidate), *(candidate.rank if candidate else ()))


def _margins(candidate: Candidate) -> dict[str, float]:
    margins = {check.name: check.margin or _LARGEST_MARGIN for check in candidate.results.verdict}
    margins |= {demand.name: demand.margin for demand in candidate.demands}
    margins["fault"] = _FAULT_MARGIN if candidate.fault else 1 / _FAULT_MARGIN
    return {name: min(margin, _LARGEST_MARGIN) for name, margin in margins.items()}


def _optimum(trials: Trials, region: "_Region", start: Size) -> Size:
    from scipy.optimize import Bounds, NonlinearConstraint, minimize

    first = trials.at(start)
    assert first is not None
    names, aim = list(_margins(first)), trials.job.limits.aim
    if not math.isfinite(first.cost(aim)):
        return start

    def cost(point: Real) -> float:
        candidate = trials.at(region.size_at(point))
        return math.log(candidate.cost(aim) if candidate and candidate.value(aim) else first.cost(aim))

    def margins(point: Real) -> Real:
        found = _margins(candidate) if (candidate := trials.at(region.size_at(point))) else {}
        return np.log([found.get(name, _NO_DESIGN_MARGIN) for name in names])

    result = minimize(
        cost,
        np.clip(region.point_of(start), region.low, region.high),
        method="COBYLA",
        bounds=Bounds(region.low, region.high),
        constraints=NonlinearConstraint(margins, 0, np.inf),
        tol=_LAST_STEP,
        options={"rhobeg": _FIRST_STEP, "maxiter": _MOST_OPTIMISER_TRIALS},
    )
    return region.size_at(result.x)


class _Region:
    """The sizes that may be tried. A point has the logarithms of diameter, lead over diameter, and length."""

    def __init__(self, trials: Trials, start: Size) -> None:
        self._diameters, self._leads = trials.diameters, trials.leads
        ratios, lengths = trials.advice.search_lead_ratios(trials.kind), trials.advice.search_lengths
        least = max(start.diameter / _DIAMETER_RANGE, self._diameters[0])
        largest = min(start.diameter * _DIAMETER_RANGE, self._diameters[-1])
        self.low = np.log([least, _LEAD_RATIO_RANGE[0] * min(ratios), _LENGTH_RANGE[0] * min(lengths)])
        self.high = np.log([largest, _LEAD_RATIO_RANGE[1] * max(ratios), _LENGTH_RANGE[1] * max(lengths)])

    def point_of(self, size: Size) -> Real:
        return np.log([size.diameter, size.lead / size.diameter, size.length])

    def size_at(self, point: Real) -> Size:
        """Rounded, so that each is a size that could be ordered."""
        diameter, ratio, length = np.exp(np.clip(point, self.low, self.high))
        return Size(float(f"{diameter:.3g}"), float(f"{ratio * diameter:.2g}"), round(float(length), 1))

    def stock_around(self, size: Size) -> Iterator[Iterator[Size]]:
        """For the stock lead on either side, the nearest diameters in rising order, each also with a longer nut."""
        length = _LENGTH_STEP * math.ceil(size.length / _LENGTH_STEP)
        diameters = _around(self._diameters, size.diameter, above=3)
        for lead in _around(self._leads, size.lead, above=1):
            pairs = product(diameters, (length, length + 2 * _LENGTH_STEP))
            yield filter(self._holds, [Size(diameter, lead, each) for diameter, each in pairs])

    def stock_beside(self, size: Size) -> Iterator[Size]:
        """One step in one dimension."""
        sizes = [size._replace(diameter=diameter) for diameter in _beside(self._diameters, size.diameter)]
        sizes += [size._replace(lead=lead) for lead in _beside(self._leads, size.lead)]
        sizes += [size._replace(length=size.length + step) for step in (-_LENGTH_STEP, _LENGTH_STEP)]
        return filter(self._holds, sizes)

    def _holds(self, size: Size) -> bool:
        point = self.point_of(size)
        return bool(np.all((point > self.low - 1e-9) & (point < self.high + 1e-9)))


def _around(sizes: list[float], wanted: float, above: int) -> list[float]:
    place = bisect_left(sizes, wanted)
    return sizes[max(place - 1, 0) : place + above]


def _beside(sizes: list[float], own: float) -> list[float]:
    """`own` may lie beyond the series, as the lead of a very large screw does."""
    return [size for size in sizes if size < own][-1:] + [size for size in sizes if size > own][:1]
