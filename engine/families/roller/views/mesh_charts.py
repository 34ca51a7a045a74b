"""Charts of how a roller's tooth sits in its mate's groove. Coordinates are from the pitch point."""

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Real
from engine.charts.chart import Axis, Block, Chart, Field, Series, contours_of, mark
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.meshing.sections import FlankPair
from engine.rounding import rounded

_RADIAL, _TANGENTIAL = Axis("x, radial", "mm"), Axis("y, tangential", "mm")
_GAP = Axis("Axial gap", "µm")


class _Contact:
    """The contact in focus, if there is one."""

    def __init__(self, analysis: RollerAnalysis, focus: Focus) -> None:
        mechanism, meshing = analysis.mechanism, analysis.meshing.side(focus.mate)
        self.pair = FlankPair(mechanism, focus.mate, focus.flank)
        rolling = mechanism.screw.pitch_radius if focus.mate == "screw" else mechanism.rolling_radius
        self.origin = float(rolling)
        self.found = meshing.x is not None
        self.x, self.y = meshing.x or self.origin, focus.flank * (meshing.y or 0.0) + 0.0
        self.gap = meshing.axial_clearance or 0.0
        self.name = "Edge contact" if meshing.edge_contact else "Contact"
        self.absence = f"The roller has no contact with the {focus.mate}."


def tooth_section(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    contact, pitch = _Contact(analysis, focus), float(analysis.mechanism.thread(focus.mate).pitch)
    mate_x, mate_z = contact.pair.mate_section(contact.y, np.arange(-5.0, 5))
    roller_x, roller_z = contact.pair.roller_section(contact.y, np.arange(-4.0, 5))
    series = [
        Series(focus.mate.capitalize(), mate_z, mate_x - contact.origin, focus.mate, "area"),
        Series("Roller", roller_z, roller_x - contact.origin, "element", "area"),
        Series("Pitch line", np.array([-5, 5]) * pitch, np.zeros(2), style="dashed"),
    ]
    if contact.found:
        z = contact.pair.roller_flank_height(contact.x, contact.y) + focus.flank * contact.gap / 2
        series.append(mark(rounded(f"{contact.name}, gap {contact.gap * 1e3} µm"), z, contact.x - contact.origin))
    radial = np.concatenate([mate_x, roller_x]) - contact.origin
    return [
        Chart(
            rounded(f"Axial section at y = {contact.y} mm"),
            Axis("z, axial", "mm"),
            _RADIAL,
            tuple(series),
            to_scale=True,
            window=(-0.8 * pitch, 0.8 * pitch, np.nanmin(radial), np.nanmax(radial)),
        )
    ]


def gap_map(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    contact, title = _Contact(analysis, focus), "Gap where the teeth overlap"
    if not contact.found:
        return [Chart(title, _TANGENTIAL, _RADIAL, note=contact.absence)]
    border_x, border_y = contact.pair.overlap_border()
    x, y = _across(border_x, 121), _across(border_y, 281)
    gap = 1e3 * contact.pair.gap(x[None, :], y[:, None])
    x = x - contact.origin
    least = 1e3 * contact.gap
    # The gap grows with the square of the distance, so squared levels give evenly spaced lines.
    levels = least + (np.fmax.reduce(gap, axis=None) - least) * np.linspace(0.1, 0.8, 8) ** 2
    levels = np.unique([float(f"{level:.2g}") for level in levels])
    series = (
        Series("Tooth tips", border_y, border_x - contact.origin),
        mark(rounded(f"{contact.name}, {least} µm"), contact.y, contact.x - contact.origin),
    )
    return [Chart(title, _TANGENTIAL, _RADIAL, series, Field(_GAP, y, x, gap, contours_of(y, x, gap, levels)))]


def gap_sections(analysis: RollerAnalysis, focus: Focus) -> list[Block]:
    contact = _Contact(analysis, focus)
    if not contact.found:
        return [Chart("Gap sections", _RADIAL, _GAP, note=contact.absence)]
    border_x, border_y = contact.pair.overlap_border()
    x, y = (
        np.sort(np.append(_across(border_x, 400), contact.x)),
        np.sort(np.append(_across(border_y, 400), contact.y)),
    )

    def section(title: str, axis: Axis, along: Real, gap: Real, at: float) -> Chart:
        series = (Series("Gap", along, 1e3 * gap, focus.mate), mark(contact.name, at, 1e3 * contact.gap))
        return Chart(title, axis, _GAP, series, from_zero=True)

    radial, tangential = contact.pair.gap(x, np.array(contact.y)), contact.pair.gap(np.array(contact.x), y)
    return [
        section("Along x, through the contact", _RADIAL, x - contact.origin, radial, contact.x - contact.origin),
        section("Along y, through the contact", _TANGENTIAL, y, tangential, contact.y),
    ]


def _across(border: Real, count: int) -> Real:
    return np.linspace(border.min(), border.max(), count)
