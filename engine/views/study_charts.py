"""Charts of a study: the result as curves or a map, and the path of the contact point."""

from collections import Counter
from dataclasses import replace
from itertools import product

import numpy as np

from engine.arrays import Real
from engine.design.fields import field_specs
from engine.design.inputs import Inputs
from engine.design.model import Design
from engine.design.study import DISTRIBUTION, MOST_CURVES, Study
from engine.progress import Progress, unwatched
from engine.results.figures import result_figures
from engine.studies.sweep import Sweep, other_kind, run_study
from engine.views.chart import CYCLE, Axis, Chart, Field, Series, contours_of
from engine.views.load_charts import ALONG, INTENSITY, intensity_curves

_MOST_PATH_POINTS = 400


class StudyCharts:
    def __init__(self, design: Design, sweep: Sweep, as_other_kind: Sweep | None = None) -> None:
        self._design, self.sweep, self._study, self._other_kind = design, sweep, sweep.study, as_other_kind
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
            self.charts = [self._map() if self._is_map else self._curves(), *self._contact_path()]

    def point_at(self, x: float, y: float) -> int:
        """The study's point nearest to a place on the first chart."""
        if self.sweep.analyses:
            curves = {
                index: intensity_curves(analysis) for index, analysis in self.sweep.analyses.items() if analysis.load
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
        parts = [f"{spec.full_label} {values[spec.key][index]:.6g} {spec.unit}".strip() for spec in self._specs]
        if np.isfinite(result := self._y.ravel()[index]):
            parts.append(f"{self._result.label} {result:.6g} {self._result.unit}".strip())
        return "   ".join([*parts, self.sweep.reasons[index]]).strip()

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
        return f"{spec.full_label + ' ' if column == 0 else ''}{value:.5g} {spec.unit}".strip()

    def _curves(self) -> Chart:
        series: list[Series] = []
        kinds = [(self.sweep, "")]
        if self._other_kind:
            names = ["Caged ", "Recirculating "][:: 1 if self._design.kind == "ball-caged" else -1]
            kinds = list(zip((self.sweep, self._other_kind), names, strict=True))
        for order, ((sweep, kind), column) in enumerate(product(kinds, self._drawn)):
            colour, x, name = CYCLE[order % len(CYCLE)], self._x[:, column], (kind + self._curve_name(column)).strip()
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
            values = [f"{self.sweep.points.values[spec.key][index]:.5g} {spec.unit}".strip() for spec in self._specs]
            names = (", ".join(values), "Closed form" * (order == len(self.sweep.analyses) - 1))
            for curve, name, style in zip(intensity_curves(analysis), names, ("line", "dashed"), strict=False):
                series.append(replace(curve, name=name, colour=CYCLE[order % len(CYCLE)], style=style))  # type: ignore[arg-type]
        return Chart(" and ".join(axis.label for axis in self._inputs), ALONG, INTENSITY, tuple(series), from_zero=True)

    def _map(self) -> Chart:
        x, y = self.sweep.points.axes
        levels = np.linspace(*Field(self._result, x, y, self._y).extremes, 8)[1:-1]
        digits = 1 - int(np.floor(np.log10(levels[1] - levels[0])))
        field = Field(self._result, x, y, self._y, contours_of(x, y, self._y, np.round(levels, digits)))
        return Chart(self._title, self._inputs[0], self._inputs[1], field=field)

    def _contact_path(self) -> list[Chart]:
        side = "nut" if ".nut." in self._study.result else "screw"
        if f"meshing.{side}.x" not in self.sweep.results:
            return []
        inputs, zero = Inputs(self._design, self.sweep.points.values), np.zeros(len(self.sweep.reasons))
        screw, roller, mate = (
            self._grid(zero + inputs.number(f"{part}.pitch_diameter") / 2) for part in ("screw", "roller", side)
        )
        origin, facing = (screw, -1) if side == "screw" else (screw + 2 * roller, 1)
        x = self._grid(self.sweep.results[f"meshing.{side}.x"]) - origin
        y = self._grid(self.sweep.results[f"meshing.{side}.y"])
        rows = slice(None, None, 1 + self._shape[0] // _MOST_PATH_POINTS)
        reach = 1.25 * max(np.nanmax(np.abs(np.append(y, 0))), 0.1 * self._design.pitch)
        across, series = np.linspace(-reach, reach, 61), []
        for order, column in enumerate(self._drawn):
            for name, radius, sign, apex in (
                ("Pitch circles", mate[0, column], 1, mate[0, column] - origin[0, column]),
                ("", roller[0, column], facing, 0),
            ):
                arc = apex + sign * (np.sqrt(np.where(np.abs(across) < radius, radius**2 - across**2, np.nan)) - radius)
                series.append(Series("" if order else name, across, arc, style="dashed"))
            name = self._curve_name(column) if self._is_map else ""
            series.append(Series(name, y[rows, column], x[rows, column], CYCLE[order % len(CYCLE)], "dotted line"))
        title = f"Contact path, {side} side"
        return [Chart(title, Axis("y, tangential", "mm"), Axis("x, radial", "mm"), tuple(series))]


def _is_even(axis: Real) -> bool:
    return bool(axis[1] != axis[0] and np.allclose(np.diff(axis), axis[1] - axis[0], rtol=1e-6, atol=0))


def study_charts(design: Design, study: Study, progress: Progress = unwatched) -> StudyCharts:
    """Run a study and chart it."""
    other = other_kind(design, study)
    return StudyCharts(
        design, run_study(design, study, (), progress), run_study(other, study, (), progress) if other else None
    )
