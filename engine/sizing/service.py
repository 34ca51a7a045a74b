"""How a design of any kind does its job: drive, life, shaft and verdict."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.design.model import Design
from engine.geometry.sides import side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import LoadSharing
from engine.sizing import checks
from engine.sizing.drive import Drive, drive_of
from engine.sizing.duty_loads import DutyLoads, solve_duty
from engine.sizing.friction import ContactFriction
from engine.sizing.life import DutyLife, RealConditions, duty_life
from engine.sizing.mass import MassProperties
from engine.sizing.ratings import Ratings
from engine.sizing.shaft import Shaft, shaft_of
from engine.sizing.steps import StepColumns, step_columns
from engine.sizing.verdict import Check


@dataclass(frozen=True)
class ScrewData:
    """What the checks need to know of a mechanism, whatever its kind."""

    root_radius: float
    pitch_diameter: float
    travel: float  # in a turn of the driving part
    screw_rotates: bool
    usual_dn_limit: float | None
    has_errors: bool  # whether it is stated to differ from its drawing
    ratings: Ratings  # as computed
    mass: MassProperties
    friction: ContactFriction | None


@dataclass(frozen=True)
class ServiceChecks:
    rating: Ratings  # with a catalogue's in place of the computed ones
    drive: Drive | None
    duty: DutyLife | None
    shaft: Shaft
    verdict: tuple[Check, ...]
    peak_contact_forces: Mapping[str, float]  # on one contact of each site, over the stated force and the duty
    failure: str  # why the loads of the duty could not be solved, if so


def check_service(design: Design, screw: ScrewData, load: LoadSharing | None) -> ServiceChecks:
    try:
        return _check(design, screw, load, failure="")
    except NoEquilibriumError as error:
        return _check(design, screw, None, failure=str(error))


def _check(design: Design, screw: ScrewData, load: LoadSharing | None, failure: str) -> ServiceChecks:
    ratings = screw.ratings.overridden(design.rating)
    steps = step_columns(design, screw.travel)
    duty_loads = solve_duty(steps, load) if load else DutyLoads(())
    drive = None
    if load and screw.friction:
        drive = drive_of(design, steps, load, duty_loads, screw.friction, screw.travel, screw.mass.inertia)
    duty = _life(design, steps, screw, ratings, load, duty_loads)
    contact_forces = _peak_contact_forces(load, duty_loads) if load else {}

    peak_force = float(np.abs(steps.force).max(initial=abs(design.load.axial_force)))
    peak_speed = max(abs(design.motion.stated_speed), duty.peak_speed if duty else 0.0)
    peak_torque = max(drive.drive_torque, drive.peak_torque or 0) if drive else 0.0
    nut_stiffness = load.stiffness if load else 0.0
    material = design.material_of("screw")
    shaft = shaft_of(design.mounting, material, screw.root_radius, peak_force, peak_torque, nut_stiffness)

    verdict = [
        checks.static_check(design, ratings, peak_force),
        checks.pressure_check(load.loading.sites if load else {}, contact_forces),
        checks.life_check(design, ratings, duty),
        checks.buckling_check(design, shaft, peak_force),
    ]
    if screw.screw_rotates:
        verdict.append(checks.critical_speed_check(design, shaft, peak_speed))
    verdict.append(checks.stress_check(design, shaft, drive))
    verdict.append(checks.speed_factor_check(design, screw.pitch_diameter, peak_speed, screw.usual_dn_limit))
    return ServiceChecks(ratings, drive, duty, shaft, tuple(verdict), contact_forces, failure)


def _life(
    design: Design,
    steps: StepColumns,
    screw: ScrewData,
    ratings: Ratings,
    load: LoadSharing | None,
    duty_loads: DutyLoads,
) -> DutyLife | None:
    is_perfect = not (screw.has_errors or design.load.radial_force or design.load.moment)
    if load and duty_loads.states and not is_perfect:
        real = RealConditions(load.loading)
        added_forces = real.added_forces(steps, duty_loads)
        return duty_life(design.duty, steps, ratings.dynamic, real.drawn_preload, screw.travel, added_forces)
    preload = load.preload if load else design.load.preload
    return duty_life(design.duty, steps, ratings.dynamic, preload, screw.travel, 0.0 if is_perfect else None)


def _peak_contact_forces(load: LoadSharing, duty_loads: DutyLoads) -> dict[str, float]:
    states = (load.state, *duty_loads.states)
    return {name: max(float(state.forces[side_index(name)].max()) for state in states) for name in load.loading.sites}
