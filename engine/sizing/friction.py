"""The torque that friction takes, from how the solved contacts slide, spin and roll (docs/theory.md, Friction)."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.arrays import Real, evenly_spaced
from engine.design.service import Friction
from engine.geometry.sides import NUT_SIDE, side_index
from engine.loading.load_model import LoadState
from engine.loading.sites import ContactSite

LUBRICATED_STEEL = 0.05  # the usual coefficient of sliding

# Points and weights that integrate a Hertz pressure over the unit disc.
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(8)
_POLAR = (_NODES + 1) * np.pi / 4
_DISC = np.outer(np.sin(_POLAR), np.exp(2j * np.pi * (np.arange(24) + 0.5) / 24)).ravel()
_WEIGHTS = np.repeat(_NODE_WEIGHTS * np.sin(_POLAR) * np.cos(_POLAR) ** 2, 24)


class ContactSlip(NamedTuple):
    """In one turn of the driving part."""

    sliding: float  # mm
    spin: float  # radians, about the normal


@dataclass(frozen=True)
class Journals:
    """Of the rolling elements, in their carriers. They bear the side forces that the flanks leave unbalanced."""

    sliding: float = 0.0  # mm in a turn
    side_force: float = 0.0  # per axial newton, from the flanks' slopes
    side_friction: float = 0.0  # the same from the flanks' friction, at a coefficient of 1


@dataclass(frozen=True)
class Losses:
    """The friction torque by source, in N mm at the driving part."""

    sliding: float
    spin: float  # what turning about the contacts' normals adds to the sliding
    rolling: float
    journals: float
    gears: float

    @property
    def total(self) -> float:
        return self.sliding + self.spin + self.rolling + self.journals + self.gears


@dataclass(frozen=True)
class ContactFriction:
    slips: Mapping[str, ContactSlip]  # for each site
    track: float  # the distance over which, in one turn, the rolling friction acts on the axial force
    usual_rolling: float
    usual_sliding: float = LUBRICATED_STEEL
    journals: Journals = field(default_factory=Journals)
    gear_loss: float = 0.0  # the share of their power that the timing gears lose, at a coefficient of 1

    def losses(self, friction: Friction, sites: Mapping[str, ContactSite], state: LoadState) -> Losses:
        """Friction is taken not to change the contact forces."""
        coefficient = self.usual_sliding if friction.sliding is None else friction.sliding
        rolling_coefficient = self.usual_rolling if friction.rolling is None else friction.rolling
        sliding = spin = 0.0
        for name, slip in self.slips.items():
            forces = state.forces[side_index(name)].ravel()
            sliding += coefficient * sites[name].normal_force(float(forces.sum())) * slip.sliding
            spin += coefficient * _force_times_spin(sites[name], forces, slip)
        carried = float(state.forces[NUT_SIDE].sum())
        rolling = rolling_coefficient * carried * self.track
        on_journals = carried * (self.journals.side_force + coefficient * self.journals.side_friction)
        journals = coefficient * on_journals * self.journals.sliding
        # At most, the gears pass the power that keeps the rolling elements turning.
        gears = coefficient * self.gear_loss * (spin + rolling + journals)
        return Losses(*(work / (2 * np.pi) for work in (sliding, spin, rolling, journals, gears)))


def _force_times_spin(site: ContactSite, axial_forces: Real, slip: ContactSlip) -> float:
    """Summed over the contacts. An ellipse grows as the cube root of its force, so a few sizes stand for them all."""
    if not axial_forces.any():
        return 0.0
    sizes = np.cbrt(axial_forces)
    sampled_sizes = evenly_spaced(0, sizes.max(), 9)
    major, minor = site.ellipse(1.0).semi_axes
    added_slips = np.maximum(_mean_slip(major * sampled_sizes, minor * sampled_sizes, slip) - slip.sliding, 0)
    return site.normal_force(float(axial_forces @ np.interp(sizes, sampled_sizes, added_slips)))


def _mean_slip(across: Real, along: Real, slip: ContactSlip) -> Real:
    """The pressure-weighted slip over ellipses whose major axes lie across the sliding. All are indexed [ellipse]."""
    with_sliding = slip.sliding + slip.spin * np.outer(across, _DISC.real)  # [ellipse, point]
    across_sliding = slip.spin * np.outer(along, _DISC.imag)
    return np.sqrt(with_sliding**2 + across_sliding**2) @ _WEIGHTS / _WEIGHTS.sum()
