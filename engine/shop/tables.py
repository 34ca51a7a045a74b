"""The shop's results as tables."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from engine.analysis.inspection import Inspection, Measured
from engine.analysis.result import Analysis
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.rounding import rounded, unrounded
from engine.shop.grades import Grade, grades_of
from engine.shop.groove_side import groove_side
from engine.shop.inspection import backlash_as_built
from engine.shop.shop import Shop, refuse_bought, round_step, title_of
from engine.shop.wheel import FormWheel
from engine.shop.wires import seat_of

Record = TypeVar("Record")

WIRES_ANCHOR, MEASURED_ANCHOR = "shop.md#sizes-over-wires", "shop.md#from-a-measured-size"
GRADES_ANCHOR, WHEEL_ANCHOR = "shop.md#grades", "shop.md#the-form-wheel"
_MICRONS = 1e3


def _size(length: float | None) -> str:
    """To a tenth of a micrometre."""
    return significant(length, max(math.floor(math.log10(length or 1)) + 5, 4))


def _microns(length: float | None, sign: str = "-") -> str:
    return significant(None if length is None else round(length * _MICRONS, 3), 4, sign)


def _cells(records: Iterable[Record | None], cell: Callable[[Record], str]) -> tuple[str, ...]:
    return tuple(MISSING if record is None else cell(record) for record in records)


def _note(sentences: Iterable[str]) -> str:
    return rounded("\n".join(unrounded(sentence) for sentence in sentences if sentence))


def inspection_table(analysis: Analysis) -> FigureTable:
    refuse_bought(analysis.design, "inspection")
    parts = analysis.inspection

    def row(label: str, length: Callable[[Inspection], float | None], help: str) -> Row:
        return Row(label, _cells(parts.values(), lambda part: _size(length(part))), "mm", help)

    rows = (
        row("Wire", lambda part: part.wire_diameter, "Or ball. Set it as Wire diameter, among the part's inputs."),
        row("Size", lambda part: part.over_wires, "Over the wires, or between the balls in a nut."),
        row("Least", lambda part: part.limits[0] if part.limits else None, "By the tolerance on the diameter."),
        row("Most", lambda part: part.limits[1] if part.limits else None, "By the tolerance on the diameter."),
        row("Touches on", lambda part: part.contact_diameter, "The diameter on which the wire touches the flanks."),
        row("Best wire", lambda part: part.best_wire, "It touches on the pitch diameter; or the screw's own ball."),
    )
    note = _note(part.fault for part in parts.values())
    return FigureTable("Over wires", tuple(map(title_of, parts)), rows, note, anchor=WIRES_ANCHOR)


def measured_table(shop: Shop[Any], analysis: Analysis) -> FigureTable:
    parts = [part.measured for part in analysis.inspection.values()]

    def row(label: str, cell: Callable[[Measured], str], unit: str, help: str) -> Row:
        return Row(label, _cells(parts, cell), unit, help)

    answers = {True: "yes", False: "no", None: MISSING}
    rows = (
        row("Measured", lambda part: _size(part.size), "mm", "With the wire that is in force for the part."),
        row("Deviation", lambda part: _microns(part.deviation, "+"), "µm", "From the size as drawn."),
        row("Within limits", lambda part: answers[part.within_limits], "", "Those of the size over wires."),
        row("Tooth thickness", lambda part: _size(part.tooth_thickness), "mm", "Axial, at the pitch diameter."),
        row("Ball circle", lambda part: _size(part.circle_diameter), "mm", "That the groove was in fact ground for."),
    )
    note = _backlash_note(shop, analysis) if any(parts) else "Enter a Measured size among a part's inputs."
    known = tuple(row for row in rows if set(row.cells) != {MISSING}) or rows[:1]
    return FigureTable("As built", tuple(map(title_of, analysis.inspection)), known, note, anchor=MEASURED_ANCHOR)


def _backlash_note(shop: Shop[Any], analysis: Analysis) -> str:
    built, drawn = backlash_as_built(shop, analysis), shop.backlash(analysis, {}, 0.0)
    if built is None or drawn is None:
        return "No backlash follows: a size cannot be read, or the parts do not mesh."
    sentences = [f"Backlash as built: {round(built * _MICRONS, 2)} µm. As drawn: {round(drawn * _MICRONS, 2)} µm."]
    if built < 0:
        sentences.append("Negative is an overlap; the grades give its preload.")
    if not all(part.measured for part in analysis.inspection.values()):
        sentences.append("A part that was not measured counts as drawn.")
    if analysis.design.load.preload:
        sentences.append("It is that of the nut before its halves are moved apart.")
    return _note(sentences)


def wire_table(shop: Shop[Any], analysis: Analysis) -> FigureTable:
    """The sizes over round diameters of pin."""
    sides = {profile.part: groove_side(profile) for profile in shop.profiles(analysis)}
    usable = [wire for part in analysis.inspection.values() for wire in part.usable_wires or ()]
    rows = []
    if usable:
        step = round_step(max(max(usable) - min(usable), 1e-3 * max(usable)) / 12)
        for number in range(math.floor(min(usable) / step) + 1, math.ceil(max(usable) / step)):
            seats = (seat_of(side, number * step) for side in sides.values())
            sizes = tuple(MISSING if seat.fault else _size(seat.size) for seat in seats)
            rows.append(Row(significant(number * step, 6), sizes))
    columns = tuple(f"{title_of(part)} (mm)" for part in sides)
    note = "A dash: that wire cannot be used there." if rows else "No range of wires suits these grooves."
    help = "The size over wires of this diameter, or between such balls in a nut."
    return FigureTable("Wire (mm)", columns, tuple(rows), note, help, WIRES_ANCHOR)


def grades_table(shop: Shop[Any], analysis: Analysis, grades: Sequence[Grade]) -> FigureTable:
    rows = tuple(
        Row(
            _size(grade.diameter),
            (
                _microns(grade.oversize, "+"),
                _microns(grade.backlash),
                significant(grade.preload, 3),
                _microns(grade.suits, "+"),
            ),
        )
        for grade in grades
    )
    columns = ("Grade (µm)", "Backlash (µm)", "Preload (N)", "Suits screw less nut (µm)")
    help = (
        "Negative backlash is an overlap. A grade gives the backlash as drawn to the pairs whose screw's deviation "
        "over wires, less their nut's, is that in the last column."
    )
    title = f"{shop.elements(analysis).name} (mm)"
    return FigureTable(title, columns, rows, _grades_note(analysis), help, GRADES_ANCHOR)


def _grades_note(analysis: Analysis) -> str:
    readings = {part: each.measured for part, each in analysis.inspection.items() if each.measured}
    measured = [part for part in readings if part in analysis.design.sites]
    if any(reading.excess is None for reading in readings.values()):
        parts = "A measured size cannot be read, so all parts count as drawn"
    else:
        parts = f"With the {' and the '.join(measured)} as measured" if measured else "With the other parts as drawn"
    return f"{parts}, a nut in one piece and no other errors."


def wheel_table(wheels: Mapping[str, FormWheel | str]) -> FigureTable:
    made = [None if isinstance(wheel, str) else wheel for wheel in wheels.values()]

    def row(label: str, cell: Callable[[FormWheel], str], unit: str, help: str) -> Row:
        return Row(label, _cells(made, cell), unit, help)

    rows = (
        row("Diameter", lambda wheel: _size(wheel.diameter), "mm", "Set it as Wheel diameter, in the part's inputs."),
        row("Tilt", lambda wheel: significant(wheel.tilt, 5), "°", "In the sense of the helix."),
        row("Centre distance", lambda wheel: _size(wheel.centre_distance), "mm", "Of the wheel's and the part's axes."),
        row("Undercut", lambda wheel: _microns(wheel.undercut), "µm", "Of the profile, before it was trimmed."),
        row("Stock left", lambda wheel: _microns(wheel.stock_left), "µm", "On the flank, above the root's corner."),
        row(
            "Plain copy errs by",
            lambda wheel: _microns(max(wheel.copy_error, key=abs), "+"),
            "µm",
            "A wheel dressed to the groove's normal section. Negative is too deep.",
        ),
        row("Largest quill", lambda wheel: significant(wheel.largest_quill, 3), "mm", "That reaches through the nut."),
    )
    sentences: list[str] = []
    for part, wheel in wheels.items():
        sentences += [f"{title_of(part)}: {unrounded(wheel)}."] if isinstance(wheel, str) else wheel.cautions
    return FigureTable("Form wheel", tuple(map(title_of, wheels)), rows, _note(sentences), anchor=WHEEL_ANCHOR)


def spreadsheets(shop: Shop[Any]) -> dict[str, Callable[[Analysis], Iterable[Iterable[Any]]]]:
    """The rows of each CSV file."""
    return {
        "inspection": lambda analysis: inspection_table(analysis).spreadsheet_rows(),
        "grades": lambda analysis: grades_table(shop, analysis, grades_of(shop, analysis)).spreadsheet_rows(),
    }
