"""Which tabs and views each kind has."""

from typing import TYPE_CHECKING

from engine.results.assembly_table import assembly_table, gear_table
from engine.results.motion import motion_tables
from engine.views.load_charts import tooth_loads
from engine.views.mesh_charts import gap_map, gap_sections, tooth_section
from viewmodels.pages import Tabs, View

if TYPE_CHECKING:
    from viewmodels.workbench import Workbench

_CONTACT = ("side", "flank")


def roller_tabs(workbench: "Workbench") -> Tabs:
    return {
        "Section": (View("Tooth section", tooth_section, _CONTACT),),
        "Gap": (
            View("Gap map", gap_map, _CONTACT),
            View("Gap sections", gap_sections, _CONTACT),
            View("Methods", workbench.methods.blocks, ("side", "grid")),
        ),
        "Loads": (View("Tooth loads", tooth_loads, _CONTACT),),
        "Studies": (View("Studies", workbench.studies.blocks, ("studies",)),),
        "Motion": (View("Motion", lambda a, _: motion_tables(a.motion, a.kinematics), ("playback",)),),
        "Assembly": (
            View("Rollers", lambda a, _: [assembly_table(a.assembly)]),
            View("Timing gears", lambda a, _: [gear_table(a.assembly)]),
        ),
    }
