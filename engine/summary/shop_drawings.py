"""The shop drawing of a part or of the assembly, for an analysis of any kind."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from itertools import zip_longest

import numpy as np

from engine.analysis.inspection import Inspection
from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.materials import Supply, supply_of
from engine.design.model import Design
from engine.drawing.facts import PartFacts, SheetFacts, fact, gauge_rows
from engine.drawing.item_numbers import with_item_numbers
from engine.drawing.page import Content, Field, Page, pages_of
from engine.drawing.part_views import part_end, part_section, size_of
from engine.drawing.regions import with_bore
from engine.drawing.thread_detail import axial_detail, normal_detail
from engine.drawing.view import View
from engine.geometry.part import ASSEMBLY, Part
from engine.presentation.tables import FigureTable, Row
from engine.presentation.units import Units, Verbatim, table_in, text_in, unit_in
from engine.registry import family_of
from engine.rounding import rounded
from engine.sizing.mass import stroke_of
from engine.summary.sheets import drawing_of, length_text, written
from engine.text import one_line
from engine.version import VERSION

NOT_FOR_BOUGHT = "A bought screw has no shop drawings, because its inner geometry is assumed; ask its maker for one"
_DISC = 1.2  # length over diameter, below which the end view stands beside the section
_LEAST_GENERAL, _BELOW_GENERAL = 0.5, 0.01  # mm: where ISO 2768 starts, and our tolerance below that
_EXPONENT = re.compile(r"(?<![\w.])\d+(?:\.\d+)?e-\d+")


def shop_drawing(analysis: Analysis, name: str, units: Units) -> list[Page]:
    """`name` is that of an exported part, or ASSEMBLY. Raises DesignError."""
    design, exports = analysis.design, family_of(analysis.design).exports
    if design.is_bought:
        raise DesignError(Problem("drawing", NOT_FOR_BOUGHT))
    parts = with_bore(exports.parts(analysis, 0.0), design.mounting.bore_radius)
    all_facts = exports.facts(analysis)
    name = all_facts.get(name, PartFacts()).same_as or name
    parts = [part for part in parts if not all_facts.get(part.name, PartFacts()).same_as]
    facts = all_facts.get(name, PartFacts())
    if name == ASSEMBLY:
        rows, supply, quantity = (
            _assembly_views(analysis, parts),
            Supply("See the parts list", "See each part's drawing"),
            1,
        )
        tables = [_parts_list(design, parts, all_facts, units), _main_figures(analysis), *facts.tables]
        notes = ["The parts stand centred in their play. The stroke is not to scale; the parts list has the lengths."]
    else:
        part = next(part for part in parts if part.name == name)
        if facts.threads:
            facts = replace(facts, diameter_tolerance=family_of(design).shop.size_tolerance(analysis, facts.inputs))
        rows, supply, quantity = facts.views or _part_views(part, facts), _supply(design, facts), _quantity(part, facts)
        tables = list(_part_tables(analysis, facts))
        notes = _part_notes(name, facts, supply, rows[0], units)
    notes += [_without_exponents(text_in(note, units)) for note in _preload_notes(analysis, name, parts)]
    everywhere = [*_warnings(analysis), f"Dimensions in {'inches' if units == 'inch' else 'mm'}, at 20 °C."]
    title_block = _title_block(design, name, supply, quantity, units)

    def content(sheet: SheetFacts, usual_notes: Sequence[str] = ()) -> Content:
        return Content(
            sheet.rows,
            tuple(_for_the_shop(table, units) for table in sheet.tables),
            (*everywhere, *usual_notes, *(_without_exponents(text_in(note, units)) for note in sheet.notes)),
            title_block,
            partial(written, units=units),
        )

    return pages_of(content(SheetFacts(rows, tuple(tables), facts.notes), notes), *map(content, facts.sheets))


def _part_views(part: Part, facts: PartFacts) -> tuple[tuple[View, ...], ...]:
    section, end = part_section(part, facts), part_end(part, facts)
    threads = [replace(each, part=part.name) for each in facts.threads]  # so that all are hatched alike
    details = [
        axial_detail(
            table.title, thread, facts.pitch_tolerance, facts.diameter_tolerance, facts.corners.get(own.part, ())
        )
        for thread, own, table in zip(threads, facts.threads, facts.tables, strict=False)
    ]
    if facts.contact_angle is not None:
        details += [normal_detail(each, facts.contact_angle) for each in threads]
    width, height = section.frame.size
    if end and not details and width < _DISC * height:
        return ((end, section),)  # first-angle projection
    if len(threads) > 1:  # side by side, their details would be too small to read
        return (section,), *((each,) for each in details)
    others = (end, *details) if end else tuple(details)
    return ((section,), others) if others else ((section,),)


def _assembly_views(analysis: Analysis, parts: Sequence[Part]) -> tuple[tuple[View, ...], ...]:
    section, *details = (view for column in drawing_of(analysis, "section") for view in column.views)
    end = drawing_of(analysis, "end")[0].views[0]
    return (with_item_numbers(section, [part.name for part in parts]), end), tuple(details)


def _parts_list(design: Design, parts: Sequence[Part], facts: Mapping[str, PartFacts], units: Units) -> FigureTable:
    def row(number: int, part: Part) -> Row:
        size = " × ".join(length_text(each, units) for each in size_of(part.shape) if each is not None)
        own = facts.get(part.name, PartFacts())
        cells = str(_quantity(part, own)), part.name.capitalize(), f"Ø{size}", _supply(design, own).designation
        return Row(str(number), tuple(map(Verbatim, cells)))

    return FigureTable("Item", ("Qty", "Part", "Size", "Material"), tuple(row(*each) for each in enumerate(parts, 1)))


def _quantity(part: Part, facts: PartFacts) -> int:
    return facts.quantity or len(part.placements)


def _main_figures(analysis: Analysis) -> FigureTable:
    design = analysis.design
    rows = [fact("Travel in one turn", abs(analysis.kinematics.travel))]
    if stroke := stroke_of(design):
        rows.append(fact("Stroke", stroke))
    if design.load.preload:
        rows.append(fact("Preload", design.load.preload, "N"))
        if analysis.load:
            rows.append(fact("Halves further apart than drawn", analysis.load.shim))
    elif analysis.backlash is not None:
        rows.append(fact("Backlash" if analysis.backlash >= 0 else "Axial interference", abs(analysis.backlash)))
    return FigureTable(family_of(design).kinds[design.kind], (), tuple(rows))


def _part_tables(analysis: Analysis, facts: PartFacts) -> Iterator[FigureTable]:
    """Each thread's is followed by its inspection."""
    for table, thread in zip_longest(facts.tables, facts.threads):
        yield table
        if thread:
            yield _inspection_table(analysis.inspection[thread.part])


