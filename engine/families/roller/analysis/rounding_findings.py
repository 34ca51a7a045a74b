"""Findings on the arcs and chamfers at a thread's tip and root."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.finding import Finding
from engine.design.corners import form_of
from engine.families.roller.meshing.result import SideMeshing
from engine.families.roller.meshing.rounded_tips import is_past_flank
from engine.geometry.corner import size_of
from engine.geometry.sides import Side
from engine.geometry.thread import Thread
from engine.rounding import rounded


def contact_on_arc(side: Side, mate: Thread, roller: Thread, contact: SideMeshing) -> Iterator[Finding]:
    if not (mate.is_rounded or roller.is_rounded) or contact.mate_radius is None or contact.roller_radius is None:
        return
    touched = {side: (mate, np.asarray(contact.mate_radius)), "roller": (roller, np.asarray(contact.roller_radius))}
    for part, other in ((side, "roller"), ("roller", side)):
        thread, radius = touched[part]
        if thread.root_arc.covers(-thread.height_of(radius)):
            form, filling = form_of(thread.root_chamfer), "chamfer" if thread.root_chamfer else "fillet"
            yield Finding(
                "error",
                "tip-hits-fillet",
                f"{part}.root_{form}",
                f"The {other}'s tips touch the {part}'s root {filling} before the flanks meet. Clearances are those "
                f"at the {filling}, no ratings are given, and the tooth loads are rough. "
                f"Use a smaller root {form}, deepen the root, or shorten or round the tips.",
            )
            return
    for part, (thread, radius) in touched.items():
        if is_past_flank(thread, radius):
            form, place = form_of(thread.tip_chamfer), "chamfer" if thread.tip_chamfer else "arc"
            yield Finding(
                "error",
                "edge-contact",
                f"{part}.tip_{form}",
                rounded(
                    f"Roller and {side} first touch on the {place} of the {part}'s tip, at a diameter of "
                    f"{2 * radius} mm; the flank ends at {2 * thread.flank_top} mm. No ratings are given, and the "
                    f"tooth loads are rough. Use a smaller tip {form}, match the flank angles or curve the roller's "
                    "flank more.",
                    6,
                ),
            )
            return


def arc_fit(part: str, thread: Thread, title: str) -> Iterator[Finding]:
    if not thread.is_rounded:
        return
    corners = (
        ("tip", thread.tip_rounding, thread.tip_chamfer, thread.tip_arc, thread.tip_radius, thread.crest_radius),
        ("root", thread.root_rounding, thread.root_chamfer, thread.root_arc, thread.root_radius, thread.floor_radius),
    )
    for name, radius, chamfer, corner, stated, reached in corners:
        form, wanted = form_of(chamfer), radius + chamfer
        if size_of(corner) < wanted:
            yield Finding(
                "error",
                "radius-too-large",
                f"{part}.{name}_{form}",
                rounded(
                    f"A {name} {form} of {wanted} mm would take the {title}'s flank away at the pitch diameter. "
                    f"The results and the drawings are for the largest that does not, {size_of(corner)} mm."
                ),
            )
        elif wanted and abs(reached - stated) > 1e-9 * thread.pitch:
            shape = "The two chamfers meet in an edge" if chamfer else "It is one arc from flank to flank"
            yield Finding(
                "warning",
                "full-radius",
                f"{part}.{name}_{form}",
                rounded(
                    f"A {form} of {wanted} mm leaves the {title}'s {name} no land. {shape}, "
                    f"which reaches a diameter of {2 * reached} mm, not the {name} diameter of {2 * stated} mm.",
                    6,
                ),
            )
