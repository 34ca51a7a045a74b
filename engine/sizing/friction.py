"""The work that friction takes in one turn, from how the solved contacts slide and spin (docs/theory.md, Friction)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.service import Friction
from engine.geometry.sides import NUT_SIDE, side_index
from engine.loading.load_model import LoadState
from engine.loading.sites import ContactSite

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
class ContactFriction:
    slips: Mapping[str, ContactSlip]  # for each site
    track: float  # the distance over which, in one turn, the rolling friction acts on the axial force
    usual_rolling: float

    def work(self, friction: Friction, sites: Mapping[str, ContactSite], state: LoadState) -> float:
        """In N mm. Friction is taken not to change the contact forces."""
        rolling = self.usual_rolling if friction.rolling is None else friction.rolling
        work = rolling * self.track * float(state.forces[NUT_SIDE].sum())
        for name, slip in self.slips.items():
            normal_forces = state.forces[side_index(name)].ravel() * sites[name].normal_ratio
            work += friction.sliding * _force_times_slip(sites[name], normal_forces, slip)
        return work


def _force_times_slip(site: ContactSite, normal_forces: Real, slip: ContactSlip) -> float:
    """Summed over the contacts. An ellipse grows as the cube root of its force, so a few sizes stand for them all."""
    if not normal_forces.any():
        return 0.0
    sizes = np.cbrt(normal_forces)
    sampled_sizes = np.linspace(0, sizes.max(), 9)
    mean_slips = _mean_slip(*site.hertz.semi_axes(sampled_sizes**3), slip)
    return float(normal_forces @ np.interp(sizes, sampled_sizes, mean_slips))


def _mean_slip(across: Real, along: Real, slip: ContactSlip) -> Real:
    """The pressure-weighted slip over ellipses whose major axes lie across the sliding. All are indexed [ellipse]."""
    with_sliding = slip.sliding + slip.spin * np.outer(across, _DISC.real)  # [ellipse, point]
    across_sliding = slip.spin * np.outer(along, _DISC.imag)
    return np.hypot(with_sliding, across_sliding) @ _WEIGHTS / _WEIGHTS.sum()
