"""The single-valued results, each declared once for the window, the summary, studies and the manual."""

import math
from dataclasses import dataclass, replace
from itertools import chain

from engine.design.inputs import value_of
from engine.design.model import Design
from engine.results.base import Analysis
from engine.results.tables import FigureTable, Row, significant
from engine.sizing.verdict import tightest

_SCREEN_UNITS = {"mm": (1e3, "µm"), "N/mm": (1e-3, "N/µm"), "N mm": (1e-3, "N m"), "N": (1e-3, "kN"), "": (100, "%")}


@dataclass(frozen=True)
class Figure:
    """`key` is the dotted path in an analysis and its JSON. A `{side}` in it stands for each kind of contact."""

    key: str
    label: str
    unit: str = ""
    help: str = ""
    digits: int = 4
    rescaled: bool = False  # on screen it takes a handier unit
    least_shown: float = -math.inf  # tables show a lower value as this one

    @property
    def short_label(self) -> str:
        return self.label.partition(",")[0]

    def on_screen(self) -> tuple[float, str]:
        """The factor and the unit for the window."""
        return _SCREEN_UNITS[self.unit] if self.rescaled else (1.0, self.unit)


def _rescaled(key: str, label: str, unit: str, help: str, digits: int = 4) -> Figure:
    return Figure(key, label, unit, help, digits, rescaled=True)


_KEY = (
    Figure("kinematics.travel", "Travel per turn", "mm", "Of the nut along the screw, signed.", 6),
    Figure(
        "backlash",
        "Backlash",
        "mm",
        "Axial play, with errors and a split nut. A preload leaves none; JSON then gives the overlap, negative.",
        rescaled=True,
        least_shown=0.0,
    ),
    _rescaled("load.deflection", "Deflection", "mm", "Between the loaded ends, from first touch or from rest."),
    _rescaled("load.stiffness", "Stiffness", "N/mm", "Slope of force against deflection."),
)
_MESHING = (
    _rescaled("meshing.{side}.axial_clearance", "Axial clearance", "mm", "Least gap of one flank."),
    _rescaled(
        "meshing.{side}.radial_clearance",
        "Radial clearance",
        "mm",
        "How far a roller can move towards its mate. Its negative is Ryakhovskiy's shift.",
    ),
    Figure("meshing.{side}.mate_radius", "Mate radius", "mm", "Of the contact, about the mate's axis.", 6),
    Figure("meshing.{side}.mate_angle", "Mate angle", "°", "Of the contact, off the line of centres."),
    Figure("meshing.{side}.roller_radius", "Roller radius", "mm", "Of the contact, about the roller's axis.", 6),
    Figure("meshing.{side}.roller_angle", "Roller angle", "°", "Of the contact, about the roller's axis."),
    Figure(
        "meshing.{side}.zero_clearance_thickness",
        "Zero-play thickness",
        "mm",
        "The sum of the two half thicknesses that leaves no clearance.",
        6,
    ),
    Figure("meshing.{side}.least_curvature", "Least curvature", "1/mm", "The first of relative_curvatures."),
    Figure("meshing.{side}.greatest_curvature", "Most curvature", "1/mm", "The second of relative_curvatures."),
)
_LOAD = (
    Figure("load.{side}.peak_force", "Peak force", "N", "The largest axial force on one contact."),
    Figure("load.{side}.peak_ratio", "Peak / mean", "", "Of the axial forces on the flanks that face the load."),
    Figure("load.{side}.peak_pressure", "Peak pressure", "MPa", "Hertz pressure of that contact."),
)
_TURN = (
    Figure("kinematics.carrier_turns", "Carrier turns", "", "Right-handed about +z.", 6),
    Figure("kinematics.roller_turns", "Roller turns", "", "Relative to the carrier.", 6),
    Figure("kinematics.roller_travel_on_screw", "Roller along screw", "mm", "Signed.", 6),
    Figure("kinematics.roller_travel_on_nut", "Roller along nut", "mm", "Signed.", 6),
)
_BALLS = (
    Figure("meshing.balls", "Loaded balls", "", "Of all starts.", 6),
    Figure("meshing.lead_angle", "Lead angle", "°", "On the ball circle."),
    Figure("load.uniformity", "Uniformity", "", "Mean over peak ball load, ball by ball."),
    Figure("load.closed_form.uniformity", "Uniformity, closed form", "", "By Abdulin's closed form."),
    Figure("load.effective_turns", "Effective turns", "", "Turns times uniformity, ball by ball."),
    Figure("load.closed_form.effective_turns", "Effective turns, closed form", "", "By Abdulin's closed form."),
    Figure(
        "abdulin.required_turns",
        "Required turns",
        "",
        "Effective turns that Abdulin's rule asks for the duty and life.",
    ),
)
_SERVICE = {
    "Ratings": (
        _rescaled("rating.static", "Static rating", "N", "The force at which a contact takes a lasting dent."),
        _rescaled("rating.dynamic", "Dynamic rating", "N", "The force that nine in ten bear for a million turns."),
    ),
    "Drive": (
        _rescaled("drive.efficiency", "Efficiency", "", "From torque to force.", 3),
        _rescaled("drive.back_efficiency", "Efficiency, back", "", "From force to torque; 0 when self-locking.", 3),
        _rescaled("drive.drive_torque", "Drive torque", "N mm", "To move against the axial force."),
        _rescaled("drive.holding_torque", "Holding torque", "N mm", "To hold it back; negative when self-locking."),
        _rescaled("drive.drag_torque", "Drag torque", "N mm", "Of the preload alone."),
        Figure("load.preload", "Preload", "N", "The internal axial force without load."),
        _rescaled("load.shim", "Shim", "mm", "By how much the halves of a split nut are moved apart."),
    ),
    "Duty": (
        Figure("duty.mean_force", "Mean force", "N", "Cubic mean on the more heavily loaded flank, with preload."),
        Figure("duty.equivalent_force", "Equivalent force", "N", "The mean force with side loads and errors counted."),
        Figure("duty.mean_speed", "Mean speed", "rpm", "Over the whole cycle."),
        Figure("duty.life_revolutions", "Life, turns", "", "At the chosen reliability.", 3),
        Figure("duty.life_hours", "Life, time", "h", "At the chosen reliability, with side loads and errors.", 3),
        Figure("duty.basic_life_hours", "Basic life", "h", "A catalogue's: a perfect screw, axial force alone.", 3),
        Figure("duty.life_kilometres", "Life, distance", "km", "At the chosen reliability.", 3),
        Figure("duty.life_hours_both_flanks", "Life, both flanks", "h", "Until either flank fails.", 3),
        _rescaled("drive.peak_torque", "Peak torque", "N mm", "Over the cycle, with the mechanism's inertia."),
        _rescaled("drive.rms_torque", "RMS torque", "N mm", "Over the cycle, with the mechanism's inertia."),
    ),
    "Shaft and size": (
        _rescaled("shaft.buckling_force", "Buckling force", "N", "Euler's, before any safety factor."),
        Figure("shaft.critical_speed", "Critical speed", "rpm", "Before any safety factor."),
        Figure("shaft.stress", "Screw stress", "MPa", "Von Mises, on the root diameter."),
        _rescaled("shaft.least_stiffness", "Least stiffness", "N/mm", "Of bearings, screw and nut, along the span."),
        Figure("bulk.outer_diameter", "Outer diameter", "mm", "Of the nut or the sleeve."),
        Figure("bulk.nut_length", "Nut length", "mm", "Over the carriers, or the balls."),
        Figure("bulk.mass", "Mass", "kg", "With a screw as long as the stroke and the span need.", 3),
        Figure("bulk.inertia", "Inertia", "kg mm²", "Of all that moves, seen from the driving part."),
    ),
}
_ROLLER_GROUPS = {"Key figures": _KEY, "Meshing": _MESHING, "Load": _LOAD, "For one turn": _TURN, **_SERVICE}
_BALL_GROUPS = {"Key figures": _KEY, "Load": _LOAD, "Balls": _BALLS, **_SERVICE}

