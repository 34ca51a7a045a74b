"""Findings on the mounting, the motor and the heat."""

from collections.abc import Iterator

import numpy as np

from engine.analysis.finding import Finding
from engine.analysis.left_out import keys_of, left_out
from engine.design.model import Design
from engine.rounding import rounded
from engine.sizing.checks import BUCKLING
from engine.sizing.heat import expansion_of
from engine.sizing.mass import stroke_of
from engine.sizing.service import ServiceChecks


def axis_findings(design: Design, service: ServiceChecks) -> Iterator[Finding]:
    yield from _compression(design, service)
    yield from _driven_part(design)
    yield from left_out(
        design,
        ["mounting.bore"],
        "Any closed form takes a solid screw, without {keys}. "
        "Stress, buckling, critical speed, stiffness, inertia, the solved loads, the views and the exports include it.",
    )
    if service.motor:
        yield from _motor(design, service)
    yield from _heat(design, service)


def _compression(design: Design, service: ServiceChecks) -> Iterator[Finding]:
    mounting = design.mounting
    buckles = any(check.name == BUCKLING and check.status == "failed" for check in service.verdict)
    if buckles and mounting.compressed_by == "either":
        message = (
            "Forces of either sign are taken to compress the screw. If the largest only pull it, "
            "state which sign compresses: positive, if it pushes the screw into the nut."
        )
        yield Finding("note", "compression-assumed", "mounting.compressed_by", message)
    if mounting.compressed_by != "either" and mounting.ends == "fixed-fixed":
        message = (
            "Between two thrust bearings a force of either sign compresses one part of the screw. "
            "The stated sign holds only if one bearing floats, or if a pretension keeps that part taut."
        )
        yield Finding("warning", "compression-assumed", "mounting.compressed_by", message)


def _driven_part(design: Design) -> Iterator[Finding]:
    if design.driver != design.usual_driver:
        consequence = (
            f"The views and the speeds of the parts are for a driven {design.usual_driver}, without {{keys}}; "
            "the motion between the parts is the same. Inertia, torque and the checks of speed include it."
        )
        yield from left_out(design, ["mounting.driven"], consequence)
    if design.driver != "screw" and design.mounting.span:
        yield from left_out(design, ["mounting.speed_factor"], "This screw does not turn, so nothing uses {keys}.")


def _motor(design: Design, service: ServiceChecks) -> Iterator[Finding]:
    run = service.motor.run if service.motor else None
    has_ramps = run is not None and run.steps.acceleration.any()
    if has_ramps and not (design.is_bought or design.mounting.span or stroke_of(design)):
        message = "Without a stroke or a span the screw is as short as its nut, so its inertia is too small."
        yield Finding("warning", "motor-incomplete", "mounting.stroke", message)
    if has_ramps and design.motor.inertia is None:
        message = "The motor's torques lack what its own rotor takes in the ramps, and so are not checked."
        yield Finding("warning", "motor-incomplete", "motor.inertia", message)
    if run is not None and not has_ramps and np.ptp(run.steps.speed):
        message = (
            "The duty's speed jumps from step to step, so the motor's torques lack what the ramps take. "
            "Give the ramps as steps with an acceleration, or state a move."
        )
        yield Finding("note", "motor-incomplete", "duty.steps", message)
    if design.motor.inertia and design.move.mass is None and design.motor.moved_mass is None:
        message = "The inertia ratio is without the moved mass, which the steps of a duty do not tell."
        yield Finding("note", "motor-incomplete", "motor.moved_mass", message)
    if service.duty and abs(design.load.axial_force) > service.duty.peak_force:
        message = "The motor is checked over the duty alone, without the larger load.axial_force."
        yield Finding("note", "input-left-out", "motor.peak_torque", message)
    if design.move.mass is not None:
        yield from left_out(design, ["motor.moved_mass"], "The mass of the move takes the place of {keys}.")
    if design.motor.ratio != 1 and "efficiency" not in design.motor.model_fields_set:
        yield Finding("note", "motor-incomplete", "motor.efficiency", "The gear or belt is taken to have no losses.")


def _heat(design: Design, service: ServiceChecks) -> Iterator[Finding]:
    heat, cooling = service.heat, design.cooling
    if heat is None or heat.temperature_rise is None:
        consequence = "A temperature needs a duty or a speed, a cooling and the screw's length, so nothing uses {keys}."
        yield from left_out(design, keys_of(design, "cooling"), consequence)
        return
    if cooling.temperature_rise is not None:
        ways = ["cooling.coefficient", "cooling.conductance"]
        yield from left_out(design, ways, "The stated temperature rise takes the place of {keys}.")
    if expansion_of(design) is None:
        message = "The screw is not of steel, so its growth needs a stated expansion."
        yield Finding("note", "thermal-growth", "cooling.expansion", message)
    elif heat.pretension and design.mounting.ends == "fixed-fixed":
        message = (
            f"Between two rigid thrust bearings the warm screw is compressed by {heat.pretension} N, unless it is "
            "pretensioned as much. The checks of buckling and stress include neither force."
        )
        yield Finding("note", "thermal-growth", "mounting.ends", rounded(message))
