"""Charts of a study: the result as curves or as a map."""

from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np

from engine.arrays import Real
from engine.charts.chart import CYCLE, Axis, Chart, Field, Series, contours_of
from engine.charts.load_charts import ALONG, INTENSITY
from engine.design.fields import field_specs
from engine.design.inputs import Inputs
from engine.design.model import Design
from engine.design.study import DISTRIBUTION, MOST_CURVES, Study
from engine.family import StudyGrid
from engine.progress import Progress, unwatched
from engine.registry import family_of
from engine.rounding import rounded, unrounded
from engine.studies.sweep import Sweep, other_kind, run_study
from engine.summary.figure_tables import result_figures


class StudyCharts:
    def __init__(self, design: Design, sweep: Sweep, as_other_kind: Sweep | None = None) -> None:
        self._design, self.sweep, self._study, self._other_kind = design, sweep, sweep.study, as_other_kind
        self._family = family_of(design).studies
        specs = field_specs(type(design))
        self._specs = [specs[variation.key] for variation in self._study.vary]
        self._inputs = [Axis(spec.full_label, spec.unit) for spec in self._specs]
        result = list(sweep.results)[-1] if self._study.result == DISTRIBUTION else self._study.result
        figure = result_figures(design)[result]
        self._factor, unit = figure.on_screen()
        self._result = Axis(figure.short_label, unit)
        self._title = figure.label
        self._shape = (*sweep.points.shape, 1)[:2]
        wanted = self._study.plot == "map" or (self._study.plot == "auto" and self._shape[1] > MOST_CURVES)
        self._is_map = wanted and min(self._shape) > 1 and all(map(_is_even, sweep.points.axes))
        self._x = self._grid(sweep.points.values[self._specs[0].key])
        self._y = self._factor * self._grid(sweep.results[result])
        if self._study.result == DISTRIBUTION:
            self.charts = [self._distributions()]
        else:
            self.charts = [self._map() if self._is_map else self._curves(), *self._family_charts()]

    def point_at(self, x: float, y: float) -> int:
        """The study's point nearest to a place on the first chart."""
        if self.sweep.analyses:
            curves = {
                index: self._family.load_curves(analysis)
                for index, analysis in self.sweep.analyses.items()
                if analysis.load
            }
            return min(
                curves, key=lambda i: abs(np.interp(x, curves[i][0].x, curves[i][0].y, right=np.inf) - y), default=0
            )
        if self._is_map:
            first, second = self.sweep.points.axes
            return int(np.abs(first - x).argmin() * len(second) + np.abs(second - y).argmin())
        known = self._y[np.isfinite(self._y)]
        height = (np.ptp(known) if known.size else 0) or 1
        # A gap has no height, and counts as a little way off, so that a drawn point near the cursor wins.
        rise = np.nan_to_num((self._y - y) / height, nan=0.05)
        distance = np.abs(self._x - x) / (np.ptp(self._x) or 1) * 20 + np.abs(rise)
        return int(np.where(np.isin(np.arange(self._shape[1]), self._drawn), distance, np.inf).argmin())

    def describe(self, index: int) -> str:
        values = self.sweep.points.values
        parts = [f"{spec.full_label} {values[spec.key][index]} {spec.unit}".strip() for spec in self._specs]
        if np.isfinite(result := self._y.ravel()[index]):
            parts.append(f"{self._result.label} {result} {self._result.unit}".strip())
        return rounded("   ".join([*parts, self.sweep.reasons[index]]).strip(), 6)

    def summary(self) -> str:
        """How many points have a fault, and which."""
        counts = Counter(self.sweep.reasons[self.sweep.reasons != ""])
        total = len(self.sweep.reasons)
        return "; ".join(f"{count} of {total} points: {reason}" for reason, count in counts.most_common(3))

    @property
    def _drawn(self) -> Real:
        """The values of the second input that get a curve."""
        most = 3 if self._is_map else 5 * MOST_CURVES
        return np.unique(np.linspace(0, self._shape[1] - 1, min(self._shape[1], most)).round().astype(int))

    def _grid(self, values: Real) -> Real:
        return values.reshape(self._shape)

    def _curve_name(self, column: int) -> str:
        if len(self._specs) == 1:
            return ""
        spec, value = self._specs[1], self.sweep.points.axes[1][column]
        return rounded(f"{spec.full_label + ' ' if column == 0 else ''}{value} {spec.unit}".strip(), 5)

    def _curves(self) -> Chart:
        series: list[Series] = []
        kinds = [(self.sweep, "")]
        if self._other_kind:
            names = dict(self._family.twins)
            own_name = names.pop(self._design.kind)
            kinds = [(self.sweep, f"{own_name} "), (self._other_kind, f"{names.popitem()[1]} ")]
        for order, ((sweep, kind), column) in enumerate(product(kinds, self._drawn)):
            colour, x, name = (
                CYCLE[order % len(CYCLE)],
                self._x[:, column],
                rounded((kind + unrounded(self._curve_name(column))).strip(), 5),
            )
            series.append(
                Series(
                    name,
                    x,
                    self._factor * self._grid(sweep.results[self._study.result])[:, column],
                    colour,
                    "dotted line",
                )
            )
            if beside := self._study.beside:
                name = "" if order else result_figures(self._design)[beside].label
                series.append(
                    Series(name, x, self._factor * self._grid(sweep.results[beside])[:, column], colour, "dashed")
                )
        doubtful = (self._grid(self.sweep.reasons) != "") & np.isfinite(self._y)
        if doubtful.any():
            series.append(Series("With a fault", self._x[doubtful], self._y[doubtful], "neutral", "crosses"))
        return Chart(self._title, self._inputs[0], self._result, tuple(series), x_range=(self._x.min(), self._x.max()))

    def _distributions(self) -> Chart:
        series = []
        for order, (index, analysis) in enumerate(self.sweep.analyses.items()):
            values = [f"{self.sweep.points.values[spec.key][index]} {spec.unit}".strip() for spec in self._specs]
            colour, is_last = CYCLE[order % len(CYCLE)], order == len(self.sweep.analyses) - 1
            curves = self._family.load_curves(analysis)
            series += [
                replace(ours, name=rounded(", ".join(values), 5), colour=colour, style="line") for ours in curves[:1]
            ]
            series += [replace(other, name=other.name if is_last else "", colour=colour) for other in curves[1:]]
        return Chart(" and ".join(axis.label for axis in self._inputs), ALONG, INTENSITY, tuple(series), from_zero=True)

    def _map(self) -> Chart:
        x, y = self.sweep.points.axes
        levels = np.linspace(*Field(self._result, x, y, self._y).extremes, 8)[1:-1]
        digits = 1 - int(np.floor(np.log10(levels[1] - levels[0])))
        field = Field(self._result, x, y, self._y, contours_of(x, y, self._y, np.round(levels, digits)))
        return Chart(self._title, self._inputs[0], self._inputs[1], field=field)

    def _family_charts(self) -> list[Chart]:
        if self._design.is_bought:  # they need the quick results, which it lacks
            return []
        curves = {int(column): self._curve_name(column) if self._is_map else "" for column in self._drawn}
        inputs = Inputs(self._design, self.sweep.points.values)
        return self._family.more_charts(StudyGrid(inputs, self._study.result, self.sweep.results, self._shape, curves))


def _is_even(axis: Real) -> bool:
    return bool(axis[1] != axis[0] and np.allclose(np.diff(axis), axis[1] - axis[0], rtol=1e-6, atol=0))


def study_charts(design: Design, study: Study, progress: Progress = unwatched) -> StudyCharts:
    """Run a study and chart it."""
    other = other_kind(design, study)
    return StudyCharts(
        design, run_study(design, study, (), progress), run_study(other, study, (), progress) if other else None
    )
