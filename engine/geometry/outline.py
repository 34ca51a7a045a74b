"""One pitch of a part's axial section, as a polyline within a chord tolerance."""

from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.thread import Thread


@dataclass(frozen=True)
class Outline:
    """Points in rising z that repeat every `pitch`, and sweep along a helix with `starts` starts."""

    radius: Real
    z: Real
    pitch: float
    starts: int

    @classmethod
    def of(cls, radius: Real, z: Real, pitch: float, starts: int) -> "Outline":
        """Without repeated points: a pointed tooth or a closed groove has one corner where a land would have two."""
        distinct = np.hypot(np.diff(radius, append=radius[0]), np.diff(z, append=z[0] + pitch)) > 1e-5 * pitch
        return cls(radius[distinct], z[distinct], pitch, starts)


class Surface(Protocol):
    """A helical surface, given by one pitch of its axial section."""

    @property
    def pitch(self) -> float: ...

    @property
    def starts(self) -> int: ...

    def outline(self, tolerance: float) -> Outline: ...

    def pieces(self, count: int) -> list[Real]:
        """The exact smooth pieces in rising z, each as `count` columns of (radius, z)."""

    def receded(self, amount: float) -> "Surface":
        """With `amount` taken off everywhere, along the normal."""


def smooth_pieces(flank: Real, pitch: float) -> list[Real]:
    """The pieces of a symmetric section, from (radius, z) of the flank on its +z side in rising z."""
    count, mirrored = flank.shape[1], flank[:, ::-1] * [[1], [-1]]
    inner, outer = (
        np.linspace(mirrored[:, -1], flank[:, 0], count).T,
        np.linspace(flank[:, -1], mirrored[:, 0] + [0, pitch], count).T,
    )
    return [piece for piece in (mirrored, inner, flank, outer) if np.ptp(piece, axis=1).max() > 1e-9 * pitch]


def snapped(half_widths: Real, pitch: float) -> Real:
    """A land too narrow to make becomes a corner."""
    return np.where(half_widths < 1e-5 * pitch, 0, np.where(half_widths > (0.5 - 1e-5) * pitch, pitch / 2, half_widths))


@dataclass(frozen=True)
class ThreadSurface:
    thread: Thread

    @property
    def pitch(self) -> float:
        return float(self.thread.pitch)

    @property
    def starts(self) -> int:
        return int(self.thread.starts)

    def outline(self, tolerance: float) -> Outline:
        return thread_outline(self.thread, tolerance)

    def pieces(self, count: int) -> list[Real]:
        radius = np.linspace(self.thread.crest_radius, self.thread.floor_radius, count)
        return smooth_pieces(np.array([radius, snapped(self.thread.half_thickness_at(radius), self.pitch)]), self.pitch)

    def receded(self, amount: float) -> "ThreadSurface":
        thread, inwards = self.thread, self.thread.tipward * amount
        thinning = amount * np.sqrt(1 + np.tan(thread.flank_angle) ** 2 + np.tan(thread.lead_angle) ** 2)
        if thinning >= thread.half_thickness:
            raise DesignError(Problem("clearance", "leaves nothing of the teeth at the pitch diameter"))
        tip, root = thread.crest_radius - inwards, thread.floor_radius - inwards
        return ThreadSurface(
            replace(thread, half_thickness=thread.half_thickness - thinning, tip_radius=tip, root_radius=root)
        )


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
    return Outline.of(np.append(radius, radius[::-1]), np.append(-half, half[::-1]), pitch, int(thread.starts))
