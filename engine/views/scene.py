"""What the 3D view shows, apart from how it is drawn."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.mesh import Mesh
from engine.geometry.shapes import Shape
from engine.geometry.tessellation import cutaway_of, mesh_of, triangle_estimate
from engine.results.focus import Focus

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
    contacts: Sequence[Focus]  # those that get a marker
    forces: Real  # axial, on each of them; NaN if unknown
    tooth_size: float  # sets the size of markers and of the close-up
    turn_limit: float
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
