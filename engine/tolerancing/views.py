"""The spread over the samples, and what each tolerance does, as charts and tables."""

from collections.abc import Mapping, Sequence

import numpy as np

from engine.arrays import Real
from engine.charts.chart import CYCLE, Axis, Block, Chart, Series, absent
from engine.design.fields import FieldSpec
from engine.presentation.tables import FigureTable, Row, significant
from engine.tolerancing.backlash import BacklashSamples, ToleranceEffect
from engine.tolerancing.monte_carlo import MonteCarloSamples

MANUAL = "theory.md#tolerances"
_SPREAD = "The values that 1, 50 and 99 in a hundred Monte Carlo samples stay below."
_EFFECT = "How far this tolerance alone moves the backlash: 1 and 99 in a hundred samples stay below these changes."


def sample_histograms(samples: MonteCarloSamples) -> list[Block]:
    def histogram(axis: Axis, values: Real, colour: str) -> Chart:
        spread = max(np.ptp(values), 1e-6 * np.abs(values).max(), 1e-12)
        bins = int(np.clip(np.sqrt(len(values)), 5, 40))
        counts, edges = np.histogram(values, bins, (values.min(), values.min() + spread))
        bars = Series("", (edges[1:] + edges[:-1]) / 2, counts, colour, "bars")
        return Chart(axis.label, axis, Axis("Samples"), (bars,), from_zero=True)

    if not samples.backlash:
        return absent("No sample could be solved.")
    return [
        histogram(Axis("Backlash", "µm"), 1e3 * np.array(samples.backlash), "screw"),
        histogram(Axis("Peak contact force", "N"), np.array(samples.peak_force), "element"),
    ]


def samples_table(samples: MonteCarloSamples, *, on_screen: bool) -> FigureTable:
    def row(label: str, values: tuple[float, ...], factor: float, unit: str) -> Row:
        shares = factor * np.percentile(values, (1, 50, 99)) if values else [None] * 3
        return Row(label, tuple(significant(value, 4) for value in shares), unit)

    rows = (
        row("Backlash", samples.backlash, *_small_length(on_screen)),
        row("Peak contact force", samples.peak_force, 1, "N"),
        row("Peak pressure", samples.peak_pressure, 1, "MPa"),
    )
    note = f"{samples.interfering_share:.1%} of the samples have no backlash left."
    if samples.share_in_range is not None:
        note += f" {samples.share_in_range:.1%} have the wanted backlash."
    if samples.overloaded_share:
        note += f" {samples.overloaded_share:.1%} exceed the pressure limit; the verdict is for the parts as drawn."
    if samples.unsolved:
        note += f" {samples.unsolved} could not be solved and are left out."
    return FigureTable(f"{len(samples.backlash)} samples", ("1 %", "Median", "99 %"), rows, note, _SPREAD, MANUAL)


def effects_table(
    effects: Sequence[ToleranceEffect], specs: Mapping[str, FieldSpec], *, on_screen: bool
) -> FigureTable:
    factor, unit = _small_length(on_screen)

    def row(effect: ToleranceEffect) -> Row:
        spec = specs[effect.key]
        changes = (significant(factor * change, 3) for change in (effect.least_change, effect.most_change))
        return Row(_name(spec), (significant(effect.tolerance, 3), spec.unit, *changes))

    note = "No tolerance moves the backlash."
    if effects[0].reach:
        note = f"{_name(specs[effects[0].key])} matters most to the backlash."
    if exact := [_name(specs[effect.key]).lower() for effect in effects if not effect.tolerance]:
        note += f" Taken as exact: {', '.join(exact)}."
    columns = ("±", "", f"1 % ({unit})", f"99 % ({unit})")
    return FigureTable("Tolerance", columns, tuple(map(row, effects)), note, _EFFECT, MANUAL)


def effects_chart(
    samples: BacklashSamples, effects: Sequence[ToleranceEffect], specs: Mapping[str, FieldSpec]
) -> Chart:
    def curve(name: str, limits: Mapping[str, float], colour: str) -> Series:
        backlash = np.sort(samples.within(limits))
        return Series(name, 1e3 * backlash, np.linspace(0, 100, len(backlash)), colour)

    alone = [
        curve(_name(specs[effect.key]), {effect.key: effect.tolerance}, colour)
        for effect, colour in zip(effects, CYCLE, strict=False)
        if effect.tolerance
    ]
    together = curve("All", {effect.key: effect.tolerance for effect in effects}, "neutral")
    return Chart(
        "Backlash from each tolerance alone", Axis("Backlash", "µm"), Axis("Samples below", "%"), (*alone, together)
    )


def _name(spec: FieldSpec) -> str:
    return spec.label.removesuffix(" ±")


def _small_length(on_screen: bool) -> tuple[float, str]:
    return (1e3, "µm") if on_screen else (1, "mm")
