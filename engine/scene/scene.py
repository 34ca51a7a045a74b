"""What the 3D view shows, apart from how it is drawn."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.analysis.result import Analysis
from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.mesh import Mesh
from engine.geometry.shapes import Shape
from engine.geometry.tessellation import cutaway_of, mesh_of, triangle_estimate

PART_COLOURS = {
    "screw": "#9db8d2",
    "roller": "#dcc08a",
    "balls": "#dcc08a",
    "nut": "#8fb5a8",
    "cage": "#8fb5a8",
    "carrier": "#c79a7b",
    "gear": "#a9adb8",
    "sleeve": "#a9adb8",
}
VIEW_FROM = np.array([0.3, 1.0, -0.45])  # towards the open side of a cut-away, with +x up
MOST_TRIANGLES = 8_000_000
_MOST_TURNS = 4.0


@dataclass(frozen=True)
class Body:
    """A rigid mesh in its own frame."""

    mesh: Mesh
    cutaway: Mesh | None = None


def build_bodies(
    shapes: Mapping[str, Shape], placements: Mapping[str, Real], outer: set[str], tolerance: float
) -> dict[str, Body]:
    """Raises DesignError rather than exhaust the memory. Coarser facets would show threads that do not mesh."""
    triangles = sum(len(placements[name]) * triangle_estimate(shape, tolerance) for name, shape in shapes.items())
    if triangles > MOST_TRIANGLES:
        cause = (
            f"This design needs {triangles / 1e6:.3g} million triangles, and the 3D view draws at most "
            f"{MOST_TRIANGLES / 1e6:g} million. Fewer teeth or a coarser pitch would fit. The results are not affected."
        )
        raise DesignError(Problem("", cause))
    return {
        name: Body(mesh_of(shape, tolerance), cutaway_of(shape, tolerance) if name in outer else None)
        for name, shape in shapes.items()
    }


def turn_limit(room: float, travel: float) -> float:
    """How many turns either way keep the parts engaged."""
    return min(room / abs(travel), _MOST_TURNS) if travel else _MOST_TURNS


class Scene(ABC):
    """Meshes are built once; motion only changes where they stand."""

    bodies: Mapping[str, Body]
    tooth_size: float  # sets the size of markers and of the close-up
    turn_limit: float
    facet_error: float  # how far a mesh may lie inside its true surface

    exaggeration = 0.0  # of the deformation, if any is shown

    def __init__(self, analysis: Analysis, sides: Sequence[str]) -> None:
        """Every contact on a loaded flank gets a marker, and so does any other that carries force."""
        self.contacts: list[Focus] = []
        for side, flank in product(sides, (1, -1)):
            marked = np.full(analysis.contact_grid, flank == loaded_flank_direction(analysis, side))
            if analysis.load:
                marked |= analysis.load.state.forces[Focus(side, flank).flank_index] > 0
            self.contacts += [Focus(side, flank, *index) for index in np.argwhere(marked).tolist()]
        load = analysis.load
        self.forces = np.array([load.state.forces[contact.index] if load else np.nan for contact in self.contacts])

    @abstractmethod
    def placements(self, turns: float) -> dict[str, Real]:
        """For each body, a 4 x 4 matrix for each copy of it."""

    @abstractmethod
    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        """Positions (n, 3); NaN where there is no such contact."""

    @abstractmethod
    def radial_direction(self, focus: Focus, turns: float) -> Real:
        """The unit vector from the screw's axis towards the rolling element in focus."""
