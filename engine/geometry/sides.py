"""The sides and flanks of a rolling element, and the axes of an array that has a value for each contact.

Such an array is indexed [side, flank, row, place]:

    side    where the rolling element touches: the screw, or the nut
    flank   of the rolling element: the upper one faces +z, the lower one -z
    row     one toothed element, or a whole train of loose ones
    place   a tooth or a loose element in its row, counted from the screw's loaded end
"""

from typing import Literal, TypeAlias

import numpy as np
import numpy.typing as npt

from engine.arrays import Real

Side: TypeAlias = Literal["screw", "nut"]
SIDES: tuple[Side, Side] = ("screw", "nut")

SIDE_AXIS, FLANK_AXIS, ROW_AXIS, PLACE_AXIS = range(4)
SCREW_SIDE, NUT_SIDE = range(2)
UPPER_FLANK, LOWER_FLANK = range(2)

FLANK_DIRECTIONS = np.array([1.0, -1.0])  # [flank]: the way along z that each faces
SIDE_DIRECTIONS = np.array([-1.0, 1.0])  # [side]: the way along the radius that each faces


def side_index(side: str) -> int:
    """Whatever lies outside the rolling elements is on the nut's side."""
    return SCREW_SIDE if side == "screw" else NUT_SIDE


def loaded_flank(side: int, axial_force: float) -> int:
    """The flank that faces the load. Pushed along +z, the screw meets lower flanks and the nut upper ones."""
    if side == SCREW_SIDE:
        return LOWER_FLANK if axial_force >= 0 else UPPER_FLANK
    return UPPER_FLANK if axial_force >= 0 else LOWER_FLANK


def back_flank(side: int, axial_force: float) -> int:
    """The flank that faces away from the load."""
    return LOWER_FLANK if loaded_flank(side, axial_force) == UPPER_FLANK else UPPER_FLANK


def per_side(values: npt.ArrayLike) -> Real:
    """A value for each side, shaped to broadcast over [side, flank, row, place]."""
    return on_axes(values, SIDE_AXIS)


def per_flank(values: npt.ArrayLike) -> Real:
    return on_axes(values, FLANK_AXIS)


def per_row(values: npt.ArrayLike) -> Real:
    return on_axes(values, ROW_AXIS)


def per_place(values: npt.ArrayLike) -> Real:
    return on_axes(values, PLACE_AXIS)


def on_axes(values: npt.ArrayLike, *axes: int) -> Real:
    """Values that vary along `axes`, given in rising order, shaped to broadcast over [side, flank, row, place]."""
    array = np.asarray(values)
    shape = [1, 1, 1, 1]
    for axis, length in zip(axes, array.shape, strict=True):
        shape[axis] = length
    return array.reshape(shape)
