"""A recirculating screw solved all round its orbit. Only the plots need this, so no analysis waits for it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.positions import peaks_by_direction
from engine.loading.load_model import LoadModel
from engine.progress import checkpoint

_POINTS = 3  # in each stretch with the same rollers in the slot
_POINTS_IF_SPLIT = 7  # since the forces jump as a tooth creeps over the split
_DIRECTIONS = 24


class Ripple(NamedTuple):
    """Indexed [position], once round the orbit."""

    cage_angle: Real  # degrees from rest, rising
    stiffness: Real
    peak_force: Real


def ripple_of(loading: RollerLoading, slot: Slot, model_of: Callable[[RollerLoading], LoadModel]) -> Ripple:
    """Raises NoEquilibriumError.

    With rollers that are alike, all repeats from one to the next. Others are solved once in each stretch of the orbit.
    """
    count, are_alike = loading.shape[0], not loading.stated_errors.rollers_differ
    points = (_POINTS_IF_SPLIT if loading.design.load.preload else _POINTS) if are_alike else 2
    stretches = [sorted(slot.stretch(fullest)) for fullest in (True, False)]
    period = np.array([np.linspace(start, end, points) for start, end in stretches if end > start])
    angles = np.add.outer(slot.spacing * np.arange(count), period)  # [period, stretch, point]
    solved_at = angles[:1] if are_alike else angles.mean(axis=-1, keepdims=True)
    results = np.empty((2, *solved_at.shape))
    for index, angle in np.ndenumerate(solved_at):
        checkpoint()
        state = model_of(loading.at(float(angle))).solve(loading.design.load.axial_force)
        results[(slice(None), *index)] = state.stiffness, state.forces.max()
    stiffness, peak_force = (np.broadcast_to(each, angles.shape).ravel() for each in results)
    return Ripple(np.degrees(angles.ravel()), stiffness, peak_force)


def peak_against_direction(loading: RollerLoading, slot: Slot) -> tuple[Real, Real]:
    """Directions of the side load, in degrees from the slot, and the peak force. Raises NoEquilibriumError."""
    worst = loading.solved_side_load_angle or 0.0
    angles = np.union1d(np.linspace(-np.pi, np.pi, _DIRECTIONS + 1), worst)
    force = loading.design.load.axial_force
    return np.degrees(angles), peaks_by_direction(
        loading.unturned_model, slot, loading.solved_cage_angle, force, angles
    )
