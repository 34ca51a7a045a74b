"""The results of a roller screw."""

from dataclasses import dataclass, field

import numpy as np

from engine.analysis.result import Analysis
from engine.families.roller.analysis.assembly import Assembly
from engine.families.roller.analysis.lead import LeadSpread
from engine.families.roller.analysis.motion import Motion
from engine.families.roller.analysis.orbit import Orbit
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.meshing.result import Meshing
from engine.geometry.sides import side_index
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
    lead_spread: LeadSpread | None = field(default=None, kw_only=True)  # of the kinds without timing gears
    orbit: Orbit | None = field(default=None, kw_only=True)  # of the recirculating kind

    @property
    def contact_grid(self) -> tuple[int, int]:
        return int(self.mechanism.roller_count), self.mechanism.roller_teeth

    @property
    def root_radius(self) -> float:
        return float(self.mechanism.screw.root_radius)

    def nearest_place(self, side: str, place: int) -> int:
        places = np.flatnonzero(ToothRow.of(self.mechanism).meets[side_index(side)])
        return int(places[np.abs(places - place).argmin()])

    def contact_name(self, row: int, place: int) -> str:
        return f"Roller {row + 1}, tooth {place + 1}"

    def untilted_model(self) -> LoadModel | None:
        return self.loading.as_bars().model() if self.loading else None
