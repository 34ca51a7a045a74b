"""A kind of contact in a mechanism, as a Hertz contact driven by the axial force on it."""

from dataclasses import dataclass

from engine.design.materials import Material
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact

_FLAT = 1e-8  # a curvature ratio below which the contact is a line, not a point


@dataclass(frozen=True)
class ContactSite:
    hertz: HertzContact
    normal_ratio: float  # normal force per axial newton
    materials: tuple[Material, Material]  # of the track, and of what rolls on it
    edge_force: float  # the axial force at which the ellipse reaches an edge; 0 if the contact is on one

    def normal_force(self, axial_force: float) -> float:
        return axial_force * self.normal_ratio

    def pressure(self, axial_force: float) -> float:
        return float(self.hertz.peak_pressure(self.normal_force(axial_force)))

    def semi_axes(self, axial_force: float) -> tuple[float, float]:
        major, minor = self.hertz.semi_axes(self.normal_force(axial_force))
        return float(major), float(minor)

    @property
    def unit_axial_approach(self) -> float:
        """Under an axial force of 1 N. The approach along the axis is `normal_ratio` times that along the normal."""
        return float(self.hertz.approach(self.normal_ratio)) * self.normal_ratio

    @property
    def pressure_limit(self) -> float | None:
        first, second = (material.pressure_limit for material in self.materials)
        return min(first, second) if first and second else None


def point_contact(curvatures: tuple[float, float], materials: tuple[Material, Material]) -> HertzContact | None:
    """From the relative curvatures, ascending. None unless the surfaces curve apart in every direction."""
    least, greatest = curvatures
    if least <= _FLAT * abs(greatest):
        return None
    return hertz_contact(least, greatest, contact_modulus(*materials))


def force_to_fill(room: float, extent_at_one_newton: float) -> float:
    """The force at which an ellipse, which grows as the cube root of the force, has taken up `room`."""
    return float(max(room, 0) / extent_at_one_newton) ** 3
