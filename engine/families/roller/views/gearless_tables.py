"""The tables that only the kinds without timing gears have."""

from engine.families.roller.analysis.assembly import Assembly
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.gearless_parts import CagedParts, roller_names
from engine.families.roller.geometry.slot import Slot
from engine.presentation.tables import FigureTable, Row, significant

DIFFERENTIAL, RECIRCULATING = "theory.md#differential-roller-screws", "theory.md#recirculating-roller-screws"


def _row(label: str, unit: str, *values: float) -> Row:
    return Row(label, tuple(significant(value, 6) for value in values), unit)


def gearless_assembly_table(assembly: Assembly) -> FigureTable:
    mechanism = assembly.mechanism
    places = [(significant(fit.position, 6), significant(fit.axial_offset, 6)) for fit in assembly.rollers]
    if slot := Slot.of(mechanism):
        return FigureTable(
            "Rollers",
            ("Position (°)", "Axial offset (mm)"),
            tuple(Row(str(number), place) for number, place in enumerate(places, 1)),
            f"All rollers are alike. They stand so offset while roller {slot.roller + 1} is in the middle of the slot.",
            help="Where each roller stands about the axis, and how far along it from the first.",
            anchor=RECIRCULATING,
        )
    names = roller_names(mechanism)
    rows = (Row(str(number), (*place, name)) for number, (place, name) in enumerate(zip(places, names, strict=True), 1))
    note = "The rollers differ: mark each, and put them in in this order, all with the same end first."
    return FigureTable(
        "Rollers",
        ("Position (°)", "Step offset (mm)", "Part"),
        tuple(rows),
        note if len(set(names)) > 1 else "All rollers are alike.",
        help="Where each roller stands, and how far along +z its middle step lies from midway between its end steps.",
        anchor=DIFFERENTIAL,
    )


def lead_tables(analysis: RollerAnalysis) -> list[FigureTable]:
    """None for a kind with timing gears."""
    spread = analysis.lead_spread
    if spread is None:
        return []
    rows = [
        _row("Pure rolling", "mm", analysis.kinematics.travel),
        _row(f"With {analysis.design.errors.slip:g} % slip", "mm", spread.travel_with_slip),
    ]
    note, anchor = "Screw and nut have the same thread, so slip and diameters do not change it.", RECIRCULATING
    if analysis.mechanism.end_steps:
        note, anchor = "The lead is nominal. State a slip under Errors.", DIFFERENTIAL
        rows += [
            _row("Each 1 % of slip adds", "mm", spread.per_percent_slip),
            _row("Screw 1 % larger adds", "mm", spread.per_screw_diameter * _percent_of(analysis, "screw")),
            _row("Middle step 1 % larger adds", "mm", spread.per_roller_diameter * _percent_of(analysis, "roller")),
            _row("End steps 1 % larger add", "mm", spread.per_nut_side_diameter * _percent_of(analysis, "end")),
            _row("Diameters in tolerance, ±", "mm", spread.by_tolerances),
        ]
    help = "The nut's travel in one turn, signed, and how far slip and the rolling diameters move it."
    return [FigureTable("Travel a turn", ("Travel",), tuple(rows), note, help=help, anchor=anchor)]


def _percent_of(analysis: RollerAnalysis, diameter: str) -> float:
    mechanism = analysis.mechanism
    thread = mechanism.roller_on("nut") if diameter == "end" else mechanism.thread(diameter)
    return float(2 * thread.pitch_radius) / 100


def recirculation_tables(analysis: RollerAnalysis) -> list[FigureTable]:
    """None for another kind."""
    orbit, sizes = analysis.orbit, analysis.mechanism.recirculation
    if orbit is None or sizes is None:
        return []
    cam = CagedParts(analysis.mechanism, None).cam
    rows = (
        _row("Slot depth", "mm", float(sizes.slot_depth), orbit.least_slot_depth),
        _row("Cam lift", "mm", float(sizes.cam_lift), abs(analysis.kinematics.travel)),
        _row("Pocket length", "mm", float(sizes.pocket_length), orbit.least_pocket_length),
    )
    note = (
        f"An orbit takes {orbit.turns:.4g} turns of the screw. "
        f"A roller carries nothing for {orbit.unloaded_angle:.3g}° of it. "
        f"A cam's lobe has {100 * cam.height / float(sizes.cam_lift):.0f} % of its lift, to clear a creeping roller, "
        f"and rises at up to {cam.steepest_angle:.0f}°. A deeper slot makes it gentler."
    )
    help = "The slot must free a roller from the screw, the cam set it back by a lead, and the pocket let it creep."
    return [FigureTable("Recirculation", ("As drawn", "Needed"), rows, note, help=help, anchor=RECIRCULATING)]
