"""What the analysis of every kind holds."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.design.model import Design
from engine.geometry.kinematics import Kinematics
from engine.loading.sharing import LoadSharing
from engine.results.finding import Finding
from engine.sizing.drive import Drive
from engine.sizing.life import DutyLife
from engine.sizing.mass import MassProperties
from engine.sizing.ratings import Ratings
from engine.sizing.shaft import Shaft
from engine.sizing.verdict import Check


@dataclass(frozen=True)
class Analysis:
    """The results of one design. Attributes are named as the keys of `analyze --json`.

    Those that JSON leaves out, other than `design`, are internal.
    """

    rating: Ratings
    bulk: MassProperties
    drive: Drive | None
    duty: DutyLife | None
    shaft: Shaft
    verdict: tuple[Check, ...]
    design: Design
    dimensions: Mapping[str, float | None]  # the value in force for each input that can be on auto
    kinematics: Kinematics[float]
    backlash: float | None  # with errors, relief and a split nut; negative under a preload
    load: LoadSharing | None  # None if it could not be solved; a finding says why
    findings: tuple[Finding, ...]

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    @property
    def contact_grid(self) -> tuple[int, int]:
        """How many rows of contacts each side has, and how many in a row."""
        raise NotImplementedError

    @property
    def site_names(self) -> dict[str, str]:
        """What each kind of contact is called, by its key under `load`."""
        return {"screw": "Screw", "nut": "Nut"}

    @property
    def root_radius(self) -> float:
        raise NotImplementedError


def material_dimensions(design: Design) -> dict[str, float | None]:
    return {f"material.{name}": value for name, value in design.common_material}
