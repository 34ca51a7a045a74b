"""A recirculating screw over an orbit: the ripple of its stiffness and peak force, and a roller's way in the slot."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Index, Real
from engine.charts.chart import Axis, Block, Chart, Series, absent
from engine.charts.load_charts import nothing_to_show
from engine.families.roller.analysis.orbit import Orbit
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.views.gearless_tables import recirculation_tables
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadState

_ONLY_RECIRCULATING = "The rollers of this kind stay in their threads all round the orbit."
_ORBIT = Axis("Orbit of the cage", "°")


def ripple(analysis: RollerAnalysis, _focus: Focus) -> list[Block]:
    orbit, loading = analysis.orbit, analysis.loading
    if orbit is None:
        return absent(_ONLY_RECIRCULATING)
    if nothing_to_show(analysis) or not (loading and orbit.stiffness and orbit.peak_force):
        return nothing_to_show(analysis) or absent("The loads could not be solved all round the orbit.")
    angles, levels = _changes(orbit, int(analysis.mechanism.roller_count))
    unguided = _unguided(loading, orbit)

    def chart(title: str, axis: Axis, guided: Real, of_state: Callable[[LoadState], float]) -> Chart:
        series = [Series("Nut guided", angles, guided[levels], "screw")]
        if unguided:
            free = np.array([of_state(state) for state in unguided])
            series.append(Series("Nut free to shift", angles, free[levels], "accent", "dashed"))
        return Chart(title, _ORBIT, axis, tuple(series), from_zero=True)

    stiffness, force = Axis("Stiffness", "N/µm"), Axis("Peak tooth force", "N")
    return [
        chart("Stiffness", stiffness, 1e-3 * np.array(orbit.stiffness), lambda state: 1e-3 * state.stiffness),
        chart("Peak force", force, np.array(orbit.peak_force), lambda state: float(state.forces.max())),
    ]


def _changes(orbit: Orbit, rollers: int) -> tuple[Real, Index]:
    """The corners of the ripple over an orbit, and at each 0 for the most rollers in the slot or 1 for one fewer."""
    within_a_period = np.array([0, orbit.share_with_most, orbit.share_with_most, 1])
    angles = 360 / rollers * np.add.outer(np.arange(rollers), within_a_period).ravel()
    return angles, np.tile([0, 0, 1, 1], rollers)


def _unguided(loading: RollerLoading, orbit: Orbit) -> list[LoadState]:
    """With the most rollers in the slot, and with one fewer. Empty if the rollers alone cannot hold the nut."""
    counts = orbit.most_in_slot, max(orbit.most_in_slot - 1, 0)
    try:
        return [replace(loading, in_slot=n).unguided_model().solve(loading.design.load.axial_force) for n in counts]
    except NoEquilibriumError:
        return []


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
    chart = Chart("A roller in the slot", Axis("From the slot's middle", "°"), Axis("Movement", "mm"), series)
    return [chart, *recirculation_tables(analysis)]
