"""The backlash of many samples at once. It follows from their gaps, so no loads are solved."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.sides import NUT_SIDE, SCREW_SIDE, loaded_flank
from engine.tolerancing.variation import Variation, generator_of

_FEWEST_SAMPLES = 100
_MOST_GAPS = 2_000_000  # of all samples together, for each tolerance
SPREAD = (1, 99)  # the percentiles that a spread lies between


@dataclass(frozen=True)
class BacklashSamples:
    """They are the first samples of the Monte Carlo run, and can be had for any tolerances."""

    gaps: Real  # [side, flank, row, place]: without random errors
    unit_changes: Mapping[str, Real]  # [sample, side, flank, row, place]: for each tolerance alone, at a size of 1

    @classmethod
    def of(cls, variation: Variation, most: int) -> "BacklashSamples":
        gaps = variation.gaps()
        numbers = range(min(most, max(_MOST_GAPS // gaps.size, _FEWEST_SAMPLES)))

        def alone(key: str) -> Real:
            limits = dict.fromkeys(variation.limits, 0.0) | {key: 1.0}
            return np.array([variation.gap_changes(limits, generator_of(variation.tolerances, n)) for n in numbers])

        return cls(gaps, {key: alone(key) for key in variation.limits})

    @property
    def nominal(self) -> float:
        return float(_backlash(self.gaps[np.newaxis])[0])

    def within(self, limits: Mapping[str, float]) -> Real:
        """Indexed [sample]. Tolerances that are not among `limits` count as zero."""
        return _backlash(self.gaps + sum(limit * self.unit_changes[key] for key, limit in limits.items()))

    def reach(self, limits: Mapping[str, float]) -> float:
        """The width of the range that holds the nominal backlash and the spread of the samples."""
        return float(np.ptp([self.nominal, *np.percentile(self.within(limits), SPREAD)]))


def _backlash(gaps: Real) -> Real:
    """From [sample, side, flank, row, place] to [sample]: how far the screw moves each way until a row touches."""
    least = gaps.min(axis=-1)

    def play(direction: int) -> Real:
        on_screw, on_nut = (least[:, side, loaded_flank(side, direction)] for side in (SCREW_SIDE, NUT_SIDE))
        return (on_screw + on_nut).min(axis=-1)

    return play(1) + play(-1)


@dataclass(frozen=True)
class ToleranceEffect:
    """On the backlash, with all the other tolerances at zero."""

    key: str
    tolerance: float
    least_change: float  # 1 % of the samples lie below it
    most_change: float  # and 1 % above
    reach: float


def effects_of(samples: BacklashSamples, limits: Mapping[str, float]) -> list[ToleranceEffect]:
    """The one that matters most comes first."""

    def effect(key: str, limit: float) -> ToleranceEffect:
        least, most = np.percentile(samples.within({key: limit}) - samples.nominal, SPREAD).tolist()
        return ToleranceEffect(key, limit, least, most, samples.reach({key: limit}))

    return sorted((effect(key, limit) for key, limit in limits.items()), key=lambda each: -each.reach)
