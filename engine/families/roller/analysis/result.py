"""The results of a roller screw."""

from dataclasses import dataclass, field

from engine.analysis.result import Analysis
from engine.families.roller.analysis.assembly import Assembly
from engine.families.roller.analysis.motion import Motion
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.meshing.result import Meshing
from engine.loading.load_model import LoadModel


@dataclass(frozen=True)
class RollerAnalysis(Analysis):
    design: RollerScrewDesign
    meshing: Meshing
    motion: Motion
    assembly: Assembly
    peak_ratio_bound: float | None  # about the least that any relief can reach
    mechanism: Mechanism = field(repr=False, compare=False)
    loading: RollerLoading | None = field(repr=False, compare=False)

    @property
    def contact_grid(self) -> tuple[int, int]:
        return int(self.mechanism.roller_count), int(self.mechanism.teeth)

    @property
    def root_radius(self) -> float:
        return float(self.mechanism.screw.root_radius)

    def contact_name(self, row: int, place: int) -> str:
        return f"Roller {row + 1}, tooth {place + 1}"

    def untilted_model(self) -> LoadModel | None:
        return self.loading.as_bars().model() if self.loading else None
