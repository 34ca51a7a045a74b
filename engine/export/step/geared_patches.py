"""The faces of a thread with gear teeth cut into it, as curves that are swept.

At any radius a thread tooth and a gear tooth each have a known width, so the edges where they meet need no search.
Each face repeats around the gear and along the thread.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, product
from typing import TypeAlias

import numpy as np

from engine.arrays import Real
from engine.geometry.gear import Gear
from engine.geometry.outline import snapped
from engine.geometry.thread import Thread

# Gives the radius and a tooth's half angle at so many points, from the inside out.
_Band: TypeAlias = Callable[[int], tuple[Real, Real]]
_HALF_TURNS = 2  # below the gear's root, faces need not end with a tooth


@dataclass(frozen=True)
class Patch:
    """`sample(n)` gives radius, angle, z and reach at n points of a curve. A point is swept both ways by its reach."""

    sample: Callable[[int], tuple[Real | float, ...]]
    around: int  # copies in a turn
    along_thread: bool = False  # the reach is then an angle; otherwise it is a length along z
    in_every_pitch: bool = True  # or else one copy runs the gear's whole width


def geared_patches(thread: Thread, gear: Gear, width: float) -> Iterator[Patch]:
    """Around a gear tooth at angle 0 and a thread tooth at z = 0."""
    pitch, twist, floor = float(thread.pitch), float(thread.twist), float(thread.floor_radius)
    root, top = gear.root_radius, min(float(thread.crest_radius), gear.tip_radius)

    def half_thickness(radius: Real | float) -> Real:
        return snapped(thread.half_thickness_at(np.asarray(radius)), pitch)

    def half_angle(radius: float) -> float:
        return float(gear.flank_between(radius, radius, 1)[1][0])

    def thread_flank(band: _Band, sign: int, count: int) -> tuple[Real | float, ...]:
        radius, angle = band(count)
        return radius, 0.0, sign * half_thickness(radius), angle

    def gear_flank(band: _Band, sign: int, count: int) -> tuple[Real | float, ...]:
        radius, angle = band(count)
        return radius, sign * angle, sign * twist * angle, half_thickness(radius) if radius.mean() > floor else width

    def land(
        radius: float, angles: tuple[float, float], z: float, reach: float, count: int
    ) -> tuple[Real | float, ...]:
        angle = np.linspace(*angles, count)
        return radius, angle, z + twist * angle, reach

    def below_root(count: int) -> tuple[Real, Real]:
        return np.linspace(floor, root, count), np.full(count, np.pi / _HALF_TURNS)

    levels = sorted({root, top, *(level for level in (floor, gear.base_radius) if root < level < top)})
    for (inner, outer), sign in product(pairwise(levels), (1, -1)):
        band = partial(gear.flank_between, inner, outer)
        yield Patch(partial(gear_flank, band, sign), gear.teeth, in_every_pitch=inner >= floor)
        if inner >= floor:
            yield Patch(partial(thread_flank, band, sign), gear.teeth, along_thread=True)
    if is_shallow := floor < root:
        yield from (Patch(partial(thread_flank, below_root, sign), _HALF_TURNS, along_thread=True) for sign in (1, -1))

    space = half_angle(root), 2 * np.pi / gear.teeth - half_angle(root)
    reach = float(half_thickness(root)) if is_shallow else width
    yield Patch(partial(land, root, space, 0.0, reach), gear.teeth, in_every_pitch=is_shallow)
    if reach := float(half_thickness(top)):
        yield Patch(partial(land, top, (-half_angle(top), half_angle(top)), 0.0, reach), gear.teeth)
    if reach := pitch / 2 - float(half_thickness(floor)):
        angle, around = (np.pi / _HALF_TURNS, _HALF_TURNS) if is_shallow else (half_angle(floor), gear.teeth)
        yield Patch(partial(land, floor, (-angle, angle), pitch / 2, reach), around)
