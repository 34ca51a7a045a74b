"""A roller screw with every dimension known."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Mask, Real
from engine.geometry.sides import Side
from engine.geometry.thread import Thread


@dataclass(frozen=True)
class Mechanism:
    """The numbers are zero-dimensional arrays for one design, and one-dimensional for many."""

    kind: str
    screw: Thread
    roller: Thread
    nut: Thread
    roller_count: Real
    teeth: Real
    nut_outer_radius: Real

    @property
    def driver(self) -> Side:
        return "nut" if self.kind == "inverted" else "screw"

    @property
    def geared(self) -> Side:
        """The part that carries the timing gears, and that the rollers must not migrate along."""
        return "screw" if self.kind == "inverted" else "nut"

    @property
    def pitch(self) -> Real:
        return self.screw.pitch

    @property
    def orbit_radius(self) -> Real:
        return self.screw.pitch_radius + self.roller.pitch_radius

    @property
    def rolling_radius(self) -> Real:
        """The nut's pitch radius when the diameters close."""
        return self.screw.pitch_radius + 2 * self.roller.pitch_radius

    @property
    def rolling_ratio(self) -> Real:
        """Turns of a roller for one of the geared part, both relative to the carrier."""
        rolling = self.rolling_radius if self.geared == "nut" else -self.screw.pitch_radius
        return rolling / self.roller.pitch_radius

    @property
    def roller_spacing(self) -> Real:
        """Distance between the axes of neighbouring rollers."""
        return 2 * self.orbit_radius * np.sin(np.pi / self.roller_count)

    def thread(self, part: str) -> Thread:
        return {"screw": self.screw, "roller": self.roller, "nut": self.nut}[part]

    def phases_with(self, count: Real | int) -> Mask:
        """Whether that many equally spaced rollers can sit in both threads at once."""
        return np.equal((self.screw.starts - self.nut.starts) % count, 0)
