"""How the axes of the rollers move under load."""

import numpy as np

from engine.families.roller.loading.freedoms import ALONG, OUTWARDS, TILT, RollerFreedoms
from engine.geometry.sides import SCREW_SIDE, UPPER_FLANK
from engine.loading.axes import DeflectedAxis, node_heights
from engine.loading.sharing import LoadSharing


def roller_axes(load: LoadSharing) -> list[DeflectedAxis]:
    """One for every roller, in their order round the screw from +x."""
    frame = load.system.frame
    moves = load.state.displacement[RollerFreedoms.of(frame).rollers]  # [node, row, roller freedom]
    numbers = load.system.contact_numbers[SCREW_SIDE, UPPER_FLANK]  # [roller, place]
    rows = numbers[:, 0] // numbers.shape[1]  # [roller]: as it was solved
    z, axes = node_heights(len(moves), frame.screw.step), []
    for number, row in enumerate(rows):
        angle = 2 * np.pi * number / len(rows)
        outwards = np.array([np.cos(angle), np.sin(angle)])
        shift = np.column_stack([np.outer(moves[:, row, OUTWARDS], outwards), moves[:, row, ALONG]])
        axes.append(DeflectedAxis(z, shift, np.outer(moves[:, row, TILT] / frame.lever, outwards)))
    return axes
