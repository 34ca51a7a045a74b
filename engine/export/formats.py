"""Writing one export, chosen by the file's extension."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from engine.analysis.result import Analysis
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.export.mesh.meshes import write_3mf, write_stl
from engine.export.parts import (
    backlash_note,
    check_bore,
    chosen_parts,
    length_note,
    parts_of,
    split_nut_note,
    verdict_note,
)
from engine.export.wheel import write_wheel
from engine.geometry.part import ASSEMBLY
from engine.geometry.shapes import pitches_of
from engine.presentation.units import Units, text_in
from engine.progress import Progress, unwatched
from engine.registry import analyze, family_of
from engine.shop.tables import spreadsheets
from engine.spreadsheet import write_csv
from engine.summary.shop_drawings import shop_drawing
from engine.text import one_line

FORMATS = {".step": "STEP solid", ".stl": "STL mesh", ".3mf": "3MF mesh", ".dxf": "DXF profiles", ".csv": "CSV table"}
DRAWING_FORMATS = {".pdf": "PDF drawing", ".dxf": "DXF drawing"}
WHEEL_FORMATS = {".dxf": "DXF wheel profile", ".csv": "CSV wheel profile"}
HOW_TO_GET_CAD = 'STEP needs OpenCascade. Install it from the checkout with: pip install ".[cad]"'
_MOST_PITCHES = 2000  # of one part, as a STEP solid


class Wheel(NamedTuple):
    """None takes the part's own input."""

    diameter: float | None = None
    tilt: float | None = None  # degrees


@dataclass(frozen=True)
class ExportOptions:
    part: str = ASSEMBLY
    tolerance: float | None = None  # of a mesh's chords; None is a 200th of the pitch
    clearance: float = 0.0
    one_mesh: bool = False  # of a 3MF assembly, for PrusaSlicer
    drawing: bool = False  # a shop drawing, in place of the bare profiles
    units: Units = "metric"  # of DXF and PDF
    wheel: Wheel | None = None  # the form wheel that grinds the part, in place of the part


def has_cad() -> bool:
    return find_spec("OCP") is not None


def part_names(analysis: Analysis, suffix: str, drawing: bool = False) -> list[str]:
    """What can be exported in a format."""
    exports = family_of(analysis.design).exports
    if suffix == ".csv":
        return list(_tables(analysis))
    if suffix == ".dxf" and not drawing:
        return [ASSEMBLY, *(profile.part for profile in exports.profiles(analysis))]
    return [ASSEMBLY, *(part.name for part in parts_of(analysis))]


def _tables(analysis: Analysis) -> Mapping[str, Callable[[Analysis], Iterable[Iterable[Any]]]]:
    family = family_of(analysis.design)
    return {**family.exports.tables, **spreadsheets(family.shop)}


def write_export(path: Path, design: Design, options: ExportOptions, progress: Progress = unwatched) -> str:
    """Write straight to `path`: the caller makes it atomic. Returns any caution. Raises DesignError and OSError."""
    if options.clearance and path.suffix.lower() in (".csv", *DRAWING_FORMATS):
        raise DesignError(Problem("clearance", "is only for meshes and solids"))
    if options.wheel:
        return write_wheel(path, analyze(design), options.part, *options.wheel, options.units)
    if options.drawing or path.suffix.lower() == ".pdf":
        return _write_drawing(path, design, options)
    analysis = analyze(design)
    _write(path, analysis, options, progress)
    cautions = [f"{ASSUMED_GEOMETRY}." if design.is_bought else ""]
    if path.suffix.lower() not in (".csv", ".dxf"):
        cautions += [
            backlash_note(analysis, options.clearance),
            verdict_note(analysis, options.clearance),
            split_nut_note(analysis, options.part.removesuffix("s")),
            length_note(analysis) if _has_screw(options) else "",
        ]
    return " ".join(filter(None, cautions))


def _has_screw(options: ExportOptions) -> bool:
    return options.part.removesuffix("s") in (ASSEMBLY, "screw")


def _write_drawing(path: Path, design: Design, options: ExportOptions) -> str:
    if path.suffix.lower() not in DRAWING_FORMATS:
        raise DesignError(
            Problem("output", f"must end in {' or '.join(DRAWING_FORMATS)} for a drawing (got {path.suffix!r})")
        )
    analysis = analyze(design)
    name = ASSEMBLY if options.part == ASSEMBLY else chosen_parts(parts_of(analysis), options.part)[0].name
    if name in (ASSEMBLY, "screw"):
        check_bore(analysis, 0.0)
    pages = shop_drawing(analysis, name, options.units)
    cautions = (
        ["The analysis finds errors, so the drawing is marked as not for manufacture."] if analysis.has_errors else []
    )
    if name in (ASSEMBLY, "screw"):
        cautions.append(text_in(length_note(analysis), options.units))
    if path.suffix.lower() == ".pdf":
        from engine.export.drawing.page_pdf import write_pdf_pages

        cautions.append(write_pdf_pages(path, pages, one_line(f"{design.name} {name}").strip()))
    else:
        from engine.export.drawing.page_dxf import write_dxf_pages

        write_dxf_pages(path, pages, options.units)
    return " ".join(filter(None, cautions))


def _write(path: Path, analysis: Analysis, options: ExportOptions, progress: Progress) -> None:
    suffix = ".step" if path.suffix.lower() == ".stp" else path.suffix.lower()
    if suffix not in FORMATS:
        raise DesignError(Problem("output", f"must end in {', '.join(FORMATS)} or .pdf (got {path.suffix!r})"))
    if options.units != "metric" and suffix != ".dxf":
        raise DesignError(Problem("units", "can be inch only for DXF and PDF; solids, meshes and tables are in mm"))
    design = analysis.design
    tolerance = design.pitch / 200 if options.tolerance is None else options.tolerance
    if not 1e-5 * design.pitch <= tolerance <= design.pitch:
        raise DesignError(
            Problem("tolerance", f"must be from {1e-5 * design.pitch:g} mm to the pitch (got {tolerance:g})")
        )
    if suffix in (".csv", ".dxf"):
        _write_flat(path, suffix, analysis, options)
        return
    parts = chosen_parts(parts_of(analysis, options.clearance), options.part)
    if _has_screw(options):
        check_bore(analysis, options.clearance)
    if suffix == ".stl":
        write_stl(path, parts, tolerance, progress)
    elif suffix == ".3mf":
        write_3mf(path, design.name, parts, tolerance, progress, options.one_mesh)
    else:
        if not has_cad():
            raise DesignError(Problem("output", HOW_TO_GET_CAD))
        if (pitches := max(pitches_of(part.shape) for part in parts)) > _MOST_PITCHES:
            raise DesignError(
                Problem(
                    "part",
                    f"is {pitches:.0f} pitches long, and the limit for STEP is {_MOST_PITCHES}; shorten the stroke",
                )
            )
        from engine.export.step.writer import write_step

        write_step(path, design.name, parts, design.pitch / 100, progress)


def _write_flat(path: Path, suffix: str, analysis: Analysis, options: ExportOptions) -> None:
    if options.part not in (names := part_names(analysis, suffix)):
        raise DesignError(Problem("part", f"must be one of {', '.join(names)} for {suffix} (got {options.part!r:.40})"))
    exports = family_of(analysis.design).exports
    if suffix == ".dxf":
        from engine.export.drawing.dxf import write_dxf

        write_dxf(
            path,
            analysis.design.name,
            [p for p in exports.profiles(analysis) if options.part in (ASSEMBLY, p.part)],
            options.units,
        )
    else:
        write_csv(path, _tables(analysis)[options.part](analysis))
