"""The teeth along a roller: where each stands, and which side it meets."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.sides import SIDES, Side
from engine.geometry.thread import Thread

_SHOULDER = 1.5  # pitches from the middle step to the nut's rings, of which its offset may take half a pitch


class Step(NamedTuple):
    """A run of equal teeth."""

    thread: Thread
    sides: tuple[Side, ...]
    places: range
    middle: float  # along the axis, from the roller's middle

    @property
    def length(self) -> float:
        return len(self.places) * float(self.thread.pitch)

    @property
    def heights(self) -> Real:
        """Of the middle of each tooth."""
        teeth = len(self.places)
        return self.middle + float(self.thread.pitch) * (np.arange(teeth) - (teeth - 1) / 2)


@dataclass(frozen=True)
class ToothRow:
    """A place is a tooth, counted along the whole roller from the screw's loaded end."""

    steps: tuple[Step, ...]

    @classmethod
    def of(cls, mechanism: Mechanism) -> "ToothRow":
        teeth, ends = int(mechanism.teeth), mechanism.end_steps
        if ends is None:
            return cls((Step(mechanism.roller, SIDES, range(teeth), 0.0),))
        count, pitch = int(ends.teeth), float(ends.thread.pitch)
        # A whole number of the nut's pitches, so that its rings at both ends belong to one row.
        recess = pitch * math.ceil((teeth + 2 * _SHOULDER) * float(mechanism.pitch) / pitch - 1e-9)
        middle = (recess + (count + 1) * pitch) / 2
        return cls(
            (
                Step(ends.thread, ("nut",), range(count), -middle),
                Step(mechanism.roller, ("screw",), range(count, count + teeth), 0.0),
                Step(ends.thread, ("nut",), range(count + teeth, 2 * count + teeth), middle),
            )
        )

    def steps_on(self, side: Side) -> list[Step]:
        return [step for step in self.steps if side in step.sides]

    @property
    def length(self) -> float:
        return 2 * self.steps[-1].middle + self.steps[-1].length

    @cached_property
    def heights(self) -> Real:
        """Indexed [place]."""
        return np.concatenate([step.heights for step in self.steps])

    @cached_property
    def meets(self) -> Mask:
        """Indexed [side, place]."""
        counts = [len(step.places) for step in self.steps]
        return np.repeat([[side in step.sides for step in self.steps] for side in SIDES], counts, axis=1)

    @cached_property
    def finest_pitch(self) -> float:
        return min(float(step.thread.pitch) for step in self.steps)

    @cached_property
    def station_count(self) -> int:
        """The load model has stations a finest pitch apart, and each tooth belongs to the nearest."""
        return math.ceil((self.heights[-1] - self.heights[0]) / self.finest_pitch - 1e-6) + 1

    @cached_property
    def stations(self) -> Index:
        """Indexed [place]."""
        return np.floor(self.heights / self.finest_pitch + self.station_count / 2 + 1e-6).astype(int)

    @cached_property
    def off_station(self) -> Real:
        """Indexed [place]: along the axis, from its station to the tooth."""
        return self.heights - self.finest_pitch * (self.stations - (self.station_count - 1) / 2)
