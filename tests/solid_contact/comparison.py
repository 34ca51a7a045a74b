"""Helicoid's loads beside the stored solid-contact results, under the same force."""

from dataclasses import dataclass

import numpy as np

from engine import analyze
from tests.solid_contact.cases import CASES, Case
from tests.solid_contact.results import Solution, stored_solutions


@dataclass(frozen=True)
class Comparison:
    """Errors are shares of the solid model's value, and positive where Helicoid gives more."""

    case: Case
    solid: Solution
    forces: np.ndarray  # Helicoid's, [side, tooth]
    deflection: float

    @classmethod
    def of(cls, case, solid):
        load = analyze(case.design(solid.force)).load
        return cls(case, solid, np.array([load.screw.axial_forces[0], load.nut.axial_forces[0]]), load.deflection)

    @property
    def solid_forces(self):
        return np.array([self.solid.screw, self.solid.nut])

    @property
    def peak_errors(self):
        """Indexed [side]. The mean forces are equal, so these are the errors of the peak ratios too."""
        return self.forces.max(axis=1) / self.solid_forces.max(axis=1) - 1

    @property
    def worst_tooth_error(self):
        """As a share of its side's peak force."""
        return (np.abs(self.forces - self.solid_forces).max(axis=1) / self.solid_forces.max(axis=1)).max()

    @property
    def deflection_error(self):
        return self.deflection / self.solid.deflection - 1


def comparison(name):
    return Comparison.of(next(case for case in CASES if case.name == name), stored_solutions()[name])
