"""The parts, profiles and tables of a roller screw, for export."""

import numpy as np

from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.gearless_parts import roller_parts
from engine.families.roller.meshing.printed import printed_backlash
from engine.families.roller.views.relief_charts import relief_table
from engine.families.roller.views.shop_facts import roller_facts
from engine.families.roller.views.tables import assembly_table
from engine.family import Exports
from engine.geometry.part import ASSEMBLY, Part
from engine.geometry.thread import Thread
from engine.geometry.thread_profile import ThreadProfile, corner_note, helix_note
from engine.geometry.thread_surface import ThreadSurface
from engine.rounding import rounded
from engine.sizing.mass import stroke_of


def parts(analysis: RollerAnalysis, clearance: float) -> list[Part]:
    stroke, bore = stroke_of(analysis.design), analysis.design.mounting.bore_radius
    return roller_parts(analysis.mechanism, analysis.assembly.gears, clearance, stroke, bore).solids()


def profiles(analysis: RollerAnalysis) -> list[ThreadProfile]:
    return [_of_thread(name, thread) for name, thread in analysis.mechanism.threads.items()]


def _of_thread(part: str, thread: Thread) -> ThreadProfile:
    form = (
        f"{'convex' if thread.curvature > 0 else 'concave'} arc R {1 / abs(thread.curvature)} mm"
        if thread.curvature
        else "straight"
    )
    plane = "normal section through the flank's pitch point" if thread.in_normal_plane else "axial section"
    notes = (
        helix_note(int(thread.starts), float(thread.pitch), float(thread.lead_angle)),
        rounded(
            f"Diameters: pitch {2 * thread.pitch_radius} mm, "
            f"tip {2 * thread.crest_radius} mm, root {2 * thread.floor_radius} mm",
            7,
        ),
        rounded(f"Flank {form}, at {np.degrees(thread.flank_angle):.6g}° in the {plane}", 7),
        *([corner_note("Tips", thread.tip_arc)] if thread.has_eased_tip else []),
        *([corner_note("Roots", thread.root_arc)] if thread.has_eased_root else []),
    )
    feature, slope = np.array([thread.half_thickness, thread.pitch_radius]), float(thread.flank(thread.pitch_radius)[1])
    return ThreadProfile(
        part, ThreadSurface(thread), float(thread.pitch_radius), feature, slope, int(thread.tipward), notes
    )


EXPORTS = Exports[RollerAnalysis](
    parts=parts,
    profiles=profiles,
    printed_backlash=lambda analysis, clearance: printed_backlash(analysis.mechanism, clearance),
    tables={
        ASSEMBLY: lambda analysis: assembly_table(analysis.assembly).spreadsheet_rows(),
        "relief": lambda analysis: relief_table(analysis).spreadsheet_rows(),
    },
    facts=lambda analysis: roller_facts(analysis, profiles(analysis)),
)
