"""Blinov's method, as Fu et al. (2023) describe it: the least gap over a grid on the roller's flank."""

from dataclasses import dataclass

import numpy as np

from engine.design.errors import DesignError, Problem
from engine.geometry.mechanism import Mechanism, Side
from engine.meshing.interface import ROLLER, interfaces_of
from engine.progress import Progress, unwatched

MOST_NODES = 10**11
_BLOCK = 1 << 15  # nodes in memory at once


@dataclass(frozen=True)
class GridContact:
    """Angles are magnitudes in degrees. All is NaN if no node lies where the teeth overlap."""

    axial_clearance: float
    mate_radius: float
    mate_angle: float
    roller_radius: float
    roller_angle: float
    nodes: int


def grid_contact(mechanism: Mechanism, side: Side, step: float, progress: Progress = unwatched) -> GridContact:
    """`step` is in mm along the radius and in degrees around the roller, from the pitch point."""
    interface, mate, roller = interfaces_of(mechanism, (side,)), mechanism.thread(side), mechanism.roller
    if not 1e-9 <= step <= 10:
        raise DesignError(Problem("grid step", f"must be from 1e-09 to 10 (got {step:g})"))
    top = float(roller.height_of(roller.crest_radius))
    rings = range(int(np.ceil((top - interface.depth[0]) / step)), int(np.floor(top / step)) + 1)
    reach = int(np.degrees(interface.half_angles[ROLLER, 0]) / step)
    if (nodes := len(rings) * (2 * reach + 1)) > MOST_NODES:
        raise DesignError(Problem("grid step", f"gives {nodes:.2g} nodes, and the limit is {MOST_NODES:.0e}"))

    best = (np.inf, np.nan, np.nan, np.nan, np.nan)
    facing, width = -float(mate.tipward), min(2 * reach + 1, _BLOCK)
    for first_angle in range(-reach, reach + 1, width):
        angle = np.radians(step) * np.arange(first_angle, min(first_angle + width, reach + 1))
        cos, sin = facing * np.cos(angle), np.sin(angle)
        for first in range(0, len(rings), _BLOCK // width):
            progress(((first_angle + reach) * len(rings) + first * len(angle)) / nodes)
            radius = roller.pitch_radius + step * np.array(rings[first : first + _BLOCK // width])[:, None]
            x, y = mechanism.orbit_radius + radius * cos, radius * sin
            mate_radius, mate_angle = np.sqrt(x * x + y * y), np.arctan2(y, x)
            with np.errstate(all="ignore"):
                above = mechanism.pitch / 2 + mate.twist * mate_angle - mate.half_thickness_at(mate_radius)
                gap = above - facing * roller.twist * angle - roller.half_thickness_at(radius)
            gap[(mate.tipward * (mate_radius - mate.crest_radius) > 0) | np.isnan(gap)] = np.inf
            i, j = np.unravel_index(gap.argmin(), gap.shape)
            if gap[i, j] < best[0]:
                best = (gap[i, j], mate_radius[i, j], mate_angle[i, j], radius[i, 0], angle[j])
    least, on_mate, about_mate, on_roller, about_roller = map(float, best)
    least = least if np.isfinite(least) else np.nan
    return GridContact(least, on_mate, abs(np.degrees(about_mate)), on_roller, abs(np.degrees(about_roller)), nodes)
