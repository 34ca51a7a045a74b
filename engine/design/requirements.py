"""The job that a screw is sized for."""

from typing import Any, Literal, Self, TypeAlias

from pydantic import model_validator

from engine.design.fields import Table, declare, length
from engine.design.service import Bearings, bearings

Aim: TypeAlias = Literal["diameter", "mass", "length", "life", "torque"]


def _force(label: str, help: str, default: Any = ...) -> Any:
    return declare(label, help, default, unit="N", within=(1e-3, 1e9))


def _speed(label: str, help: str, default: Any = ...) -> Any:
    return declare(label, help, default, unit="mm/s", within=(1e-3, 1e5))


class SimpleDuty(Table):
    force: float = _force("Nominal force", "The mean force in motion.")
    peak_force: float | None = _force("Peak force", "The largest, even at rest. Auto is the nominal force.", None)
    speed: float = _speed("Speed", "The mean speed of travel, for the life.")
    peak_speed: float | None = _speed("Peak speed", "The highest, for the limits of speed. Auto is the mean.", None)

    @model_validator(mode="after")
    def _peak_is_not_below_mean(self) -> Self:
        if self.peak_speed and self.peak_speed < self.speed:
            raise ValueError(f"the peak speed is below the mean speed, {self.speed:g} mm/s")
        return self

    @property
    def largest_force(self) -> float:
        return max(self.force, self.peak_force or 0)

    def steps(self) -> list[dict[str, float]]:
        """A peak takes no time, so it counts for the torque, the static checks and the speed, but not for the life."""
        steps = [mean := {"force": self.force, "velocity": self.speed, "time": 1.0}]
        if self.largest_force > self.force:
            steps.append(mean | {"force": self.largest_force, "time": 0.0})
        if self.peak_speed and self.peak_speed > self.speed:
            steps.append(mean | {"velocity": self.peak_speed, "time": 0.0})
        return steps


class Limits(Table):
    """What is asked of a screw beside its duty."""

    life: float | None = declare(
        "Life", "Under the duty. Without it none is checked.", None, unit="h", within=(1e-3, 1e7)
    )
    stroke: float | None = length("Stroke", "Sets the span for buckling and critical speed.", None)
    ends: Bearings = bearings()
    max_diameter: float | None = length("Largest diameter", "Over the nut.", None)
    max_length: float | None = length("Largest length", "Of the stroke and the nut together.", None)
    min_pitch: float | None = length(
        "Finest pitch", "That can be made. For a printed screw, about ten times the print clearance.", None
    )
    max_speed: float | None = declare(
        "Highest motor speed",
        "Of the project's motor, or else of the driving part.",
        None,
        unit="rpm",
        within=(1e-3, 1e6),
    )
    preload: float | None = declare(
        "Preload",
        "Between the halves of a split nut, against backlash. It costs life.",
        None,
        unit="N",
        within=(0, 1e9),
    )
    material: str | None = declare(
        "Material", "Of every part. Auto is the project's for its job, and else bearing steel.", None, picks="material"
    )
    aim: Aim = declare("Aim", "The least outer diameter, mass, length or RMS torque, or the longest life.", "diameter")


class Requirements(Limits, SimpleDuty):
    def as_inputs(self, lead: float) -> dict[str, Any]:
        """The job as inputs of a design with this lead, by dotted key. The span depends on the nut, and is left out."""
        return {
            "load.axial_force": self.largest_force,
            "motion.speed": float(f"{60 * self.speed / lead:.10g}"),
            "duty.steps": self.steps(),
            "duty.life": self.life,
            "mounting.stroke": self.stroke,
            "mounting.ends": self.ends if self.stroke else None,
        }
