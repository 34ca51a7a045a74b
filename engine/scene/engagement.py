"""The two exact flanks around one contact, as a family gives them to the close-up."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from engine.arrays import Real
from engine.scene.blocks import Block

Field: TypeAlias = Callable[[Real], Real]  # from [..., x or y or z]; it does not change along the gap's direction


@dataclass(frozen=True)
class Flank:
    body: str
    block: Block
    height: Field  # of the flank over a point, along the gap's direction
    margin: Field  # how far inside the flank's edge that lies


@dataclass(frozen=True)
class Engagement:
    """Both flanks stand where they first touch. The screw's axis is z, and x points to the rolling element."""

    track: Flank
    element: Flank
    point: Real
    normal: Real  # out of the track
    direction: Real  # in which the gap is measured, from the element to the track
    least_gap: float  # in the loaded position; negative for an interference
    sliding: Real  # of the element on the track, in mm for one turn of the driving part
    up: Real  # out of the track's groove, or else along its surface
    reach: float  # from the contact, of the part of the flank that matters
    to_neighbour: Real | None = None  # from the element's tooth to the next, which lies past the track's

    def gap(self, points: Real) -> Real:
        return self.track.height(points) - self.element.height(points) + self.least_gap

    def margin(self, points: Real) -> Real:
        """Positive where the flanks face each other."""
        return np.minimum(self.track.margin(points), self.element.margin(points))

    def onto(self, flank: Flank, points: Real) -> Real:
        """Points near the contact, carried along its normal onto a flank."""
        for _ in range(12):
            miss = flank.height(points) - points @ self.direction
            points = points + np.outer(miss * (self.normal @ self.direction), self.normal)
        return points

    def principal_directions(self) -> tuple[Real, Real]:
        """In which the flanks part most slowly and most quickly: the major and the minor axis of the ellipse."""
        first = np.cross(self.normal, self.up)
        first /= np.linalg.norm(first)
        second = np.cross(self.normal, first)
        steps = 0.01 * self.reach * np.array([first, second, (first + second) / np.sqrt(2)])
        around = self.point + np.concatenate([steps, -steps])
        parting = (self.onto(self.element, around) - self.onto(self.track, around)) @ self.normal
        along_first, along_second, diagonal = parting[:3] + parting[3:]
        mixed = diagonal - (along_first + along_second) / 2
        vectors = np.linalg.eigh(np.nan_to_num([[along_first, mixed], [mixed, along_second]])).eigenvectors
        major, minor = vectors.T @ [first, second]
        return major, minor
