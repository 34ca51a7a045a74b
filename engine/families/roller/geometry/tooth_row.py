"""The teeth along a roller: where each stands, and which side it meets."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Mask, Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.sides import SCREW_SIDE, SIDES, Side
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
    creep: int = 0  # pitches that the whole roller moves along the nut in an orbit
    is_parted: bool = False  # whether it then moves over the split of a split nut

    @classmethod
    def of(cls, mechanism: Mechanism) -> "ToothRow":
        teeth, ends = int(mechanism.teeth), mechanism.end_steps
        if ends is None:
            creep = abs(int(mechanism.nut.starts)) if mechanism.recirculation else 0
            return cls((Step(mechanism.roller, SIDES, range(teeth), 0.0),), creep)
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

    def heights_at(self, offsets: Real) -> Real:
        """Indexed [roller, place], for the rollers' `offsets`. Those of stepped rollers move only the middle step."""
        return self.heights + np.outer(offsets, self.meets[SCREW_SIDE])

    def middle_step_shares(self, offsets: Real, stiffer: float) -> Real:
        """Indexed [element, roller]: how much of the middle step's section a stepped roller has at each station.

        That section is `stiffer` times as stiff as the rest. In the element where it ends, both yield in series.
        """
        pitch = self.finest_pitch
        from_middle = np.subtract.outer(pitch * (np.arange(self.station_count) - self.middle_station), offsets)
        within = np.clip((self.steps[1].length / 2 - np.abs(from_middle)) / pitch + 0.5, 0, 1)
        return within / (within + stiffer * (1 - within))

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
        """The load model has stations a finest pitch apart, as far as any tooth ever comes."""
        return math.ceil((self.heights[-1] - self.heights[0]) / self.finest_pitch - 1e-6) + 1 + self.creep

    @cached_property
    def stations(self) -> Index:
        """Indexed [place]: the nearest."""
        return np.floor(self._in_stations + 0.5 + 1e-6).astype(int)

    @property
    def middle_station(self) -> float:
        """Where the middle of a roller lies among its own nodes. A roller that creeps takes them along."""
        return (self.station_count - 1 - self.creep % 2) / 2

    @cached_property
    def _in_stations(self) -> Real:
        return self.heights / self.finest_pitch + self.middle_station

    @cached_property
    def off_station(self) -> Real:
        """Indexed [place]: along the axis, from its station to the tooth."""
        return self.heights - self.finest_pitch * (self.stations - self.middle_station)
