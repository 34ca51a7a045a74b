"""A recirculating screw over an orbit: the ripple of its stiffness and peak force, and a roller's way in the slot."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Series, absent, mark
from engine.charts.load_charts import nothing_to_show
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.ripple import Ripple, peak_against_direction, ripple_of
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.views.gearless_tables import recirculation_tables
from engine.loading.contact_system import NoEquilibriumError

_ONLY_RECIRCULATING = "The rollers of this kind stay in their threads all round the orbit."
_ORBIT, _FROM_SLOT = Axis("Orbit of the cage", "°"), Axis("From the slot's middle", "°")
_PEAK = Axis("Peak tooth force", "N")
_AS_GIVEN = "In the results"
_GUIDED = Series("Nut guided", np.empty(0), np.empty(0), "screw")
_UNGUIDED = Series("Nut free to shift", np.empty(0), np.empty(0), "accent", "dashed")


def ripple(analysis: RollerAnalysis, _focus: Focus) -> list[Block]:
    orbit, loading, load, slot = analysis.orbit, analysis.loading, analysis.load, Slot.of(analysis.mechanism)
    if orbit is None or slot is None:
        return absent(_ONLY_RECIRCULATING)
    if nothing_to_show(analysis) or not (loading and load):
        return nothing_to_show(analysis)
    try:
        curves = [(_GUIDED, ripple_of(loading, slot, RollerLoading.model))]
        directions = None if orbit.side_load_angle is None else peak_against_direction(loading, slot)
    except NoEquilibriumError:
        return absent("The loads could not be solved all round the orbit.")
    with suppress(NoEquilibriumError):  # the rollers alone may not hold the nut
        curves.append((_UNGUIDED, ripple_of(loading, slot, RollerLoading.unguided_model)))

    def chart(title: str, axis: Axis, values_of: Callable[[Ripple], Real], as_given: float) -> Chart:
        series = [replace(look, x=each.cage_angle, y=values_of(each)) for look, each in curves]
        return Chart(title, _ORBIT, axis, (*series, mark(_AS_GIVEN, orbit.cage_angle or 0.0, as_given)), from_zero=True)

    peak = float(load.state.forces.max())
    charts: list[Block] = [
        chart("Stiffness", Axis("Stiffness", "N/µm"), lambda each: 1e-3 * each.stiffness, 1e-3 * load.stiffness),
        chart("Peak force", _PEAK, lambda each: each.peak_force, peak),
    ]
    if directions:
        series = Series("Nut guided", *directions, "screw"), mark(_AS_GIVEN, orbit.side_load_angle or 0.0, peak)
        charts.append(Chart("Direction of the side load", _FROM_SLOT, _PEAK, series, from_zero=True))
    return charts


def way_through_the_slot(analysis: RollerAnalysis, _focus: Focus) -> list[Block]:
    """What the slot and the cams must make a roller do."""
    slot = Slot.of(analysis.mechanism)
    if slot is None:
        return absent(_ONLY_RECIRCULATING)
    angles = np.linspace(-1, 1, 201) * min(max(1.2 * slot.unloaded_angle, 0.1), np.pi)
    degrees = np.degrees(angles)
    series = (
        Series("Lift, radial", degrees, slot.lift_at(angles), "element"),
        Series("Clear of the screw", degrees[[0, -1]], np.full(2, slot.least_lift), style="dashed"),
        Series("Along the nut", degrees, slot.height_at(angles), "nut"),
    )
    chart = Chart("A roller in the slot", _FROM_SLOT, Axis("Movement", "mm"), series)
    return [chart, *recirculation_tables(analysis)]
