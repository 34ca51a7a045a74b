"""The axial and normal profiles of a threaded part, with the dimensions that a drawing needs."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.corner import Corner, CornerChamfer, size_of
from engine.geometry.outline import Surface
from engine.rounding import rounded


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


def corner_note(name: str, corner: Corner) -> str:
    size = size_of(corner)
    form = f"chamfer {size} mm along flank and land" if isinstance(corner, CornerChamfer) else f"R {size} mm"
    return rounded(f"{name} in the axial section: {form}", 7)


def helix_note(starts: int, pitch: float, lead_angle: float) -> str:
    if not starts:
        return "Ring grooves"
    hand = "right" if starts > 0 else "left"
    angle = f"{abs(np.degrees(lead_angle)):.4f}°"
    return rounded(f"Starts {abs(starts)}, {hand}-hand, lead {abs(starts) * pitch} mm, lead angle {angle}", 7)
