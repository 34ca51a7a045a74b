"""The axial and normal profiles of each threaded part, with the dimensions that a drawing needs."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.groove import Groove
from engine.geometry.outline import Surface, ThreadSurface
from engine.geometry.thread import Thread
from engine.results.ball_analysis import BallAnalysis
from engine.results.base import Analysis
from engine.results.roller_analysis import RollerAnalysis


@dataclass(frozen=True)
class ThreadProfile:
    """Points are (along the axis or the normal plane, radial). A tooth, or a ball's groove, is centred on 0."""

    part: str
    surface: Surface
    reference_radius: float  # of the pitch circle or the ball circle
    feature: Real  # the axial point whose mirror image gives the thickness of the tooth, or the width of the groove
    flank_slope: float | None  # of a thread in the axial section
    outward: int  # the radial direction away from the material
    notes: tuple[str, ...]

    def axial(self) -> Real:
        """Three pitches."""
        pieces = np.hstack([piece[:, :-1] for piece in self.surface.pieces(33)])
        points = np.hstack([pieces + np.array([[0], [period * self.surface.pitch]]) for period in (-1, 0, 1)])
        return np.vstack([points.T, points[:, 0] + [0, 3 * self.surface.pitch]])[:, ::-1]

    def in_normal_plane(self, points: Real) -> Real:
        """Carry axial points along the helix into the plane through 0 that is normal to the reference helix."""
        twist = abs(self.surface.starts) * self.surface.pitch / (2 * np.pi)
        angle, (z, radius) = np.arctan(twist / self.reference_radius), points.T
        turn = np.zeros_like(z)
        for _ in range(50 if twist else 0):
            turn -= (radius * np.sin(turn) / np.tan(angle) + twist * turn - z) / (
                radius * np.cos(turn) / np.tan(angle) + twist
            )
        return np.stack([(z - twist * turn) / np.cos(angle), radius * np.cos(turn)], axis=-1)


def thread_profiles(analysis: Analysis) -> list[ThreadProfile]:
    if isinstance(analysis, BallAnalysis):
        grooves = {"screw": analysis.mechanism.screw, "nut": analysis.mechanism.nut}
        return [_of_groove(part, groove) for part, groove in grooves.items() if groove]
    assert isinstance(analysis, RollerAnalysis)
    return [_of_thread(part, analysis.mechanism.thread(part)) for part in analysis.design.parts]


def _helix(starts: int, pitch: float, lead_angle: float) -> str:
    if not starts:
        return "Ring grooves"
    hand = "right" if starts > 0 else "left"
    return (
        f"Starts {abs(starts)}, {hand}-hand, lead {abs(starts) * pitch:.7g}, "
        f"lead angle {abs(np.degrees(lead_angle)):.4f}°"
    )


def _of_thread(part: str, thread: Thread) -> ThreadProfile:
    form = (
        f"{'convex' if thread.curvature > 0 else 'concave'} arc R{1 / abs(thread.curvature):.7g}"
        if thread.curvature
        else "straight"
    )
    plane = "normal section through the flank's pitch point" if thread.in_normal_plane else "axial section"
    notes = (
        _helix(int(thread.starts), float(thread.pitch), float(thread.lead_angle)),
        f"Diameters: pitch {2 * thread.pitch_radius:.8g}, "
        f"tip {2 * thread.crest_radius:.7g}, root {2 * thread.floor_radius:.7g}",
        f"Flank {form}, at {np.degrees(thread.flank_angle):.6g}° in the {plane}",
    )
    feature, slope = np.array([thread.half_thickness, thread.pitch_radius]), float(thread.flank(thread.pitch_radius)[1])
    return ThreadProfile(
        part, ThreadSurface(thread), float(thread.pitch_radius), feature, slope, int(thread.tipward), notes
    )


def _of_groove(part: str, groove: Groove) -> ThreadProfile:
    (radius, half_width), (outwards, across) = groove.flank_points(2), groove.arc_centre
    notes = (
        _helix(groove.starts, groove.pitch, groove.lead_angle),
        f"Diameters: ball circle {2 * groove.circle_radius:.8g}, "
        f"land {2 * groove.land_radius:.7g}, groove bottom {2 * radius[0]:.7g}",
        f"Ball {2 * groove.ball_radius:.7g}, contact angle {np.degrees(groove.contact_angle):.6g}°",
        f"Normal section: arcs R{groove.arc_radius:.7g}, "
        f"centred {abs(outwards):.5f} off the ball circle and {abs(across):.5f} across",
    )
    return ThreadProfile(
        part, groove, groove.circle_radius, np.array([half_width[-1], radius[-1]]), None, groove.inward, notes
    )
