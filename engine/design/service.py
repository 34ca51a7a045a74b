"""What a screw has to do, and how it is mounted."""

from typing import Any, Literal, TypeAlias

from engine.design.fields import Table, declare, length

LARGEST_FORCE = 1e12
LARGEST_TORQUE = 1e15
FASTEST = 1e7


def signed_force(label: str, help: str, default: Any = ..., **options: Any) -> Any:
    return declare(label, help, default, unit="N", within=(-LARGEST_FORCE, LARGEST_FORCE), **options)


def moment_of_inertia(label: str, help: str, default: float | None = None) -> Any:
    least = 1e-9 if default is None else 0
    return declare(label, help, default, unit="kg mm²", within=(least, 1e18))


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
    sliding: float | None = declare(
        "Sliding",
        "Coefficient for sliding and spin in the contacts. Auto is the usual value for the kind, lubricated.",
        None,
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
    drag_torque: float | None = declare(
        "Drag torque",
        "A catalogue value for the preloaded nut, in place of the computed one.",
        None,
        unit="N mm",
        within=(0, LARGEST_TORQUE),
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
    buckling_ends: Literal["auto", Bearings] = declare(
        "Bearings, buckling", "How the compressed length is held, say by bearing and nut. Auto is as above.", "auto"
    )
    compressed_by: Literal["either", "positive", "negative"] = declare(
        "Compressed by",
        "The sign of the forces that compress the screw between thrust bearing and nut. Only those can buckle it.",
        "either",
    )
    driven: Literal["auto", "screw", "nut"] = declare(
        "Driven part", "The part that the motor turns. Auto is the usual one for the kind.", "auto"
    )
    bore: float | None = length("Bore", "Of a hollow screw.", None)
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

    @property
    def ends_for_buckling(self) -> Bearings:
        return self.ends if self.buckling_ends == "auto" else self.buckling_ends

    @property
    def bore_radius(self) -> float:
        return (self.bore or 0.0) / 2


class Cooling(Table):
    coefficient: float | None = declare(
        "Heat transfer",
        "From the screw's surface: about 10 in still air, and 20 to 60 for a turning screw.",
        None,
        unit="W/m²K",
        within=(1e-3, 1e6),
    )
    conductance: float | None = declare(
        "Other cooling", "Through nut, bearings or a coolant.", None, unit="W/K", within=(1e-9, 1e9)
    )
    temperature_rise: float | None = declare(
        "Temperature rise", "Of the screw, in place of the computed one.", None, unit="K", within=(0, 1000)
    )
    expansion: float | None = declare(
        "Expansion", "Of the screw. Auto is 12 for a steel.", None, unit="ppm/K", within=(0, 1000)
    )
