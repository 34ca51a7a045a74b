"""DXF drawings of thread profiles, at full size."""

from pathlib import Path
from typing import Any

import ezdxf.zoom
import numpy as np

from engine.arrays import Real
from engine.export.drawing.document import DIMENSION_STYLE, TEXT_STYLE, literal, new_document
from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.units import Units, size_in, text_in

# In pitches.
_TEXT, _COLUMN, _ROW = 0.085, 5.0, 3.6


def write_dxf(path: Path, title: str, profiles: list[ThreadProfile], units: Units) -> None:
    """A row for each part: the axial section, then the normal one. Each view's origin is on its reference circle."""
    size = size_in("mm", units)
    pitch = profiles[0].surface.pitch / size
    sizes = dict.fromkeys(("dimtxt", "dimasz"), _TEXT * pitch) | dict.fromkeys(
        ("dimexo", "dimexe", "dimgap"), 0.03 * pitch
    )
    drawing = new_document(units, sizes | {"dimdec": max(4 - int(np.floor(np.log10(pitch))), 2)})
    for name, colour in (("DIMENSIONS", 5), ("CENTRES", 1), ("TEXT", 7)):
        drawing.layers.add(name, color=colour)
    sheet = drawing.modelspace()
    _write(sheet, literal(title), np.array([-1.6, 1.9]) * pitch, 1.8 * _TEXT * pitch)
    for number, profile in enumerate(profiles):
        for column, section in enumerate(("axial", "normal")):
            drawing.layers.add(layer := f"{profile.part}-{section}".upper(), color=7)
            _view(sheet, profile, section, layer, np.array([column * _COLUMN, -number * _ROW]) * pitch, units)
    ezdxf.zoom.extents(sheet, 1.1)
    drawing.saveas(path)


def _view(sheet: Any, profile: ThreadProfile, section: str, layer: str, origin: Real, units: Units) -> None:
    size, side = size_in("mm", units), profile.outward
    true_pitch = profile.surface.pitch  # in mm, like all of the profile
    pitch = true_pitch / size

    def placed(axial: Real) -> Real:
        points = axial if section == "axial" else profile.in_normal_plane(axial)
        return (points - [0, profile.reference_radius]) / size + origin

    points = placed(profile.axial())
    sheet.add_lwpolyline(points.tolist(), dxfattribs={"layer": layer})
    (left, low), (right, high) = points.min(axis=0), points.max(axis=0)
    dashes = {"layer": "CENTRES", "linetype": "CENTER", "ltscale": pitch / 8}
    sheet.add_line((left, origin[1]), (right, origin[1]), dxfattribs=dashes)
    style = {"dimstyle": DIMENSION_STYLE, "dxfattribs": {"layer": "DIMENSIONS"}}
    half, radius = profile.feature
    before, after, next_before = placed(np.array([[-half, radius], [half, radius], [true_pitch - half, radius]]))
    clear = high if side > 0 else low
    sheet.add_linear_dim((0, clear + side * 0.3 * pitch), before, after, **style).render()
    sheet.add_linear_dim((0, clear + side * 0.55 * pitch), before, next_before, **style).render()
    if section == "axial":
        deepest, highest = points[points[:, 1].argmin()], points[points[:, 1].argmax()]
        sheet.add_linear_dim((left - 0.25 * pitch, 0), deepest, highest, angle=90, **style).render()
    if profile.flank_slope is not None:
        tangent = (
            placed(np.array([half, radius]) - side * 1e-6 * true_pitch * np.array([profile.flank_slope, 1])) - after
        )
        legs = after + 0.25 * pitch * np.array([[0, -side], tangent / np.linalg.norm(tangent)])
        start, end = legs[::side]
        _dimension_angle(sheet, after, start, end, style)
    heading = f"{profile.part.capitalize()}, {section} section"
    if section == "normal":
        heading += f", through the middle of a {'groove' if profile.flank_slope is None else 'tooth'}"
    _write(sheet, heading, origin + np.array([-1.6, 1.35]) * pitch, 1.3 * _TEXT * pitch)
    for line, note in enumerate(profile.notes if section == "axial" else ()):
        _write(
            sheet, text_in(note, units), origin + np.array([-1.6, -1.35 - 1.7 * _TEXT * line]) * pitch, _TEXT * pitch
        )


def _dimension_angle(sheet: Any, corner: Real, start: Real, end: Real, style: dict[str, Any]) -> None:
    """Anticlockwise from `start` to `end`. It is given by two lines, because LibreCAD drops one given by points."""
    arc = corner + 3.4 * ((start + end) / 2 - corner)
    # ezdxf draws from the second line to the first, but measures from the first to the second.
    angle = sheet.add_angular_dim_2l(arc, (corner, end), (corner, start), **style)
    angle.render()
    angle.dimension.dxf.defpoint3, angle.dimension.dxf.defpoint = start.tolist(), end.tolist()


def _write(sheet: Any, text: str, place: Real, height: float) -> None:
    sheet.add_text(text, height=height, dxfattribs={"layer": "TEXT", "style": TEXT_STYLE, "insert": place.tolist()})
