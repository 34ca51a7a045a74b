"""Filling in the dimensions that a design leaves on auto."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.arrays import Real, single
from engine.design.inputs import Inputs
from engine.families.roller.design import MOST_ROLLERS, MOST_TEETH
from engine.families.roller.geometry.mechanism import EndSteps, Mechanism, Recirculation
from engine.families.roller.kinds import KINDS
from engine.families.roller.rules import CORNER_SIZES, HIGHEST_AUTO_TIP, PARTS, ROOT_DEPTH, nut_pitch, signed_starts
from engine.geometry.thread import Thread

_TIP_THINNING = 3 / 16  # of the pitch, on each flank
_LEAST_LAND = 0.15  # of the tooth's thickness
_ROLLER_SPACING = 1.05  # of the tip diameter
_CAGED_SPACING = 1.3  # likewise, with a bar of the cage between each two
_USUAL_LIFT = 1.5  # of a recirculating roller, over the least that frees it from the screw
RUNNING_GAP = 0.05  # of the pitch: between a roller and its slot or its pocket


def derive_mechanism(inputs: Inputs, half_thicknesses: Mapping[str, Real] | None = None) -> Mechanism:
    """Derive all but the tooth thicknesses, which need the contact solver.

    A thickness on auto is taken from `half_thicknesses`, or else as half the pitch. Those are
    for teeth of the screw's pitch, and go in proportion for another.
    """
    pitch = inputs.number("pitch")
    halves, kind = half_thicknesses or dict.fromkeys(PARTS, pitch / 4), KINDS[inputs.choice("kind")]
    screw, roller = (_toothed(inputs, part, halves[part]) for part in ("screw", "roller"))
    if kind.is_stepped:
        teeth = inputs.number_or("roller.teeth", 2 * np.ceil(_usual_teeth(roller) / 4))
        end_steps, nut = _end_steps_and_nut(inputs, halves, teeth)
        mating_tip = _tip_height(screw)
    else:
        teeth, end_steps = inputs.number_or("roller.teeth", _usual_teeth(roller)), None
        nut = _with_root(inputs, "nut", _toothed(inputs, "nut", halves["nut"]), _tip_height(roller))
        mating_tip = np.maximum(_tip_height(screw), _tip_height(nut))
    mechanism = Mechanism(
        kind=inputs.choice("kind"),
        screw=_with_root(inputs, "screw", screw, _tip_height(roller)),
        roller=_with_root(inputs, "roller", roller, mating_tip),
        nut=nut,
        roller_count=inputs.number("roller.count"),
        teeth=teeth,
        nut_outer_radius=inputs.number("nut.outer_diameter") / 2,
        end_steps=end_steps,
        stated_gear_width=inputs.number("gears.width"),
        stated_journal_diameter=inputs.number("carrier.journal_diameter"),
        stated_carrier_thickness=inputs.number("carrier.thickness"),
    )
    if kind.recirculates:
        mechanism = replace(mechanism, recirculation=_recirculation(inputs, mechanism))
    if not inputs.given("nut.outer_diameter"):
        outer_diameter = np.maximum(2.5 * nut.pitch_radius, 2.2 * deepest_cut(mechanism))
        mechanism = replace(mechanism, nut_outer_radius=outer_diameter / 2)
    if inputs.given("roller.count"):
        return mechanism
    return replace(mechanism, roller_count=best_roller_count(mechanism))


def deepest_cut(mechanism: Mechanism) -> Real:
    """The radius in the nut of its roots, of its slot's floor, or of the recess that clears the middle steps."""
    nut = mechanism.nut
    if mechanism.recirculation:
        return np.maximum(nut.root_radius, nut.pitch_radius + mechanism.recirculation.slot_depth)
    if mechanism.end_steps:
        past_middle_steps = mechanism.orbit_radius + mechanism.roller.tip_radius + 2 * RUNNING_GAP * mechanism.pitch
        return np.maximum(nut.root_radius + RUNNING_GAP * nut.pitch, past_middle_steps)
    return nut.root_radius


