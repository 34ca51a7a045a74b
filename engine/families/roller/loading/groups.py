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
    offsets: Real | None = None  # [group]: along the axis, of rollers without gears or of their middle steps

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
    def by_offset(cls, offsets: Real, is_idle: Mask, most: int) -> "RollerGroups":
        """Of ring rollers, which all have one phase. The arguments are indexed [roller].

        Beyond `most` different offsets, which is at least three, the nearest are joined at their mean. The least and
        the greatest stay apart, since one of them has the peak. Idle rollers make one more group.
        """
        scale = np.abs(offsets).max() or 1.0
        different, ranks = np.unique(np.round(offsets[~is_idle] / scale, 9), return_inverse=True)
        carrying = min(len(different), most)
        of_roller = np.full(len(offsets), carrying)
        of_roller[~is_idle] = ranks if len(different) <= most else 1 + (ranks - 1) * (most - 2) // (len(different) - 2)
        counts = np.bincount(of_roller).astype(float)
        idle = np.arange(len(counts)) == carrying
        return cls(of_roller, counts, np.zeros(len(counts)), idle, np.bincount(of_roller, offsets) / counts)

    def one_by_one(self, offsets: Real | None = None) -> "RollerGroups":
        """`offsets` are each roller's own, if they have any."""
        count, each = len(self.of_roller), self.of_roller
        return RollerGroups(np.arange(count), np.ones(count), self.phases[each], self.idle[each], offsets)

    @property
    def balance_sideways(self) -> bool:
        """Whether the rollers of each group are spread so that their forces on the screw cancel."""
        directions = np.exp(2j * np.pi * np.arange(len(self.of_roller)) / len(self.of_roller))
        members = np.equal.outer(np.arange(len(self.counts)), self.of_roller)  # [group, roller]
        return len(self.counts) == 1 or bool(np.abs(members @ directions).max() < 1e-9)
