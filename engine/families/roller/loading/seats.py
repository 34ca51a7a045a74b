"""Where the teeth of rollers without gears bear on screw and nut (docs/theory.md, "Rollers that stand offset")."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Index, Real
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.geometry.sides import NUT_SIDE, PLACE_AXIS, ROW_AXIS, SIDE_AXIS, SIDES, on_axes


class Seat(NamedTuple):
    """One of the two stations that a contact moves with. Both broadcast over [side, flank, row, place]."""

    stations: Index
    share: Real


def seats_of(row: ToothRow, offsets: Real, split: int) -> tuple[Seat, Seat]:
    """For rollers with these `offsets`. `split` is the first station of a split nut's second half."""
    heights, last = row.heights_at(offsets), row.station_count - 1
    exact = np.round(heights / row.finest_pitch + last / 2, 9)  # [row, place]: in stations
    # Up to a station before its own, a tooth is reached from the element after that one, which keeps the band narrow.
    first = np.floor(exact) if row.is_parted else row.stations + np.trunc(exact - row.stations)
    first = np.clip(first, 0, np.where(exact == last, last, max(last - 1, 0))).astype(int)
    share = np.array([exact - first] * len(SIDES))
    if row.is_parted:  # a tooth bears on one half only
        share[NUT_SIDE] = np.where(first == split - 1, heights > 0, share[NUT_SIDE])
    share, first = on_axes(share, SIDE_AXIS, ROW_AXIS, PLACE_AXIS), on_axes(first, ROW_AXIS, PLACE_AXIS)
    return Seat(first, 1 - share), Seat(np.minimum(first + 1, last), share)
