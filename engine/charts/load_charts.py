"""Charts of how the load spreads."""

import numpy as np

from engine.analysis.focus import Focus
from engine.analysis.response import response_for
from engine.analysis.result import Analysis
from engine.charts.chart import Axis, Block, Chart, Series, absent, mark
from engine.design.errors import DesignError
from engine.loading.sharing import LoadSharing
from engine.presentation.response_table import response_table

FORCE = Axis("Axial force", "N")
ALONG, INTENSITY = Axis("From the screw's loaded end", "mm"), Axis("Load q", "N/mm")


def nothing_to_show(analysis: Analysis) -> list[Block]:
    """A note in place of the charts, or an empty list if there are loads."""
    if analysis.load is None:
        return absent("There are no loads to show; the findings say why.")
    return [] if analysis.load.screw.peak_force else absent("Enter a force to see how the contacts share it.")


def load_per_length(load: LoadSharing, name: str) -> Series:
    """On the screw's side."""
    frame = load.system.frame
    forces = np.sum(load.screw.axial_forces, axis=0).reshape(frame.stations, -1).sum(axis=1)  # [station]
    along = (np.arange(frame.stations) + 0.5) * frame.screw.step
    return Series(name, along, forces / frame.screw.step, "screw", "dotted line")


def force_against_position(analysis: Analysis, _focus: Focus) -> list[Block]:
    try:
        response = response_for(analysis)
    except DesignError as error:
        return absent(str(error))
    positions, forces = 1e3 * np.array(response.positions), np.array(response.forces)
    series = [Series("", positions, forces, "screw")]
    if response.backlash:
        series.append(Series("Backlash", positions[forces == 0], forces[forces == 0], "element", "dotted line"))
    if lift_off := response.lift_off or response.lift_off_without_tilt:
        name = "Lift-off" if response.lift_off else "Lift-off without tilt"
        series.append(mark(name, float(np.interp(lift_off, forces, positions)), lift_off))
    chart = Chart("Force against position", Axis("Position of the screw", "µm"), FORCE, tuple(series))
    return [chart, response_table(response, on_screen=True)]
