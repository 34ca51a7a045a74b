"""Where every part stands so that the threads mesh, at any turn of the driving part."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.geometry.tooth_row import ToothRow


@dataclass(frozen=True)
class Stance:
    """Angles in radians about +z, and heights along it. The screw does not move along its axis."""

    screw_spin: float
    nut_spin: float
    nut_height: float
    carrier_spin: float
    orbit: Real  # [roller]
    roller_spin: Real  # [roller]
    roller_height: Real  # [roller]: of a tooth that meets the screw
    roller_lift: Real | float = 0.0  # [roller]: outwards from the orbit


def wrapped(value: Real | float, period: float) -> Real:
    """`value` less the nearest whole number of periods."""
    return value - period * np.floor(np.divide(value, period) + 0.5 + 1e-9)


def stance_of(mechanism: Mechanism, turns: float = 0.0) -> Stance:
    """After `turns` of the driving part."""
    rest = _at_rest(mechanism) if mechanism.traits.has_gears else _gearless_at_rest(mechanism)
    if not turns:
        return rest
    moves, angle = kinematics_of(mechanism), 2 * np.pi * turns
    stance = Stance(
        screw_spin=float(rest.screw_spin + angle * moves.screw_turns),
        nut_spin=float(angle * moves.nut_turns),
        nut_height=float(rest.nut_height + turns * moves.travel),
        carrier_spin=float(angle * moves.carrier_turns),
        orbit=rest.orbit + angle * moves.carrier_turns,
        roller_spin=rest.roller_spin + angle * (moves.carrier_turns + moves.roller_turns),
        roller_height=rest.roller_height + turns * moves.roller_travel_on_screw,
    )
    slot = Slot.of(mechanism)
    return _recirculated(stance, slot, float(turns * moves.travel)) if slot else stance


def _gearless_at_rest(mechanism: Mechanism) -> Stance:
    """The rollers have whole ring teeth and are centred on z = 0, and the screw is turned to suit them.

    Round the orbit their teeth follow the screw's thread: those of a stepped roller by the offset of its middle step.
    """
    pitch, count, twist = float(mechanism.pitch), int(mechanism.roller_count), float(mechanism.screw.twist)
    orbit, tooth, slot = 2 * np.pi * np.arange(count) / count, _middle_tooth(mechanism), Slot.of(mechanism)
    centred = slot.angle - np.pi if slot else 0.0  # where on the orbit a roller is centred
    groove = float(wrapped(tooth - twist * centred - pitch / 2, pitch))  # of the screw on +x, less half a pitch
    nut_pitch = float(mechanism.nut.pitch)
    nut_tooth = ToothRow.of(mechanism).heights[-1] + nut_pitch / 2 - mechanism.nut.twist * centred
    stance = Stance(
        screw_spin=-groove / twist,
        nut_spin=0.0,
        nut_height=float(wrapped(nut_tooth, nut_pitch)),
        carrier_spin=0.0,
        orbit=orbit,
        roller_spin=np.zeros(count),
        roller_height=tooth + wrapped(twist * orbit, pitch),
    )
    return _recirculated(stance, slot, 0.0) if slot else stance


def _middle_tooth(mechanism: Mechanism) -> float:
    """The height of the tooth at or just above the middle of a centred roller."""
    return 0.0 if mechanism.teeth % 2 else float(mechanism.pitch) / 2


def _recirculated(stance: Stance, slot: Slot, nut_travel: float) -> Stance:
    from_slot = wrapped(stance.orbit - slot.angle, 2 * np.pi)
    height = nut_travel + _middle_tooth(slot.mechanism) + slot.height_at(from_slot)
    return replace(stance, roller_height=height, roller_lift=slot.lift_at(from_slot))


def roller_middles(mechanism: Mechanism, stance: Stance) -> Real:
    """Indexed [roller]: the height of the middle of a gearless roller, or of its middle step."""
    return stance.roller_height - _middle_tooth(mechanism)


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
