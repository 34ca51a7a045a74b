"""The single-valued results, each declared once for the window, the summary and the manual."""

from dataclasses import dataclass, replace
from itertools import chain

from engine.design.inputs import value_of
from engine.design.model import Design
from engine.geometry.mechanism import SIDES
from engine.results.analysis import Analysis
from engine.results.tables import FigureTable, Row, significant


@dataclass(frozen=True)
class Figure:
    """`key` is the dotted path in an analysis and its JSON. A `{side}` in it stands for screw and nut."""

    key: str
    label: str
    unit: str = ""
    digits: int = 4
    help: str = ""
    fine: bool = False  # on screen, millimetres become micrometres

    @property
    def short_label(self) -> str:
        return self.label.partition(",")[0]

    def on_screen(self) -> tuple[float, str]:
        """The factor and the unit for the window."""
        if not self.fine:
            return 1.0, self.unit
        return (1e3 if self.unit == "mm" else 1e-3), self.unit.replace("mm", "µm")


GROUPS: dict[str, tuple[Figure, ...]] = {
    "Key figures": (
        Figure("kinematics.travel", "Travel per turn", "mm", 6, "Of the nut along the screw, signed."),
        Figure("meshing.backlash", "Backlash", "mm", 4, "Axial play; negative is interference.", True),
        Figure("load.deflection", "Deflection", "mm", 4, "Between the loaded ends, from first touch.", True),
        Figure("load.stiffness", "Stiffness", "N/mm", 4, "Slope of force against deflection.", True),
    ),
    "Meshing": (
        Figure("meshing.{side}.axial_clearance", "Axial clearance", "mm", 4, "Least gap of one flank.", True),
        Figure(
            "meshing.{side}.radial_clearance",
            "Radial clearance",
            "mm",
            4,
            "How far a roller can move towards its mate. Its negative is Ryakhovskiy's shift.",
            True,
        ),
        Figure("meshing.{side}.mate_radius", "Mate radius", "mm", 6, "Of the contact, about the mate's axis."),
        Figure("meshing.{side}.mate_angle", "Mate angle", "°", 4, "Of the contact, off the line of centres."),
        Figure("meshing.{side}.roller_radius", "Roller radius", "mm", 6, "Of the contact, about the roller."),
        Figure("meshing.{side}.roller_angle", "Roller angle", "°", 4, "Of the contact, about the roller."),
        Figure(
            "meshing.{side}.zero_clearance_thickness",
            "Zero-play thickness",
            "mm",
            6,
            "The sum of the two half thicknesses that leaves no clearance.",
        ),
        Figure("meshing.{side}.least_curvature", "Least curvature", "1/mm", 4, "Relative, at the contact."),
        Figure("meshing.{side}.greatest_curvature", "Most curvature", "1/mm", 4, "Relative, at the contact."),
    ),
    "Load": (
        Figure("load.{side}.peak_force", "Peak tooth force", "N", 4, "The largest axial force on one tooth."),
        Figure("load.{side}.peak_ratio", "Peak / mean", "", 4, "Of the axial tooth forces."),
        Figure("load.{side}.peak_pressure", "Peak pressure", "MPa", 4, "Hertz pressure of that tooth."),
    ),
    "For one turn": (
        Figure("kinematics.carrier_turns", "Carrier turns", "", 6, "Right-handed about +z."),
        Figure("kinematics.roller_turns", "Roller turns", "", 6, "Relative to the carrier."),
        Figure("kinematics.roller_travel_on_screw", "Roller along screw", "mm", 6, "Signed."),
        Figure("kinematics.roller_travel_on_nut", "Roller along nut", "mm", 6, "Signed."),
    ),
}

# Results that studies can plot but that the window shows elsewhere.
_OTHERS = (
    Figure("meshing.{side}.x", "Contact x", "mm", 6, "From the mate's axis towards the roller's."),
    Figure("meshing.{side}.y", "Contact y", "mm", 4, "Off the line of centres, on the roller's +z flank."),
    Figure("motion.{side}.sliding_speed", "Sliding speed", "mm/s", 4, "At the contact, at the chosen speed."),
)


def result_figures(design: Design) -> dict[str, Figure]:
    """Every single-valued result by its full key."""
    figures = {}
    for figure in chain(*GROUPS.values(), _OTHERS):
        for side in SIDES:
            key, suffix = figure.key.format(side=side), f", {side} side" * ("{side}" in figure.key)
            figures[key] = replace(figure, key=key, label=figure.label + suffix)
    return figures


def figure_tables(analysis: Analysis, *, on_screen: bool) -> list[FigureTable]:
    def row(figure: Figure) -> Row:
        factor, unit = figure.on_screen() if on_screen else (1.0, figure.unit)
        keys = dict.fromkeys(figure.key.format(side=side) for side in SIDES)
        values = (value_of(analysis, key) for key in keys)
        cells = (significant(None if value is None else value * factor, figure.digits) for value in values)
        return Row(figure.label, tuple(cells), unit, figure.help)

    return [
        FigureTable(title, ("Screw", "Nut") if "{side}" in figures[0].key else (), tuple(map(row, figures)))
        for title, figures in GROUPS.items()
    ]
