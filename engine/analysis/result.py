"""What the analysis of every kind holds."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from engine.analysis.finding import Finding
from engine.analysis.inspection import Inspections
from engine.design.model import Design
from engine.geometry.kinematics import Kinematics
from engine.geometry.sides import SIDES
from engine.loading.load_model import LoadModel
from engine.loading.sharing import Loading, LoadSharing
from engine.sizing.catalogue import catalogue_root_radius, is_assumed
from engine.sizing.drive import Drive
from engine.sizing.friction import LUBRICATED_STEEL
from engine.sizing.heat import Heat, expansion_of
from engine.sizing.life import DutyLife
from engine.sizing.mass import MassProperties
from engine.sizing.motor import MotorDemand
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
    motor: MotorDemand | None = field(default=None, kw_only=True)  # None without a motor
    heat: Heat | None = field(default=None, kw_only=True)
    # Of a bought screw, the keys of the results that hold. All others rest on its assumed geometry.
    from_catalogue: tuple[str, ...] | None = field(default=None, kw_only=True)
    inspector: Callable[["Analysis"], Inspections] | None = field(default=None, kw_only=True, repr=False, compare=False)

    @cached_property
    def inspection(self) -> Inspections:
        """Worked out when it is first asked for, since most edits never need it."""
        return self.inspector(self) if self.inspector else Inspections()

    def is_assumed(self, key: str) -> bool:
        return is_assumed(self.design, key)

    @property
    def shaft_radius(self) -> float | None:
        """The root radius that the shaft's results are for."""
        return catalogue_root_radius(self.design) if self.design.is_bought else self.root_radius

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)

    @property
    def contact_grid(self) -> tuple[int, int]:
        """How many rows of contacts each side has, and how many in a row."""
        raise NotImplementedError

    def nearest_place(self, side: str, place: int) -> int:
        """In a row, the nearest place where that side has a contact."""
        return min(place, self.contact_grid[1] - 1)

    def contact_name(self, row: int, place: int) -> str:
        raise NotImplementedError

    def untilted_model(self) -> LoadModel | None:
        """The load model with the rolling elements kept from tilting, if they can tilt."""
        return None

    @property
    def root_radius(self) -> float:
        raise NotImplementedError


def common_dimensions(
    design: Design, loading: Loading | None, usual_rolling: float, usual_sliding: float = LUBRICATED_STEEL
) -> dict[str, float | None]:
    """The values in force for the inputs on auto that every kind has."""
    return {
        **{f"model.{side}_side_compliance": loading.compliances[side] if loading else None for side in SIDES},
        "friction.sliding": usual_sliding if design.friction.sliding is None else design.friction.sliding,
        "friction.rolling": usual_rolling if design.friction.rolling is None else design.friction.rolling,
        "mounting.dn_limit": design.mounting.dn_limit or design.usual_dn_limit,
        "cooling.expansion": expansion_of(design),
        **{f"material.{name}": value for name, value in design.common_material},
    }
