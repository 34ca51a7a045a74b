"""A baseline's curves, laid over the charts of a design."""

from collections.abc import Sequence
from dataclasses import replace

from engine.charts.chart import Block, Chart, Series
from engine.rounding import rounded, unrounded


def with_baseline(blocks: Sequence[Block], of_baseline: Sequence[Block]) -> list[Block]:
    """Each chart takes the curves of the baseline's next chart with the same axes."""
    unused = [block for block in of_baseline if isinstance(block, Chart) and not block.note]
    result = []
    for block in blocks:
        if isinstance(block, Chart) and not block.note:
            twins = [place for place, other in enumerate(unused) if (other.x, other.y) == (block.x, block.y)]
            if twins:
                block = replace(block, series=(*block.series, *_dashed(unused.pop(twins[0]))))
        result.append(block)
    return result


def _dashed(chart: Chart) -> list[Series]:
    """Lines that are dashed already are references, not results, and stay out."""
    return [
        replace(
            series,
            name=rounded(f"Baseline: {unrounded(series.name) or chart.y.label}"),
            style="crosses" if series.style in ("points", "crosses", "mark") else "dashed",
            of_baseline=True,
        )
        for series in chart.series
        if series.style != "dashed"
    ]
