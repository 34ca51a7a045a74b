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
from engine.geometry.thread_surface import root_points, tip_points

# Gives the radius, a gear tooth's half angle and a thread tooth's half thickness at so many points, rising.
_Band: TypeAlias = Callable[[int], tuple[Real, Real, Real]]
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

    def half_thickness(radius: float) -> Real:
        on_arc = _along_arc(thread, radius, radius, 1)
        return snapped(thread.half_thickness_at(np.asarray(radius)), pitch) if on_arc is None else on_arc[1, 0]

    def half_angle(radius: float) -> float:
        return float(gear.half_angle_at(np.asarray(radius)))

    def thread_flank(band: _Band, sign: int, count: int) -> tuple[Real | float, ...]:
        radius, angle, half = band(count)
        return radius, 0.0, sign * half, angle

    def gear_flank(band: _Band, sign: int, count: int) -> tuple[Real | float, ...]:
        radius, angle, half = band(count)
        return radius, sign * angle, sign * twist * angle, half if radius.mean() > floor else width

    def land(
        radius: float, angles: tuple[float, float], z: float, reach: float, count: int
    ) -> tuple[Real | float, ...]:
        angle = np.linspace(*angles, count)
        return radius, angle, z + twist * angle, reach

    def between(inner: float, outer: float, count: int) -> tuple[Real, Real, Real]:
        if inner >= floor and (on_arc := _along_arc(thread, inner, outer, count)) is not None:
            return on_arc[0], gear.half_angle_at(on_arc[0]), on_arc[1]
        radius, angle = gear.flank_between(inner, outer, count)
        return radius, angle, snapped(thread.half_thickness_at(radius), pitch)

    def below_root(inner: float, outer: float, count: int) -> tuple[Real, Real, Real]:
        if (points := _along_arc(thread, inner, outer, count)) is None:
            radius = np.linspace(inner, outer, count)
            points = np.array([radius, snapped(thread.half_thickness_at(radius), pitch)])
        return points[0], np.full(count, np.pi / _HALF_TURNS), points[1]

    def bands(lowest: float, highest: float, *others: float) -> Iterator[tuple[float, float]]:
        breaks = (float(thread.flank_foot), float(thread.flank_top), *others)
        return pairwise(sorted({lowest, highest, *(level for level in breaks if lowest < level < highest)}))

    for (inner, outer), sign in product(bands(root, top, floor, gear.base_radius), (1, -1)):
        band = partial(between, inner, outer)
        yield Patch(partial(gear_flank, band, sign), gear.teeth, in_every_pitch=inner >= floor)
        if inner >= floor:
            yield Patch(partial(thread_flank, band, sign), gear.teeth, along_thread=True)
    if is_shallow := floor < root:
        for (inner, outer), sign in product(bands(floor, root), (1, -1)):
            yield Patch(partial(thread_flank, partial(below_root, inner, outer), sign), _HALF_TURNS, along_thread=True)

    space = half_angle(root), 2 * np.pi / gear.teeth - half_angle(root)
    reach = float(half_thickness(root)) if is_shallow else width
    yield Patch(partial(land, root, space, 0.0, reach), gear.teeth, in_every_pitch=is_shallow)
    if reach := float(half_thickness(top)):
        yield Patch(partial(land, top, (-half_angle(top), half_angle(top)), 0.0, reach), gear.teeth)
    if reach := pitch / 2 - float(half_thickness(floor)):
        angle, around = (np.pi / _HALF_TURNS, _HALF_TURNS) if is_shallow else (half_angle(floor), gear.teeth)
        yield Patch(partial(land, floor, (-angle, angle), pitch / 2, reach), around)


def _along_arc(thread: Thread, inner: float, outer: float, count: int) -> Real | None:
    """Radius and half thickness at even steps, between two radii on a corner's arc or chamfer. None on the flank."""
    heights = thread.height_of(np.array([inner, outer]))
    if inner >= thread.flank_top and thread.has_eased_tip:
        first, last = thread.tip_arc.share_at(heights)
        return tip_points(thread, np.linspace(first, last, count))
    if outer <= thread.flank_foot and thread.has_eased_root:
        first, last = thread.root_arc.share_at(-heights)
        return root_points(thread, np.linspace(first, last, count))
    return None
