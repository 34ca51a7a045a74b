"""A kind of contact in a mechanism, driven by the axial force on it: a Hertz ellipse, or a patch that an edge cuts."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.design.materials import Material
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.half_space import COARSE, Extent, PressureField, Track, solve_half_space
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact

_FLAT = 1e-8  # a curvature ratio below which the contact is a line, not a point
_NEAR_ENOUGH = 0.06  # of a pressure: from there on it follows a power of the force
_MOST_TRIES = 20


@dataclass(frozen=True)
class Patch:
    semi_axes: tuple[float, float]  # major first; of a cut-off patch, half its width and length
    peak_pressure: float  # of a cut-off patch, clear of the edge, whose own peak has no bound
    cut_off: bool
    major_angle: float = field(repr=False)  # radians, from across the track towards along it

    @property
    def across_and_along(self) -> tuple[float, float]:
        """How far it reaches from its middle in those two directions."""
        major, minor = self.semi_axes
        cosine, sine = math.cos(self.major_angle), math.sin(self.major_angle)
        return math.hypot(major * cosine, minor * sine), math.hypot(major * sine, minor * cosine)


class Limit(NamedTuple):
    """A contact at its materials' pressure limit."""

    force: float  # axial
    patch: Patch


@dataclass(frozen=True)
class ContactSite:
    """Forces are axial. What solves a cut-off patch raises NoEquilibriumError if it fails."""

    hertz: HertzContact
    normal_ratio: float  # normal force per axial newton
    materials: tuple[Material, Material]  # of the track, and of what rolls on it
    edge_force: float  # the axial force at which the ellipse reaches an edge; 0 if the contact is on one
    track: Track
    major_angle: float = 0.0  # of the ellipse, as in Patch

    def normal_force(self, axial_force: float) -> float:
        return axial_force * self.normal_ratio

    def hertz_pressure(self, axial_force: float) -> float:
        return float(self.hertz.peak_pressure(self.normal_force(axial_force)))

    def pressure(self, axial_force: float) -> float:
        return self.patch(axial_force).peak_pressure

    def ellipse(self, axial_force: float) -> Patch:
        """As if there were no edge."""
        major, minor = self.hertz.semi_axes(self.normal_force(axial_force))
        return Patch((float(major), float(minor)), self.hertz_pressure(axial_force), False, self.major_angle)

    def patch(self, axial_force: float) -> Patch:
        if axial_force <= self.edge_force:
            return self.ellipse(axial_force)
        solved = self.pressure_field(axial_force)
        across, along = (extent.size / 2 for extent in solved.extents)
        # An edge can only raise the pressure; just past it, the grid's error could say otherwise.
        return _cut_off_patch(across, along, max(solved.peak.pressure, self.hertz_pressure(axial_force)))

    def pressure_field(self, axial_force: float, cells: tuple[int, int] = COARSE) -> PressureField:
        """Of the half-space, on the true gap. The force must be positive."""
        if (axial_force, cells) not in self._fields:
            guess = self._likely_extents(axial_force) if cells == COARSE else self.pressure_field(axial_force).extents
            force, modulus = self.normal_force(axial_force), contact_modulus(*self.materials)
            self._fields[axial_force, cells] = solve_half_space(self.track, force, modulus, guess, cells)
        return self._fields[axial_force, cells]

    def _likely_extents(self, axial_force: float) -> tuple[Extent, Extent]:
        across, along = self.ellipse(axial_force).across_and_along
        if 0 < self.edge_force < axial_force:  # what the patch loses in width, it partly gains in length
            along *= min((axial_force / self.edge_force) ** (0.1 if across > 2 * along else 0.05), 3)
        middle = 0.0 if self.edge_force else float(np.clip(0, *self.track.edges(np.zeros(1)))[0])
        return Extent(middle - across, middle + across), Extent(-along, along)

    @cached_property
    def _fields(self) -> dict[tuple[float, tuple[int, int]], PressureField]:
        return {}

    @property
    def unit_axial_approach(self) -> float:
        """Under an axial force of 1 N. The approach along the axis is `normal_ratio` times that along the normal."""
        return float(self.hertz.approach(self.normal_ratio)) * self.normal_ratio

    @property
    def pressure_limit(self) -> float | None:
        first, second = (material.pressure_limit for material in self.materials)
        return min(first, second) if first and second else None

    @property
    def allowed_force(self) -> float:
        return self.at_limit.force

    @cached_property
    def at_limit(self) -> Limit:
        """Only for materials with a pressure limit, and a first touch on the flanks."""
        limit = self.pressure_limit or 0.0
        by_hertz = (limit / self.hertz_pressure(1.0)) ** 3  # Hertz pressure grows as the cube root of the force
        if by_hertz <= self.edge_force:
            return Limit(by_hertz, self.ellipse(by_hertz))
        force = by_hertz * min(2 * self.edge_force / by_hertz, 1) ** 0.3  # a guess, which saves solutions
        for _ in range(_MOST_TRIES):
            peak = self.pressure_field(force).peak
            better = force * (limit / peak.pressure) ** (1 / min(max(peak.growth, 1 / 3), 1))
            if abs(peak.pressure / limit - 1) < _NEAR_ENOUGH:
                allowed = max(min(better, by_hertz), self.edge_force)
                across, along = (extent.size / 2 for extent in self.pressure_field(force).extents)
                return Limit(allowed, _cut_off_patch(across, along * math.cbrt(allowed / force), limit))
            force = better
        raise NoEquilibriumError("the force at the pressure limit did not converge")


def _cut_off_patch(across: float, along: float, pressure: float) -> Patch:
    return Patch((max(across, along), min(across, along)), pressure, True, 0.0 if across >= along else math.pi / 2)


def point_contact(curvatures: tuple[float, float], materials: tuple[Material, Material]) -> HertzContact | None:
    """From the relative curvatures, ascending. None unless the surfaces curve apart in every direction."""
    least, greatest = curvatures
    if least <= _FLAT * abs(greatest):
        return None
    return hertz_contact(least, greatest, contact_modulus(*materials))


def force_to_fill(room: float, extent_at_one_newton: float) -> float:
    """The force at which an ellipse, which grows as the cube root of the force, has taken up `room`."""
    return float(max(room, 0) / extent_at_one_newton) ** 3
