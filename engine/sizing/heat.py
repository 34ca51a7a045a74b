"""How warm the screw runs, and how much it grows (docs/axis.md, Heat)."""

from dataclasses import dataclass

import numpy as np

from engine.design.model import Design
from engine.sizing.cycle import WATTS, time_mean
from engine.sizing.drive import Drive
from engine.sizing.shaft import core_area

_STEEL_EXPANSION = 12.0  # ppm/K


@dataclass(frozen=True)
class Heat:
    """In the steady state, spread evenly along the screw. None where an input is missing."""

    mean_loss: float | None  # W, in the contacts, bearings and seals
    temperature_rise: float | None  # K
    growth: float | None  # mm, over the span
    pretension: float | None  # N, that stretches the screw as much


def expansion_of(design: Design) -> float | None:
    if design.cooling.expansion is not None:
        return design.cooling.expansion
    name = getattr(design, design.parts[0]).material or design.material.name
    return _STEEL_EXPANSION if "steel" in name.lower() else None


def heat_of(
    design: Design, drive: Drive | None, diameter: float, root_radius: float | None, length: float | None
) -> Heat | None:
    loss, rise = _mean_loss(design, drive), design.cooling.temperature_rise
    if loss is not None and rise is None and (conductance := _conductance(design, diameter, length)):
        rise = loss / conductance
    if loss is None and rise is None:
        return None
    expansion = expansion_of(design)
    if rise is None or expansion is None:
        return Heat(loss, rise, None, None)
    strain, grown_length = 1e-6 * expansion * rise, design.mounting.span or length
    modulus = design.material_of("screw").elastic_modulus
    pretension = root_radius and strain * modulus * core_area(design.mounting, root_radius)
    return Heat(loss, rise, grown_length and strain * grown_length, pretension)


def _mean_loss(design: Design, drive: Drive | None) -> float | None:
    """Over the duty, or running without pause at the stated force and speed."""
    if drive is None or drive.cycle is None or not (drive.cycle.is_duty or design.motion.stated_speed):
        return None
    steps = drive.cycle.steps
    return WATTS * time_mean((drive.cycle.friction_torques + design.motor.drag_torque) * np.abs(steps.speed), steps)


def _conductance(design: Design, diameter: float, length: float | None) -> float:
    """In W/K."""
    surface = 1e-6 * np.pi * diameter * (length or 0.0)
    return (design.cooling.coefficient or 0.0) * surface + (design.cooling.conductance or 0.0)