def _end_steps_and_nut(inputs: Inputs, halves: Mapping[str, Real], middle_teeth: Real) -> tuple[EndSteps, Thread]:
    """Derived as for plain rollers on the same orbit. What is stated of the middle step's teeth holds in proportion."""
    middle, pitch = inputs.number("roller.pitch_diameter"), nut_pitch(inputs)
    orbit, scale = inputs.number("screw.pitch_diameter") + middle, pitch / inputs.number("pitch")
    diameter = inputs.number_or("roller.nut_side_diameter", inputs.number("nut.pitch_diameter") - orbit)
    in_proportion = {
        **{f"roller.{name}": scale * inputs.number(f"roller.{name}") for name in ("tooth_thickness", *CORNER_SIZES)},
        "roller.profile_radius": diameter / middle * inputs.number("roller.profile_radius"),
        **{
            key: np.maximum(diameter + scale * (inputs.number(key) - middle), diameter / 5)
            for key in ("roller.tip_diameter", "roller.root_diameter")
        },
    }
    plain = {"pitch": pitch, "screw.pitch_diameter": orbit - diameter, "roller.pitch_diameter": diameter}
    stated = {key: value for key, value in in_proportion.items() if inputs.given(key)}
    nut_side = Inputs(inputs.design, {**inputs.varied, **plain, **stated})
    step, nut = (_toothed(nut_side, part, scale * halves[part]) for part in ("roller", "nut"))
    teeth = inputs.number_or("roller.nut_side_teeth", np.minimum(np.ceil(middle_teeth / scale / 2 - 1e-9), MOST_TEETH))
    end_steps = EndSteps(_with_root(nut_side, "roller", step, _tip_height(nut)), teeth)
    return end_steps, _with_root(nut_side, "nut", nut, _tip_height(step))


def _recirculation(inputs: Inputs, mechanism: Mechanism) -> Recirculation:
    pitch, lead = mechanism.pitch, np.abs(mechanism.screw.lead)
    lifted = mechanism.orbit_radius + _USUAL_LIFT * np.maximum(mechanism.overlap("screw"), RUNNING_GAP * pitch)
    floor = lifted + mechanism.roller.crest_radius + RUNNING_GAP * pitch
    return Recirculation(
        slot_depth=inputs.number_or("recirculation.slot_depth", floor - mechanism.nut.pitch_radius),
        cam_lift=inputs.number_or("recirculation.cam_lift", lead),
        pocket_length=inputs.number_or("recirculation.pocket_length", (mechanism.teeth + 0.5) * pitch + lead),
    )


def best_roller_count(mechanism: Mechanism) -> Real:
    """The most rollers that leave a gap between neighbours and sit in both threads."""
    spacing = _CAGED_SPACING if mechanism.recirculation else _ROLLER_SPACING
    sine = spacing * mechanism.roller.tip_radius / mechanism.orbit_radius
    room = np.minimum(np.pi / np.arcsin(np.minimum(sine, 1)), MOST_ROLLERS)
    best = np.ones(())
    for count in range(2, int(np.max(room)) + 1):
        best = np.where((count <= room) & mechanism.phases_with(count), count, best)
    return best


def _usual_teeth(roller: Thread) -> Real:
    """For a roller four diameters long, up to 100 teeth; but always twice as long as one that tips over."""
    diameter = 2 * roller.pitch_radius
    usual = np.minimum(4 * diameter / roller.pitch, 100)
    # A roller shorter than its diameter over the tangent of its flank angle tips over.
    steady = 2 * diameter / (roller.pitch * np.tan(roller.flank_angle))
    return np.rint(np.minimum(np.maximum(np.maximum(usual, steady), 10), MOST_TEETH))


def _profile_radius(inputs: Inputs, part: str) -> Real:
    if part != "roller" and inputs.choice(f"{part}.profile") == "concave":
        derived = 2 * _profile_radius(inputs, "roller")
    else:
        angle = np.radians(inputs.number(f"{part}.flank_angle"))
        derived = inputs.number(f"{part}.pitch_diameter") / (2 * np.sin(angle))
    return inputs.number_or(f"{part}.profile_radius", derived)


