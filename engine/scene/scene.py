"""A mechanism in space: its bodies, where they stand, and where they touch or clash."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, product
from typing import ClassVar

import numpy as np

from engine.analysis.focus import Focus, loaded_flank_direction
from engine.analysis.result import Analysis
from engine.arrays import Index, Mask, Real
from engine.design.errors import DesignError, Problem
from engine.geometry.shapes import Shape
from engine.geometry.tessellation import triangle_estimate
from engine.loading.axes import DeflectedAxis
from engine.loading.sharing import LoadSharing
from engine.scene.engagement import Engagement
from engine.scene.meshes import Meshes, meshes_of

SCREW_COLOUR, ELEMENT_COLOUR, NUT_COLOUR = "#9db8d2", "#dcc08a", "#8fb5a8"
BRONZE, STEEL = "#c79a7b", "#a9adb8"
VIEW_FROM = np.array([0.3, 1.0, -0.3])  # towards the open side of a cut-away
VIEW_UP = np.array([1.0, 0.0, 0.0])
MOST_TRIANGLES = 8_000_000
_MOST_TURNS = 4.0
_WINDOW = np.radians(38)  # to either side of +y: the rolling elements there are taken out of a cut-away


@dataclass(frozen=True)
class Body:
    """A rigid part in its own frame."""

    colour: str
    whole: Meshes
    halved: Meshes | None  # of an outer part, for the cut-away


@dataclass(frozen=True)
class Spots:
    """Places where rolling elements meet one other body."""

    points: Real  # [spot, x or y or z]
    elements: Index  # [spot]: the copy of the rolling element
    mate: str | None  # None between two rolling elements


@dataclass(frozen=True)
class Clash:
    """Where the parts run into each other, with the code and the field of the finding that says so."""

    code: str
    field: str
    title: str
    spots: Spots


@dataclass(frozen=True)
class Bending:
    """The deflected axis that one copy of a body follows."""

    axis: DeflectedAxis
    centre: Real  # [x or y]: where that axis stands
    floats: bool = False  # whether it lies anywhere in its radial play, which is then left out


def build_bodies(
    shapes: Mapping[str, Shape],
    placements: Mapping[str, Real],
    colours: Mapping[str, str],
    outer: set[str],
    tolerance: float,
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
        name: Body(
            colours[name],
            meshes_of(shape, tolerance),
            meshes_of(shape, tolerance, halved=True) if name in outer else None,
        )
        for name, shape in shapes.items()
    }


def turn_limit(room: float, travel: float) -> float:
    """How many turns either way keep the parts engaged."""
    return min(room / abs(travel), _MOST_TURNS) if travel else _MOST_TURNS


@lru_cache(maxsize=8)
def _all_contacts(side: str, flank: int, grid: tuple[int, int]) -> tuple[Focus, ...]:
    """Kept, since most edits leave them as they are."""
    return tuple(Focus(side, flank, row, place) for row, place in product(*map(range, grid)))


class Scene(ABC):
    """Meshes are made once; motion only changes where they stand."""

    element: ClassVar[str]  # the body that rolls, of which there are many copies
    element_title: ClassVar[str]  # of the view that shows a row of contacts alone
    contact_codes: ClassVar[frozenset[str]]  # of the family's findings that are best seen in the close-up

    bodies: Mapping[str, Body]
    riders: tuple[str, ...] = ()  # bodies that belong to the rolling elements, with a copy on each
    mates: Mapping[str, str]  # for each site that has contacts, the body that the rolling elements touch there
    tooth_size: float  # sets the size of the markers
    marker_depth: float  # how far behind the visible surface a contact may lie, down its groove, and count as seen
    turn_limit: float
    facet_error: float  # how far a mesh may lie inside its true surface

    def __init__(self, analysis: Analysis, mates: Mapping[str, str]) -> None:
        """Every contact on a loaded flank gets a marker, and so does any other that carries force."""
        self.analysis, self.mates = analysis, mates
        self.contacts: list[Focus] = []
        load, forces = analysis.load, [np.empty(0)]
        for side, flank in product(mates, (1, -1)):
            unknown = np.full(analysis.contact_grid, np.nan)
            on_flank = load.state.forces[Focus(side, flank).flank_index] if load else unknown
            marked = (on_flank > 0) | (flank == loaded_flank_direction(analysis, side))
            self.contacts += compress(_all_contacts(side, flank, analysis.contact_grid), marked.ravel().tolist())
            forces.append(on_flank[marked])
        self.forces = np.concatenate(forces)

    def in_window(self) -> Mask:
        """Which rolling elements a cut-away takes out, so that their contacts show on the screw."""
        x, y = self.placements(0)[self.element][:, :2, 3].T
        off_centre = np.abs(np.arctan2(x, y))
        taken = off_centre <= max(_WINDOW, off_centre.min())
        taken[0] = False  # one always stays
        return taken

    @abstractmethod
    def placements(self, turns: float) -> dict[str, Real]:
        """For each body, a 4 x 4 matrix for each copy of it."""

    @abstractmethod
    def exploded_shifts(self, turns: float) -> dict[str, Real]:
        """For each body, how far to move each copy so that all can be seen. Indexed [copy, x or y or z]."""

    @abstractmethod
    def bendings(self, load: LoadSharing) -> dict[str, list[Bending]]:
        """For each body that carries load, what each copy follows."""

    @abstractmethod
    def element_of(self, contact: Focus) -> int:
        """The copy of the rolling element that has this contact."""

    @abstractmethod
    def contact_points(self, contacts: Sequence[Focus], turns: float) -> Real:
        """Positions (n, 3); NaN where there is no such contact."""

    @abstractmethod
    def clashes(self, turns: float) -> list[Clash]: ...

    @abstractmethod
    def engagement(self, focus: Focus) -> Engagement:
        """The exact flanks around a contact on one of the sites in `mates`."""
