"""The timing gears that fit, and how each roller goes in."""

from dataclasses import dataclass, field

import numpy as np

from engine.families.roller.geometry.assembly import stance_of, wrapped
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.timing_gears import GearSet, chosen_gears, gear_sets


@dataclass(frozen=True)
class RollerFit:
    """Angles are in degrees about +z, from the first roller's place.

    A roller needs either its `gear_phase` or its `axial_offset`. Both are zero when all rollers are alike.
    """

    position: float
    spin: float  # where its reference gear tooth points
    gear_phase: float | None  # from that tooth to the thread's start, for the roller to stand level
    axial_offset: float  # from the first roller, if it is cut like the first; of a stepped one, between its steps


@dataclass(frozen=True)
class Assembly:
    gears: GearSet | None
    gear_sets: tuple[GearSet, ...]
    rollers: tuple[RollerFit, ...]
    mechanism: Mechanism = field(repr=False, compare=False)


def assembly_of(mechanism: Mechanism, roller_teeth: int | None) -> Assembly:
    sets, stance, roller = gear_sets(mechanism), stance_of(mechanism), mechanism.roller
    offsets = np.round((stance.roller_height - stance.roller_height[0]) / mechanism.pitch, 10) * mechanism.pitch + 0.0
    spins = np.round(np.degrees(wrapped(stance.roller_spin, 2 * np.pi)), 9) % 360
    phases = (np.degrees(-offsets / roller.twist) + 0.0).tolist() if roller.starts else [None] * len(offsets)
    columns = (np.degrees(stance.orbit).tolist(), spins.tolist(), phases, offsets.tolist())
    return Assembly(
        chosen_gears(sets, roller_teeth),
        tuple(sets),
        tuple(RollerFit(*row) for row in zip(*columns, strict=True)),
        mechanism,
    )
