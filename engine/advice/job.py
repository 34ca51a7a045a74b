"""What every candidate of a search has to do: the tables of a project without its screw, and the limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.design.duty_sources import NO_DUTY, duty_sources
from engine.design.errors import DesignError, Problem
from engine.design.materials import library
from engine.design.model import Design
from engine.design.parsing import Document, document_of, edited
from engine.design.requirements import Limits, SimpleDuty
from engine.design.series import tidy_length
from engine.project.documents import job_of, parse_design
from engine.registry import KINDS, analyze
from engine.rounding import rounded
from engine.sizing.steps import step_columns

_CARRIER_SIZE = (1000.0, 100.0)  # diameter and lead; large enough for any bore


@dataclass(frozen=True)
class Job:
    """`carrier` is a valid design with the job's tables. Its own screw has no meaning."""

    carrier: Design
    limits: Limits
    travel_speed: float | None  # that `motion.speed` stands for
    remarks: tuple[str, ...]

    @property
    def stroke(self) -> float | None:
        return self.carrier.mounting.stroke

    @property
    def largest_force(self) -> float:
        return float(np.abs(step_columns(self.carrier, 1).force).max(initial=abs(self.carrier.load.axial_force)))

    def top_speed(self, lead: float) -> float:
        """Of the motor, or without one of the driving part."""
        return self.carrier.motor.ratio * float(step_columns(self.carrier, lead).top_speed.max(initial=0))

    def span(self, nut_length: float, diameter: float) -> float | None:
        """The stated one, unless the nut needs more."""
        stated = self.carrier.mounting.span
        return max(stated or 0.0, float(math.ceil(self.stroke + nut_length + diameter))) if self.stroke else stated

    def tables(self, lead: float, span: float | None) -> dict[str, Any]:
        """For a screw with this lead. They are validated already, which spares each candidate a long duty."""
        carrier = self.carrier
        tables = {key: getattr(carrier, key) for key in carrier.model_fields_set if _is_of_job(carrier, key)}
        if span:
            tables["mounting"] = carrier.mounting.model_copy(update={"span": span})
        if self.travel_speed is not None:
            tables["motion"] = carrier.motion.model_copy(update={"speed": tidy_length(60 * self.travel_speed / lead)})
        return tables


def _is_of_job(carrier: Design, key: str) -> bool:
    return key != "kind" and not carrier.is_geometry(key)


def job_for(limits: Limits, project: Design | None = None, duty: Mapping[str, Any] | None = None) -> Job:
    """What `limits` states goes before the project, and so does `duty`, by dotted key. Raises DesignError.

    `limits` may be whole requirements, with a duty of their own.
    """
    lead = abs(analyze(project).kinematics.travel or 0) if project else 0.0
    tables = edited(job_of(project), {"name": None, "description": None}) if project else {}
    travel_speed = project.motion.stated_speed * lead / 60 or None if project else None
    changes = {"motion": None, **(duty or {})}
    if isinstance(limits, SimpleDuty):
        changes |= NO_DUTY | {"duty.steps": limits.steps(), "load.axial_force": limits.largest_force}
        travel_speed = limits.speed
    stated = {"duty.life": limits.life, "mounting.stroke": limits.stroke}
    changes |= {key: value for key, value in stated.items() if value}
    if limits.preload is not None:
        changes["load.preload"] = limits.preload
    if limits.material:
        changes["material"] = {"name": _known_material(limits.material, project)}
    if "ends" in limits.model_fields_set or (limits.stroke and not project):
        changes["mounting.ends"] = limits.ends
    carrier = _carrier(edited(tables, changes))
    if not duty_sources(carrier):
        raise DesignError(Problem("duty", "is missing; the project has no steps, log or move to size for"))
    tidying: dict[str, Any] = {"mounting.stroke": carrier.mounting.stroke or carrier.move.stroke}
    remarks = []
    forces, stated_force = step_columns(carrier, 1).force, abs(carrier.load.axial_force)
    peak = float(max(forces, key=abs))
    if not stated_force:  # so that a candidate opens with its stiffness and its contacts under load
        tidying["load.axial_force"] = tidy_length(peak)
    elif stated_force > 1.001 * abs(peak):
        message = f"The project's axial force of {stated_force} N is sized for too. The duty peaks at {abs(peak)} N."
        remarks.append(rounded(message))
    if _is_in_rpm(carrier) and lead:
        tidying |= _in_linear_units(carrier, lead)
        remarks.append(f"The duty's speeds were taken as travel at the project's lead of {lead:g} mm.")
    elif _is_in_rpm(carrier):
        remarks.append("The duty is in rpm, so each lead travels differently. Give velocities for the same travel.")
    if project and (parts := [part for part in project.parts if getattr(project, part).material]):
        own = ", ".join(f"{part}.material" for part in parts)
        remarks.append(f"Every part is of {carrier.material.name}, the common material. The search leaves out {own}.")
    if carrier.duty.life is None:
        remarks.append("No life is required, so none is checked.")
    return Job(_carrier(edited(document_of(carrier), tidying)), limits, travel_speed, tuple(remarks))


def _known_material(name: str, project: Design | None) -> str:
    known = project.known_materials if project else library()
    if (plain := name.strip().lower()) not in known and name not in known:
        raise DesignError(Problem("material", f"must be one of {', '.join(known)} (got {name!r:.60})"))
    return name if name in known else plain


def _carrier(tables: Document) -> Design:
    kind, family = next(iter(KINDS.items()))
    return parse_design(family.advice.layouts(kind, *_CARRIER_SIZE)[0] | tables)


def _is_in_rpm(design: Design) -> bool:
    log = design.duty.log
    return log.unit == "rpm" if log else any(step.speed or step.acceleration for step in design.duty.steps)


def _in_linear_units(design: Design, lead: float) -> dict[str, Any]:
    def linear(rotary: float) -> float:
        return tidy_length(rotary * lead / 60)

    if log := design.duty.log:
        classes = [[force, linear(speed), linear(change), time] for force, speed, change, time in log.classes]
        outline = [[time, force, linear(speed), own, linear(mean)] for time, force, speed, own, mean in log.outline]
        return {"duty.log": {"rows": log.rows, "unit": "mm/s", "classes": classes, "outline": outline}}
    steps = [step.model_dump(exclude_defaults=True) for step in design.duty.steps]
    for step in steps:
        for rotary, name in (("speed", "velocity"), ("acceleration", "linear_acceleration")):
            if rotary in step:
                step[name] = linear(step.pop(rotary))
    return {"duty.steps": steps}
