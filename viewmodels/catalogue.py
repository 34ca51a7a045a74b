"""Which tabs and views each kind has."""

from typing import TYPE_CHECKING

from engine.results.assembly_table import assembly_table, gear_table
from engine.results.figures import verdict_table
from engine.results.motion import motion_tables
from engine.views import ball_charts, load_charts, mesh_charts
from engine.views.relief_charts import relief_effect, relief_table
from engine.views.service_charts import duty_charts, stiffness_along_stroke
from viewmodels.pages import Tabs, View

if TYPE_CHECKING:
    from viewmodels.workbench import Workbench

_CONTACT = ("side", "flank")
_RESPONSE = View("Force and position", load_charts.force_against_position)
_SERVICE: Tabs = {
    "Duty": (View("Duty cycle", duty_charts, ("duty",)), View("Stiffness along the stroke", stiffness_along_stroke)),
    "Verdict": (View("Verdict", lambda analysis, _: [verdict_table(analysis)]),),
}


def roller_tabs(workbench: "Workbench") -> Tabs:
    return {
        "Section": (View("Tooth section", mesh_charts.tooth_section, _CONTACT),),
        "Gap": (
            View("Gap map", mesh_charts.gap_map, _CONTACT),
            View("Gap sections", mesh_charts.gap_sections, _CONTACT),
            View("Methods", workbench.methods.blocks, ("side", "grid")),
        ),
        "Loads": (
            View("Tooth loads", load_charts.tooth_loads, (*_CONTACT, "roller")),
            View("Load map", load_charts.load_map, _CONTACT),
            _RESPONSE,
            View("Relief", relief_effect, ("relief",)),
            View("Relief table", lambda analysis, _: [relief_table(analysis)], ("relief",)),
        ),
        "Tolerances": (View("Random builds", workbench.tolerances.blocks, ("builds",)),),
        "Studies": (View("Studies", workbench.studies.blocks, ("studies",)),),
        "Motion": (
            View("Motion", lambda analysis, _: motion_tables(analysis.motion, analysis.kinematics), ("playback",)),
        ),
        "Assembly": (
            View("Rollers", lambda analysis, _: [assembly_table(analysis.assembly)]),
            View("Timing gears", lambda analysis, _: [gear_table(analysis.assembly)]),
        ),
        **_SERVICE,
    }


def ball_tabs(workbench: "Workbench") -> Tabs:
    return {
        "Section": (View("Ball section", ball_charts.ball_section),),
        "Loads": (View("Along the nut", load_charts.ball_loads), View("Each ball", load_charts.ball_forces), _RESPONSE),
        "Studies": (View("Studies", workbench.studies.blocks, ("studies",)),),
        "Motion": (View("Motion", lambda analysis, _: [ball_charts.ball_motion_table(analysis)], ("playback",)),),
        **_SERVICE,
    }
