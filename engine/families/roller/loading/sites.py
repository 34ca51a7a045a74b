"""The contact of a roller's tooth with the screw's or the nut's (docs/theory.md, "Loads in roller screws")."""

import math

import numpy as np

from engine.arrays import Real
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.result import ContactPoint, SideMeshing
from engine.geometry.sides import Side
from engine.geometry.thread import Thread
from engine.loading.sites import ContactSite, force_to_fill, point_contact


def tooth_site(design: RollerScrewDesign, mechanism: Mechanism, side: Side, meshing: SideMeshing) -> ContactSite | None:
    """None unless the flanks touch in a point."""
    point = meshing.point
    if point is None or meshing.relative_curvatures is None or meshing.axial_share is None:
        return None
    materials = (design.material_of(side), design.material_of("roller"))
    hertz = point_contact(meshing.relative_curvatures, materials)
    if hertz is None:
        return None
    normal_ratio = 1 / meshing.axial_share
    if meshing.edge_contact:
        return ContactSite(hertz, normal_ratio, materials, edge_force=0.0)
    semi_axes = _principal_directions(point) * hertz.semi_axes(normal_ratio)
    on_mate = _force_to_reach_crest(mechanism.thread(side), point.x, point.y, semi_axes)
    on_roller = _force_to_reach_crest(mechanism.roller, point.x - float(mechanism.orbit_radius), point.y, semi_axes)
    return ContactSite(hertz, normal_ratio, materials, min(on_mate, on_roller))


def _principal_directions(point: ContactPoint) -> Real:
    """Of the gap, at unit length on the flank and seen along z. Indexed [x or y, major or minor axis]."""
    p, q = point.flank_slopes
    first_length = math.sqrt(1 + p * p)
    second_length = first_length * math.sqrt(1 + p * p + q * q)
    # The columns are two tangents of the flank at right angles: the one in the plane of x and z, and the other.
    tangents = np.array([[1 / first_length, -p * q / second_length], [0, (1 + p * p) / second_length]])
    on_flank = tangents.T @ point.gap_hessian @ tangents
    return tangents @ np.linalg.eigh(on_flank).eigenvectors


def _force_to_reach_crest(thread: Thread, x: float, y: float, semi_axes: Real) -> float:
    """For an ellipse at (x, y) from the part's axis. `semi_axes` are vectors, under an axial force of 1 N."""
    radius = math.hypot(x, y)
    room = float(thread.tipward) * (float(thread.crest_radius) - radius)
    radial_extent = math.hypot(*np.dot((x, y), semi_axes)) / radius
    return force_to_fill(room, radial_extent)
