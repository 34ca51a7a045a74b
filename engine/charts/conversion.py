"""Charts and tables in the units that the user has chosen."""

from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Field, contours_of
from engine.presentation.units import Units, size_in, table_in, text_in, unit_in


def block_in(block: Block, units: Units) -> Block:
    return chart_in(block, units) if isinstance(block, Chart) else table_in(block, units)


def chart_in(chart: Chart, units: Units) -> Chart:
    if units == "metric":
        return chart
    across, up = size_in(chart.x.unit, units), size_in(chart.y.unit, units)
    window, x_range = chart.window, chart.x_range
    return replace(
        chart,
        title=text_in(chart.title, units),
        x=_axis_in(chart.x, units),
        y=_axis_in(chart.y, units),
        series=tuple(
            replace(series, name=text_in(series.name, units), x=series.x / across, y=series.y / up)
            for series in chart.series
        ),
        field=_field_in(chart.field, across, up, units) if chart.field else None,
        window=(window[0] / across, window[1] / across, window[2] / up, window[3] / up) if window else None,
        x_range=(x_range[0] / across, x_range[1] / across) if x_range else None,
        note=text_in(chart.note, units),
    )


def metric_point(chart: Chart, x: float, y: float, units: Units) -> tuple[float, float]:
    """Where a place on `chart`, as it is shown in `units`, lies on `chart` itself."""
    return x * size_in(chart.x.unit, units), y * size_in(chart.y.unit, units)


def _axis_in(axis: Axis, units: Units) -> Axis:
    return replace(axis, unit=unit_in(axis.unit, units))


def _field_in(field: Field, across: float, up: float, units: Units) -> Field:
    """The contours are drawn anew, at round levels."""
    size = size_in(field.axis.unit, units)
    x, y, values = field.x / across, field.y / up, field.values / size
    levels = _round_levels(np.unique([contour.level for contour in field.contours]) / size)
    contours = contours_of(x, y, values, levels) if field.contours else ()
    return replace(field, axis=_axis_in(field.axis, units), x=x, y=y, values=values, contours=contours)


def _round_levels(levels: Real) -> Real:
    """Each moves by at most a quarter of the way to its nearest neighbour."""
    if len(levels) < 2:
        return np.array([float(f"{level:.2g}") for level in levels])
    steps = np.diff(levels)
    room = np.minimum(np.append(steps, np.inf), np.append(np.inf, steps))
    last_digit = 10 ** np.floor(np.log10(room / 2))
    return np.round(levels / last_digit) * last_digit
