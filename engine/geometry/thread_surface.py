"""A thread as a helical surface, for meshes and solids."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Real, evenly_spaced
from engine.design.errors import DesignError, Problem
from engine.geometry.corner import Corner, CornerChamfer, chord_ends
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
        thread, shares = self.thread, evenly_spaced(0, 1, count)
        radius = evenly_spaced(thread.flank_top, thread.flank_foot, count)
        side = [np.array([radius, snapped(thread.half_thickness_at(radius), self.pitch)])]
        if thread.has_eased_tip:
            side.insert(0, tip_points(thread, shares[::-1]))
        if thread.has_eased_root:
            side.append(root_points(thread, shares))
        return smooth_pieces(side, self.pitch)

    def receded(self, amount: float) -> "ThreadSurface":
        thread, inwards = self.thread, self.thread.tipward * amount
        thinning = amount * np.sqrt(1 + np.tan(thread.flank_angle) ** 2 + np.tan(thread.lead_angle) ** 2)
        if thinning >= thread.half_thickness:
            raise DesignError(Problem("clearance", "leaves nothing of the teeth at the pitch diameter"))
        tip, root = thread.crest_radius - inwards, thread.floor_radius - inwards
        thinner = replace(thread, half_thickness=thread.half_thickness - thinning, tip_radius=tip, root_radius=root)
        if not thread.is_rounded:
            return ThreadSurface(thinner)
        # The arcs keep their centres.
        fillet = np.where(thread.root_rounding > 0, thread.root_arc.radius + amount, 0.0)
        thinner = replace(thinner, tip_rounding=np.maximum(thread.tip_arc.radius - amount, 0), root_rounding=fillet)
        return ThreadSurface(_with_chamfers_receded(thread, thinner, amount))


def _with_chamfers_receded(thread: Thread, thinner: Thread, amount: float) -> Thread:
    """`thinner`, with each chamfer so far behind that of `thread`."""
    drawn, inwards = thread.with_sharp_corners(), thread.tipward * amount
    if isinstance(thread.tip_arc, CornerChamfer):
        thinner = replace(thinner, tip_radius=drawn.crest_radius - inwards)
        sharp = thinner.with_sharp_corners()
        corner = sharp.height_of(sharp.crest_radius), sharp.crest_half_thickness
        thinner = replace(thinner, tip_chamfer=thread.tip_arc.size_after(-amount, corner))
    if isinstance(thread.root_arc, CornerChamfer):
        thinner = replace(thinner, root_radius=drawn.floor_radius - inwards)
        sharp = thinner.with_sharp_corners()
        corner = -sharp.height_of(sharp.floor_radius), sharp.pitch / 2 - sharp.floor_half_thickness
        thinner = replace(thinner, root_chamfer=thread.root_arc.size_after(amount, corner))
    return thinner


def tip_points(thread: Thread, shares: Real) -> Real:
    """Radius and half thickness along the tip's arc or chamfer, from 0 on the flank to 1 on the crest."""
    height, tooth = thread.tip_arc.points(shares)
    return np.array([thread.radius_of(height), _landed(tooth, thread.tip_arc, thread.pitch)])


def root_points(thread: Thread, shares: Real) -> Real:
    """Likewise along the root's arc, to 1 on the floor."""
    depth, groove = thread.root_arc.points(shares)
    return np.array([thread.radius_of(-depth), thread.pitch / 2 - _landed(groove, thread.root_arc, thread.pitch)])


def _landed(widths: Real, arc: Corner, pitch: Real) -> Real:
    """A land too narrow to make is closed up."""
    return np.where(widths <= arc.land, snapped(arc.land, float(pitch)), widths)


def flank_radii(thread: Thread, tolerance: float) -> Real:
    """Radii up the working flank, close enough that no chord strays further than `tolerance` along the axis."""
    floor, crest = float(thread.flank_foot), float(thread.flank_top)
    if thread.is_straight:
        return np.array([floor, crest])
    dense = np.linspace(floor, crest, _MOST_CHORDS)
    _, _, bend = thread.with_sharp_corners().flank(dense)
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
    if thread.has_eased_tip:
        radius, half = np.hstack([[radius, half], tip_points(thread, chord_ends(thread.tip_arc, tolerance)[1:])])
    if thread.has_eased_root:
        radius, half = np.hstack([_round_the_root(thread, tolerance)[:, ::-1], [radius, half]])
    return Outline.of(np.append(radius, radius[::-1]), np.append(-half, half[::-1]), pitch, int(thread.starts))


def _round_the_root(thread: Thread, tolerance: float) -> Real:
    """The corners of a polygon whose sides touch the arc, so that they lie in the material. From flank to floor."""
    arc = thread.root_arc
    if isinstance(arc, CornerChamfer):
        return root_points(thread, np.ones(1))
    ends = chord_ends(arc, tolerance)
    angle = arc.sweep * (1 - (ends[1:] + ends[:-1]) / 2)
    to_corner = arc.radius / np.cos(arc.sweep * ends[1] / 2)
    depth, groove = arc.end - arc.radius + to_corner * np.cos(angle), arc.land + to_corner * np.sin(angle)
    return np.array([thread.radius_of(-depth), thread.pitch / 2 - groove])
