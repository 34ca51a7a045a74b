"""The spread over the samples of a Monte Carlo run."""

import numpy as np

from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.families.roller.analysis.monte_carlo import MonteCarloSamples


def sample_histograms(samples: MonteCarloSamples) -> list[Block]:
    def histogram(axis: Axis, values: Real, colour: str) -> Chart:
        spread = max(np.ptp(values), 1e-6 * np.abs(values).max(), 1e-12)
        counts, edges = np.histogram(
            values, int(np.clip(np.sqrt(len(values)), 5, 40)), (values.min(), values.min() + spread)
        )
        return Chart(
            axis.label,
            axis,
            Axis("Samples"),
            (Series("", (edges[1:] + edges[:-1]) / 2, counts, colour, "bars"),),
            from_zero=True,
        )

    if not samples.backlash:
        return absent("No sample could be solved.")
    return [
        histogram(Axis("Backlash", "µm"), 1e3 * np.array(samples.backlash), "screw"),
        histogram(Axis("Peak tooth force", "N"), np.array(samples.peak_force), "element"),
    ]
