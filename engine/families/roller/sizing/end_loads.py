"""The forces on a roller's gears and journals (docs/theory.md, "Strength of the other parts").

The thread carries the axial force and the couple that tilts the roller. What is left is shared by its two ends.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.meshing.result import Meshing
from engine.families.roller.meshing.sliding import Slip
from engine.geometry.gear import PRESSURE_ANGLE
from engine.geometry.sides import FLANK_AXIS, PLACE_AXIS, SIDES, Side
from engine.loading.load_model import LoadState


class EndLoads(NamedTuple):
    """At one end of the most loaded roller, in N."""

    gear: float  # tangential, on the pitch circle
    journal: float


def roller_force(states: Sequence[LoadState]) -> float:
    """The greatest sum of the axial forces on one side of a roller. Both flanks count, since both rub."""
    return max(float(state.forces.sum(axis=(FLANK_AXIS, PLACE_AXIS)).max()) for state in states)


def end_loads(
    parts: RollerParts, meshing: Meshing, slips: Mapping[Side, Slip], sliding: float, force: float
) -> EndLoads:
    """`force` is the `roller_force`, and `sliding` the coefficient of friction."""
    mechanism = parts.mechanism
    friction = {side: sliding * force / float(slips[side].normal[2]) for side in SIDES}
    on_screw, on_nut = (abs(float(slips[side].normal[0] / slips[side].normal[2])) for side in SIDES)

    # Unequal leads leave a torque about the screw's axis, which the two sides take in equal tangential forces.
    torque = force * abs(float(mechanism.screw.lead - mechanism.nut.lead)) / (2 * math.pi)
    # The side without gears can pass no more than its friction.
    traction = min(torque / (2 * float(mechanism.orbit_radius)), friction[mechanism.driver])
    # Contacts off the line of centres try to skew the roller. A free carrier would turn, so the gears resist that.
    skewing = force * sum(abs(point.y) for side in SIDES if (point := meshing.side(side).point))
    against_skew = skewing / (parts.engaged_length + parts.gear_width)

    gear = (friction[mechanism.geared] + traction) / 2 + against_skew if parts.gears else 0.0
    radial = force * abs(on_screw - on_nut) / 2 + gear * math.tan(PRESSURE_ANGLE)
    tangential = max(friction.values()) / 2 + (0.0 if parts.gears else against_skew)
    return EndLoads(gear, math.hypot(radial, tangential))
