"""The exact solution beside the published approximations."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import scipy

from engine.arrays import finite_or_none
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.meshing.contact import solve_interface
from engine.families.roller.meshing.grid import grid_contact
from engine.families.roller.meshing.interface import interfaces_of
from engine.families.roller.meshing.ryakhovskiy import (
    PaperPair,
    equation_28,
    matrix_form,
    simplified_least_gap,
    simplified_shift,
)
from engine.geometry.sides import Side
from engine.progress import Progress, unwatched
from engine.rounding import rounded

Value = TypeVar("Value")

_SMALL_LEAD_ANGLE = np.radians(10)  # the paper asks for cosines near 1; its own example reaches 8.7 degrees


@dataclass(frozen=True)
class MethodResult:
    """`shift` is the negative of the radial clearance. `deviation` is in it, or else in the least gap."""

    method: str
    least_gap: float | None
    shift: float | None
    deviation: float | None
    seconds: float
    note: str


def compare_methods(analysis: RollerAnalysis, side: Side) -> list[MethodResult]:
    """The exact solution first, then Ryakhovskiy's three approximations."""
    pair, contact = PaperPair.of(analysis.mechanism, side), analysis.meshing.side(side)
    exact = np.nan if contact.radial_clearance is None else -contact.radial_clearance
    _ = scipy.optimize  # load it now, so that loading is not timed

    def result(name: str, gap: float, shift: float, seconds: float, note: str) -> MethodResult:
        note = note or ("" if np.isfinite(shift) else "No solution.")
        return MethodResult(name, *map(finite_or_none, (gap, shift, shift - exact)), seconds, note)  # type: ignore[call-arg, arg-type]

    solved, exact_time = _timed(lambda: solve_interface(interfaces_of(analysis.mechanism, (side,))))
    touch, simplified_time = _timed(lambda: simplified_shift(pair))
    (w0, _, matrix), matrix_time = _timed(lambda: matrix_form(pair))
    closed, closed_time = _timed(lambda: equation_28(pair))
    general, at_45, small_lead = _range_notes(analysis, side)
    return [
        result("Exact", solved.axial_clearance[0], exact, exact_time, "Edge contact." * contact.edge_contact),
        result("Simplified gap", simplified_least_gap(pair, 0).gap, touch.shift, simplified_time, " ".join(general)),
        result("Matrix form", w0, matrix.shift, matrix_time, " ".join(general + at_45)),
        result("Equation 28", np.nan, closed, closed_time, " ".join(general + at_45 + small_lead)),
    ]


def grid_method(analysis: RollerAnalysis, side: Side, step: float, progress: Progress = unwatched) -> MethodResult:
    found, seconds = _timed(lambda: grid_contact(analysis.mechanism, side, step, progress))
    exact, gap = analysis.meshing.side(side).axial_clearance, finite_or_none(found.axial_clearance)
    note = rounded(
        f"{found.nodes:,} nodes; contact at radii {found.mate_radius} and {found.roller_radius} mm, "
        f"angles {found.mate_angle:.4g} and {found.roller_angle:.4g}°.",
        6,
    )
    deviation = None if gap is None or exact is None else gap - exact
    absence = "No node lies where the teeth overlap."
    return MethodResult(f"Grid {step:g}", gap, None, deviation, seconds, absence if gap is None else note)


def _range_notes(analysis: RollerAnalysis, side: Side) -> tuple[list[str], list[str], list[str]]:
    """How the design leaves the range of all three methods, of the two for 45 degrees, and of eq. 28."""
    mate, roller = analysis.mechanism.thread(side), analysis.mechanism.roller_on(side)
    pair = (mate, roller)
    general = {
        "Published for the nut side only.": side == "screw",
        "Assumes a straight flank against an arc.": mate.curvature != 0 or roller.curvature <= 0,
        "Assumes normal profiles.": any(part.starts and not part.in_normal_plane for part in pair),
        "Cannot see the edge contact.": analysis.meshing.side(side).edge_contact,
    }
    off_45 = any(abs(part.flank_angle - np.pi / 4) > 1e-9 for part in pair)
    steep = any(abs(part.lead_angle) > _SMALL_LEAD_ANGLE for part in pair)
    return (
        [note for note, applies in general.items() if applies],
        ["Holds for 45° flanks only."] * off_45,
        ["Needs lead angles under about 10°."] * steep,
    )


def _timed(work: Callable[[], Value]) -> tuple[Value, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start
