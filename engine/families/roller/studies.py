"""What studies need to know of roller screws, whose meshing and kinematics are solved in batches."""

from types import SimpleNamespace

import numpy as np

from engine.arrays import Real
from engine.charts.chart import CYCLE, Axis, Chart, Series
from engine.design.inputs import Inputs
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.derive import derive_mechanism
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.meshing.contact import solve_contacts
from engine.families.roller.meshing.fitting import fitted_mechanism
from engine.families.roller.meshing.result import backlash_of
from engine.families.roller.views.load_charts import tooth_load_curves
from engine.family import Batch, Studies, StudyGrid
from engine.geometry.sides import Side

_NUT_DIAMETERS = ("nut.pitch_diameter", "nut.root_diameter", "nut.tip_diameter", "nut.outer_diameter")


_FOLLOWERS: dict[str, dict[str, float]] = {
    "screw.pitch_diameter": dict.fromkeys(("screw.root_diameter", "screw.tip_diameter", *_NUT_DIAMETERS), 1),
    "roller.pitch_diameter": {
        "roller.root_diameter": 1,
        "roller.tip_diameter": 1,
        "roller.nut_side_diameter": 1,
        **dict.fromkeys(_NUT_DIAMETERS, 2),
    },
    "roller.nut_side_diameter": dict.fromkeys(_NUT_DIAMETERS, 1),
    "nut.pitch_diameter": dict.fromkeys(_NUT_DIAMETERS[1:], 1),
    "roller.flank_angle": {"screw.flank_angle": 1, "nut.flank_angle": 1},
}
_MOST_PATH_POINTS = 400


def solve_batch(inputs: Inputs) -> Batch:
    mechanism = fitted_mechanism(inputs)
    contacts = solve_contacts(mechanism)
    backlash = backlash_of(contacts["screw"].axial_clearance, contacts["nut"].axial_clearance)
    meshing = SimpleNamespace(screw=contacts["screw"], nut=contacts["nut"], backlash=backlash)
    faults = []
    for side, contact in contacts.items():
        faults += [
            (contact.edge_contact, f"edge contact on the {side} side"),
            (np.isnan(contact.radial_clearance), f"no radial clearance on the {side} side"),
            (np.isnan(contact.x), f"no contact point was found on the {side} side"),
            (~contact.engaged, f"the teeth do not engage on the {side} side"),
        ]
    return Batch(SimpleNamespace(kinematics=kinematics_of(mechanism), meshing=meshing), faults)


def contact_path(study: StudyGrid) -> list[Chart]:
    """How the contact point moves, from the pitch point."""
    side: Side = "nut" if ".nut." in study.result else "screw"
    x, y = (study.results[f"meshing.{side}.{axis}"].reshape(study.shape) for axis in "xy")
    mechanism = derive_mechanism(study.inputs)
    orbit, roller, mate = (
        np.broadcast_to(radius, x.size).reshape(study.shape)
        for radius in (
            mechanism.orbit_radius,
            mechanism.roller_on(side).pitch_radius,
            mechanism.thread(side).pitch_radius,
        )
    )
    roller_facing = -1 if side == "screw" else 1
    origin = orbit + roller_facing * roller
    drawn = slice(None, None, 1 + len(x) // _MOST_PATH_POINTS)
    reach = 1.25 * max(np.nanmax(np.abs(np.append(y, 0))), 0.1 * float(study.inputs.number("pitch").max()))
    across, series = np.linspace(-reach, reach, 61), []
    for order, (column, name) in enumerate(study.curves.items()):
        mate_circle = mate[0, column] - origin[0, column] + _drop_of_circle(mate[0, column], across)
        series += [
            Series("" if order else "Pitch circles", across, mate_circle, style="dashed"),
            Series("", across, roller_facing * _drop_of_circle(roller[0, column], across), style="dashed"),
            Series(name, y[drawn, column], (x - origin)[drawn, column], CYCLE[order % len(CYCLE)], "dotted line"),
        ]
    return [Chart(f"Contact path, {side} side", Axis("y, tangential", "mm"), Axis("x, radial", "mm"), tuple(series))]


def _drop_of_circle(radius: float, across: Real) -> Real:
    """Below its tangent, negative; NaN beyond the circle."""
    return np.sqrt(np.where(np.abs(across) < radius, radius**2 - across**2, np.nan)) - radius


STUDIES = Studies[RollerScrewDesign, RollerAnalysis](
    followers=_FOLLOWERS,
    load_curves=tooth_load_curves,
    evenness="load.screw.peak_ratio",
    batched=("kinematics.", "meshing."),
    solve_batch=solve_batch,
    more_charts=contact_path,
)
