"""Efficiency, and the torque that the motor must give (docs/theory.md, Friction and drive)."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.model import Design
from engine.loading.load_model import LoadState
from engine.loading.sharing import LoadSharing
from engine.sizing.duty_loads import DutyLoads, state_at
from engine.sizing.friction import ContactFriction
from engine.sizing.steps import StepColumns

_RADIANS_A_SECOND = np.pi / 30  # in one rpm
_NEWTON_MILLIMETRES = 1e-3  # in one kg mm^2 / s^2


@dataclass(frozen=True)
class Drive:
    """Torques are in N mm. Efficiencies are at the design's axial force, or else at the duty's peak force."""

    force: float
    efficiency: float | None
    back_efficiency: float | None
    self_locking: bool | None
    drive_torque: float
    holding_torque: float  # negative if the load must be driven down
    friction_torque: float
    drag_torque: float  # of the preload alone
    step_torques: tuple[float, ...]
    peak_torque: float | None
    rms_torque: float | None


def drive_of(
    design: Design,
    steps: StepColumns,
    load: LoadSharing,
    duty_loads: DutyLoads,
    friction: ContactFriction,
    travel: float,
    inertia: float | None,
) -> Drive:
    """Raises NoEquilibriumError."""
    torque_per_newton = abs(travel) / (2 * np.pi)

    def solved_friction(state: LoadState) -> float:
        return friction.work(design.friction, load.loading.sites, state) / (2 * np.pi)

    state = load.state
    if not state.force and duty_loads.states:
        state = max(duty_loads.states, key=lambda each: abs(each.force))
    useful = abs(state.force) * torque_per_newton
    step_frictions: Real
    if efficiency := design.rating.efficiency:
        # A catalogue's efficiency is that of an axial force alone, so what a preload or a side load takes is added.
        idle = solved_friction(state_at(load, 0.0))
        lost = useful * (1 / efficiency - 1) + idle
        step_frictions = np.abs(steps.force) * torque_per_newton * (1 / efficiency - 1) + idle
    else:
        lost = solved_friction(state)
        step_frictions = duty_loads.at_forces(steps.force, solved_friction)

    accelerating = _NEWTON_MILLIMETRES * (inertia or 0) * steps.acceleration * _RADIANS_A_SECOND
    torques = steps.force * torque_per_newton + np.sign(steps.speed) * step_frictions + accelerating
    known = bool(steps.time.sum()) and (inertia is not None or not steps.acceleration.any())
    return Drive(
        force=abs(state.force),
        efficiency=useful / (useful + lost) if useful else None,
        back_efficiency=max(1 - lost / useful, 0.0) if useful else None,
        self_locking=lost >= useful if useful else None,
        drive_torque=useful + lost,
        holding_torque=useful - lost,
        friction_torque=lost,
        drag_torque=solved_friction(load.at_rest),
        step_torques=tuple(torques.tolist()) if known else (),
        peak_torque=float(np.abs(torques).max()) if known else None,
        rms_torque=float(np.sqrt(torques**2 @ steps.time / steps.time.sum())) if known else None,
    )
