"""The duty cycle, and the life that is asked for."""

from pydantic import Field

from engine.design.fields import Table, declare
from engine.design.service import FASTEST, signed_force

MOST_STEPS = 5000


class DutyStep(Table):
    force: float = signed_force("Force", "Axial. The motor drives when it has the sign of the speed.")
    speed: float = declare("Speed", "The mean, of the driving part.", unit="rpm", within=(-FASTEST, FASTEST))
    time: float = declare("Time", "How long the step lasts.", unit="s", within=(0, 1e12))
    acceleration: float = declare("Acceleration", "During a ramp.", 0.0, unit="rpm/s", within=(-1e12, 1e12))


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
