"""What a family tells the shop about its parts, beyond their shapes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.tables import FigureTable


@dataclass(frozen=True)
class PartFacts:
    """Of one part, or of the assembly. Fits are ISO 286 classes; without one the general tolerance holds."""

    tables: tuple[FigureTable, ...] = ()
    notes: tuple[str, ...] = ()
    inputs: str = ""  # the table of the design that names its material; without one it has the common material
    threads: tuple[ThreadProfile, ...] = ()
    diameter_tolerance: float | None = None  # ± on the threads' pitch diameter
    pitch_tolerance: float | None = None  # ± from one tooth to the next
    fits: Mapping[str, str] = field(default_factory=dict)  # of its plain "outside", its "bore" and its "holes"
