"""How the axes of the parts move under load."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.sides import Side
from engine.loading.frame import ALONG_X, ALONG_Y, AXIAL, SHAFT_FREEDOMS, SLOPE_X, SLOPE_Y
from engine.loading.sharing import LoadSharing


@dataclass(frozen=True)
class DeflectedAxis:
    z: Real  # [node], rising, with 0 at the middle of the engaged length
    shift: Real  # [node, x or y or z], with the play that is taken up
    slope: Real  # [node, x or y]: the turn of the section, as dx/dz and dy/dz


def node_heights(nodes: int, step: float) -> Real:
    return (np.arange(nodes) - (nodes - 1) / 2) * step


def shaft_axis(load: LoadSharing, side: Side) -> DeflectedAxis:
    frame = load.system.frame
    moves = np.zeros((frame.stations, len(SHAFT_FREEDOMS)))
    moves[:, : frame.shaft_freedoms] = load.state.displacement[frame.shaft(side)]
    return DeflectedAxis(
        z=node_heights(frame.stations, frame.screw.step),
        shift=moves[:, [ALONG_X, ALONG_Y, AXIAL]],
        slope=moves[:, [SLOPE_X, SLOPE_Y]] / frame.lever,
    )


def contact_gaps(load: LoadSharing) -> Real:
    """The axial gap left at each contact, [side, flank, row, place]. Under a force it is less the Hertz approach."""
    model = load.system
    return model.arrange(model.contacts.gap - model.contacts.movement(load.state.displacement))
