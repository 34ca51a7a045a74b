"""Findings on the load model of a roller screw, and on the inputs that it leaves out."""

from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.analysis.left_out import left_out
from engine.design.fields import field_specs
from engine.families.roller.design import Errors, RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.deviations import relief_fits
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.relief import peak_ratio_bound
from engine.families.roller.rules import PARTS
from engine.loading.contact_system import NoEquilibriumError
from engine.rounding import rounded

ERRORS = tuple(f"errors.{name}" for name in Errors.model_fields if name not in ("seed", "slip"))
_PAST_LIFT_OFF = 3  # times the preload
_SOFT = 0.5  # of the stiffness there. A sound preload is stiffer at rest than past its lift-off.


def list_findings(design: RollerScrewDesign, mechanism: Mechanism) -> Iterator[Finding]:
    """On lists that do not fit the mechanism."""
    if not relief_fits(design, teeth := mechanism.roller_teeth):
        message = f"The relief is not for {teeth} teeth, so it is left out. Remove it, or compute it again."
        yield Finding("error", "relief-mismatch", "relief.upper", message)
    if len(design.errors.roller_diameters) > mechanism.roller_count:
        message = "There are more diameter errors than rollers; the last ones are left out."
        yield Finding("warning", "surplus-errors", "errors.roller_diameters", message)


def model_findings(design: RollerScrewDesign, loading: RollerLoading | None) -> Iterator[Finding]:
    if loading and loading.mechanism.recirculation:
        yield from _position_findings(design, loading)
    if loading and loading.mechanism.end_steps and design.load.preload:
        yield from _soft_preload(loading, design.load.preload)
    if loading is None:
        message = (
            "No loads are given: Hertz theory needs each side to touch in a point, between flanks that curve "
            "apart. A roller flank that is more convex than its mate is concave gives such a point."
        )
        yield Finding("warning", "no-point-contact", "roller.profile", message)
    elif design.model.roller == "bar":
        message = "In the bar model the rollers cannot tilt. Real peak loads are higher; the beam model gives them."
        yield Finding("note", "bar-model", "model.roller", message)
    elif peak_ratio_bound(loading) is None:
        message = "The rollers are so short for their diameter that they tip and lean on their back flanks. Add teeth."
        yield Finding("warning", "short-roller", "roller.teeth", message)


def _soft_preload(loading: RollerLoading, preload: float) -> Iterator[Finding]:
    """Each half of the nut bears on one flank of an end step, so a roller gives way along the axis by tilting."""
    try:
        model = loading.drawn_model()
        at_rest, loaded = model.at_rest, model.solve(_PAST_LIFT_OFF * preload)
    except NoEquilibriumError:
        return  # the loads' own finding says so
    if at_rest.stiffness < _SOFT * loaded.stiffness:
        lost = loaded.position - at_rest.position - loaded.force / loaded.stiffness
        message = (
            f"The split nut holds only softly, since the rollers tilt in it: {at_rest.stiffness} N/mm at rest, against "
            f"{loaded.stiffness} N/mm under {loaded.force} N. A reversal of that force loses about {2 * lost} mm, "
            "although there is no backlash. See Loads > Force and position."
        )
        yield Finding("warning", "soft-preload", "load.preload", rounded(message, 3))


def _position_findings(design: RollerScrewDesign, loading: RollerLoading) -> Iterator[Finding]:
    """What else the loads of a recirculating screw depend on, besides how many rollers are in the slot."""
    if design.load.radial_force or design.load.moment:
        message = (
            "Loads, checks and life take the side load in its worst direction to the nut's slot, and not along +x. "
            "Loads > Ripple shows what turning the nut would gain."
        )
        yield Finding(
            "note", "orbit-position", "load.radial_force" if design.load.radial_force else "load.moment", message
        )
    if loading.stated_errors.rollers_differ:
        message = (
            "The rollers differ, so the peak depends on which is in the slot. Loads, checks and life are for one "
            "position, at which the largest carries. Loads > Ripple has the others, which may be worse."
        )
        field = "errors.pitch_scatter" if design.errors.pitch_scatter else "errors.roller_diameters"
        yield Finding("note", "orbit-position", field, message)
    if design.load.preload:
        message = (
            "Teeth may creep over the nut's split, which moves the peak by a few per cent. Loads, checks and life are "
            "for one position. Loads > Ripple has the others, which may be worse."
        )
        yield Finding("note", "orbit-position", "load.preload", message)


def inputs_left_out(design: RollerScrewDesign) -> Iterator[Finding]:
    yield from left_out(
        design,
        ERRORS,
        "The ratings, the meshing and the exported parts are as drawn, without {keys}. "
        "Loads, backlash, pressure, life and torque include the errors.",
    )
    prefixes = design.other_kinds_keys
    of_other_kinds = [key for key in field_specs(type(design)) if key.startswith(prefixes)]
    yield from left_out(design, of_other_kinds, "Nothing in this kind uses {keys}.")
    if "errors.slip" not in of_other_kinds:
        yield from left_out(design, ["errors.slip"], "Only the travel with slip, in the Motion tab, uses {keys}.")
    if not design.errors.pitch_scatter:
        yield from left_out(design, ["errors.seed"], "There is no pitch scatter, so nothing uses {keys}.")
    for part in PARTS:
        thread = getattr(design, part)
        if thread.profile == "straight":
            yield from left_out(design, [f"{part}.profile_radius"], "The flank is straight, so nothing uses {keys}.")
        if not thread.starts:
            yield from left_out(design, [f"{part}.hand"], "Ring grooves have no hand, so nothing uses {keys}.")