def _flanks(inputs: Inputs, part: str, half_thickness: Real) -> Thread:
    convexity = {"straight": 0, "arc": 1, "concave": -1}[inputs.choice(f"{part}.profile")]
    radius = inputs.number(f"{part}.pitch_diameter") / 2
    return Thread(
        pitch=inputs.number("pitch"),
        pitch_radius=radius,
        starts=signed_starts(inputs, part),
        flank_angle=np.radians(inputs.number(f"{part}.flank_angle")),
        curvature=convexity / _profile_radius(inputs, part),
        in_normal_plane=np.asarray(inputs.choice(f"{part}.profile_plane") == "normal"),
        tipward=single(-1.0 if part == "nut" else 1.0),
        half_thickness=inputs.number_or(f"{part}.tooth_thickness", 2 * half_thickness) / 2,
        tip_radius=radius,
        root_radius=radius,
        tip_rounding=inputs.number(f"{part}.tip_radius"),
        root_rounding=inputs.number(f"{part}.root_radius"),
        tip_chamfer=inputs.number(f"{part}.tip_chamfer"),
        root_chamfer=inputs.number(f"{part}.root_chamfer"),
    )


def _toothed(inputs: Inputs, part: str, half_thickness: Real) -> Thread:
    """With flanks and tip; the root depends on the mate's tip."""
    return _with_tip(inputs, part, _flanks(inputs, part, half_thickness))


def _tip_height(thread: Thread) -> Real:
    return thread.height_of(thread.tip_radius)


def _with_tip(inputs: Inputs, part: str, thread: Thread) -> Thread:
    land = np.maximum(thread.half_thickness - _TIP_THINNING * thread.pitch, _LEAST_LAND * thread.half_thickness)
    screw, roller, nut = (inputs.number(f"{name}.pitch_diameter") / 2 for name in PARTS)
    # Steep flanks and coarse pitches would otherwise give teeth that reach the neighbour's axis.
    room = np.minimum(HIGHEST_AUTO_TIP * thread.pitch, 0.3 * np.minimum(screw, roller))
    if part == "nut":
        room = np.minimum(room, (nut - screw - roller) / 2)
    room = np.minimum(room, 0.9 * thread.profile.arc_span[1])
    height = np.minimum(thread.height_of(thread.radius_at(land)), room)
    derived = 2 * (thread.pitch_radius + thread.tipward * height)
    return replace(thread, tip_radius=inputs.number_or(f"{part}.tip_diameter", derived) / 2)


def _with_root(inputs: Inputs, part: str, thread: Thread, mating_tip: Real) -> Thread:
    depth = np.minimum(ROOT_DEPTH * mating_tip, 0.8 * thread.pitch_radius)
    if part == "nut":
        depth = np.fmin(depth, 0.8 * (inputs.number("nut.outer_diameter") / 2 - thread.pitch_radius))
    derived = 2 * (thread.pitch_radius - thread.tipward * depth)
    return replace(thread, root_radius=inputs.number_or(f"{part}.root_diameter", derived) / 2)


def dimensions_of(mechanism: Mechanism) -> dict[str, Real]:
    """The value in force for each dimension that can be left on auto. A straight flank's radius is NaN."""
    values = {
        "roller.count": mechanism.roller_count,
        "roller.teeth": mechanism.teeth,
        "nut.outer_diameter": 2 * mechanism.nut_outer_radius,
    }
    for part in PARTS:
        thread = mechanism.thread(part)
        values[f"{part}.tooth_thickness"] = 2 * thread.half_thickness
        values[f"{part}.profile_radius"] = 1 / np.where(thread.curvature, np.abs(thread.curvature), np.nan)
        values[f"{part}.root_diameter"] = 2 * thread.root_radius
        values[f"{part}.tip_diameter"] = 2 * thread.tip_radius
    if steps := mechanism.end_steps:
        values["roller.nut_side_diameter"] = 2 * steps.thread.pitch_radius
        values["roller.nut_side_pitch"] = steps.thread.pitch
        values["roller.nut_side_teeth"] = steps.teeth
    if recirculation := mechanism.recirculation:
        values["recirculation.slot_depth"] = recirculation.slot_depth
        values["recirculation.cam_lift"] = recirculation.cam_lift
        values["recirculation.pocket_length"] = recirculation.pocket_length
    return values
