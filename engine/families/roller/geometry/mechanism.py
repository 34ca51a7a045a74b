"""A roller screw with every dimension known."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Mask, Real
from engine.families.roller.kinds import KINDS, Kind
from engine.geometry.sides import Side
from engine.geometry.thread import Thread

END_STEP_THREAD = "roller_nut_side"


@dataclass(frozen=True)
class EndSteps:
    """The two ends of a stepped roller, which meet the nut."""

    thread: Thread
    teeth: Real  # on each


@dataclass(frozen=True)
class Recirculation:
    slot_depth: Real  # from the nut's pitch circle
    cam_lift: Real  # along the axis
    pocket_length: Real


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
    # NaN on auto; RollerParts has the values in force.
    stated_gear_width: Real
    stated_journal_diameter: Real
    stated_carrier_thickness: Real
    end_steps: EndSteps | None = None  # if so, `roller` and `teeth` are those of the middle step
    recirculation: Recirculation | None = None

    @property
    def traits(self) -> Kind:
        return KINDS[self.kind]

    @property
    def driver(self) -> Side:
        return self.traits.driver

    @property
    def geared(self) -> Side:
        """The part that the rollers stay with, and that carries the timing gears if there are any."""
        return "screw" if self.driver == "nut" else "nut"

    @property
    def pitch(self) -> Real:
        return self.screw.pitch

    @property
    def orbit_radius(self) -> Real:
        return self.screw.pitch_radius + self.roller.pitch_radius

    @property
    def rolling_radius(self) -> Real:
        """The nut's pitch radius when the diameters close."""
        return self.screw.pitch_radius + (self.roller.pitch_radius + self.roller_on("nut").pitch_radius)

    @property
    def rolling_ratio(self) -> Real:
        """Turns of a roller for one of the geared part, both relative to the carrier."""
        rolling = self.rolling_radius if self.geared == "nut" else -self.screw.pitch_radius
        return rolling / self.roller_on(self.geared).pitch_radius

    @property
    def roller_spacing(self) -> Real:
        """Distance between the axes of neighbouring rollers."""
        return 2 * self.orbit_radius * np.sin(np.pi / self.roller_count)

    def thread(self, part: str) -> Thread:
        return {"screw": self.screw, "roller": self.roller, "nut": self.nut}[part]

    @property
    def threads(self) -> dict[str, Thread]:
        """Each that must be cut, by its name."""
        end_steps = {END_STEP_THREAD: self.end_steps.thread} if self.end_steps else {}
        return {"screw": self.screw, "roller": self.roller, **end_steps, "nut": self.nut}

    def roller_on(self, side: Side) -> Thread:
        """The rollers' thread that meets that side."""
        return self.end_steps.thread if self.end_steps and side == "nut" else self.roller

    def teeth_on(self, side: Side) -> Real:
        """Of one roller."""
        return 2 * self.end_steps.teeth if self.end_steps and side == "nut" else self.teeth

    @property
    def roller_teeth(self) -> int:
        """Of one roller of one design, on all its steps."""
        return int(self.teeth + 2 * self.end_steps.teeth if self.end_steps else self.teeth)

    def overlap(self, side: Side) -> Real:
        """How far, radially, the rollers' teeth reach in between those of their mate."""
        mate = self.thread(side)
        return self.roller_on(side).crest_radius + mate.tipward * (mate.crest_radius - self.orbit_radius)

    def phases_with(self, count: Real | int) -> Mask:
        """Whether that many equally spaced rollers can sit in both threads at once. Steps are offset to suit."""
        return np.equal((self.screw.starts - self.nut.starts) % count, 0) | self.traits.is_stepped
