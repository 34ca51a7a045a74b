"""Where a recirculating screw's cage and slot are taken to stand for its loads (docs/theory.md)."""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.design.model import Load
from engine.families.roller.geometry.assembly import wrapped
from engine.families.roller.geometry.slot import Slot
from engine.loading.frame import ALONG_X, ALONG_Y, SLOPE_X, SLOPE_Y
from engine.loading.load_model import LoadModel
from engine.progress import checkpoint


def worst_cage_angle(slot: Slot, oversizes: Real) -> float:
    """With the most rollers in the slot, but not the largest. `oversizes` are indexed [roller]."""
    angle = slot.stretch(fullest=True)[0]
    idle = slot.idle_at(angle)
    if idle.all() or oversizes[~idle].max() == oversizes.max():
        return angle
    return angle + slot.spacing * (len(idle) // 2)  # opposite the slot, the screw can least give way to it


def with_side_load_at(model: LoadModel, slot: Slot, cage_angle: float, angle: float) -> LoadModel:
    """With the side load turned from +x to `angle` from the slot's middle. The model's frame turns with the cage."""
    turn, loaded = slot.angle - cage_angle + angle, model.frame.loaded
    along_x, along_y = loaded[[ALONG_X, SLOPE_X]], loaded[[ALONG_Y, SLOPE_Y]]
    turned = np.zeros(model.frame.size)
    turned[along_x], turned[along_y] = np.outer([math.cos(turn), math.sin(turn)], model.side_load[along_x])
    return replace(model, side_load=turned)


def worst_side_load_angle(slot: Slot, cage_angle: float, model: LoadModel, load: Load) -> float:
    """From the slot's middle. It lies between the slot's neighbours; under a moment or a preload, perhaps opposite."""
    angles = slot.angles_at(cage_angle)[~slot.idle_at(cage_angle)] % (2 * np.pi)
    before, after = angles.max() - 2 * np.pi, angles.min()
    tried = np.add.outer([0, np.pi] if load.moment or load.preload else [0], np.linspace(before, after, 3)).ravel()
    peaks = peaks_by_direction(model, slot, cage_angle, load.axial_force, tried)
    beside = tried[peaks.argmax()] + np.array([-1, 1]) * (after - before) / 4
    peaks = np.append(peaks, peaks_by_direction(model, slot, cage_angle, load.axial_force, beside))
    return float(wrapped(np.append(tried, beside)[peaks.argmax()], 2 * np.pi))


def peaks_by_direction(model: LoadModel, slot: Slot, cage_angle: float, force: float, angles: Real) -> Real:
    """The peak force, to about three digits, with the side load of `model` turned to each of `angles`."""
    peaks, start = [], None
    for angle in angles:
        checkpoint()
        state = with_side_load_at(model, slot, cage_angle, angle).solve_from(force, start, rough=True)
        peaks.append(state.forces.max())
        start = state.displacement
    return np.array(peaks)
