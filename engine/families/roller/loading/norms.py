"""Weighted norms (sum of weight x value^order)^(1 / order), with their derivatives by some unknowns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.arrays import Real


class Measure(NamedTuple):
    value: float
    slope: Real  # [unknown]
    curvature: Real  # [unknown, unknown]


def norm_of_values(values: Real, rates: Real, weights: Real | float, order: float) -> Measure:
    """Of values that are not negative, taken as linear in the unknowns. `rates` adds the axis [unknown]."""
    weighted = np.power(weights, 1 / order) * np.ones(values.shape)
    values, rates = (weighted * values).ravel(), (weighted[..., np.newaxis] * rates).reshape(values.size, -1)
    unknowns = rates.shape[1]
    if not values.any():
        return Measure(0.0, np.zeros(unknowns), np.zeros((unknowns, unknowns)))
    norm = float(values.max() * np.linalg.norm(values / values.max(), order))
    shares = values / norm
    counted = shares ** (order - 2) > 1e-12
    shares, rates = shares[counted], rates[counted]
    slope = shares ** (order - 1) @ rates
    spread = (rates.T * shares ** (order - 2)) @ rates - np.outer(slope, slope)
    return Measure(norm, slope, (order - 1) / norm * spread)


def norm_of_measures(parts: Sequence[Measure], weights: Real | float, order: float) -> Measure:
    values = np.array([part.value for part in parts])
    outer = norm_of_values(values, np.array([part.slope for part in parts]), weights, order)
    if not outer.value:
        return outer
    influences = weights * (values / outer.value) ** (order - 1)
    inner = np.tensordot(influences, np.array([part.curvature for part in parts]), axes=1)
    return Measure(outer.value, outer.slope, outer.curvature + inner)
