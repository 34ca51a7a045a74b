"""How the freedoms between screw and nut are numbered in a roller screw."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Index
from engine.geometry.sides import SIDES
from engine.loading.frame import Frame

# The freedoms of a roller's node. The tilt is its slope in the plane of the axes, times the frame's lever.
ROLLER_FREEDOMS = ALONG, OUTWARDS, TILT = range(3)
SURFACE_FREEDOMS = RADIAL, LENGTHWISE = range(2)

_SHARED = 3  # the screw's swelling, and the swelling and flare of the nut's wall
_PER_ROW = len(SIDES) * len(SURFACE_FREEDOMS) + len(ROLLER_FREEDOMS)


def roller_freedom_counts(rows: int) -> tuple[int, int]:
    """Before the first station, and at each."""
    return len(ROLLER_FREEDOMS) * rows, _SHARED + _PER_ROW * rows


@dataclass(frozen=True)
class RollerFreedoms:
    """A roller has a node between each two teeth and one at each end, so a tooth's contacts lie within one element.

    Numbered along the axis, nodes and stations take turns, and no contact reaches further than from node to node.
    """

    rollers: Index  # [node, row, roller freedom]
    surfaces: Index  # [station, side, surface freedom, row]
    screw_swelling: Index  # [station]
    wall: Index  # [station, wall freedom]

    @classmethod
    def of(cls, frame: Frame) -> "RollerFreedoms":
        inner, first_nodes = frame.inner, np.arange(frame.leading_freedoms)
        nodes = np.vstack([first_nodes, inner[:, -len(first_nodes) :]])
        return cls(
            rollers=nodes.reshape(len(nodes), -1, len(ROLLER_FREEDOMS)),
            surfaces=inner[:, _SHARED : -len(first_nodes)].reshape(len(inner), len(SIDES), len(SURFACE_FREEDOMS), -1),
            screw_swelling=inner[:, 0],
            wall=np.column_stack([frame.axial("nut"), inner[:, 1:_SHARED]]),
        )
