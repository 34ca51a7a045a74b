"""The balance of forces that both methods of `equilibrium` seek: its scales, when it is reached, and the result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.loading.band import Band, Factorised
from engine.loading.contact_system import ContactSystem, OneSidedContacts

_TOLERANCE, _ROUGH_TOLERANCE = 1e-11, 1e-5  # of the load, on each freedom
# An open contact keeps this trace of a closed one's stiffness, so that a body that floats has a direction to go.
_TRACE = 1e-8


@dataclass(frozen=True)
class Equilibrium:
    displacement: Real  # [freedom]
    forces: Real  # [contact]
    tangents: Real  # [contact]: the slope of force against closure
    springs: Real  # [contact]: the same, but never less than a trace
    band: Band | None  # None if there is neither load nor interference

    def response(self, load: Real) -> Real:
        """The change of displacement for a small change of load."""
        return self._stiffness.displacement_under(load) if self._stiffness else np.zeros(load.size)

    def force_rates(self, contacts: OneSidedContacts, gap_rates: Real) -> Real:
        """How the forces change with the gaps. Both are indexed [contact, cause]."""
        if self._stiffness is None:
            return np.zeros(gap_rates.shape)
        closing, tangents = contacts.closing_matrix(self.displacement.size), self.tangents[:, np.newaxis]
        movements = self._stiffness.displacement_under((closing.T @ (tangents * gap_rates)).T)
        return tangents * (closing @ movements.T - gap_rates)

    @cached_property
    def _stiffness(self) -> Factorised | None:
        return self.band.factorised(self.springs) if self.band else None


class Balance:
    def __init__(self, system: ContactSystem, band: Band, rough: bool = False) -> None:
        self.load = system.load
        self.contacts = system.contacts
        self.band = band
        self._tolerance = _ROUGH_TOLERANCE if rough else _TOLERANCE
        self.applied = float(np.abs(system.load).sum())
        self.mean_force = max(self.applied, system.contacts.interference) / system.contacts.gap.size
        self.typical_stiffness = self.contacts.tangent_at(self.mean_force)  # [contact]
        self._trace = _TRACE * self.typical_stiffness

    def residual(self, unbalanced: Real, forces: Real) -> Real:
        """What the contact forces leave of `unbalanced`, which is the load less the elastic forces."""
        return self.band.free * (unbalanced - self.band.spread(forces))

    def springs(self, tangents: Real) -> Real:
        return np.maximum(tangents, self._trace)

    def tolerance(self, forces: Real) -> float:
        """An interference may relax to nothing, so the forces that it starts with are no measure."""
        return self._tolerance * max(self.applied or self.mean_force, float(forces.max()))

    def reached(self, displacement: Real, forces: Real, tangents: Real) -> Equilibrium:
        """Forces too small to tell from rounding become zero."""
        noise = self.tolerance(forces) * (1 if self.applied else 1e4)
        return Equilibrium(
            displacement, np.where(forces > noise, forces, 0), tangents, self.springs(tangents), self.band
        )
