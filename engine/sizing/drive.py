"""Efficiency, and the torque that the motor must give."""

from dataclasses import dataclass

import numpy as np

from engine.design.model import Design
from engine.loading.sharing import LoadSharing
from engine.sizing.friction import Rubbing
from engine.sizing.life import flank_forces, step_columns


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


def drive_of(design: Design, load: LoadSharing, rubbing: Rubbing, travel: float, inertia: float | None) -> Drive:
    forces, speeds, times, accelerations = step_columns(design.duty)
    force, sites, arm = abs(design.load.axial_force), load.loading.sites, abs(travel) / (2 * np.pi)
    state = load.state
    if not force and np.abs(forces).max(initial=0):
        force = float(np.abs(forces).max())
        state = load.system.solve(force)
    drag = rubbing.work(design.friction, sites, load.at_rest) / (2 * np.pi)
    friction, useful = rubbing.work(design.friction, sites, state) / (2 * np.pi), force * arm
    if design.rating.efficiency:
        friction = useful * (1 / design.rating.efficiency - 1) or drag

    # Friction in the other steps goes with the sum of the flank forces, between its values here and at rest.
    at_rest, here = flank_forces(np.array([0.0, force]), load.preload).sum(axis=0)
    pressing = flank_forces(forces, load.preload).sum(axis=0)
    rubs = np.where(
        pressing < here,
        np.interp(pressing, [at_rest, here], [drag if at_rest else 0, friction]),
        pressing * friction / (here or 1),
    )
    torques = forces * arm + np.sign(speeds) * rubs + 1e-3 * (inertia or 0) * accelerations * np.pi / 30
    known = bool(times.sum()) and (inertia is not None or not accelerations.any())
    return Drive(
        force=force,
        efficiency=useful / (useful + friction) if useful else None,
        back_efficiency=max(1 - friction / useful, 0.0) if useful else None,
        self_locking=friction >= useful if useful else None,
        drive_torque=useful + friction,
        holding_torque=useful - friction,
        friction_torque=friction,
        drag_torque=drag,
        step_torques=tuple(torques.tolist()) if known else (),
        peak_torque=float(np.abs(torques).max()) if known else None,
        rms_torque=float(np.sqrt(torques**2 @ times / times.sum())) if known else None,
    )
