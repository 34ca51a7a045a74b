"""The kinds of contact in a mechanism, each as a Hertz contact driven by the axial force on it."""

from dataclasses import dataclass

import numpy as np

from engine.design.materials import Material
from engine.design.roller_screw import RollerScrewDesign
from engine.geometry.ball_mechanism import BallMechanism
from engine.geometry.groove import Groove
from engine.geometry.mechanism import Mechanism, Side
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact
from engine.meshing.interface import ROLLER, Derivatives, interfaces_of
from engine.meshing.result import SideMeshing

_FLAT = 1e-8  # a curvature ratio below which the contact is a line, not a point


@dataclass(frozen=True)
class ContactSite:
    hertz: HertzContact
    normal_ratio: float  # normal force per axial newton
    materials: tuple[Material, Material]
    edge_force: float  # the axial force at which the ellipse reaches an edge; 0 if the contact is on one

    def normal_force(self, axial_force: float) -> float:
        return axial_force * self.normal_ratio

    def pressure(self, axial_force: float) -> float:
        return float(self.hertz.peak_pressure(self.normal_force(axial_force)))

    def semi_axes(self, axial_force: float) -> tuple[float, float]:
        major, minor = self.hertz.semi_axes(self.normal_force(axial_force))
        return float(major), float(minor)

    @property
    def axial_give(self) -> float:
        """Axial approach under an axial force of 1 N."""
        return float(self.hertz.approach(self.normal_ratio)) * self.normal_ratio

    @property
    def pressure_limit(self) -> float | None:
        first, second = (material.pressure_limit for material in self.materials)
        return min(first, second) if first and second else None


def _hertz(curvatures: tuple[float, float] | None, materials: tuple[Material, Material]) -> HertzContact | None:
    """None unless the surfaces curve away from each other in every direction."""
    if curvatures is None or curvatures[0] <= _FLAT * abs(curvatures[1]):
        return None
    return hertz_contact(*curvatures, contact_modulus(*materials))


def _force_to_fill(room: float, extent_at_one_newton: float) -> float:
    return float(max(room, 0) / extent_at_one_newton) ** 3


def tooth_site(design: RollerScrewDesign, mechanism: Mechanism, side: Side, meshing: SideMeshing) -> ContactSite | None:
    materials = (design.material_of(side), design.material_of("roller"))
    hertz = _hertz(meshing.relative_curvatures, materials)
    if hertz is None or meshing.axial_share is None or meshing.x is None or meshing.y is None:
        return None
    interface, x, y = interfaces_of(mechanism, (side,)), np.array([meshing.x]), np.array([meshing.y])
    shares = interface.shares(x, y)[..., 0]
    gap, slopes = Derivatives(*shares.sum(axis=-1)), shares[1:3, ROLLER]
    # The ellipse's axes, seen along z: the principal directions of the gap, at unit length on the flank.
    unskew = np.linalg.inv(np.linalg.cholesky(np.eye(2) + np.outer(slopes, slopes)))
    directions = unskew.T @ np.linalg.eigh(unskew @ np.array([[gap.xx, gap.xy], [gap.xy, gap.yy]]) @ unskew.T)[1]
    axes = directions * hertz.semi_axes(1 / meshing.axial_share)
    forces = []
    for thread, centre in ((mechanism.thread(side), 0), (mechanism.roller, mechanism.orbit_radius)):
        outwards = np.array([meshing.x - centre, meshing.y])
        radius = np.linalg.norm(outwards)
        room = float(thread.tipward * (thread.crest_radius - radius))
        forces.append(_force_to_fill(room, float(np.linalg.norm(outwards @ axes) / radius)))
    return ContactSite(hertz, 1 / meshing.axial_share, materials, 0.0 if meshing.edge_contact else min(forces))


def groove_site(groove: Groove, materials: tuple[Material, Material]) -> ContactSite | None:
    if (hertz := _hertz(groove.relative_curvatures(), materials)) is None:
        return None
    ratio = float(1 / (np.sin(groove.contact_angle) * np.cos(groove.lead_angle)))
    below = groove.contact_angle - groove.bottom_angle if groove.bottom_angle > 1e-9 else np.inf
    room = groove.arc_radius * np.sin(min(groove.edge_angle - groove.contact_angle, below))
    across_is_major = 1 / groove.ball_radius - 1 / groove.arc_radius < sum(groove.relative_curvatures()) / 2
    return ContactSite(
        hertz, ratio, materials, _force_to_fill(room, float(hertz.semi_axes(ratio)[not across_is_major]))
    )


def pocket_site(mechanism: BallMechanism, materials: tuple[Material, Material]) -> ContactSite | None:
    """The pocket's wall takes the part of the groove's force that lies across the helix."""
    groove, (inner, outer) = mechanism.screw, mechanism.carrying_radii
    curvature = 1 / groove.ball_radius
    hertz = _hertz((curvature - 2 / mechanism.dimensions["cage.pocket_diameter"], curvature), materials)
    if hertz is None:
        return None
    ratio, room = float(1 / np.cos(groove.lead_angle)), min(groove.circle_radius - inner, outer - groove.circle_radius)
    return ContactSite(hertz, ratio, materials, _force_to_fill(room, float(hertz.semi_axes(ratio)[1])))


def sleeve_site(mechanism: BallMechanism, materials: tuple[Material, Material]) -> ContactSite | None:
    groove = mechanism.screw
    hertz = _hertz((1 / groove.ball_radius - 1 / mechanism.bore_radius, 1 / groove.ball_radius), materials)
    return ContactSite(hertz, radial_ratio(groove), materials, np.inf) if hertz else None


def radial_ratio(groove: Groove) -> float:
    """Radial force on a ball per axial newton."""
    return float(1 / (np.tan(groove.contact_angle) * np.cos(groove.lead_angle)))
