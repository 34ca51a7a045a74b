"""The tables and notes on the drawings of a roller screw."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from engine.drawing.facts import EasedCorner, PartFacts, decimals_within, fact, gauge_rows, helix_rows, lead_rows
from engine.drawing.gear_pins import pin_diameter, size_over_pins
from engine.families.roller.analysis.assembly import RollerFit
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.gearless_parts import CagedParts, roller_names
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.timing_gears import GearSet, mate_gear, roller_gear
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.deviations import has_relief
from engine.families.roller.views.cam_views import CamViews
from engine.families.roller.views.tables import assembly_table
from engine.geometry.gear import PRESSURE_ANGLE, Gear
from engine.geometry.part import ASSEMBLY
from engine.geometry.thread import Thread
from engine.geometry.thread_profile import ThreadProfile
from engine.geometry.thread_surface import ThreadSurface, root_points, tip_points
from engine.presentation.tables import FigureTable, Row, significant
from engine.presentation.units import Verbatim
from engine.rounding import rounded

_PLAIN_FITS = {"outside": "h6"}
_CAM_TOLERANCE = 0.003  # of the pitch: nut, roller and track together then stay within the cam's clearance
_WHOLE_TEETH = "Each row of rings has whole teeth, and ends in the middle of a groove."


def roller_facts(analysis: RollerAnalysis, profiles: Sequence[ThreadProfile]) -> dict[str, PartFacts]:
    design, gears = analysis.design, analysis.assembly.gears
    corners = {each.part: _corners(each.surface.thread) for each in profiles if isinstance(each.surface, ThreadSurface)}
    facts = {
        part: PartFacts(
            tables=(_thread_table(analysis, analysis.mechanism.thread(part)),),
            inputs=part,
            threads=tuple(profile for profile in profiles if profile.part.startswith(part)),
            corners=corners,
            pitch_tolerance=analysis.dimensions["tolerances.pitch"],
            fits=_PLAIN_FITS,
        )
        for part in design.parts
    }
    facts["roller"] = _roller(analysis, facts["roller"])
    facts["carrier"] = _carrier(analysis)
    if gears:
        is_ring = analysis.mechanism.geared == "nut"
        in_line = f"Both gears are fixed to the {analysis.mechanism.geared} with their teeth in line."
        facts["gear"] = PartFacts(
            (_mate_table(gears, is_ring),),
            (in_line,),
            analysis.mechanism.geared,
            fits=_PLAIN_FITS if is_ring else {"bore": "H7"},
        )
    phases = assembly_table(replace(analysis.assembly, rollers=_fits(analysis)))
    angles = (
        "Angles run anticlockwise as seen from the right, from roller 1. Spin is where its marked gear tooth points."
    )
    if not analysis.mechanism.traits.has_gears:
        angles = "Angles run anticlockwise as seen from the right, from roller 1. Offsets are positive to the right."
    facts[ASSEMBLY] = PartFacts((replace(phases, title="Roller"),), (angles,))
    return facts | _of_steps(analysis, facts) | _of_recirculation(analysis, facts)


def _carrier(analysis: RollerAnalysis) -> PartFacts:
    """A hole may be off its place by half of its journal's play, so that it never forces a roller."""
    whole = RollerParts(analysis.mechanism, analysis.assembly.gears)
    play = float(f"{whole.hole_radius - whole.journal_radius:.2g}")
    spacing = rounded(
        f"The holes are equally spaced, {360 / int(analysis.mechanism.roller_count)}° apart, "
        f"each within {play / 2:.2g} mm of its place.",
        6,
    )
    inputs = "carrier" if analysis.design.carrier.material else "nut"
    return PartFacts(notes=(spacing,), inputs=inputs, fits={"holes": "H7", "circle": play})


def _of_steps(analysis: RollerAnalysis, plain: dict[str, PartFacts]) -> dict[str, PartFacts]:
    """A sheet for each roller that differs."""
    mechanism = analysis.mechanism
    if mechanism.end_steps is None:
        return {}
    roller, (left, middle_step, right) = plain["roller"], ToothRow.of(mechanism).steps
    (middle, *others), tolerance = roller.tables, roller.pitch_tolerance or 0.0
    tables = (replace(middle, title="Middle step"), _thread_table(analysis, mechanism.end_steps.thread, "End steps"))
    one_row = (
        "The rings on both sides of the recess belong to one row: cut them in one setting, without a change of pitch."
    )
    names, facts = roller_names(mechanism), {"nut": replace(plain["nut"], notes=(one_row,))}
    for name in dict.fromkeys(names):
        places = ", ".join(str(number) for number, each in enumerate(names, 1) if each == name)
        offset = analysis.assembly.rollers[names.index(name)].axial_offset
        way = "left" if offset < 0 else "right"
        note = f"The middle step lies {abs(offset)} mm {way} of midway between the end steps."
        notes = (rounded(note, 5) if offset else "The middle step lies midway between the end steps.",)
        marking = f"Mark the left end. For the assembly's places: {places}."
        first_teeth = tuple(
            fact(label, value, decimals=decimals_within(2 * tolerance))
            for label, value in (
                ("First tooth of the middle step", middle_step.heights[0] + offset - left.heights[0]),
                ("First tooth of the right step", right.heights[0] - left.heights[0]),
                ("Each within ±", tolerance),
            )
        )
        phases = FigureTable("From the first tooth of the left step", (), first_teeth, _WHOLE_TEETH)
        facts[name] = replace(roller, tables=(*tables, phases, *others), notes=(*notes, marking, *roller.notes))
    return facts


