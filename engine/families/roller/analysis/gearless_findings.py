"""Findings on the steps of a differential screw's rollers, and on the slot, cams and cage of a recirculating one."""

import math
from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.families.roller.analysis.orbit import least_pocket_length
from engine.families.roller.geometry.derive import best_roller_count, deepest_cut
from engine.families.roller.geometry.gearless_parts import CagedParts, roller_names
from engine.families.roller.geometry.mechanism import EndSteps, Mechanism
from engine.families.roller.geometry.slot import Slot
from engine.geometry.sides import SIDES
from engine.rounding import rounded

_ROUNDING = 1e-6  # of the pitch


def gearless_findings(mechanism: Mechanism) -> Iterator[Finding]:
    if mechanism.end_steps:
        yield from _steps(mechanism, mechanism.end_steps)
        yield from _wall(mechanism, "recess for the rollers' middle steps")
    if slot := Slot.of(mechanism):
        yield from _slot(slot)
        yield from _wall(mechanism, "slot")
        yield from _cam(slot)
        yield from _cage(slot)


def _steps(mechanism: Mechanism, ends: EndSteps) -> Iterator[Finding]:
    overlap = ends.thread.crest_radius + mechanism.screw.crest_radius - mechanism.orbit_radius
    if overlap > 0:
        message = (
            f"The rollers' end steps reach {overlap} mm into the screw's thread, which they must pass over. "
            f"Make them more than {2 * overlap} mm thinner, or the pitch finer."
        )
        yield Finding("error", "step-collision", "roller.nut_side_diameter", rounded(message))
    if (different := len(set(roller_names(mechanism)))) > 1:
        message = (
            f"There are {different} different rollers, since their count does not divide the screw's starts. Each has "
            "its own offset between its steps, and must go into its own place. The Assembly tab lists them."
        )
        yield Finding("note", "unlike-rollers", "roller.count", message)


def _wall(mechanism: Mechanism, cut: str) -> Iterator[Finding]:
    if (radius := deepest_cut(mechanism)) >= mechanism.nut_outer_radius:
        message = f"The {cut} reaches a diameter of {2 * radius} mm, and so cuts through the nut's wall."
        yield Finding("error", "wall-cut-through", "nut.outer_diameter", rounded(message))


def _slot(slot: Slot) -> Iterator[Finding]:
    if slot.sizes.slot_depth < slot.least_depth:
        message = (
            f"The slot lets a roller rise {slot.lift} mm, and it needs {slot.least_lift} mm to pass over the screw's "
            f"tips. Make the slot more than {slot.least_depth} mm deep."
        )
        yield Finding("error", "shallow-slot", "recirculation.slot_depth", rounded(message))
    most, count = math.ceil(slot.mean_idle), int(slot.mechanism.roller_count)
    message = (
        f"Loads, checks, ratings and life are for the worst part of the orbit, when {count - most} of the {count} "
        "rollers carry, and for a nut that guides hold centred. Loads > Ripple has the whole orbit, and the higher "
        "peak without guides. The cams' friction and impacts are left out."
    )
    yield Finding("note", "roller-in-slot", "recirculation.slot_depth", message)


def _cam(slot: Slot) -> Iterator[Finding]:
    """A roller that comes down a little off its grooves is led in by the flanks, unless it lands on the tips."""
    mechanism = slot.mechanism
    lead, pitch = abs(float(mechanism.nut.lead)), float(mechanism.pitch)
    miss = abs(float(slot.sizes.cam_lift) - lead)
    lands = mechanism.roller.crest_half_thickness + max(float(mechanism.thread(s).crest_half_thickness) for s in SIDES)
    if miss > _ROUNDING * pitch:
        is_led_in = miss < pitch / 2 - lands
        outcome = "The flanks must push it the rest of the way." if is_led_in else "It misses its grooves, and jams."
        message = f"The cam sets a roller back by {slot.sizes.cam_lift} mm, and it has crept {lead} mm. {outcome}"
        yield Finding("warning" if is_led_in else "error", "cam-lift", "recirculation.cam_lift", rounded(message, 6))
    if (short := CagedParts(mechanism, None).cam.left_to_the_flanks) > pitch / 2 - lands > 0:
        message = (
            f"A cam must clear a roller that creeps on, so it leaves it {short} mm short of its grooves. The flanks "
            f"can lead it in by only {pitch / 2 - lands} mm. Use fewer starts, or thinner rollers."
        )
        yield Finding("warning", "cam-falls-short", "screw.starts", rounded(message, 3))


def _cage(slot: Slot) -> Iterator[Finding]:
    mechanism, least = slot.mechanism, least_pocket_length(slot.mechanism)
    if slot.sizes.pocket_length < least - _ROUNDING * mechanism.pitch:
        message = (
            f"The cage's pockets are {slot.sizes.pocket_length} mm long. A roller and the lead by which it creeps "
            f"need {least} mm."
        )
        yield Finding("error", "short-pocket", "recirculation.pocket_length", rounded(message, 6))
    between_tips = mechanism.roller_spacing - 2 * mechanism.roller.crest_radius
    if mechanism.roller_count > 1 and 0 < between_tips <= 2 * slot.gap:
        message = f"The rollers leave no room for the cage's bars. Use {best_roller_count(mechanism):.0f} rollers."
        yield Finding("error", "roller-collision", "roller.count", message)
