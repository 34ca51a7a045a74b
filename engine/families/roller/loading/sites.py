"""The contact of a roller's tooth with the screw's or the nut's (docs/theory.md, "Loads in roller screws")."""

import math

import numpy as np

from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.track import ToothTrack
from engine.families.roller.meshing.result import SideMeshing
from engine.geometry.sides import Side
from engine.loading.sites import ContactSite, point_contact


def tooth_site(design: RollerScrewDesign, mechanism: Mechanism, side: Side, meshing: SideMeshing) -> ContactSite | None:
    """None unless the flanks touch in a point."""
    point = meshing.point
    if point is None or meshing.relative_curvatures is None or meshing.axial_share is None:
        return None
    materials = (design.material_of(side), design.material_of("roller"))
    hertz = point_contact(meshing.relative_curvatures, materials)
    if hertz is None:
        return None
    normal_ratio, track = 1 / meshing.axial_share, ToothTrack(mechanism, side, point)
    # The ellipse's axes are the principal directions of the gap.
    (across, mixed), (_, along) = (track.axes.T @ point.gap_hessian @ track.axes).tolist()
    major_angle = math.atan2(-2 * mixed, along - across) / 2  # where the gap curves least
    cosine, sine = math.cos(major_angle), math.sin(major_angle)
    directions = np.array([[cosine, -sine], [sine, cosine]])  # [across or along, major or minor]
    semi_axes = track.axes @ directions * hertz.semi_axes(normal_ratio)
    edge_force = 0.0 if meshing.edge_contact else track.force_to_reach_crest(semi_axes)
    return ContactSite(hertz, normal_ratio, materials, edge_force, track, major_angle)
