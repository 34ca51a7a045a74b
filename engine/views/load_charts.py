"""Charts of the load on each tooth."""

import numpy as np

from engine.geometry.mechanism import SIDES
from engine.results.analysis import Analysis
from engine.results.focus import Focus, loaded_flank
from engine.views.chart import Axis, Chart, Series, mark

_TOOTH, _FORCE = Axis("Tooth, from the screw's loaded end"), Axis("Axial force", "N")


def tooth_loads(analysis: Analysis, focus: Focus) -> list[Chart]:
    title, load = f"Load on the teeth of roller {focus.roller + 1}", analysis.load
    if load is None:
        return [Chart(title, _TOOTH, _FORCE, note="There are no loads to show; the findings say why.")]
    if not load.screw.peak_force:
        return [Chart(title, _TOOTH, _FORCE, note="Enter an axial force to see how the teeth share it.")]
    forces = {side: np.array(load.side(side).axial_forces[focus.roller]) for side in SIDES}
    teeth = np.arange(1.0, len(forces["screw"]) + 1)
    series = [Series(f"{side.capitalize()} side", teeth, forces[side], side, "dotted line") for side in SIDES]
    series.append(Series("Even share", teeth[[0, -1]], np.full(2, forces["screw"].mean()), style="dashed"))
    if focus.flank == loaded_flank(analysis, focus.side):
        series.append(mark("Selected", teeth[focus.tooth], forces[focus.side][focus.tooth]))
    return [Chart(title, _TOOTH, _FORCE, tuple(series), from_zero=True)]
