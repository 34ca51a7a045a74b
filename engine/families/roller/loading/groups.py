"""Which rollers carry alike, and so are solved as one.

Half a turn of a roller's thread lies between its two sides. With an odd number of starts, its teeth on the nut's side
are therefore half a pitch ahead of those on the screw's, or behind. Which it is depends on where the screw's thread
passes that roller, and it changes as the mechanism turns.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.families.roller.geometry.mechanism import Mechanism


@dataclass(frozen=True)
class RollerGroups:
    of_roller: Index  # [roller]: its group
    counts: Real  # [group]: how many rollers it has
    phases: Real  # [group]: by how many pitches its teeth on the nut's side are ahead of those on the screw's
    idle: Mask  # [group]: whether its rollers are lifted out of the threads

    @classmethod
    def by_phase(cls, mechanism: Mechanism) -> "RollerGroups":
        """At an instant when the first roller's nut side is behind, which is the worse for a force along +z."""
        count = int(mechanism.roller_count)
        if mechanism.roller.starts % 2 == 0:
            return cls(np.zeros(count, int), np.array([float(count)]), np.zeros(1), np.zeros(1, bool))
        thread_passed = int(mechanism.screw.starts) * np.arange(count) % count / count  # in pitches
        of_roller = np.where(thread_passed < 0.5, 0, 1)
        counts = np.bincount(of_roller).astype(float)
        return cls(of_roller, counts, np.array([-0.5, 0.5])[: len(counts)], np.zeros(len(counts), bool))

    @classmethod
    def with_idle(cls, is_idle: Mask) -> "RollerGroups":
        """Of ring rollers, which all have one phase. `is_idle` is indexed [roller]."""
        idle, of_roller, counts = np.unique(is_idle, return_inverse=True, return_counts=True)
        return cls(of_roller, counts.astype(float), np.zeros(len(idle)), idle)

    def one_by_one(self) -> "RollerGroups":
        count = len(self.of_roller)
        return RollerGroups(np.arange(count), np.ones(count), self.phases[self.of_roller], self.idle[self.of_roller])

    @property
    def balance_sideways(self) -> bool:
        """Whether the rollers of each group are spread so that their forces on the screw cancel."""
        directions = np.exp(2j * np.pi * np.arange(len(self.of_roller)) / len(self.of_roller))
        traits = np.array([self.phases, self.idle], dtype=float)[:, self.of_roller]  # [phase or idleness, roller]
        return bool(np.abs(traits @ directions).max() < 1e-9)