def _of_recirculation(analysis: RollerAnalysis, facts: dict[str, PartFacts]) -> dict[str, PartFacts]:
    slot = Slot.of(analysis.mechanism)
    if slot is None:
        return {}
    mechanism, nut, assembly = analysis.mechanism, facts["nut"], facts[ASSEMBLY]
    groove = (
        fact("Radius", slot.radius),
        fact("Its centre, from the axis", slot.centre),
        fact("Depth, from the pitch circle", slot.sizes.slot_depth),
    )
    pockets = (
        Row("Number, equally spaced", (str(int(mechanism.roller_count)),)),
        fact("Diameter", 2 * (mechanism.roller.crest_radius + slot.gap)),
        fact("Circle of their axes", 2 * mechanism.orbit_radius),
        fact("Length", slot.sizes.pocket_length),
    )
    whole, pitch = CagedParts(mechanism, None), float(mechanism.pitch)
    tolerance = float(f"{_CAM_TOLERANCE * pitch:.2g}")
    tooth = float(mechanism.nut.twist) * slot.angle + whole.nut_length / 2 + whole.rest.nut_height
    tooth = round((tooth - pitch / 4) % pitch + pitch / 4, 6)
    phase = (
        f"In the middle of the slot, the thread would have the middle of a tooth {tooth} mm from the left face, "
        f"within ± {tolerance} mm. The cams set the rollers back from the faces, and need this."
    )
    fixing = "A cam ring bears on each face of the nut, with its lobe in the slot. Their fixing is not drawn."
    slot_table = FigureTable("Slot, round and through", (), groove)
    return {
        "nut": replace(nut, tables=(*nut.tables, slot_table), notes=(rounded(phase, 5),), length_tolerance=tolerance),
        "roller": replace(facts["roller"], notes=(_WHOLE_TEETH, *facts["roller"].notes), length_tolerance=tolerance),
        "cage": PartFacts((FigureTable("Pockets", (), pockets),)),
        "cam": _cam(CamViews(whole.cam, tolerance), tolerance, fixing),
        "cam-2": PartFacts(same_as="cam"),
        ASSEMBLY: replace(assembly, notes=(*assembly.notes, fixing)),
    }


def _cam(views: CamViews, tolerance: float, fixing: str) -> PartFacts:
    rows = (
        Row(str(number), tuple(significant(value, 5) for value in point)) for number, point in enumerate(views.track, 1)
    )
    note = (
        "The track is smooth, and level between the last two points. x runs to the right from the middle of the slot, "
        f"and z from the ring's face, within ± {tolerance} mm."
    )
    notes = (
        "The lobe has one profile all the way from the bore to its rounded back.",
        "Both rings are alike. That for the right end is turned over about the line from the axis to the slot.",
        fixing,
    )
    table = FigureTable("Point", ("x (mm)", "z (mm)"), tuple(rows), rounded(note, 2))
    return PartFacts((table,), notes, inputs="nut", quantity=2, views=views.rows())


def _fits(analysis: RollerAnalysis) -> tuple[RollerFit, ...]:
    """Without what is too small to make, which comes of diameters that were typed to a few digits."""
    return tuple(
        replace(
            fit,
            spin=round(fit.spin, 3) % 360,
            gear_phase=fit.gear_phase and round(fit.gear_phase, 3),
            axial_offset=fit.axial_offset if round(fit.axial_offset, 5) else 0.0,
        )
        for fit in analysis.assembly.rollers
    )


def _thread_table(analysis: RollerAnalysis, thread: Thread, title: str = "Thread") -> FigureTable:
    plane = "normal" if thread.in_normal_plane and thread.starts else "axial"
    rows = [
        *helix_rows(int(thread.starts), float(thread.pitch), float(thread.lead_angle)),
        fact("Pitch diameter", 2 * thread.pitch_radius),
        fact("Tooth thickness, axial", 2 * thread.half_thickness),
        fact(f"Flank angle, {plane} section", np.degrees(thread.flank_angle), "°"),
    ]
    if thread.curvature:
        form = "Convex" if thread.curvature > 0 else "Concave"
        rows.append(fact(f"{form} flank radius, {plane} section", 1 / abs(thread.curvature)))
    else:
        rows.append(Row(f"Flank, {plane} section", ("straight",)))
    rows += [each.row for each in _corners(thread)]
    rows += lead_rows(analysis.design.tolerances)
    return FigureTable(title, (), tuple(rows))