def _inspection_table(inspection: Inspection) -> FigureTable:
    """A wire that cannot be used gives no size."""
    gauge, way = ("Ball", "between balls") if inspection.is_internal else ("Wire", "over wires")
    if inspection.over_wires is None or inspection.fault:
        rows = [fact(f"{gauge} diameter", inspection.wire_diameter)]
    else:
        rows = gauge_rows(gauge, inspection.wire_diameter, f"Size {way}", inspection.over_wires, inspection.limits)
    return FigureTable("Inspection", (), tuple(rows), inspection.fault)


def _part_notes(name: str, facts: PartFacts, supply: Supply, views: Sequence[View], units: Units) -> list[str]:
    general = "ISO 2768-f"
    if any((each.label.value or np.inf) < _LEAST_GENERAL for view in views for each in view.dimensions):
        general += f", and ±{length_text(_BELOW_GENERAL, units)} below {length_text(_LEAST_GENERAL, units)}"
    notes = [f"Sizes without a tolerance: {general}. Fits are usual ones, not results of the analysis. Deburr."]
    if facts.threads:
        notes.append(
            "The thread's form is nominal, and held by the inspection size. Sizes in brackets are for reference."
        )
        if "HRC" in supply.hardness:
            notes.append("Grind the thread after hardening. A usual finish is Ra 0.4 µm (16 µin).")
    if name == "screw":
        notes.append("Bearing seats and drive ends are not drawn.")
    return notes


def _preload_notes(analysis: Analysis, name: str, parts: Sequence[Part]) -> list[str]:
    """Made as it is drawn, the screw would have no preload. Where there is no nut, a cage takes its place."""
    parted = "nut" if any(part.name == "nut" for part in parts) else "cage"
    if not (analysis.design.load.preload and analysis.load and name in (parted, ASSEMBLY)):
        return []
    shim = analysis.load.shim
    note = (
        f"PRELOAD: the {parted} is drawn in one piece. Finish it, and part it at its middle. For "
        f"{analysis.design.load.preload} N, set the halves {abs(shim)} mm {'further apart' if shim >= 0 else 'closer'} "
        "than drawn, by a shim that is ground to suit and makes up the cut. Key them against turning."
    )
    return [rounded(note)]


def _warnings(analysis: Analysis) -> list[str]:
    codes = dict.fromkeys(finding.code for finding in analysis.findings if finding.severity == "error")
    return [f"NOT FOR MANUFACTURE. The analysis finds errors: {', '.join(codes)}."] if codes else []


def _supply(design: Design, facts: PartFacts) -> Supply:
    """A library material whose strength was replaced is no longer known to have its usual hardness."""
    own = getattr(design, facts.inputs).material if facts.inputs else None
    name = own or design.material.name
    if name in design.materials:
        return Supply(one_line(name), "To be agreed")
    is_altered = not own and (design.material.pressure_limit or design.material.yield_strength)
    return supply_of(name)._replace(hardness="To be agreed") if is_altered else supply_of(name)


def _title_block(
    design: Design, name: str, supply: Supply, quantity: int, units: Units
) -> tuple[tuple[Field, ...], ...]:
    report, project = design.report, one_line(design.name) or family_of(design).kinds[design.kind]
    return (
        (Field("Company", one_line(report.company), 0.45), Field("Project", project, 0.55)),
        (
            Field("Part", name.capitalize(), 0.7, size=1.4),
            Field("Quantity", str(quantity), 0.15),
            Field("Revision", one_line(report.revision), 0.15),
        ),
        (Field("Material", supply.designation, 0.45), Field("Hardness, typical", supply.hardness, 0.55)),
        (
            Field("Drawn by", one_line(report.author), 0.45),
            Field("Date", date.today().isoformat(), 0.25),
            Field("Approved by", "", 0.3),
        ),
        (Field("Made with", f"Helicoid {VERSION}", 0.45), Field("Units", unit_in("mm", units), 0.15)),
    )


def _for_the_shop(table: FigureTable, units: Units) -> FigureTable:
    """With each unit beside its number."""

    def plain(row: Row) -> Row:
        unit = row.unit if row.unit in ("", "°") else f" {row.unit}"
        return replace(row, cells=tuple(_without_exponents(cell) + unit for cell in row.cells), unit="")

    table = table_in(table, units)
    return replace(table, rows=tuple(map(plain, table.rows)), note=_without_exponents(table.note))


def _without_exponents(text: str) -> str:
    if isinstance(text, Verbatim):
        return text
    return _EXPONENT.sub(lambda number: np.format_float_positional(float(number[0]), 7, trim="-"), text)
