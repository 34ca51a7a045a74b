"""The numbers of one contact."""

from engine.analysis.focus import FLANK_NAMES, Focus
from engine.analysis.result import Analysis
from engine.loading.subsurface import peak_shear
from engine.presentation.tables import FigureTable, Row, significant


def contact_table(analysis: Analysis, focus: Focus) -> FigureTable:
    side = analysis.design.sites[focus.side].title.lower()
    title = f"{analysis.contact_name(focus.row, focus.place)}, {side} side, {FLANK_NAMES[focus.flank]}"
    if analysis.load is None:
        return FigureTable(title, (), (), "There are no loads.")
    site = analysis.load.loading.sites[focus.side]
    force = float(analysis.load.state.forces[focus.index])
    rows = [Row("Axial force", (significant(force, 4),), "N")]
    if force and site.edge_force:
        pressure, axes = site.pressure(force), site.patch(force).semi_axes
        shear, depth = peak_shear(*axes, pressure, site.materials[0].poisson_ratio)
        rows += [
            Row("Normal force", (significant(site.normal_force(force), 4),), "N"),
            Row("Ellipse", (" × ".join(significant(2e3 * axis, 3) for axis in axes),), "µm"),
            Row("Pressure", (significant(pressure, 4),), "MPa"),
            Row("Peak shear", (significant(shear, 4),), "MPa"),
            Row("at a depth of", (significant(1e3 * depth, 3),), "µm"),
        ]
    return FigureTable(title, (), tuple(rows), "The ellipse runs over an edge." if force > site.edge_force else "")
