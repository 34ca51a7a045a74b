"""What the report says of a roller screw in particular."""

from collections.abc import Iterator

from engine.analysis.focus import Focus
from engine.charts.pages import Section, drawn
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.variation import TOLERANCING
from engine.families.roller.views import load_charts, mesh_charts
from engine.families.roller.views.gearless_tables import lead_tables
from engine.families.roller.views.orbit_charts import ripple, way_through_the_slot
from engine.families.roller.views.relief_charts import relief_effect, relief_table
from engine.families.roller.views.tables import assembly_table
from engine.family import ReportContent
from engine.rounding import rounded
from engine.sizing.strength import WALL_METHOD

_END_PARTS = (
    "Gears, journals and carriers bear what the thread leaves unbalanced on the most loaded roller: full sliding "
    "friction, unequal leads and flank slopes, and skew. A gear's share is on one tooth."
)
_METHODS = (
    "Kinematics follow Sokolov et al. (2005), for rolling without slip on the pitch circles.",
    "Contacts are the least axial gap between the exact helicoids, found by Newton's method and checked against "
    "the tooth tips. They agree with Fu et al. (2023) and Ryakhovskiy et al. (2013).",
    "Each pair of teeth is an exact Hertz contact in series with the compliance of teeth and bodies, on both "
    "flanks. Screw and nut are bars, and beams under side loads. A beam roller tilts and bends; a bar roller only "
    "stretches. "
    "Friction and support from the journals are left out, and so is the shift of a contact under load.",
    "The static and dynamic ratings are on makers' basis: equal contacts, as in a thrust bearing, with two constants "
    "calibrated on a catalogue. Life and the static check rest on them, unless a catalogue's were entered. The solved "
    "ratings use no such constants: the static one is the force at which the worst contact reaches the pressure "
    "limit, and the dynamic one is by Lundberg and Palmgren's theory.",
    _END_PARTS,
    WALL_METHOD,
)


def roller_report(analysis: RollerAnalysis, focus: Focus) -> ReportContent:
    on_screw, on_nut = Focus("screw", focus.flank), Focus("nut", -focus.flank)
    engagement = [
        *mesh_charts.tooth_section(analysis, on_screw),
        *mesh_charts.tooth_section(analysis, on_nut),
        *mesh_charts.gap_map(analysis, on_screw),
    ]
    loads = load_charts.tooth_loads(analysis, focus)
    if analysis.load and (analysis.load.system.frame.bends or analysis.lead_spread):  # or else the rollers carry alike
        loads += load_charts.load_map(analysis, focus)
    if analysis.orbit:
        loads += ripple(analysis, focus)
    methods = (*(each for each in _METHODS if each != _END_PARTS or not analysis.orbit), *_of_the_kind(analysis))
    return ReportContent(engagement, loads, _sections_on_making(analysis, focus), methods)


def _of_the_kind(analysis: RollerAnalysis) -> Iterator[str]:
    if analysis.mechanism.end_steps:
        yield (
            "The rollers meet the screw on their middle steps and the nut on their end steps. The travel is for pure "
            "rolling, and so nominal. The loads take each roller with its own offset between its steps."
        )
    if analysis.orbit:
        yield (
            "Rollers in the nut's slot carry nothing, and guides hold the nut centred. Loads, checks and life are "
            "for the most rollers in the slot, with each of the others where it has crept to, and for a side load in "
            "its worst direction to the slot. The cams' friction and impacts are left out."
        )


def _sections_on_making(analysis: RollerAnalysis, focus: Focus) -> Iterator[Section]:
    yield _relief_section(analysis, focus)
    yield TOLERANCING.section(analysis, analysis.design.tolerances)
    if analysis.lead_spread:
        slot = drawn(way_through_the_slot(analysis, focus)) if analysis.orbit else ()
        yield Section("Travel and recirculation" if analysis.orbit else "Travel", (*lead_tables(analysis), *slot))
    yield Section("Assembly", (_gear_text(analysis), assembly_table(analysis.assembly)), new_page=True)


def _relief_section(analysis: RollerAnalysis, focus: Focus) -> Section:
    if not (analysis.design.relief.upper or analysis.design.relief.lower):
        return Section("Relief", ())
    remark = "The loads, ratings and life in this report hold only with this relief cut into every roller."
    return Section("Relief", (remark, *drawn(relief_effect(analysis, focus)), relief_table(analysis)), True)


def _gear_text(analysis: RollerAnalysis) -> str:
    if gears := analysis.assembly.gears:
        return rounded(
            f"Timing gears: {gears.roller_teeth} teeth on each roller and "
            f"{gears.mate_teeth} on the {analysis.mechanism.geared}, "
            f"module {gears.module} mm, 20° involute, contact ratio {gears.contact_ratio:.2f}.",
            6,
        )
    return "No timing gears fit." if analysis.mechanism.traits.has_gears else "This kind has no timing gears."
