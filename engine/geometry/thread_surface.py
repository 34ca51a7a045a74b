"""A thread as a helical surface, for meshes and solids."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.geometry.outline import Outline, smooth_pieces, snapped
from engine.geometry.thread import Thread

_MOST_CHORDS = 200  # of a flank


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
    floor, crest = float(thread.floor_radius), float(thread.crest_radius)
    if thread.is_straight:
        return np.array([floor, crest])
    dense = np.linspace(floor, crest, _MOST_CHORDS)
    _, _, bend = thread.flank(dense)
    bend = np.where(np.isnan(bend), 0, bend)
    # A chord across a hollow flank stands proud of it and could enter the mate, so hollows get finer ones.
    allowed = np.where(bend > 0, tolerance / 16, tolerance)
    chords_per_mm = np.sqrt(np.abs(bend) / (8 * allowed))  # a chord of length s strays by bend s^2 / 8
    chords_so_far = np.append(0, np.maximum(chords_per_mm[1:], chords_per_mm[:-1]).cumsum()) * abs(dense[1] - dense[0])
    needed = chords_so_far[-1]
    if needed <= 1:
        return np.array([floor, crest])
    return np.interp(np.linspace(0, needed, min(int(np.ceil(needed)), _MOST_CHORDS) + 1), chords_so_far, dense)


def thread_outline(thread: Thread, tolerance: float) -> Outline:
    pitch = float(thread.pitch)
    radius = flank_radii(thread, tolerance)
    # Where the flank does not reach, its half thickness is NaN and the groove is closed.
    half = np.maximum(np.fmin(thread.half_thickness_at(radius), pitch / 2), 0)
    return Outline.of(np.append(radius, radius[::-1]), np.append(-half, half[::-1]), pitch, int(thread.starts))
