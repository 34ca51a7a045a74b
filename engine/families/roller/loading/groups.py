"""Which rollers carry alike, and so are solved as one.

Half a turn of a roller's thread lies between its two sides. With an odd number of starts, its teeth on the nut's side
are therefore half a pitch ahead of those on the screw's, or behind. Which it is depends on where the screw's thread
passes that roller, and it changes as the mechanism turns.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Index, Real
from engine.families.roller.geometry.mechanism import Mechanism


@dataclass(frozen=True)
class RollerGroups:
    of_roller: Index  # [roller]: its group
    counts: Real  # [group]: how many rollers it has
    phases: Real  # [group]: by how many pitches its teeth on the nut's side are ahead of those on the screw's

    @classmethod
    def by_phase(cls, mechanism: Mechanism) -> "RollerGroups":
        """At an instant when the first roller's nut side is behind, which is the worse for a force along +z."""
        count = int(mechanism.roller_count)
        if mechanism.roller.starts % 2 == 0:
            return cls(np.zeros(count, int), np.array([float(count)]), np.zeros(1))
        thread_passed = int(mechanism.screw.starts) * np.arange(count) % count / count  # in pitches
        of_roller = np.where(thread_passed < 0.5, 0, 1)
        counts = np.bincount(of_roller).astype(float)
        return cls(of_roller, counts, np.array([-0.5, 0.5])[: len(counts)])

    def one_by_one(self) -> "RollerGroups":
        count = len(self.of_roller)
        return RollerGroups(np.arange(count), np.ones(count), self.phases[self.of_roller])

    @property
    def balance_sideways(self) -> bool:
        """Whether the rollers of each phase are spread so that their forces on the screw cancel."""
        directions = np.exp(2j * np.pi * np.arange(len(self.of_roller)) / len(self.of_roller))
        return bool(abs(directions @ self.phases[self.of_roller]) < 1e-9)
