"""Everything known about the contact on each side of a roller, for one design or many."""

from dataclasses import dataclass, fields

import numpy as np

from engine.arrays import Mask, Real, map_fields
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.meshing.interface import MATE, ROLLER, Derivatives, Interface, interfaces_of
from engine.meshing.least_gap import least_gap
from engine.meshing.radial import radial_clearance


@dataclass(frozen=True)
class Contacts:
    """One value for each design, on the roller's upper flank. NaN where there is no contact to report."""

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
    edge_contact: Mask
    engaged: Mask


def solve_contacts(mechanism: Mechanism) -> dict[Side, Contacts]:
    """Solve both sides of every design in one pass."""
    both = solve_interface(interfaces_of(mechanism))
    half = both.x.size // 2
    spans = (slice(None, half), slice(half, None))
    return {side: map_fields(lambda v, s=span: v[s], both) for side, span in zip(SIDES, spans, strict=True)}


def solve_interface(interface: Interface) -> Contacts:
    engaged = interface.depth > interface.noise
    # Trial points may fall off the flanks; the NaNs that follow are refused or reported as unconverged.
    with np.errstate(all="ignore"):
        if engaged.all():
            return _solve_engaged(interface)
        blank = [np.full(engaged.shape, np.nan) for _ in fields(Contacts)[:-2]]
        contacts = Contacts(*blank, np.zeros_like(engaged), engaged)  # type: ignore[call-arg]
        if engaged.any():
            for name, values in vars(_solve_engaged(interface.take(engaged))).items():
                getattr(contacts, name)[engaged] = values
        return contacts


def _solve_engaged(interface: Interface) -> Contacts:
    found = least_gap(interface)
    x, y = (np.where(found.converged, values, np.nan) for values in (found.x, found.y))
    radius, angle = interface.polar(x, y)
    angle = np.degrees(np.abs(angle))
    shares = interface.shares(x, y)
    gap, roller = Derivatives(*shares.sum(axis=-2)), Derivatives(*shares[:, ROLLER])
    least, greatest, axial_share = _relative_curvatures(gap, roller.x, roller.y)
    clearance, radial = (
        np.where(np.abs(values) <= interface.noise, 0, values)
        for values in (gap.value, radial_clearance(interface, found, shares))
    )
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
        edge_contact=found.on_edge & found.converged,
        engaged=np.ones_like(found.on_edge),
    )


def _relative_curvatures(gap: Derivatives, p: Real, q: Real) -> tuple[Real, Real, Real]:
    """Eigenvalues of I^-1 H / sqrt(det I) for a flank of slopes p and q, and 1 / sqrt(det I)."""
    metric = 1 + p * p + q * q
    half_trace = ((1 + q * q) * gap.xx - 2 * p * q * gap.xy + (1 + p * p) * gap.yy) / (2 * metric)
    determinant = (gap.xx * gap.yy - gap.xy * gap.xy) / metric
    spread = np.sqrt(np.maximum(half_trace * half_trace - determinant, 0))
    axial_share = 1 / np.sqrt(metric)
    return (half_trace - spread) * axial_share, (half_trace + spread) * axial_share, axial_share
