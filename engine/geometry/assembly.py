"""Where every part stands so that the threads mesh, at any turn of the driving part."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.kinematics import kinematics_of
from engine.geometry.mechanism import Mechanism


@dataclass(frozen=True)
class Stance:
    """Angles in radians about +z, and heights along it. The screw does not move along its axis."""

    screw_spin: float
    nut_spin: float
    nut_height: float
    carrier_spin: float
    orbit: Real  # for each roller
    roller_spin: Real
    roller_height: Real


def wrapped(value: Real | float, period: float) -> Real:
    """`value` less the nearest whole number of periods."""
    return value - period * np.floor(np.divide(value, period) + 0.5 + 1e-9)


def stance_of(mechanism: Mechanism, turns: float = 0.0) -> Stance:
    """Each roller's tooth is centred in the screw's groove, and the first roller's in the nut's too.

    The other rollers are then centred in the nut exactly if their count phases. Threaded rollers are
    spun into place and stand level; ring rollers can only be shifted along the axis.
    """
    pitch, count = float(mechanism.pitch), int(mechanism.roller_count)
    screw, roller = mechanism.screw, mechanism.roller
    orbit = 2 * np.pi * np.arange(count) / count
    # The height of the roller's tooth on its outer side, half a turn from where it meets the screw.
    phase = screw.twist * orbit + (1 - roller.starts) * pitch / 2
    height: Real
    if roller.starts:
        spin, height = orbit - wrapped(phase, pitch) / roller.twist, np.zeros(count)
        nut_height = wrapped(phase[0] + pitch / 2, pitch)
    else:
        spin, height = orbit, wrapped(phase - pitch / 2, pitch) + pitch / 2
        nut_height = np.zeros(())
    moves, angle = kinematics_of(mechanism), 2 * np.pi * turns
    return Stance(
        screw_spin=float(angle * moves.screw_turns),
        nut_spin=float(angle * moves.nut_turns),
        nut_height=float(nut_height + turns * moves.travel),
        carrier_spin=float(angle * moves.carrier_turns),
        orbit=orbit + angle * moves.carrier_turns,
        roller_spin=spin + angle * (moves.carrier_turns + moves.roller_turns),
        roller_height=height + turns * moves.roller_travel_on_screw,
    )
