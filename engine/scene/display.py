"""All that one 3D view shows, as plain data. Lengths are in mm, and texts are metric until they are drawn."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Mask, Real
from engine.scene.meshes import Meshes

Look: TypeAlias = Literal["solid", "transparent", "hidden"]
Ink: TypeAlias = Literal["plain", "edge", "cut", "contour", "ellipse", "normal", "sliding", "fault"]
OVERLAP_COLOUR = "#ff1744"
NEIGHBOUR = "neighbour"


@dataclass(frozen=True)
class GapScale:
    """Bands of equal width. Below zero the flanks overlap."""

    levels: Real  # [band + 1], rising, in mm
    colours: tuple[str, ...]  # [band]


@dataclass(frozen=True)
class Paint:
    """Indexed [point of the mesh]. It covers the flank where the margin is positive and the gap is on the scale."""

    gap: Real
    margin: Real
    scale: GapScale


@dataclass(frozen=True)
class Piece:
    """Copies of one mesh. The pieces of a body close to a solid between them."""

    body: str
    meshes: Meshes
    placements: Real  # [copy, 4, 4]
    colour: str
    transparent: bool = False
    opened: bool = False  # whether what lies at y > 0 is left out, wherever the piece has turned to
    paint: Paint | None = None
    has_split_edges: bool = False  # whether the faces that meet at an edge already have points of their own
    is_neighbour: bool = False  # in a close-up, the tooth beyond the one that is shown in contact

    @property
    def group(self) -> str:
        """What turns see-through together."""
        return NEIGHBOUR if self.is_neighbour else self.body

    @property
    def name(self) -> str:
        return f"{self.group} flank" if self.paint else self.group


@dataclass(frozen=True)
class Line:
    points: Real  # [point, x or y or z]; NaN breaks it
    ink: Ink
    group: str = ""  # of the pieces that it lies on, and fades with
    is_arrow: bool = False
    is_dashed: bool = False


@dataclass(frozen=True)
class Label:
    text: str
    points: Real  # it points at the first of these that can be seen
    ink: Ink = "plain"


@dataclass(frozen=True)
class Markers:
    points: Real = field(default_factory=lambda: np.empty((0, 3)))
    forces: Real = field(default_factory=lambda: np.empty(0))  # NaN without loads
    contacts: tuple[Focus, ...] = ()

    def are_of(self, contact: Focus) -> Mask:
        """Kept, since every frame asks."""
        if contact not in self._masks:
            self._masks[contact] = np.array([each == contact for each in self.contacts], dtype=bool)
        return self._masks[contact]

    @cached_property
    def _masks(self) -> dict[Focus, Mask]:
        return {}


@dataclass(frozen=True)
class Shot:
    """How to look at something."""

    towards_eye: Real
    up: Real
    points: Real  # that must be in the picture


@dataclass(frozen=True)
class Touch:
    """The contact of a close-up."""

    point: Real
    normal: Real  # out of the track
    direction: Real  # of the gap, from the rolling element to the track
    track: str  # the names of the two bodies
    element: str
    section: Shot  # square to the plane that cuts the flanks across their grooves

    def in_the_way(self, towards_eye: Real) -> set[str]:
        """The groups of pieces that may hide the contact."""
        if towards_eye @ self.normal < 0:
            return {self.track, NEIGHBOUR}
        return {self.element, NEIGHBOUR} if towards_eye @ self.direction > 0 else {self.element}


@dataclass(frozen=True)
class Display:
    pieces: tuple[Piece, ...]
    markers: Markers = field(default_factory=Markers)
    clashes: Real = field(default_factory=lambda: np.empty((0, 3)))
    marker_size: float = 0.0
    marker_depth: float = 0.0  # how far behind the visible surface a marker still shows
    lines: tuple[Line, ...] = ()
    labels: tuple[Label, ...] = ()
    captions: tuple[str, ...] = ()
    shot: Shot | None = None  # the usual one, if that is not the overview's
    touch: Touch | None = None
    is_to_scale: bool = True

    @property
    def gap_scale(self) -> GapScale | None:
        return next((piece.paint.scale for piece in self.pieces if piece.paint), None)

    def outline_points(self, body: str | None = None) -> Real:
        """A sample of the points on show, enough to frame them."""
        samples = [np.empty((0, 3))]
        for piece in self.pieces:
            if body in (None, piece.body):
                points = piece.meshes.draft().points
                points = points[:: 1 + len(points) * len(piece.placements) // 20_000]
                samples += [points @ matrix[:3, :3].T + matrix[:3, 3] for matrix in piece.placements]
        return np.concatenate(samples)
