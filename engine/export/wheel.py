"""A form wheel's profile as DXF or CSV, at full size."""

from pathlib import Path

import numpy as np

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.fields import LONGEST
from engine.design.shop import STEEPEST_TILT
from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.units import Units, heading_in, quantity_text, text_in, value_in
from engine.registry import family_of
from engine.shop.shop import refuse_bought, title_of
from engine.shop.wheel import FormWheel, wheel_for
from engine.spreadsheet import write_csv


def write_wheel(
    path: Path, analysis: Analysis, part: str, diameter: float | None, tilt: float | None, units: Units = "metric"
) -> str:
    """None takes the part's own input. Returns any cautions. Raises DesignError and OSError."""
    refuse_bought(analysis.design, "wheel")
    shop, suffix = family_of(analysis.design).shop, path.suffix.lower()
    profiles = {profile.part: profile for profile in shop.profiles(analysis)}
    if suffix not in (".dxf", ".csv"):
        raise DesignError(Problem("output", f"must end in .dxf or .csv for a wheel (got {path.suffix!r})"))
    if part not in profiles:
        raise DesignError(Problem("part", f"must be one of {', '.join(profiles)} for a wheel (got {part!r:.40})"))
    if diameter is not None and not 0 < diameter <= LONGEST:
        raise DesignError(Problem("wheel", f"must be more than 0 and at most {LONGEST:g} mm (got {diameter:g})"))
    if tilt is not None and not 0 <= tilt <= STEEPEST_TILT:
        raise DesignError(Problem("tilt", f"must be from 0 to {STEEPEST_TILT:g}°, for either hand (got {tilt:g})"))
    try:
        wheel = wheel_for(shop, analysis, profiles[part], diameter, tilt)
    except DesignError as error:
        raise error if diameter is None else DesignError(Problem("wheel", error.problems[0].cause)) from None
    if suffix == ".csv":
        heading = [heading_in(name, units) for name in ("Along the axis (mm)", "Radius (mm)")]
        write_csv(path, [heading, *value_in(wheel.profile, "mm", units).tolist()])
    else:
        _write_dxf(path, profiles[part], wheel, units)
    return "\n".join(text_in(caution, units) for caution in wheel.cautions)


def _write_dxf(path: Path, profile: ThreadProfile, wheel: FormWheel, units: Units) -> None:
    """The origin is on the rim, in the wheel's middle; x runs along its axis, and y away from it."""
    from engine.export.drawing.document import TEXT_STYLE, new_document

    document = new_document(units, {})
    for name, colour in (("WHEEL", 7), ("PLAIN-COPY", 1), ("TEXT", 7)):
        document.layers.add(name, color=colour)
    document.layers.get("PLAIN-COPY").freeze()  # so that nobody dresses a wheel to it by mistake
    sheet, rim = document.modelspace(), np.array([0, wheel.diameter / 2])
    points, copied = (value_in(curve - rim, "mm", units) for curve in (wheel.profile, wheel.copied_profile))
    sheet.add_lwpolyline(points.tolist(), dxfattribs={"layer": "WHEEL"})
    sheet.add_lwpolyline(copied.tolist(), dxfattribs={"layer": "PLAIN-COPY"})
    left, foot = points.min(axis=0)
    height = -left / 20
    for number, line in enumerate(_notes(profile, wheel, units), 2):
        place = (left, foot - 1.7 * height * number)
        sheet.add_text(line, height=height, dxfattribs={"layer": "TEXT", "style": TEXT_STYLE, "insert": place})
    # LibreCAD puts the view's top right corner at twice its centre. This view holds the wheel by either reading.
    span = max(-2 * left, -foot)
    document.set_modelspace_vport(2.2 * span, (0.4 * span, 0.15 * span))
    document.saveas(path)


def _notes(profile: ThreadProfile, wheel: FormWheel, units: Units) -> list[str]:
    def length(value: float, digits: int) -> str:
        return quantity_text(value, "mm", units, digits)

    starts, pitch = profile.surface.starts, profile.surface.pitch
    helix = f"{'Right' if starts > 0 else 'Left'}-hand, lead {length(abs(starts) * pitch, 7)}" if starts else "Rings"
    notes = [
        f"{title_of(profile.part)}: form wheel, axial section",
        f"{helix}, pitch {length(pitch, 7)}",
        f"Wheel diameter {length(wheel.diameter, 7)} at the origin",
        f"Width {length(wheel.width, 5)}",
        f"Tilt {wheel.tilt:.4f}° in the sense of the helix",
        f"Centre distance {length(wheel.centre_distance, 7)}",
    ]
    if wheel.stock_left:
        notes.append(f"UNDERCUT: it leaves {length(wheel.stock_left, 2)} on the flank")
    if wheel.largest_quill is not None:
        notes.append(f"Largest quill {length(wheel.largest_quill, 3)}" if wheel.largest_quill else "NO QUILL FITS")
    return notes
