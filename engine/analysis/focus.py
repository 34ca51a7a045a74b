"""Choosing one contact."""

from dataclasses import dataclass, replace

import numpy as np

from engine.analysis.result import Analysis
from engine.geometry.sides import (
    FLANK_DIRECTIONS,
    LOWER_FLANK,
    SCREW_SIDE,
    SIDES,
    UPPER_FLANK,
    Side,
    loaded_flank,
    side_index,
)

FLANK_NAMES = {1: "+z flank", -1: "−z flank"}


def force_direction(analysis: Analysis) -> int:
    return 1 if analysis.design.load.axial_force >= 0 else -1


def loaded_flank_direction(analysis: Analysis, side: str) -> int:
    """The way along z that the loaded flanks of the rolling elements face, on one side."""
    return int(FLANK_DIRECTIONS[loaded_flank(side_index(side), analysis.design.load.axial_force)])


@dataclass(frozen=True)
class Focus:
    """`flank` is the rolling element's: +1 faces +z. Places count from the screw's loaded end, at -z."""

    side: str = "screw"
    flank: int = -1
    row: int = 0
    place: int = 0

    @property
    def mate(self) -> Side:
        return SIDES[side_index(self.side)]

    @property
    def flank_index(self) -> tuple[int, int]:
        """Side and flank in the arrays of a load state, which leaves [row, place]."""
        return side_index(self.side), UPPER_FLANK if self.flank > 0 else LOWER_FLANK

    @property
    def index(self) -> tuple[int, int, int, int]:
        return *self.flank_index, self.row, self.place

    def within(self, analysis: Analysis) -> "Focus":
        """The nearest contact that the design has."""
        rows, _ = analysis.contact_grid
        side = self.side if self.side in analysis.design.sites else "nut"
        return replace(self, side=side, row=min(self.row, rows - 1), place=analysis.nearest_place(side, self.place))


def most_loaded(analysis: Analysis) -> Focus:
    """On the screw's side."""
    if analysis.load is None or not analysis.load.screw.peak_force:
        return Focus(flank=loaded_flank_direction(analysis, "screw"))
    forces = analysis.load.state.forces[SCREW_SIDE]
    flank, row, place = np.unravel_index(forces.argmax(), forces.shape)
    return Focus("screw", int(FLANK_DIRECTIONS[flank]), int(row), int(place))


def carried_over(focus: Focus, earlier: Analysis, later: Analysis) -> Focus:
    """The same contact after an edit; but the most loaded stays the most loaded, wherever that is now.

    If the force has turned round, a loaded flank stays a loaded one.
    """
    if focus.within(earlier) == most_loaded(earlier).within(earlier):
        return most_loaded(later).within(later)
    return replace(focus, flank=focus.flank * force_direction(earlier) * force_direction(later)).within(later)
