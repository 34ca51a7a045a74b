"""How the parts move for one turn of the driving part (Sokolov et al. 2005, with signed starts)."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from engine.arrays import Real
from engine.geometry.mechanism import Mechanism

Value = TypeVar("Value")


@dataclass(frozen=True)
class Kinematics(Generic[Value]):
    """Turns are right-handed about +z; travels are along +z, in mm."""

    screw_turns: Value
    nut_turns: Value
    carrier_turns: Value
    roller_turns: Value  # relative to the carrier
    roller_travel_on_screw: Value
    roller_travel_on_nut: Value
    travel: Value  # of the nut relative to the screw


def kinematics_of(mechanism: Mechanism) -> Kinematics[Real]:
    screw, roller, nut = mechanism.screw, mechanism.roller, mechanism.nut
    screw_turns = 0 * screw.pitch_radius + (mechanism.driver == "screw")
    nut_turns = 1 - screw_turns
    rolling = mechanism.rolling_radius
    carrier_turns = (screw_turns * screw.pitch_radius + nut_turns * rolling) / (screw.pitch_radius + rolling)
    roller_turns = -(screw_turns - carrier_turns) * screw.pitch_radius / roller.pitch_radius
    on_screw = _net(roller.lead * roller_turns, screw.lead * (screw_turns - carrier_turns))
    on_nut = _net(roller.lead * roller_turns, nut.lead * (nut_turns - carrier_turns))
    return Kinematics(screw_turns, nut_turns, carrier_turns, roller_turns, on_screw, on_nut, _net(on_screw, on_nut))


def _net(first: Real, second: Real) -> Real:
    """A difference that is exactly zero when only rounding is left of it."""
    return np.where(np.abs(first - second) < 1e-13 * np.abs(first), 0, first - second)
