"""Choosing one contact, and the numbers that belong to it."""

from dataclasses import dataclass, replace

from engine.geometry.mechanism import Side
from engine.loading.subsurface import peak_shear
from engine.results.base import Analysis
from engine.results.tables import FigureTable, Row, significant

FLANK_NAMES = {1: "+z flank", -1: "−z flank"}


@dataclass(frozen=True)
class Focus:
    """`flank` is the roller's or the ball's: +1 faces +z. Teeth and balls count from the screw's loaded end, at -z."""

    side: str = "screw"
    flank: int = -1
    roller: int = 0
    tooth: int = 0  # or ball

    @property
    def mate(self) -> Side:
        """A ball's force on the sleeve goes with that on its pocket."""
        return "screw" if self.side == "screw" else "nut"

    @property
    def index(self) -> tuple[int, int, int, int]:
        """In the arrays of a load state."""
        return int(self.side != "screw"), int(self.flank < 0), self.roller, self.tooth

    def within(self, analysis: Analysis) -> "Focus":
        """The nearest contact that the design has."""
        (rollers, teeth), side = analysis.contact_grid, self.side if self.side in analysis.site_names else "nut"
        return replace(self, side=side, roller=min(self.roller, rollers - 1), tooth=min(self.tooth, teeth - 1))


def force_direction(analysis: Analysis) -> int:
    return 1 if analysis.design.load.axial_force >= 0 else -1


def loaded_flank(analysis: Analysis, side: str) -> int:
    """A screw pushed along +z presses on the lower flanks, and they press their upper ones on the nut."""
    return force_direction(analysis) * (-1 if side == "screw" else 1)


def contact_table(analysis: Analysis, focus: Focus) -> FigureTable:
    rows, note = [], "There are no loads."
    if analysis.load:
        site, force = analysis.load.loading.sites[focus.side], float(analysis.load.state.forces[focus.index])
        rows.append(Row("Axial force", (significant(force, 4),), "N"))
        note = "The ellipse runs over an edge." * (force > site.edge_force)
        if force and site.edge_force:
            pressure, axes = site.pressure(force), site.semi_axes(force)
            shear, depth = peak_shear(*axes, pressure, site.materials[0].poisson_ratio)
            rows += [
                Row("Normal force", (significant(site.normal_force(force), 4),), "N"),
                Row("Ellipse", (" × ".join(significant(2e3 * axis, 3) for axis in axes),), "µm"),
                Row("Pressure", (significant(pressure, 4),), "MPa"),
                Row("Peak shear", (significant(shear, 4),), "MPa"),
                Row("at a depth of", (significant(1e3 * depth, 3),), "µm"),
            ]
    place = (
        f"Ball {focus.tooth + 1}"
        if "balls" in analysis.design.parts
        else f"Roller {focus.roller + 1}, tooth {focus.tooth + 1}"
    )
    title = f"{place}, {analysis.site_names[focus.side].lower()} side, {FLANK_NAMES[focus.flank]}"
    return FigureTable(title, (), tuple(rows), note)
