"""A compliance that neighbouring teeth share, as springs that keep the stiffness matrix banded.

Each tooth's surface has a freedom, with a spring to the body and one to each neighbour. A force on one tooth then
moves the others by amounts that fall off geometrically. The two springs are chosen to give the `Spread` its total
and its mean distance, which decides by how much an end tooth is stiffer than a middle one.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Real
from engine.families.roller.loading.body_compliance import Spread
from engine.loading.contact_system import Elements


class SurfaceSprings(NamedTuple):
    """Stiffnesses, for one row of contacts."""

    link: Real  # [tooth, tooth]: of two neighbours, each with half of its spring to the body
    end: float  # the end tooth's other half, and the metal past it

    @classmethod
    def of(cls, spread: Spread, pitch: float, run_on: float) -> "SurfaceSprings":
        """The body ends freely `run_on` past its last tooth."""
        reach = max(spread.moment, 0) / spread.total  # none on a roller that is thin for its pitch
        fall = reach / (math.hypot(pitch, reach) + pitch)  # from one tooth to the next
        to_body = 1 / spread.total
        to_neighbour = to_body * fall / (1 - fall) ** 2
        reflected = fall ** (2 * run_on / pitch)
        beyond = to_neighbour * (1 - (fall + reflected) / (1 + fall * reflected))
        own = to_neighbour + to_body / 2
        return cls(np.array([[own, -to_neighbour], [-to_neighbour, own]]), to_body / 2 + beyond)


def separate_rows(freedoms: Index, springs: SurfaceSprings, counts: Real) -> list[Elements]:
    """`freedoms` are indexed [tooth, row], and each row stands for `counts` rows that are alike."""
    pairs = np.stack([freedoms[:-1], freedoms[1:]], axis=-1).reshape(-1, 2)
    links = np.tile(np.multiply.outer(counts, springs.link), (len(freedoms) - 1, 1, 1))
    ends = np.tile(counts * springs.end, 2)
    return [Elements(pairs, links), Elements(freedoms[[0, -1]].reshape(-1, 1), ends.reshape(-1, 1, 1))]


def joined_rows(freedoms: Index, together: SurfaceSprings, apart: SurfaceSprings, counts: Real) -> list[Elements]:
    """Likewise, with one stiffness for the mean of all the rows and another for their differences from it."""
    of_mean = np.outer(counts, counts) / counts.sum()  # [row, row]
    of_differences = np.diag(counts) - of_mean
    by_teeth_and_rows = np.multiply.outer(together.link, of_mean) + np.multiply.outer(apart.link, of_differences)
    link = by_teeth_and_rows.swapaxes(1, 2).reshape(2 * counts.size, -1)
    end = together.end * of_mean + apart.end * of_differences
    return [
        Elements(np.hstack([freedoms[:-1], freedoms[1:]]), np.tile(link, (len(freedoms) - 1, 1, 1))),
        Elements(freedoms[[0, -1]], np.array([end, end])),
    ]
