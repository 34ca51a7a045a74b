"""The contacts of a ball with groove, pocket and sleeve (docs/theory.md, "Ball screws")."""

import numpy as np

from engine.design.materials import Material
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.families.ball.loading.tracks import BoreTrack, GrooveTrack
from engine.loading.half_space import Extent
from engine.loading.sites import ContactSite, force_to_fill, point_contact


def ball_sites(design: BallScrewDesign, mechanism: BallMechanism) -> dict[str, ContactSite | None]:
    """In the caged kind the site named nut is the pocket."""
    balls = design.material_of("balls")

    def against(part: str) -> tuple[Material, Material]:
        return design.material_of(part), balls

    screw = groove_site(mechanism.screw, against("screw"))
    if mechanism.nut:
        return {"screw": screw, "nut": groove_site(mechanism.nut, against("nut"))}
    pocket = pocket_site(mechanism, against("cage"))
    return {"screw": screw, "nut": pocket, "sleeve": sleeve_site(mechanism, against("sleeve"))}


def groove_site(groove: Groove, materials: tuple[Material, Material]) -> ContactSite | None:
    curvatures = groove.relative_curvatures()
    if (hertz := point_contact(curvatures, materials)) is None:
        return None
    normal_ratio = float(1 / (np.sin(groove.contact_angle) * np.cos(groove.lead_angle)))
    track = GrooveTrack(groove)
    room = min(-track.flank.low, track.flank.high)
    major, minor = hertz.semi_axes(normal_ratio)
    curvature_across = 1 / groove.ball_radius - 1 / groove.arc_radius
    extent_across, major_angle = (major, 0.0) if curvature_across < sum(curvatures) / 2 else (minor, np.pi / 2)
    return ContactSite(hertz, normal_ratio, materials, force_to_fill(room, float(extent_across)), track, major_angle)


def pocket_site(mechanism: BallMechanism, materials: tuple[Material, Material]) -> ContactSite | None:
    """The pocket's wall takes the part of the groove's force that lies across the helix."""
    groove = mechanism.screw
    ball_curvature = 1 / groove.ball_radius
    wall_curvature = 2 / mechanism.dimensions["cage.pocket_diameter"]
    if (hertz := point_contact((ball_curvature - wall_curvature, ball_curvature), materials)) is None:
        return None
    normal_ratio = float(1 / np.cos(groove.lead_angle))
    inner, outer = mechanism.carrying_radii
    room = min(groove.circle_radius - inner, outer - groove.circle_radius)
    _, minor = hertz.semi_axes(normal_ratio)
    wall = Extent(inner - groove.circle_radius, outer - groove.circle_radius)
    track = BoreTrack(groove.ball_radius, 1 / wall_curvature, wall)
    return ContactSite(hertz, normal_ratio, materials, force_to_fill(room, float(minor)), track, np.pi / 2)


def sleeve_site(mechanism: BallMechanism, materials: tuple[Material, Material]) -> ContactSite | None:
    """A plain bore, which takes the radial force and has no edge."""
    ball = mechanism.screw.ball_radius
    if (hertz := point_contact((1 / ball - 1 / mechanism.bore_radius, 1 / ball), materials)) is None:
        return None
    track = BoreTrack(ball, mechanism.bore_radius, Extent(-ball, ball))
    return ContactSite(hertz, radial_ratio(mechanism.screw), materials, np.inf, track, np.pi / 2)


def radial_ratio(groove: Groove) -> float:
    """Radial force on a ball per axial newton."""
    return float(1 / (np.tan(groove.contact_angle) * np.cos(groove.lead_angle)))
