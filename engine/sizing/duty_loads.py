"""The contacts under the forces of a duty cycle, with the design's side loads, errors and preload."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.loading.load_model import LoadState
from engine.loading.sharing import LoadSharing
from engine.sizing.steps import StepColumns

_MOST_SOLVED_FORCES = 12
# Of the peak force each way, for a duty with more forces. They crowd towards zero, where side loads tell most.
_SAMPLED_SHARES = np.linspace(0, 1, 8) ** 2


@dataclass(frozen=True)
class DutyLoads:
    """Solutions in rising order of axial force. They include the duty's extremes."""

    states: tuple[LoadState, ...]

    def at_forces(self, forces: Real, quantity: Callable[[LoadState], float]) -> Real:
        """A quantity of the solved contacts at each of `forces`, interpolated where one was not solved itself."""
        if not self.states:
            return np.zeros_like(forces)
        return np.interp(forces, [state.force for state in self.states], [quantity(state) for state in self.states])


def solve_duty(steps: StepColumns, load: LoadSharing) -> DutyLoads:
    """Raises NoEquilibriumError."""
    forces = np.unique(steps.force)
    if len(forces) > _MOST_SOLVED_FORCES:
        forces = np.unique(np.outer([min(forces[0], 0), max(forces[-1], 0)], _SAMPLED_SHARES))
    return DutyLoads(tuple(state_at(load, force) for force in forces.tolist()))


def state_at(load: LoadSharing, force: float) -> LoadState:
    return load.state if force == load.state.force else load.system.solve(force)
