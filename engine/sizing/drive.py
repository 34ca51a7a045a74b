"""Efficiency, and the torque at the driving part (docs/theory.md, Ratings, life and drive)."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.arrays import Real
from engine.design.model import Design
from engine.loading.load_model import LoadState
from engine.loading.sharing import LoadSharing
from engine.sizing.cycle import DrivenCycle, root_mean_square
from engine.sizing.duty_loads import DutyLoads, state_at
from engine.sizing.friction import ContactFriction, Losses
from engine.sizing.steps import StepColumns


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
    losses: Losses | None = None  # the friction torque by source; None where a catalogue's figure replaces it
    # The duty, or without one a single step against the stated force. None if its ramps meet an unknown inertia.
    cycle: DrivenCycle | None = field(default=None, repr=False, compare=False)


class AddedFriction(NamedTuple):
    """The torques of friction that a catalogue's efficiency does not cover; without one, all of them."""

    at_force: float  # under the force that the efficiencies are given for
    in_steps: Real
    drag: float  # of the preload alone
    losses: Losses | None = None  # `at_force` by source, unless a catalogue's figure is part of it


def solved_friction(
    design: Design, steps: StepColumns, load: LoadSharing, duty_loads: DutyLoads, friction: ContactFriction
) -> AddedFriction:
    """Raises NoEquilibriumError."""

    def solved(state: LoadState) -> float:
        return friction.losses(design.friction, load.loading.sites, state).total

    solved_drag = solved(load.at_rest)
    drag = solved_drag if design.rating.drag_torque is None else design.rating.drag_torque

    def torque(state: LoadState) -> float:
        return max(solved(state) + drag - solved_drag, 0.0)

    if design.rating.efficiency:
        # A catalogue's efficiency is that of an axial force alone, so what a preload or a side load takes is added.
        idle = torque(state_at(load, 0.0))
        return AddedFriction(idle, np.full_like(steps.force, idle), drag)
    state = load.state
    if not state.force and duty_loads.states:
        state = max(duty_loads.states, key=lambda each: abs(each.force))
    losses = friction.losses(design.friction, load.loading.sites, state) if design.rating.drag_torque is None else None
    return AddedFriction(
        losses.total if losses else torque(state), duty_loads.at_forces(steps.force, torque), drag, losses
    )


def catalogue_friction(design: Design, steps: StepColumns) -> AddedFriction:
    drag = design.rating.drag_torque or 0.0
    return AddedFriction(drag, np.full_like(steps.force, drag), drag)


def drive_of(design: Design, steps: StepColumns, friction: AddedFriction, lead: float, inertia: float | None) -> Drive:
    force = abs(design.load.axial_force) or float(np.abs(steps.force).max(initial=0))
    efficiency = design.rating.efficiency or 1.0
    speed = np.array([abs(design.motion.stated_speed)])
    steady_step = StepColumns(np.array([force]), speed, np.ones(1), acceleration=np.zeros(1), speed_change=np.zeros(1))
    steady = DrivenCycle(steady_step, np.ones(1), lead, 0.0, efficiency, np.array([friction.at_force]), is_duty=False)
    useful, lost = float(steady.useful_torques[0]), float(steady.friction_torques[0])

    has_duty = bool(steps.time.sum())
    duty = None
    if has_duty and (inertia is not None or not steps.acceleration.any()):
        duty = DrivenCycle(steps, np.sign(steps.speed), lead, inertia or 0.0, efficiency, friction.in_steps)
    torques = duty.torques if duty else np.zeros(0)
    return Drive(
        force=force,
        efficiency=useful / (useful + lost) if useful else None,
        back_efficiency=max(1 - lost / useful, 0.0) if useful else None,
        self_locking=lost >= useful if useful else None,
        drive_torque=useful + lost,
        holding_torque=useful - lost,
        friction_torque=lost,
        drag_torque=friction.drag,
        step_torques=tuple(torques.tolist()),
        peak_torque=float(np.abs(torques).max()) if duty else None,
        rms_torque=root_mean_square(torques, steps) if duty else None,
        losses=friction.losses,
        cycle=duty if has_duty else steady,
    )
