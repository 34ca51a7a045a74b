"""Filling in the dimensions that a design leaves on auto."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.design.inputs import Inputs
from engine.families.roller.design import MOST_ROLLERS, MOST_TEETH
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.rules import HIGHEST_AUTO_TIP, PARTS, ROOT_DEPTH
from engine.geometry.thread import Thread

_TIP_THINNING = 3 / 16  # of the pitch, on each flank
_LEAST_LAND = 0.15  # of the tooth's thickness
_ROLLER_SPACING = 1.05  # of the tip diameter


def derive_mechanism(inputs: Inputs, half_thicknesses: Mapping[str, Real] | None = None) -> Mechanism:
    """Derive all but the tooth thicknesses, which need the contact solver.

    A thickness on auto is taken from `half_thicknesses`, or else as half the pitch.
    """
    pitch = inputs.number("pitch")
    halves = half_thicknesses or dict.fromkeys(PARTS, pitch / 4)
    screw, roller, nut = (_with_tip(inputs, part, _flanks(inputs, part, halves[part])) for part in PARTS)
    screw_tip, roller_tip, nut_tip = (part.height_of(part.tip_radius) for part in (screw, roller, nut))
    nut = _with_root(inputs, "nut", nut, roller_tip)
    outer_diameter = np.maximum(2.5 * nut.pitch_radius, 2.2 * nut.root_radius)
    mechanism = Mechanism(
        kind=inputs.choice("kind"),
        screw=_with_root(inputs, "screw", screw, roller_tip),
        roller=_with_root(inputs, "roller", roller, np.maximum(screw_tip, nut_tip)),
        nut=nut,
        roller_count=inputs.number("roller.count"),
        teeth=inputs.number_or("roller.teeth", _usual_teeth(roller)),
        nut_outer_radius=inputs.number_or("nut.outer_diameter", outer_diameter) / 2,
    )
    if inputs.given("roller.count"):
        return mechanism
    return replace(mechanism, roller_count=best_roller_count(mechanism))


def best_roller_count(mechanism: Mechanism) -> Real:
    """The most rollers that leave a gap between neighbours and sit in both threads."""
    sine = _ROLLER_SPACING * mechanism.roller.tip_radius / mechanism.orbit_radius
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
    hand = 1 if inputs.choice(f"{part}.hand") == "right" else -1
    radius = inputs.number(f"{part}.pitch_diameter") / 2
    return Thread(
        pitch=inputs.number("pitch"),
        pitch_radius=radius,
        starts=hand * inputs.number(f"{part}.starts"),
        flank_angle=np.radians(inputs.number(f"{part}.flank_angle")),
        curvature=convexity / _profile_radius(inputs, part),
        in_normal_plane=np.asarray(inputs.choice(f"{part}.profile_plane") == "normal"),
        tipward=np.asarray(-1.0 if part == "nut" else 1.0),
        half_thickness=inputs.number_or(f"{part}.tooth_thickness", 2 * half_thickness) / 2,
        tip_radius=radius,
        root_radius=radius,
    )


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
    return values
