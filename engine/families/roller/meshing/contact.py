"""Everything known about the contact on each side of a roller, for one design or many."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Mask, Real, map_fields
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.interface import (
    MATE,
    ROLLER,
    Derivatives,
    Interface,
    interfaces_of,
    roller_term,
    whole_gap,
)
from engine.families.roller.meshing.least_gap import least_gap
from engine.families.roller.meshing.radial import radial_clearance
from engine.families.roller.meshing.rounded_tips import is_on_arcs
from engine.geometry.sides import Side


@dataclass(frozen=True)
class Contacts:
    """Each is indexed [design], on the roller's upper flank. NaN where there is no contact to report."""

    x: Real
    y: Real
    mate_radius: Real
    mate_angle: Real  # degrees, as a magnitude
    roller_radius: Real
    roller_angle: Real
    axial_clearance: Real
    radial_clearance: Real
    zero_clearance_thickness: Real
    least_curvature: Real
    greatest_curvature: Real
    axial_share: Real  # the z component of the unit normal
    slope_x: Real  # of the roller's flank, as its term of the gap
    slope_y: Real
    gap_xx: Real  # the second derivatives of the gap
    gap_xy: Real
    gap_yy: Real
    edge_contact: Mask  # on a sharp crest, or on an arc
    on_arc: Mask  # of a tip or a root
    engaged: Mask


def solve_contacts(mechanism: Mechanism, near: Real | None = None) -> dict[Side, Contacts]:
    """Solve both sides of every design in one pass. `near` is as for `least_gap`."""
    both = solve_interface(interfaces_of(mechanism), near)
    both_sides = both.x.size
    screw = map_fields(lambda values: values[: both_sides // 2], both)
    nut = map_fields(lambda values: values[both_sides // 2 :], both)
    return {"screw": screw, "nut": nut}


def solve_interface(interface: Interface, near: Real | None = None) -> Contacts:
    engaged = interface.engaged

    def among_all(values: Real | Mask) -> Real | Mask:
        """From the engaged pairs to all of them. The others get NaN, or False."""
        column = np.zeros_like(engaged) if values.dtype == bool else np.full(engaged.shape, np.nan)
        column[engaged] = values
        return column

    # Trial points may fall off the flanks; the NaNs that follow are refused or reported as unconverged.
    with np.errstate(all="ignore"):
        if engaged.all():
            return _solve_engaged(interface, near)
        return map_fields(among_all, _solve_engaged(interface.take(engaged)))


def _solve_engaged(interface: Interface, near: Real | None = None) -> Contacts:
    found = least_gap(interface, near)
    x, y = (np.where(found.converged, values, np.nan) for values in (found.x, found.y))
    radius, angle = interface.polar(x, y)
    angle = np.degrees(np.abs(angle))
    shares = interface.shares(x, y)
    gap, roller = whole_gap(shares), roller_term(shares)
    least, greatest, axial_share = _relative_curvatures(gap, roller.x, roller.y)
    clearance, radial = (
        np.where(np.abs(values) <= interface.noise, 0, values)
        for values in (gap.value, radial_clearance(interface, found, shares))
    )
    on_arc = is_on_arcs(interface, radius)
    return Contacts(
        x=x,
        y=y,
        mate_radius=radius[MATE],
        mate_angle=angle[MATE],
        roller_radius=radius[ROLLER],
        roller_angle=angle[ROLLER],
        axial_clearance=clearance,
        radial_clearance=radial,
        zero_clearance_thickness=clearance + interface.parts.half_thickness.sum(axis=0),
        least_curvature=least,
        greatest_curvature=greatest,
        axial_share=axial_share,
        slope_x=roller.x,
        slope_y=roller.y,
        gap_xx=gap.xx,
        gap_xy=gap.xy,
        gap_yy=gap.yy,
        edge_contact=(found.on_edge | on_arc) & found.converged,
        on_arc=on_arc,
        engaged=np.ones_like(found.on_edge),
    )


def _relative_curvatures(gap: Derivatives, p: Real, q: Real) -> tuple[Real, Real, Real]:
    """The least and the greatest relative curvature, and the axial share of the normal.

    With H the gap's Hessian and I the first fundamental form of a flank of slopes p and q, they are the eigenvalues
    of I^-1 H / sqrt(det I), and 1 / sqrt(det I).
    """
    metric = 1 + p * p + q * q
    half_trace = ((1 + q * q) * gap.xx - 2 * p * q * gap.xy + (1 + p * p) * gap.yy) / (2 * metric)
    determinant = (gap.xx * gap.yy - gap.xy * gap.xy) / metric
    spread = np.sqrt(np.maximum(half_trace * half_trace - determinant, 0))
    axial_share = 1 / np.sqrt(metric)
    return (half_trace - spread) * axial_share, (half_trace + spread) * axial_share, axial_share
