"""Findings on the form of the teeth and on how they meet."""

from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.design.corners import form_of
from engine.families.roller.analysis.rounding_findings import arc_fit, contact_on_arc
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.result import Meshing, SideMeshing
from engine.families.roller.rules import PARTS
from engine.geometry.sides import SIDES, Side
from engine.geometry.thread import Thread
from engine.rounding import rounded


def thread_findings(mechanism: Mechanism, meshing: Meshing) -> Iterator[Finding]:
    for side in SIDES:
        yield from _contact(side, meshing.side(side))
        yield from contact_on_arc(side, mechanism.thread(side), mechanism.roller_on(side), meshing.side(side))
        yield from _tips_against_roots(mechanism, side)
    for part in PARTS:
        yield from _tooth_form(part, mechanism.thread(part))
    if mechanism.end_steps:
        yield from _tooth_form("roller", mechanism.end_steps.thread, "end step")


def _contact(side: Side, contact: SideMeshing) -> Iterator[Finding]:
    if not contact.engaged:
        yield Finding(
            "error",
            "no-engagement",
            f"{side}.pitch_diameter",
            f"The teeth of roller and {side} do not reach each other. Check the pitch and tip diameters.",
        )
        return
    if contact.axial_clearance is None and contact.on_arc:
        return  # a tip lies below a fillet, which the finding on tips and roots says
    if contact.axial_clearance is None:
        yield Finding(
            "error",
            "no-convergence",
            f"{side}.flank_angle",
            f"No contact point was found between roller and {side}, so none is given. "
            "The lead may be too steep for this tooth form.",
        )
        return
    if contact.radial_clearance is None:
        yield Finding(
            "warning",
            "no-radial-clearance",
            f"{side}.tooth_thickness",
            f"Moving a roller towards the {side} does not bring their flanks to touch, so no radial "
            "clearance is given. The teeth are very thin for their flank angle.",
        )
    if contact.axial_clearance < 0:
        overlap = -contact.axial_clearance
        radial = f" ({-contact.radial_clearance} mm radially)" if contact.radial_clearance else ""
        yield Finding(
            "error",
            "interference",
            f"{side}.tooth_thickness",
            rounded(
                f"Roller and {side} overlap by {overlap} mm on each flank{radial}. "
                f"Thin their teeth by {2 * overlap} mm in all. The loads include what the overlap causes."
            ),
        )
    if contact.edge_contact and not contact.on_arc:
        yield Finding(
            "error",
            "edge-contact",
            f"{side}.flank_angle",
            rounded(
                f"Roller and {side} first touch on the edge of a tooth, at {contact.mate_radius} mm from the "
                f"{side}'s axis. Clearances are those at the edge. A sharp edge's own pressure is unbounded, so no "
                "ratings are given, and the tooth loads are rough. "
                "Match the flank angles or curve the roller's flank more.",
                6,
            ),
        )


def _tips_against_roots(mechanism: Mechanism, side: Side) -> Iterator[Finding]:
    mate, roller = mechanism.thread(side), mechanism.roller_on(side)
    threads = {"roller": roller, side: mate}
    apart = mate.height_of(mechanism.orbit_radius) - roller.pitch_radius
    for tip_part, root_part in (("roller", side), (side, "roller")):
        tip, root = threads[tip_part], threads[root_part]
        bottom = root.floor_radius if root.has_eased_root else root.root_radius
        overlap = tip.height_of(tip.crest_radius) + root.height_of(bottom) - apart
        if overlap > 1e-9 * mechanism.pitch or (root.has_eased_root and overlap > -1e-9 * mechanism.pitch):
            cure = f"use a smaller root {form_of(root.root_chamfer)}" if root.has_eased_root else "deepen the root"
            yield Finding(
                "error",
                "tip-hits-root",
                f"{tip_part}.tip_diameter",
                rounded(
                    f"The {tip_part}'s tips reach {overlap} mm into the {root_part}'s root. Shorten the tips or {cure}."
                ),
            )


def _tooth_form(part: str, thread: Thread, name: str = "") -> Iterator[Finding]:
    name = name or part
    rounding = 1e-9 * thread.pitch
    yield from arc_fit(part, thread, name)
    if not thread.has_eased_tip and abs(thread.crest_radius - thread.tip_radius) > rounding:
        yield Finding(
            "warning",
            "pointed-tooth",
            f"{part}.tip_diameter",
            rounded(
                f"The {name}'s teeth come to a point at a diameter of {2 * thread.crest_radius} mm, short of "
                f"their tip diameter, {2 * thread.tip_radius} mm. Shorten or thicken them.",
                6,
            ),
        )
    if not thread.has_eased_root and abs(thread.floor_radius - thread.root_radius) > rounding:
        yield Finding(
            "note",
            "closed-groove",
            f"{part}.root_diameter",
            rounded(
                f"The {name}'s flanks meet at a diameter of {2 * thread.floor_radius} mm, so the groove is "
                f"drawn as a V. The root diameter, {2 * thread.root_radius} mm, still sets the stiffness.",
                6,
            ),
        )
    low, high = thread.profile.arc_span
    if thread.height_of(thread.floor_radius) < low or thread.height_of(thread.crest_radius) > high:
        yield Finding(
            "warning",
            "short-arc",
            f"{part}.profile_radius",
            rounded(
                f"An arc of {1 / abs(thread.curvature)} mm does not span the {name}'s flank from root to tip; "
                "the flank is continued straight past its end. Enlarge the radius."
            ),
        )
