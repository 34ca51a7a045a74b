"""What a screw has to do, and how it is mounted."""

from typing import Any, Literal, TypeAlias

from engine.design.fields import Table, declare, length

LARGEST_FORCE = 1e12
FASTEST = 1e7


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
        within=(-FASTEST, FASTEST),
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
