"""How a design of any kind does its job: drive, life, shaft, motor, heat and verdict."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.design.model import Design
from engine.geometry.sides import side_index
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.load_model import LoadState
from engine.loading.sharing import Loading, LoadSharing
from engine.loading.sites import ContactSite
from engine.sizing import catalogue, checks
from engine.sizing.drive import AddedFriction, Drive, catalogue_friction, drive_of, solved_friction
from engine.sizing.duty_loads import DutyLoads, solve_duty
from engine.sizing.friction import ContactFriction
from engine.sizing.heat import Heat, heat_of
from engine.sizing.life import DutyLife, RealConditions, duty_life, flank_forces
from engine.sizing.mass import MassProperties
from engine.sizing.motor import MotorDemand, carried_by, motor_demand
from engine.sizing.motor_checks import motor_checks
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
    has_errors: bool  # whether it is stated to differ from its drawing
    ratings: Ratings  # as computed
    mass: MassProperties
    friction: ContactFriction | None
    # The family's own checks, from the contacts as solved under the stated force and the duty.
    part_checks: Callable[[Sequence[LoadState]], Sequence[Check]] = lambda _: ()
    # A relief is right only near the force that it was made for, which no rating can tell. So the life is that of the
    # screw without it, changed by how the solved contacts differ under the duty's own forces.
    unrelieved: Loading | None = None
    relief_gain: float = 1.0  # by which the relief multiplies the computed dynamic rating


@dataclass(frozen=True)
class ServiceChecks:
    rating: Ratings  # with a catalogue's in place of the computed ones
    drive: Drive | None
    duty: DutyLife | None
    shaft: Shaft
    motor: MotorDemand | None
    heat: Heat | None
    verdict: tuple[Check, ...]
    peak_contact_forces: Mapping[str, float]  # on one contact of each site, over the stated force and the duty
    failure: str = ""  # why the loads of the duty could not be solved, if so


@dataclass(frozen=True)
class _Known:
    """What the checks rest on, from the solved contacts or from a catalogue."""

    steps: StepColumns
    lead: float
    diameter: float
    root_radius: float | None
    length: float | None
    inertia: float | None
    ratings: Ratings
    duty: DutyLife | None
    friction: AddedFriction | None
    torque_doubt: str  # why the torque is no ground for a verdict, if so
    nut_stiffness: float = 0.0
    sites: Mapping[str, ContactSite] = field(default_factory=dict)
    contact_forces: Mapping[str, float] = field(default_factory=dict)
    part_checks: Sequence[Check] = ()


def check_service(design: Design, screw: ScrewData, load: LoadSharing | None) -> ServiceChecks:
    failure = ""
    try:
        known = _from_contacts(design, screw, load)
    except NoEquilibriumError as error:
        known, failure = _from_contacts(design, screw, None), str(error)
    if design.is_bought:
        # The assumed geometry fills in for a missing efficiency, but only among the results, not in the verdict.
        assumed, known = known, _from_catalogue(design, screw.ratings)
        known = replace(known, friction=known.friction or assumed.friction, nut_stiffness=assumed.nut_stiffness)
    return replace(_checked(design, known), failure=failure)


def check_bought(design: Design) -> ServiceChecks:
    """With the verdict of a whole analysis. It reads no geometry and solves no contacts."""
    return _checked(design, _from_catalogue(design, Ratings()))


def _from_contacts(design: Design, screw: ScrewData, load: LoadSharing | None) -> _Known:
    """Raises NoEquilibriumError."""
    ratings = screw.ratings.overridden(design.rating)
    steps = step_columns(design, screw.travel)
    duty_loads = solve_duty(steps, load) if load else DutyLoads(())
    friction = solved_friction(design, steps, load, duty_loads, screw.friction) if load and screw.friction else None
    states = (load.state, *duty_loads.states) if load else ()
    return _Known(
        steps=steps,
        lead=abs(screw.travel),
        diameter=screw.pitch_diameter,
        root_radius=screw.root_radius,
        length=screw.mass.length,
        inertia=screw.mass.inertia,
        ratings=ratings,
        duty=_life(design, steps, screw, ratings, load, duty_loads),
        friction=friction,
        torque_doubt="" if friction else "the torque is not known",
        nut_stiffness=load.stiffness if load else 0.0,
        sites=load.loading.sites if load else {},
        contact_forces=_peak_contact_forces(load, states) if load else {},
        part_checks=screw.part_checks(states) if any(state.forces.any() for state in states) else (),
    )


def _from_catalogue(design: Design, computed: Ratings) -> _Known:
    diameter, lead = design.bought.diameter, design.bought.lead
    if diameter is None or lead is None:
        raise ValueError("the screw is not a bought one")
    steps = step_columns(design, lead)
    ratings, gap = catalogue.catalogue_ratings(design, computed), catalogue.torque_gap(design)
    added_forces = None if design.load.radial_force or design.load.moment else 0.0
    return _Known(
        steps=steps,
        lead=lead,
        diameter=diameter,
        root_radius=catalogue.catalogue_root_radius(design),
        length=catalogue.catalogue_length(design),
        inertia=catalogue.catalogue_inertia(design),
        ratings=ratings,
        duty=duty_life(design.duty, steps, ratings.dynamic, design.load.preload, lead, added_forces),
        friction=None if gap else catalogue_friction(design, steps),
        torque_doubt=gap,
    )


def _checked(design: Design, known: _Known) -> ServiceChecks:
    drive = drive_of(design, known.steps, known.friction, known.lead, known.inertia) if known.friction else None
    forces = np.append(known.steps.force, design.load.axial_force)
    peak_force = float(np.abs(forces).max())
    peak_speed = max(abs(design.motion.stated_speed), known.duty.peak_speed if known.duty else 0.0)
    peak_torque = max(drive.drive_torque, drive.peak_torque or 0) if drive else 0.0
    shaft = Shaft(None, None, None, None)
    if known.root_radius:
        material = design.material_of("screw")
        shaft = shaft_of(design.mounting, material, known.root_radius, peak_force, peak_torque, known.nut_stiffness)

    verdict = [checks.static_check(design, known.ratings, peak_force)]
    if not design.is_bought:
        verdict.append(checks.pressure_check(known.sites, known.contact_forces))
    verdict.append(checks.life_check(design, known.ratings, known.duty))
    verdict.append(checks.buckling_check(design, shaft, forces))
    if design.driver == "screw":
        verdict.append(checks.critical_speed_check(design, shaft, peak_speed))
    verdict.append(checks.stress_check(design, shaft, known.torque_doubt))
    verdict.append(checks.speed_factor_check(design, known.diameter, peak_speed))
    verdict += known.part_checks
    motor = None
    if design.has_motor:
        carried = carried_by(design, known.steps)
        motor = motor_demand(
            design.motor, drive.cycle if drive else None, carried, known.lead, known.inertia, peak_speed
        )
        verdict += motor_checks(design.motor, motor, known.torque_doubt, has_mass=carried.mass is not None)
    heat = heat_of(design, drive, known.diameter, known.root_radius, known.length)
    return ServiceChecks(known.ratings, drive, known.duty, shaft, motor, heat, tuple(verdict), known.contact_forces)


def _life(
    design: Design,
    steps: StepColumns,
    screw: ScrewData,
    ratings: Ratings,
    load: LoadSharing | None,
    duty_loads: DutyLoads,
) -> DutyLife | None:
    is_perfect = not (screw.has_errors or screw.unrelieved or design.load.radial_force or design.load.moment)
    if load and duty_loads.states and not is_perfect:
        real = RealConditions(screw.unrelieved or load.loading)
        added_forces = real.added_forces(steps, duty_loads)
        if not design.rating.dynamic:
            catalogue_forces = flank_forces(steps.force, real.drawn_preload)
            added_forces = screw.relief_gain * (catalogue_forces + added_forces) - catalogue_forces
        return duty_life(design.duty, steps, ratings.dynamic, real.drawn_preload, screw.travel, added_forces)
    preload = load.preload if load else design.load.preload
    return duty_life(design.duty, steps, ratings.dynamic, preload, screw.travel, 0.0 if is_perfect else None)


def _peak_contact_forces(load: LoadSharing, states: Sequence[LoadState]) -> dict[str, float]:
    return {name: max(float(state.forces[side_index(name)].max()) for state in states) for name in load.loading.sites}