def _corners(thread: Thread) -> list[EasedCorner]:
    middle = np.array(0.5)
    tip = [EasedCorner("Tip", thread.tip_arc, tip_points(thread, middle))] if thread.has_eased_tip else []
    return tip + ([EasedCorner("Root", thread.root_arc, root_points(thread, middle))] if thread.has_eased_root else [])


def _roller(analysis: RollerAnalysis, facts: PartFacts) -> PartFacts:
    tables, notes, pitch = list(facts.tables), [], analysis.design.pitch
    whole = RollerParts(analysis.mechanism, analysis.assembly.gears)
    if gears := analysis.assembly.gears:
        tables.append(_roller_gear_table(gears))
        # In the roller's own frame a gear tooth and a thread tooth are both centred on z = 0 in the upper half-plane.
        first_tooth = whole.engaged_length / 2 + whole.gear_width + float(whole.rest.roller_height[0])
        first_tooth = round((first_tooth - pitch / 2 + 1e-9) % pitch + pitch / 2, 6)
        notes.append(
            rounded(
                "The gears are cut into both ends of the thread, with their teeth in line. Mark one tooth. Along it, "
                f"the middle of a thread tooth lies {first_tooth} mm from the left shoulder.",
                5,
            )
        )
        if any(fit.gear_phase for fit in _fits(analysis)):
            tables.append(_phase_table(analysis))
    if has_relief(analysis.design):
        tables.append(_relief_table(analysis))
        notes.append("Relieve the flanks by the table of teeth. The left end goes to the screw's loaded end: mark it.")
    return replace(facts, tables=tuple(tables), notes=tuple(notes))


def _phase_table(analysis: RollerAnalysis) -> FigureTable:
    rows = (Row(str(n), (significant(fit.gear_phase, 6),)) for n, fit in enumerate(_fits(analysis), 1))
    note = (
        "For the rollers to stand level, turn each one's thread by this against its gears, anticlockwise as seen "
        "from the right, and number them. Rollers cut alike stand offset as on the assembly drawing."
    )
    return FigureTable("Roller", ("Phase (°)",), tuple(rows), note)


def _relief_table(analysis: RollerAnalysis) -> FigureTable:
    flanks = zip_longest(analysis.design.relief.lower, analysis.design.relief.upper, fillvalue=0.0)
    rows = (
        Row(str(tooth), tuple(significant(round(1e3 * value, 2), 4) for value in pair))
        for tooth, pair in enumerate(flanks, 1)
    )
    note = "Relief: axial stock to take off the left and right flanks. Engaged teeth are counted from the left."
    return FigureTable("Tooth", ("L (µm)", "R (µm)"), tuple(rows), note)


def _roller_gear_table(gears: GearSet) -> FigureTable:
    gear = replace(roller_gear(gears), tip_radius=gears.roller_tip_radius)
    return _gear_table("Gears, external spur", gear, gears.mate_teeth, is_ring=False)


def _mate_table(gears: GearSet, is_ring: bool) -> FigureTable:
    title = f"Gear, {'internal' if is_ring else 'external'} spur"
    return _gear_table(title, mate_gear(gears, is_ring, 0.0), gears.roller_teeth, is_ring)


def _gear_table(title: str, gear: Gear, mate_teeth: int, is_ring: bool) -> FigureTable:
    """A ring gear is given by its hollow, whose teeth are its spaces. The limits keep at least half the backlash."""
    tip, root = (gear.root_radius, gear.tip_radius) if is_ring else (gear.tip_radius, gear.root_radius)
    size, *limits = (
        size_over_pins(replace(gear, thickening=share * gear.thickening), is_ring) for share in (1, 0.5, 1.5)
    )
    way = f"Size {'between' if is_ring else 'over'} two pins"
    rows = (
        Row("Teeth", (str(gear.teeth),)),
        Row("Module", (Verbatim(f"{gear.module:.6g} mm"),)),  # metric on any drawing
        fact("Pressure angle, involute", np.degrees(PRESSURE_ANGLE), "°"),
        Row("Profile shift", ("0",)),
        fact("Pitch diameter", gear.teeth * gear.module),
        fact("Tip diameter", 2 * tip),
        fact("Root diameter", 2 * root),
        fact(
            "Tooth thickness, on the pitch circle", np.pi * gear.module / 2 + (-1 if is_ring else 1) * gear.thickening
        ),
        Row("Teeth of the mate", (str(mate_teeth),)),
        *gauge_rows("Pin", pin_diameter(gear, is_ring), way, size, (min(limits), max(limits))),
    )
    return FigureTable(title, (), rows)
