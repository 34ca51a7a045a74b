"""How a roller screw moves: Sokolov et al. (2005) with signed starts, as in docs/theory.md, "Kinematics"."""

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.geometry.kinematics import Kinematics


def kinematics_of(mechanism: Mechanism, slip: float = 0.0) -> Kinematics[Real]:
    """For one turn of the driving part. `slip` is the share by which the carrier falls behind pure rolling."""
    screw, roller, nut = mechanism.screw, mechanism.roller, mechanism.nut
    on_nut_side = mechanism.roller_on("nut")
    screw_turns = np.full(screw.pitch_radius.shape, 1.0 if mechanism.driver == "screw" else 0.0)
    nut_turns = 1 - screw_turns
    # The rollers roll on the screw's pitch circle and on the nut's, as planets do between sun and ring.
    # A stepped roller gears the screw's motion down, as a smaller sun would.
    sun, ring = screw.pitch_radius * (on_nut_side.pitch_radius / roller.pitch_radius), mechanism.rolling_radius
    carrier_turns = (1 - slip) * (screw_turns * sun + nut_turns * ring) / (sun + ring)
    roller_turns = -(screw_turns - carrier_turns) * screw.pitch_radius / roller.pitch_radius
    on_screw = _net(roller.lead * roller_turns, screw.lead * (screw_turns - carrier_turns))
    on_nut = _net(on_nut_side.lead * roller_turns, nut.lead * (nut_turns - carrier_turns))
    return Kinematics(
        screw_turns=screw_turns,
        nut_turns=nut_turns,
        carrier_turns=carrier_turns,
        roller_turns=roller_turns,
        roller_travel_on_screw=on_screw,
        roller_travel_on_nut=on_nut,
        travel=_net(on_screw, on_nut),
    )


def _net(first: Real, second: Real) -> Real:
    """A difference that is exactly zero when only rounding is left of it."""
    difference = first - second
    return np.where(abs(difference) < 1e-13 * abs(first), 0, difference)
