"""What a screw has to do, and how it is mounted."""

from typing import Any, Literal, TypeAlias

from pydantic import Field

from engine.design.fields import Table, declare, length

LARGEST_FORCE = 1e12
MOST_STEPS = 5000
_FASTEST = 1e7


def signed_force(label: str, help: str, default: Any = ..., **options: Any) -> Any:
    return declare(label, help, default, unit="N", within=(-LARGEST_FORCE, LARGEST_FORCE), **options)


def _rating(label: str) -> Any:
    return declare(
        label, "A catalogue value, in place of the computed one.", None, unit="N", within=(1e-6, LARGEST_FORCE)
    )


class Motion(Table):
    speed: float = declare(
        "Speed",
        "Of the driving part, for the Motion tab. A stated speed is also held against the limits of speed.",
        1000.0,
        unit="rpm",
        within=(-_FASTEST, _FASTEST),
    )

    @property
    def stated_speed(self) -> float:
        """Zero if left out: the default only gives the Motion tab something to show."""
        return self.speed if "speed" in self.model_fields_set else 0.0


class Friction(Table):
    sliding: float = declare(
        "Sliding",
        "Coefficient for sliding and spin in the contacts. The default is for lubricated steel.",
        0.05,
        within=(0, 2),
    )
    rolling: float | None = declare(
        "Rolling",
        "Tangent of the friction angle of rolling, as catalogues give it. Auto is the usual value for the kind.",
        None,
        within=(0, 1),
    )


class Rating(Table):
    dynamic: float | None = _rating("Dynamic rating")
    static: float | None = _rating("Static rating")
    efficiency: float | None = declare(
        "Efficiency",
        "A catalogue value for driving, in place of the computed one. The drag of a preload is added to it.",
        None,
        within=(0.01, 1),
    )


Bearings: TypeAlias = Literal["fixed-free", "supported-supported", "fixed-supported", "fixed-fixed"]


def bearings() -> Any:
    return declare("Bearings", "How the two ends of the screw are held.", "fixed-supported")


class Mounting(Table):
    ends: Bearings = bearings()
    span: float | None = length("Span", "Free length of the screw. Without it the shaft is not checked.", None)
    stroke: float | None = length(
        "Stroke", "Sets the length of the driving part's thread, for its mass and for exports.", None
    )
    bearing_stiffness: float | None = declare(
        "Bearing stiffness", "Axial, of each thrust bearing. Auto is rigid.", None, unit="N/mm", within=(1e-3, 1e15)
    )
    buckling_factor: float = declare(
        "Buckling factor", "The share of Euler's force that may be used.", 0.5, within=(0.01, 1)
    )
    speed_factor: float = declare(
        "Whirl factor", "The share of the critical speed that may be used.", 0.8, within=(0.01, 1)
    )
    dn_limit: float | None = declare(
        "Limit on d × n",
        "Pitch diameter in mm times rpm. Auto is the usual limit for the kind, if one is known.",
        None,
        within=(1, 1e9),
    )


class DutyStep(Table):
    force: float = signed_force("Force", "Axial. The motor drives when it has the sign of the speed.")
    speed: float = declare("Speed", "The mean, of the driving part.", unit="rpm", within=(-_FASTEST, _FASTEST))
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
