"""The tables of a roller screw's motion, assembly and methods."""

from engine.families.roller.analysis.assembly import Assembly
from engine.families.roller.analysis.methods import MethodResult
from engine.families.roller.analysis.motion import Motion
from engine.families.roller.geometry.timing_gears import GearSet
from engine.families.roller.views.gearless_tables import gearless_assembly_table
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import Side
from engine.presentation.tables import MISSING, FigureTable, Row, significant
from engine.rounding import rounded, unrounded

_KINEMATICS = "theory.md#kinematics"
_SPEEDS = "At the stated speed of the driving part, with the rollers rolling without slip on their pitch circles."
_TRAVELS = "The parts of a roller's travel along its mate, in one turn of the driving part."
_PHASES = "Where each roller stands about the axis, and how it must be turned to sit in both threads and the gears."
_GEARS = "The teeth of a roller's gear and of its mate, for each set that rolls on the pitch circles."
_METHODS = (
    "The least axial gap, and the radial shift that closes it, by each method; and how far it is off the exact one."
)


def motion_tables(motion: Motion, moves: Kinematics[float]) -> list[FigureTable]:
    def row(label: str, unit: str, *values: float | None) -> Row:
        return Row(label, tuple(significant(value, 5) for value in values), unit)

    screw, nut = motion.screw, motion.nut
    speeds = (
        row("Travel", "mm/s", motion.travel_speed),
        row("Carrier", "rpm", motion.carrier_speed),
        row("Roller, in its carrier", "rpm", motion.roller_speed),
        row("Sliding, screw side", "mm/s", screw.sliding_speed),
        row("Sliding, nut side", "mm/s", nut.sliding_speed),
        row("Contact spin, screw side", "rpm", screw.spin_speed),
        row("Contact spin, nut side", "rpm", nut.spin_speed),
    )
    travels = (
        row("The part turns", "mm", screw.travel_by_turning, nut.travel_by_turning),
        row("The roller spins", "mm", screw.travel_by_roller_spin, nut.travel_by_roller_spin),
        row("The roller orbits", "mm", screw.travel_by_orbit, nut.travel_by_orbit),
        row("Sum", "mm", moves.roller_travel_on_screw, moves.roller_travel_on_nut),
    )
    note = rounded(f"The nut travels the difference of the sums: {moves.travel} mm a turn.", 6)
    return [
        FigureTable(f"At {motion.speed:g} rpm", ("Speed",), speeds, help=_SPEEDS, anchor=_KINEMATICS),
        FigureTable("Roller travel a turn", ("On screw", "On nut"), travels, note, help=_TRAVELS, anchor=_KINEMATICS),
    ]


def assembly_table(assembly: Assembly) -> FigureTable:
    if not assembly.mechanism.traits.has_gears:
        return gearless_assembly_table(assembly)
    rows = (
        Row(str(number), tuple(significant(value, 6) for value in vars(fit).values()))
        for number, fit in enumerate(assembly.rollers, 1)
    )
    columns = ("Position (°)", "Spin (°)", "Thread to gear (°)", "Axial offset (mm)")
    if any(fit.axial_offset for fit in assembly.rollers):
        note = "The rollers differ: cut each with its thread-to-gear phase, or cut them alike and offset them."
    else:
        note = "All rollers are alike, and stand level when put in at these angles."
    return FigureTable("Rollers", columns, tuple(rows), note, help=_PHASES, anchor=_KINEMATICS)


def gear_table(assembly: Assembly) -> FigureTable:
    def row(gears: GearSet) -> Row:
        traits = {"in use": gears == assembly.gears, "preferred module": gears.preferred_module}
        remarks = [name for name, holds in traits.items() if holds]
        cells = (significant(gears.module, 5), significant(gears.contact_ratio, 3), ", ".join(remarks))
        return Row(f"{gears.roller_teeth} and {gears.mate_teeth}", cells)

    note = "Involute, 20°, unshifted. Choose a set with Roller teeth under Gears."
    columns = ("Module (mm)", "Contact ratio", "")
    absence = "No whole numbers of teeth roll on these pitch circles."
    if not assembly.mechanism.traits.has_gears:
        absence = "This kind has no timing gears. Friction alone drives its rollers round."
    return FigureTable(
        "Gear teeth",
        columns,
        tuple(map(row, assembly.gear_sets)),
        note if assembly.gear_sets else absence,
        help=_GEARS,
        anchor=_KINEMATICS,
    )


def methods_table(side: Side, methods: list[MethodResult], *, on_screen: bool) -> FigureTable:
    factor, unit = (1e3, "µm") if on_screen else (1.0, "mm")

    def row(result: MethodResult) -> Row:
        lengths = zip((result.least_gap, result.shift, result.deviation), (4, 4, 2), strict=True)
        cells = [MISSING if value is None else significant(factor * value, digits) for value, digits in lengths]
        return Row(result.method, (*cells, significant(round(1e3 * result.seconds, 2), 2)))

    notes: dict[str, list[str]] = {}
    for result in methods:
        for sentence in filter(None, unrounded(result.note).replace(". ", ".\n").splitlines()):
            notes.setdefault(sentence, []).append(result.method)
    note = "\n".join(f"{', '.join(names)}: {sentence}" for sentence, names in notes.items())
    columns = (f"Gap ({unit})", f"Shift ({unit})", f"Off by ({unit})", "Time (ms)")
    return FigureTable(
        f"{side.capitalize()} side",
        columns,
        tuple(map(row, methods)),
        rounded(note, 6),
        help=_METHODS,
        anchor="theory.md#threads-and-meshing",
    )
