"""What happens once in each orbit of a recirculating screw's rollers, and the ripple that it causes."""

import math
from dataclasses import dataclass

from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.loading.model import RollerLoading
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadState
from engine.loading.sharing import LoadSharing


@dataclass(frozen=True)
class Orbit:
    """The ripple steps between two levels: with the most rollers in the slot, as `load` is, and with one fewer."""

    turns: float  # of the screw, for one orbit
    radial_lift: float  # of a roller in the middle of the slot
    least_slot_depth: float
    least_pocket_length: float
    unloaded_angle: float  # degrees of its orbit in which a roller carries nothing
    most_in_slot: int
    share_with_most: float  # of the time
    stiffness: tuple[float, float] | None  # with the most in the slot, and with one fewer
    peak_force: tuple[float, float] | None  # likewise, on any one contact
    cage_angle: float | None = None  # degrees from rest, at which `load`, the checks and the life are solved
    side_load_angle: float | None = None  # likewise, from the middle of the slot to the side load


def least_pocket_length(mechanism: Mechanism) -> float:
    return float(mechanism.teeth * mechanism.pitch + abs(mechanism.nut.lead))


def orbit_of(mechanism: Mechanism, loading: RollerLoading | None, load: LoadSharing | None) -> Orbit | None:
    slot = Slot.of(mechanism)
    if slot is None:
        return None
    most = math.ceil(slot.mean_idle)
    fewer = _with_one_fewer(loading, slot) if loading and load else None
    side_load_angle = loading.solved_side_load_angle if loading and load else None
    return Orbit(
        turns=1 / float(kinematics_of(mechanism).carrier_turns),
        radial_lift=slot.lift,
        least_slot_depth=slot.least_depth,
        least_pocket_length=least_pocket_length(mechanism),
        unloaded_angle=math.degrees(2 * slot.unloaded_angle),
        most_in_slot=most,
        share_with_most=slot.mean_idle - (most - 1),
        stiffness=(load.stiffness, fewer.stiffness) if load and fewer else None,
        peak_force=(float(load.state.forces.max()), float(fewer.forces.max())) if load and fewer else None,
        cage_angle=math.degrees(loading.solved_cage_angle) if loading and load else None,
        side_load_angle=None if side_load_angle is None else math.degrees(side_load_angle),
    )


def _with_one_fewer(loading: RollerLoading, slot: Slot) -> LoadState | None:
    try:
        elsewhere = loading.at(slot.stretch(fullest=not slot.mean_idle)[0])
        return elsewhere.coarse().model().solve(loading.design.load.axial_force)
    except NoEquilibriumError:
        return None
