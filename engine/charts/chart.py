"""What a plot shows, apart from how it is drawn."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from engine.arrays import Real
from engine.presentation.tables import FigureTable

# From the Okabe-Ito palette, which readers with any common colour blindness can tell apart.
COLOURS = {
    "screw": "#2b8fd1",
    "element": "#e69f00",
    "nut": "#009e73",
    "accent": "#d55e00",
    "other": "#cc79a7",
    "neutral": "#858c96",
}
CYCLE = ("screw", "element", "nut", "accent", "other", "neutral")
_LABEL_ROOM = np.array([0.1, 0.1])  # as shares of a field's width and height


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


@dataclass(frozen=True)
class Series:
    """A NaN breaks a line. A series without a name stays out of the legend."""

    name: str
    x: Real
    y: Real
    colour: str = "neutral"  # a key of COLOURS
    style: Literal["line", "dashed", "dotted line", "points", "crosses", "area", "mark", "bars"] = "line"
    of_baseline: bool = False  # those of a baseline share one entry in the legend

    @property
    def bar_width(self) -> float:
        return 0.9 * float(np.diff(self.x).min() if len(self.x) > 1 else 0.02 * abs(self.x[0]) or 1)


@dataclass(frozen=True)
class Contour:
    level: float
    x: Real
    y: Real


@dataclass(frozen=True)
class Field:
    """Values on an even grid, indexed [x, y]; NaN is left blank."""

    axis: Axis
    x: Real
    y: Real
    values: Real
    contours: tuple[Contour, ...] = ()

    @property
    def extremes(self) -> tuple[float, float]:
        """The ends of a colour scale for the values; never equal."""
        known = self.values[np.isfinite(self.values)]
        low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
        return low, max(high, low + (1e-6 * abs(low) or 1e-9))

    def contour_labels(self) -> Iterator[tuple[float, Real]]:
        """A place on each level's lines, as far to the right as keeps it inside and clear of the others."""
        low, span = np.array([self.x.min(), self.y.min()]), np.array([np.ptp(self.x), np.ptp(self.y)])
        taken: list[Real] = []
        for level in dict.fromkeys(line.level for line in self.contours):
            points = (np.vstack([np.column_stack([c.x, c.y]) for c in self.contours if c.level == level]) - low) / span
            free = (np.abs(points - 0.5) < 0.45).all(axis=1)
            for corner in _LABEL_ROOM * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]) / 3:
                cells = np.round(np.clip(points + corner, 0, 1) * (np.array(self.values.shape) - 1)).astype(int)
                free &= np.isfinite(self.values[tuple(cells.T)])
            for other in taken:
                free &= (np.abs(points - other) > _LABEL_ROOM).any(axis=1)
            if free.any():
                taken.append(points[free][(points[free, 0] - 0.1 * np.abs(points[free, 1] - 0.5)).argmax()])
                yield level, low + taken[-1] * span

    def at(self, x: float, y: float) -> float:
        return float(self.values[np.abs(self.x - x).argmin(), np.abs(self.y - y).argmin()])


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...] = ()
    field: Field | None = None
    to_scale: bool = False
    from_zero: bool = False
    window: tuple[float, float, float, float] | None = None  # left, right, bottom, top; None shows all
    x_range: tuple[float, float] | None = None  # fixed, so that missing ends read as gaps
    note: str = ""  # shown in place of the data when there is none

    def extent(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """The least and greatest x, and likewise y, of all that is drawn."""
        across, up = [], []
        for series in self.series:
            known = np.isfinite(series.x + series.y)
            x, y = series.x[known], series.y[known]
            is_bars = series.style == "bars" and len(x) > 0
            across += [x - series.bar_width / 2, x + series.bar_width / 2] if is_bars else [x]
            up += [y, np.zeros(1)] if is_bars else [y]
        if self.field:
            across.append(cell_edges(self.field.x))
            up.append(cell_edges(self.field.y))
        return _span(across), _span(up)

    def read_out(self, x: float, y: float) -> str:
        """What lies under the cursor."""
        readings = [(self.x, x), (self.y, y)]
        if self.field and np.isfinite(value := self.field.at(x, y)):
            readings.append((self.field.axis, value))
        return "   ".join(f"{axis.label.split(',')[0]} {value:.5g} {axis.unit}".strip() for axis, value in readings)

    def rows(self) -> Iterator[list[Any]]:
        """The data as one long table, with a header."""
        yield ["series", str(self.x), str(self.y), *([str(self.field.axis)] if self.field else [])]
        for series in self.series:
            yield from ([series.name, x, y] for x, y in zip(series.x, series.y, strict=True))
        if self.field:
            for (i, j), value in np.ndenumerate(self.field.values):
                yield [self.field.axis.label, self.field.x[i], self.field.y[j], value]


Block: TypeAlias = Chart | FigureTable


def cell_edges(centres: Real) -> Real:
    """Where the first cell of an even grid starts, and the last ends."""
    step = (centres[-1] - centres[0]) / (len(centres) - 1) if len(centres) > 1 else 1.0
    return np.array([centres[0] - step / 2, centres[-1] + step / 2])


def _span(parts: list[Real]) -> tuple[float, float]:
    values = np.concatenate([np.empty(0), *parts])
    return (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)


def absent(why: str) -> list[Block]:
    """A note in place of a view's charts."""
    return [Chart("", Axis(""), Axis(""), note=why)]


def mark(name: str, x: float, y: float) -> Series:
    return Series(name, np.array([x]), np.array([y]), "accent", "mark")


def contours_of(x: Real, y: Real, values: Real, levels: Real) -> tuple[Contour, ...]:
    from contourpy import contour_generator

    lines: Any = contour_generator(x, y, np.ma.masked_invalid(values.T), line_type="Separate").lines
    return tuple(Contour(float(level), *line.T) for level in levels for line in lines(level))