# Results that studies can plot but that the window shows elsewhere.
_ROLLER_EXTRAS = (
    _rescaled("meshing.backlash", "Backlash, as drawn", "mm", "Twice the sum of the two axial clearances."),
    Figure("meshing.{side}.x", "Contact x", "mm", "From the mate's axis towards the roller's.", 6),
    Figure("meshing.{side}.y", "Contact y", "mm", "Off the line of centres, on the roller's +z flank."),
    Figure("motion.{side}.sliding_speed", "Sliding speed", "mm/s", "At the contact, at the chosen speed."),
)


def _groups(design: Design) -> dict[str, tuple[Figure, ...]]:
    return _BALL_GROUPS if "balls" in design.parts else _ROLLER_GROUPS


def result_figures(design: Design) -> dict[str, Figure]:
    """Every single-valued result by its full key."""
    figures = {}
    for figure in chain(*_groups(design).values(), () if "balls" in design.parts else _ROLLER_EXTRAS):
        for side in ("screw", "nut", *["sleeve"] * ("sleeve" in design.parts)):
            key, suffix = figure.key.format(side=side), f", {side} side" * ("{side}" in figure.key)
            figures[key] = replace(figure, key=key, label=figure.label + suffix)
    return figures


def figure_tables(analysis: Analysis, *, on_screen: bool) -> list[FigureTable]:
    """The key figures first. A later group is left out if none of its figures is known."""
    sites, rating = analysis.site_names, analysis.rating
    notes = {
        "Ratings": f"Static: {rating.static_method}.\nDynamic: {rating.dynamic_method}.",
        "Drive": "Self-locking: the force cannot turn it back." * bool(analysis.drive and analysis.drive.self_locking),
    }
    tables = []
    for title, figures in _groups(analysis.design).items():
        rows, known = [], title in notes or title == "Key figures"
        for figure in figures:
            factor, unit = figure.on_screen() if on_screen else (1.0, figure.unit)
            values = [value_of(analysis, key) for key in dict.fromkeys(figure.key.format(side=side) for side in sites)]
            known |= any(value is not None for value in values)
            cells = (
                significant(None if value is None else max(value, figure.least_shown) * factor, figure.digits)
                for value in values
            )
            rows.append(Row(figure.label, tuple(cells), unit, figure.help))
        if known:
            columns = tuple(sites.values()) if "{side}" in figures[0].key else ()
            tables.append(FigureTable(title, columns, tuple(rows), notes.get(title, "")))
    return tables


def verdict_table(analysis: Analysis) -> FigureTable:
    worst, colours = tightest(analysis.verdict), {"passed": "", "failed": "error", "not checked": "note"}
    rows = []
    for check in analysis.verdict:
        numbers = (
            significant(check.demand, 4),
            significant(check.capacity, 4),
            check.unit,
            significant(check.margin, 3),
        )
        rows.append(
            Row(check.name, (*numbers, check.status, check.governs), help=check.governs, severity=colours[check.status])
        )
    note = f"{worst.name} governs." if worst else "Nothing could be checked yet."
    note += " The design also has errors; see the findings." * analysis.has_errors
    return FigureTable("Check", ("Demand", "Capacity", "", "Margin", "Verdict", "Governed by"), tuple(rows), note)
