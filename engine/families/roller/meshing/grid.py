"""Blinov's method, as Fu et al. (2023) describe it: the least gap over a grid on the roller's flank."""

from dataclasses import dataclass

import numpy as np

from engine.design.errors import DesignError, Problem
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.interface import ROLLER, interfaces_of
from engine.geometry.sides import Side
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
    interface, mate, roller = interfaces_of(mechanism, (side,)), mechanism.thread(side), mechanism.roller_on(side)
    if not 1e-9 <= step <= 10:
        raise DesignError(Problem("grid step", f"must be from 1e-09 to 10 (got {step:g})"))
    top = float(roller.height_of(roller.crest_radius))
    rings = range(int(np.ceil((top - interface.depth[0]) / step)), int(np.floor(top / step)) + 1)
    reach = int(np.degrees(interface.half_angles[ROLLER, 0]) / step)
    if (nodes := len(rings) * (2 * reach + 1)) > MOST_NODES:
        raise DesignError(Problem("grid step", f"gives {nodes:.2g} nodes, and the limit is {MOST_NODES:.0e}"))

    best = GridContact(np.nan, np.nan, np.nan, np.nan, np.nan, nodes)
    least = np.inf
    facing = -float(mate.tipward)
    width = min(2 * reach + 1, _BLOCK)
    # Within a block, arrays are indexed [ring, angle].
    for first_angle in range(-reach, reach + 1, width):
        angle = np.radians(step) * np.arange(first_angle, min(first_angle + width, reach + 1))
        cos, sin = facing * np.cos(angle), np.sin(angle)
        for first in range(0, len(rings), _BLOCK // width):
            progress(((first_angle + reach) * len(rings) + first * len(angle)) / nodes)
            radius = roller.pitch_radius + step * np.array(rings[first : first + _BLOCK // width])[:, None]
            x, y = mechanism.orbit_radius + radius * cos, radius * sin
            mate_radius, mate_angle = np.sqrt(x * x + y * y), np.arctan2(y, x)
            with np.errstate(all="ignore"):
                above = mate.pitch / 2 + mate.twist * mate_angle - mate.half_thickness_at(mate_radius)
                gap = above - facing * roller.twist * angle - roller.half_thickness_at(radius)
            gap[(mate.tipward * (mate_radius - mate.crest_radius) > 0) | np.isnan(gap)] = np.inf
            ring, spoke = np.unravel_index(gap.argmin(), gap.shape)
            if gap[ring, spoke] < least:
                least = float(gap[ring, spoke])
                best = GridContact(
                    axial_clearance=least,
                    mate_radius=float(mate_radius[ring, spoke]),
                    mate_angle=float(abs(np.degrees(mate_angle[ring, spoke]))),
                    roller_radius=radius[ring].item(),
                    roller_angle=float(abs(np.degrees(angle[spoke]))),
                    nodes=nodes,
                )
    return best
