"""Findings on the arcs at a thread's tip and root."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.finding import Finding
from engine.families.roller.meshing.result import SideMeshing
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
            yield Finding(
                "error",
                "tip-hits-fillet",
                f"{part}.root_radius",
                f"The {other}'s tips touch the {part}'s root fillet before the flanks meet. Clearances are those "
                "at the fillet, no ratings are given, and the tooth loads are rough. "
                "Use a smaller root radius, deepen the root, or shorten or round the tips.",
            )
            return
    for part, (thread, radius) in touched.items():
        if thread.tip_arc.covers(thread.height_of(radius)):
            yield Finding(
                "error",
                "edge-contact",
                f"{part}.tip_radius",
                rounded(
                    f"Roller and {side} first touch on the arc of the {part}'s tip, at a diameter of {2 * radius} mm; "
                    f"the flank ends at {2 * thread.flank_top} mm. No ratings are given, and the tooth loads are "
                    "rough. Use a smaller tip radius, match the flank angles or curve the roller's flank more.",
                    6,
                ),
            )
            return


def arc_fit(part: str, thread: Thread, title: str) -> Iterator[Finding]:
    if not thread.is_rounded:
        return
    corners = (
        ("tip", thread.tip_rounding, thread.tip_arc, thread.tip_radius, thread.crest_radius),
        ("root", thread.root_rounding, thread.root_arc, thread.root_radius, thread.floor_radius),
    )
    for name, wanted, arc, stated, reached in corners:
        if arc.radius < wanted:
            yield Finding(
                "error",
                "radius-too-large",
                f"{part}.{name}_radius",
                rounded(
                    f"A {name} radius of {wanted} mm would take the {title}'s flank away at the pitch diameter. "
                    f"The results and the drawings are for the largest that does not, {arc.radius} mm."
                ),
            )
        elif wanted and abs(reached - stated) > 1e-9 * thread.pitch:
            yield Finding(
                "warning",
                "full-radius",
                f"{part}.{name}_radius",
                rounded(
                    f"A radius of {wanted} mm leaves the {title}'s {name} no land. It is one arc from flank to flank, "
                    f"which reaches a diameter of {2 * reached} mm, not the {name} diameter of {2 * stated} mm.",
                    6,
                ),
            )
