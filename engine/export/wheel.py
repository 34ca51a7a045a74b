"""A form wheel's profile as DXF or CSV, at full size in mm."""

from pathlib import Path
from typing import Any

import numpy as np

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.fields import LONGEST
from engine.design.shop import STEEPEST_TILT
from engine.geometry.thread_profile import ThreadProfile
from engine.registry import family_of
from engine.shop.shop import refuse_bought, title_of
from engine.shop.wheel import FormWheel, wheel_for
from engine.spreadsheet import write_csv


def write_wheel(path: Path, analysis: Analysis, part: str, diameter: float | None, tilt: float | None) -> str:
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
        write_csv(path, [["Along the axis (mm)", "Radius (mm)"], *wheel.profile.tolist()])
    else:
        _write_dxf(path, profiles[part], wheel)
    return "\n".join(wheel.cautions)


def _write_dxf(path: Path, profile: ThreadProfile, wheel: FormWheel) -> None:
    """The origin is on the rim, in the wheel's middle; x runs along its axis, and y away from it."""
    import ezdxf
    import ezdxf.zoom

    drawing: Any = ezdxf.new("R2013", setup=["linetypes"], units=ezdxf.units.MM)  # type: ignore[attr-defined]
    for name, colour in (("WHEEL", 7), ("PLAIN-COPY", 1), ("TEXT", 7)):
        drawing.layers.add(name, color=colour)
    drawing.layers.get("PLAIN-COPY").off()  # so that nobody dresses a wheel to it by mistake
    drawing.styles.add("unicode", font="arial.ttf")  # LibreCAD takes a style's name for that of its font
    sheet, rim = drawing.modelspace(), np.array([0, wheel.diameter / 2])
    sheet.add_lwpolyline((wheel.profile - rim).tolist(), dxfattribs={"layer": "WHEEL"})
    sheet.add_lwpolyline((wheel.copied_profile - rim).tolist(), dxfattribs={"layer": "PLAIN-COPY"})
    height, foot = wheel.width / 40, wheel.profile[:, 1].min() - rim[1]
    for number, line in enumerate(_notes(profile, wheel), 2):
        place = (-wheel.width / 2, foot - 1.7 * height * number)
        sheet.add_text(line, height=height, dxfattribs={"layer": "TEXT", "style": "unicode", "insert": place})
    ezdxf.zoom.extents(sheet, 1.1)
    drawing.saveas(path)


def _notes(profile: ThreadProfile, wheel: FormWheel) -> list[str]:
    notes = [
        f"{title_of(profile.part)}: form wheel, axial section, in mm",
        profile.notes[0],
        f"Wheel diameter {wheel.diameter:.7g} at the origin, width {wheel.width:.4f}",
        f"Tilt {wheel.tilt:.4f}° in the sense of the helix",
        f"Centre distance {wheel.centre_distance:.4f}",
        f"A plain copy of the normal section errs by {max(wheel.copy_error, key=abs):+.5f}",
    ]
    if wheel.stock_left:
        notes.append(f"UNDERCUT: this wheel leaves {wheel.stock_left:.4f} on the flank")
    if wheel.largest_quill is not None:
        notes.append(
            f"Largest quill {wheel.largest_quill:.3g}" if wheel.largest_quill else "NO QUILL FITS at this tilt"
        )
    return notes
