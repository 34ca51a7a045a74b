"""The duty cycle, and the life that is asked for."""

from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, field_validator, model_validator

from engine.design.fields import Table, declare
from engine.design.service import FASTEST, LARGEST_FORCE, signed_force

MOST_STEPS = 5000
LONGEST_TIME = 1e12

_SHARE_ROUNDING = 1.0  # %, by which shares that are meant to make a whole may miss it

_Number: TypeAlias = Annotated[float, Field(ge=-LARGEST_FORCE, le=LARGEST_FORCE)]


class DutyStep(Table):
    """It has a speed or a velocity, and one of time, distance and share."""

    force: float = signed_force("Force", "Axial. The motor drives when it has the sign of the speed.")
    speed: float | None = declare(
        "Speed", "The mean, of the driving part.", None, unit="rpm", within=(-FASTEST, FASTEST)
    )
    velocity: float | None = declare(
        "Velocity", "The mean, of travel; in place of the speed.", None, unit="mm/s", within=(-FASTEST, FASTEST)
    )
    time: float | None = declare("Time", "How long the step lasts.", None, unit="s", within=(0, LONGEST_TIME))
    distance: float | None = declare(
        "Distance", "How far the step travels; in place of the time.", None, unit="mm", within=(0, 1e12)
    )
    share: float | None = declare(
        "Share", "Of the cycle's time; in place of the time.", None, unit="%", within=(0, 100)
    )
    acceleration: float = declare("Acceleration", "During a ramp.", 0.0, unit="rpm/s", within=(-1e12, 1e12))
    linear_acceleration: float = declare(
        "Linear acceleration",
        "During a ramp; in place of the acceleration. It adds no force for the moved mass.",
        0.0,
        unit="mm/s²",
        within=(-1e12, 1e12),
    )

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        if (self.speed is None) == (self.velocity is None):
            raise ValueError("needs either a speed or a velocity")
        if [self.time, self.distance, self.share].count(None) != 2:
            raise ValueError("needs just one of time, distance and share")
        if self.distance and abs(self.speed or self.velocity or 0) * LONGEST_TIME < self.distance:
            raise ValueError("stands still, so it needs a time and no distance")
        if self.acceleration and self.linear_acceleration:
            raise ValueError("has both an acceleration and a linear acceleration")
        if self.share is not None and (self.acceleration or self.linear_acceleration):
            raise ValueError("is a ramp, so it needs a time or a distance and no share")
        return self

    @property
    def needs_lead(self) -> bool:
        return self.velocity is not None or self.distance is not None or bool(self.linear_acceleration)


class DutyLog(Table):
    """A drive's log, condensed (docs/duty.md, Logs). The reader of duty tables makes it."""

    rows: int = declare("Rows", "Of the log.", within=(1, 1e9))
    unit: Literal["mm/s", "rpm"] = declare("Unit", "Of the speeds. Accelerations are in this unit a second.")
    # Force, speed, acceleration and time. An entry gathers all rows that are alike, or is a peak that takes no time.
    classes: tuple[tuple[_Number, _Number, _Number, Annotated[float, Field(ge=0, le=LONGEST_TIME)]], ...] = Field(
        min_length=1, max_length=MOST_STEPS
    )
    # Only to plot it: time, force and speed of the rows at the log's extremes, and force and speed of their classes.
    outline: tuple[tuple[_Number, _Number, _Number, _Number, _Number], ...] = Field((), max_length=MOST_STEPS)


class Duty(Table):
    life: float | None = declare(
        "Required life", "Without it the life is not checked.", None, unit="h", within=(1e-6, 1e9)
    )
    reliability: float = declare(
        "Reliability", "The share of screws that reach the life.", 90.0, unit="%", within=(50, 99.99)
    )
    load_factor: float = declare("Load factor", "On the mean force, for shock and vibration.", 1.0, within=(0.01, 100))
    static_safety: float = declare(
        "Static safety", "Static rating over the peak force, at least.", 1.0, within=(0.01, 100)
    )
    steps: tuple[DutyStep, ...] = Field((), max_length=MOST_STEPS)
    log: DutyLog | None = None

    @field_validator("steps")
    @classmethod
    def _shares_make_a_whole(cls, steps: tuple[DutyStep, ...]) -> tuple[DutyStep, ...]:
        if all(step.share is None for step in steps):
            return steps
        total = sum(step.share or 0 for step in steps)
        if any(step.time or step.distance for step in steps):
            if total > 100 - 1e-6:
                raise ValueError(f"has shares of {total:g} %, which leave no time for the other steps")
        elif abs(total - 100) > _SHARE_ROUNDING:
            raise ValueError(f"has shares that add up to {total:g} %, not 100; a rest needs a step of its own")
        return steps
