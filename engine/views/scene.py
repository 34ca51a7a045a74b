"""What the 3D view shows, apart from how it is drawn."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.mesh import Mesh
from engine.results.focus import Focus

CUTAWAY = (np.pi, 2 * np.pi)  # the sector of an outer part that stays when it is cut away
MOST_TRIANGLES = 8_000_000


def check_size(triangles: float) -> None:
    """Refuse a scene that would exhaust the memory. Coarser facets would show threads that do not mesh."""
    if triangles > MOST_TRIANGLES:
        cause = (
            f"This design needs {triangles / 1e6:.3g} million triangles, and the 3D view draws at most "
            f"{MOST_TRIANGLES / 1e6:g} million. Fewer teeth or a coarser pitch would fit. The results are not affected."
        )
        raise DesignError(Problem("", cause))


@dataclass(frozen=True)
class Body:
    """A rigid mesh in its own frame. `part` is the name under which it is coloured and hidden."""

    part: str
    mesh: Mesh
    cutaway: Mesh | None = None


class Scene(ABC):
    """Meshes are built once; motion only changes where they stand."""

    bodies: Mapping[str, Body]
    contacts: Sequence[Focus]  # those that get a marker
    forces: Real  # axial, on each of them; NaN if unknown
    tooth_size: float  # sets the size of markers and of the close-up
    facet_error: float  # how far a mesh may lie inside its true surface

    @abstractmethod
    def placements(self, turns: float) -> dict[str, Real]:
        """For each body, a 4 x 4 matrix for each copy of it."""

    @abstractmethod
    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        """Positions (n, 3); NaN where there is no such contact."""

    @abstractmethod
    def radial_direction(self, focus: Focus, turns: float) -> Real:
        """The unit vector from the screw's axis towards the rolling element in focus."""
