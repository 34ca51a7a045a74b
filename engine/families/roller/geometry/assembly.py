"""Where every part stands so that the threads mesh, at any turn of the driving part."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism


@dataclass(frozen=True)
class Stance:
    """Angles in radians about +z, and heights along it. The screw does not move along its axis."""

    screw_spin: float
    nut_spin: float
    nut_height: float
    carrier_spin: float
    orbit: Real  # [roller]
    roller_spin: Real  # [roller]
    roller_height: Real  # [roller]


def wrapped(value: Real | float, period: float) -> Real:
    """`value` less the nearest whole number of periods."""
    return value - period * np.floor(np.divide(value, period) + 0.5 + 1e-9)


def stance_of(mechanism: Mechanism, turns: float = 0.0) -> Stance:
    """After `turns` of the driving part."""
    rest = _at_rest(mechanism)
    if not turns:
        return rest
    moves, angle = kinematics_of(mechanism), 2 * np.pi * turns
    return Stance(
        screw_spin=float(angle * moves.screw_turns),
        nut_spin=float(angle * moves.nut_turns),
        nut_height=float(rest.nut_height + turns * moves.travel),
        carrier_spin=float(angle * moves.carrier_turns),
        orbit=rest.orbit + angle * moves.carrier_turns,
        roller_spin=rest.roller_spin + angle * (moves.carrier_turns + moves.roller_turns),
        roller_height=rest.roller_height + turns * moves.roller_travel_on_screw,
    )


def _at_rest(mechanism: Mechanism) -> Stance:
    """Each roller's tooth is centred in the screw's groove, and the first roller's in the nut's too.

    The other rollers are then centred in the nut exactly if their count phases. Each is the first one
    rolled round its timing gear to its place, so all are alike; what that leaves is an axial offset.
    """
    pitch, count = float(mechanism.pitch), int(mechanism.roller_count)
    screw, roller = mechanism.screw, mechanism.roller
    orbit = 2 * np.pi * np.arange(count) / count
    # The height of the roller's tooth on its outer side, half a turn from where it meets the screw.
    phase = screw.twist * orbit + (1 - roller.starts) * pitch / 2
    first_height = 0.0 if roller.starts else pitch / 2  # a ring roller cannot be spun into phase
    first_spin = -wrapped(phase[0], pitch) / roller.twist if roller.starts else 0.0
    spin = first_spin + orbit * (1 - mechanism.rolling_ratio)
    height = first_height + wrapped(phase - roller.twist * (orbit - spin) - first_height, pitch)
    return Stance(
        screw_spin=0.0,
        nut_spin=0.0,
        nut_height=float(wrapped(phase[0] + pitch / 2, pitch)),
        carrier_spin=0.0,
        orbit=orbit,
        roller_spin=spin,
        roller_height=height,
    )
