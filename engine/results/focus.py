"""Choosing one contact, and the numbers that belong to it."""

from dataclasses import dataclass, replace

from engine.geometry.mechanism import Side
from engine.loading.roller_loads import tooth_contact
from engine.results.analysis import Analysis
from engine.results.tables import FigureTable, Row, significant

FLANK_NAMES = {1: "+z flank", -1: "−z flank"}


@dataclass(frozen=True)
class Focus:
    """`flank` is the roller's: +1 faces +z. Teeth count from the screw's loaded end, at -z."""

    side: Side = "screw"
    flank: int = 1
    roller: int = 0
    tooth: int = 0

    def within(self, analysis: Analysis) -> "Focus":
        """The nearest contact that the design has."""
        rollers, teeth = int(analysis.mechanism.roller_count), int(analysis.mechanism.teeth)
        return replace(self, roller=min(self.roller, rollers - 1), tooth=min(self.tooth, teeth - 1))


def loaded_flank(analysis: Analysis, side: Side) -> int:
    """A force along +z on the nut presses the rollers' upper flanks on the screw."""
    return (1 if analysis.design.load.axial_force >= 0 else -1) * (1 if side == "screw" else -1)


def contact_table(analysis: Analysis, focus: Focus) -> FigureTable:
    meshing = analysis.meshing.side(focus.side)
    clearance = meshing.axial_clearance
    rows = [Row("Axial clearance", (significant(None if clearance is None else clearance * 1e3, 4),), "µm")]
    contact = tooth_contact(analysis.design, meshing)
    if analysis.load and contact:
        force = analysis.load.side(focus.side).axial_forces[focus.roller][focus.tooth]
        force *= focus.flank == loaded_flank(analysis, focus.side)
        rows.append(Row("Axial force", (significant(force, 4),), "N"))
        if force and not meshing.edge_contact:
            ellipse = " × ".join(significant(2e3 * axis, 3) for axis in contact.semi_axes(force))
            rows += [
                Row("Normal force", (significant(contact.normal_force(force), 4),), "N"),
                Row("Pressure", (significant(contact.pressure(force), 4),), "MPa"),
                Row("Ellipse", (ellipse,), "µm"),
            ]
    title = f"Roller {focus.roller + 1}, tooth {focus.tooth + 1}, {focus.side} side, {FLANK_NAMES[focus.flank]}"
    return FigureTable(title, (), tuple(rows))
