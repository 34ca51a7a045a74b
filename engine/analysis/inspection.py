"""The sizes by which a part's thread is checked."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Measured:
    """What a measured size says of the part."""

    size: float
    deviation: float | None  # from the size as drawn
    within_limits: bool | None
    tooth_thickness: float | None  # of a thread
    circle_diameter: float | None  # of a ball's groove: the ball circle that it was in fact ground for
    # By how much the part has more material than drawn: in a tooth's thickness, or in the diameter of a groove.
    excess: float | None = field(repr=False)


@dataclass(frozen=True)
class Inspection:
    wire_diameter: float
    over_wires: float | None  # between balls in a nut; None if the wire does not rest on the flanks
    limits: tuple[float, float] | None
    contact_diameter: float | None
    best_wire: float
    usable_wires: tuple[float, float] | None
    fault: str  # why the wire cannot be used, if it cannot
    measured: Measured | None
    is_internal: bool = field(repr=False)
    size_per_excess: float | None = field(repr=False)  # how much the size moves for a unit of `Measured.excess`


class Inspections(dict[str, Inspection]):
    """By part. As everywhere in an analysis, a key of the JSON is an attribute too."""

    def __getattr__(self, part: str) -> Inspection:
        if part not in self:
            raise AttributeError(part)
        return self[part]
