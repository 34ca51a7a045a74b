"""How the parts move for one turn of the driving part."""

from dataclasses import dataclass
from typing import Generic, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True)
class Kinematics(Generic[Value]):
    """Turns are right-handed about +z; travels are along +z, in mm.

    The field names are keys of the JSON. In them the roller is any rolling element, and the carrier their train.
    """

    screw_turns: Value
    nut_turns: Value
    carrier_turns: Value
    roller_turns: Value  # relative to the carrier
    roller_travel_on_screw: Value
    roller_travel_on_nut: Value
    travel: Value  # of the nut relative to the screw
