"""The tabs of a roller screw."""

import math
from functools import partial

from engine.analysis.focus import Focus
from engine.charts.chart import Block, absent
from engine.charts.contact_charts import contact_charts, contact_figures
from engine.charts.load_charts import force_against_position
from engine.charts.pages import Edits, Job, JobParameter, JobState, Tabs, View, explained_in, inputs_without
from engine.design.quantities import read_field
from engine.families.roller.advice.relief import relieve, without_relief
from engine.families.roller.analysis.methods import MethodResult, compare_methods, grid_method
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.variation import TOLERANCING
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.kinds import KINDS
from engine.families.roller.views import load_charts, mesh_charts
from engine.families.roller.views.gearless_tables import lead_tables
from engine.families.roller.views.method_charts import gap_against_shift
from engine.families.roller.views.orbit_charts import ripple, way_through_the_slot
from engine.families.roller.views.relief_charts import duty_relief_effect, relief_effect, relief_table
from engine.families.roller.views.tables import assembly_table, gear_table, methods_table, motion_tables
from engine.progress import Progress

_CONTACT = ("side", "flank")


def _run_grid(analysis: RollerAnalysis, focus: Focus, step: str, progress: Progress) -> MethodResult:
    return grid_method(analysis, focus.mate, read_field("grid step", step, ""), progress)


def _methods(analysis: RollerAnalysis, focus: Focus, grid: JobState) -> list[Block]:
    methods = compare_methods(analysis, focus.mate)
    if grid.result or grid.status:
        methods.append(grid.result or MethodResult("Grid", None, None, None, math.nan, grid.status))
    return [methods_table(focus.mate, methods, on_screen=True), gap_against_shift(analysis, focus.mate)]


def _travel_and_slip(analysis: RollerAnalysis, _focus: Focus) -> list[Block]:
    return [*lead_tables(analysis)] or absent("This is worked out for the kinds without timing gears.")


def _recirculates(design: RollerScrewDesign) -> bool:
    return KINDS[design.kind].recirculates


def _has_gears(design: RollerScrewDesign) -> bool:
    return KINDS[design.kind].has_gears


def _has_no_gears(design: RollerScrewDesign) -> bool:
    return not _has_gears(design)


_GRID = Job(
    name="grid",
    title="Searching the grid",
    button="Run grid",
    subject=lambda analysis, focus: (inputs_without(analysis.design, "load", "tolerances"), focus.mate),
    run=_run_grid,
    show=_methods,
    parameter=JobParameter("Grid step", "0.01", "In mm along the roller's radius, and in degrees around it."),
)
_RELIEF = Edits("relief", {"Apply the best relief": relieve, "Remove relief": without_relief})
_DUTY_RELIEF = Edits(
    "duty relief", {"Apply the relief for the duty": partial(relieve, for_duty=True), "Remove relief": without_relief}
)

TABS: Tabs = {
    "Section": explained_in(
        "theory.md#threads-and-meshing", View("Tooth section", mesh_charts.tooth_section, _CONTACT)
    ),
    "Gap": explained_in(
        "theory.md#threads-and-meshing",
        View("Gap map", mesh_charts.gap_map, _CONTACT),
        View("Gap sections", mesh_charts.gap_sections, _CONTACT),
        View.of_job("Methods", _GRID, ("side",)),
    ),
    "Contact": explained_in(
        "theory.md#patches",
        View("Patch and stresses", contact_charts, (*_CONTACT, "row")),
        View("Patch figures", contact_figures, (*_CONTACT, "row")),
    ),
    "Loads": explained_in(
        "theory.md#loads-in-roller-screws",
        View("Tooth loads", load_charts.tooth_loads, (*_CONTACT, "row")),
        View("Load map", load_charts.load_map, _CONTACT),
        View("Force and position", force_against_position),
        View("Ripple", ripple, applies=_recirculates),
        View("Relief", relief_effect, edits=_RELIEF),
        View("Relief for the duty", duty_relief_effect, edits=_DUTY_RELIEF),
        View("Relief table", lambda analysis, _: [relief_table(analysis)], edits=_RELIEF),
    ),
    "Tolerances": TOLERANCING.views,
    "Motion": explained_in(
        "theory.md#kinematics",
        View("Motion", lambda analysis, _: motion_tables(analysis.motion, analysis.kinematics), ("playback",)),
        View("Travel and slip", _travel_and_slip, applies=_has_no_gears),
        View("Recirculation", way_through_the_slot, applies=_recirculates),
    ),
    "Assembly": explained_in(
        "theory.md#kinematics",
        View("Rollers", lambda analysis, _: [assembly_table(analysis.assembly)]),
        View("Timing gears", lambda analysis, _: [gear_table(analysis.assembly)], applies=_has_gears),
    ),
}
