"""One pitch of a part's axial section, as a polyline within a chord tolerance."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from engine.arrays import Real
from engine.geometry.thread import Thread


@dataclass(frozen=True)
class Outline:
    """Points in rising z that repeat every `pitch`, and sweep along a helix with `starts` starts."""

    radius: Real
    z: Real
    pitch: float
    starts: int


class Surface(Protocol):
    """A helical surface, given by one pitch of its axial section."""

    def outline(self, tolerance: float) -> Outline: ...


@dataclass(frozen=True)
class ThreadSurface:
    thread: Thread

    def outline(self, tolerance: float) -> Outline:
        return thread_outline(self.thread, tolerance)


def flank_radii(thread: Thread, tolerance: float) -> Real:
    """Radii from floor to crest, close enough that no chord strays further than `tolerance` along the axis."""
    dense = np.linspace(thread.floor_radius, thread.crest_radius, 200)
    bend = np.nan_to_num(thread.flank(dense)[2])
    # A chord across a hollow flank stands proud of it and could enter the mate, so hollows get finer ones.
    density = np.sqrt(np.abs(bend) / (8 * np.where(bend > 0, tolerance / 16, tolerance)))
    chords = np.concatenate([[0], np.cumsum(np.maximum(density[1:], density[:-1]))]) * abs(dense[1] - dense[0])
    if chords[-1] <= 1:
        return dense[[0, -1]]
    return np.interp(np.linspace(0, chords[-1], min(int(np.ceil(chords[-1])), 200) + 1), chords, dense)


def thread_outline(thread: Thread, tolerance: float) -> Outline:
    pitch = float(thread.pitch)
    radius = flank_radii(thread, tolerance)
    half = np.clip(np.nan_to_num(thread.half_thickness_at(radius), nan=pitch / 2), 0, pitch / 2)
    radius, z = np.concatenate([radius, radius[::-1]]), np.concatenate([-half, half[::-1]])
    # A pointed tooth or a closed groove has one corner where a land would have two.
    distinct = np.hypot(np.diff(radius, append=radius[0]), np.diff(z, append=z[0] + pitch)) > 1e-6 * pitch
    return Outline(radius[distinct], z[distinct], pitch, int(thread.starts))
