"""The size over wires of each part, and what a measured size says."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from engine.analysis.finding import Finding
from engine.analysis.inspection import Inspection, Inspections, Measured
from engine.analysis.result import Analysis
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.model import Design
from engine.geometry.thread_profile import ThreadProfile
from engine.rounding import rounded
from engine.shop.groove_side import GrooveSide, groove_side, is_ball_groove
from engine.shop.shop import Excess, Shop, input_key, name_of, stated
from engine.shop.wires import Fault, seat_of, thickening_for, usable_wires, wire_touching_at

_FAULTS = {
    Fault.ABOVE_FLANK: "rides on the tips, off the flanks",
    Fault.BELOW_FLANK: "touches below the flanks",
    Fault.BOTTOMS: "bottoms in the root",
    Fault.BELOW_TIPS: "lies below the tips, where no flat anvil reaches it",
    Fault.FILLS_BORE: "leaves no room for a second one opposite",
}


def inspections_of(shop: Shop[Any], analysis: Analysis) -> Inspections:
    """Empty for a bought screw, whose threads are only assumed."""
    profiles = [] if analysis.design.is_bought else shop.profiles(analysis)
    return Inspections({profile.part: _inspection(shop, analysis, profile) for profile in profiles})


def excess_of(analysis: Analysis) -> Excess | None:
    """Of the parts that were measured. None if a measured size cannot be read."""
    excess = {}
    for part, inspection in analysis.inspection.items():
        if inspection.measured:
            if inspection.measured.excess is None:
                return None
            excess[part] = inspection.measured.excess
    return excess


def backlash_as_built(shop: Shop[Any], analysis: Analysis) -> float | None:
    """None unless a size was measured."""
    excess = excess_of(analysis)
    return shop.backlash(analysis, excess, 0.0) if excess else None


def is_inspected(design: Design) -> bool:
    """Whether it states a wire or a measured size. Only then are the sizes worked out with every analysis."""
    return any(value_of(design, key) and design.uses(key) for key in _gauging_keys(type(design)))


@cache
def _gauging_keys(model: type[Design]) -> tuple[str, ...]:
    return tuple(key for key in field_specs(model) if key.endswith(("wire_diameter", "measured_size")))


def inspection_findings(analysis: Analysis) -> Iterator[Finding]:
    for part, inspection in analysis.inspection.items():
        measured, key = inspection.measured, input_key(part, "measured_size")
        if inspection.fault and (measured or stated(analysis.design, part, "wire_diameter")):
            yield Finding("warning", "unusable-wire", input_key(part, "wire_diameter"), inspection.fault)
        if not measured or inspection.over_wires is None:
            continue
        if measured.excess is None:
            message = (
                f"With a wire of {inspection.wire_diameter} mm, no such thread measures {measured.size} mm. "
                f"As drawn it measures {inspection.over_wires} mm. Check the wire and the reading."
            )
            yield Finding("warning", "measured-size", key, rounded(message, 7))
        elif inspection.limits and not measured.within_limits:
            least, most = inspection.limits
            message = f"The {name_of(part)} measures {measured.size} mm, outside its limits of {least} to {most} mm."
            yield Finding("warning", "measured-size", key, rounded(message, 7))


def _inspection(shop: Shop[Any], analysis: Analysis, profile: ThreadProfile) -> Inspection:
    side, design = groove_side(profile), analysis.design
    best = (
        shop.elements(analysis).diameter
        if is_ball_groove(profile)
        else wire_touching_at(side, profile.reference_radius)
    )
    wire = stated(design, profile.part, "wire_diameter") or best
    seat, usable = seat_of(side, wire), usable_wires(side)
    if seat.contact_radius == side.floor_radius:  # a round groove, which any smaller ball measures as well
        usable = None
    tolerance = shop.size_tolerance(analysis, profile.part)
    limits = None if seat.size is None or tolerance is None else (seat.size - tolerance, seat.size + tolerance)
    size = stated(design, profile.part, "measured_size")
    return Inspection(
        wire_diameter=wire,
        over_wires=seat.size,
        limits=limits,
        contact_diameter=None if seat.contact_radius is None else 2 * seat.contact_radius,
        best_wire=best,
        usable_wires=usable,
        fault=_fault_text(profile.part, wire, seat.fault, usable) if seat.fault else "",
        measured=_measured(profile, side, wire, size, seat.size, limits) if size else None,
        is_internal=profile.outward < 0,
        size_per_excess=None if seat.size is None else _size_per_excess(profile, side, wire, seat.size),
    )


def _fault_text(part: str, wire: float, fault: Fault, usable: tuple[float, float] | None) -> str:
    cure = f"Use one of {usable[0]} to {usable[1]} mm." if usable else "No wire suits this groove."
    return rounded(f"In the {name_of(part)}, a wire of {wire} mm {_FAULTS[fault]}. {cure}")


def _excess_for(profile: ThreadProfile, side: GrooveSide, wire: float, size: float, drawn: float) -> float | None:
    """A thread is taken to differ in its thickness, and a ball's groove in how deep it was ground."""
    if not is_ball_groove(profile):
        return thickening_for(side, wire, size)
    return profile.outward * (size - drawn) if abs(size - drawn) < side.depth else None


def _size_per_excess(profile: ThreadProfile, side: GrooveSide, wire: float, drawn: float) -> float | None:
    step = 1e-4 * side.pitch
    excess = _excess_for(profile, side, wire, drawn + side.outward * step, drawn)
    return step / excess if excess else None


def _measured(
    profile: ThreadProfile,
    side: GrooveSide,
    wire: float,
    size: float,
    drawn: float | None,
    limits: tuple[float, float] | None,
) -> Measured:
    excess = None if drawn is None else _excess_for(profile, side, wire, size, drawn)
    thickness = circle = None
    if excess is not None and is_ball_groove(profile):
        circle = 2 * profile.reference_radius + profile.outward * excess
    elif excess is not None:
        thickness = 2 * float(profile.feature[0]) + excess
    return Measured(
        size=size,
        deviation=None if drawn is None else size - drawn,
        within_limits=limits[0] <= size <= limits[1] if limits else None,
        tooth_thickness=thickness,
        circle_diameter=circle,
        excess=excess,
    )
