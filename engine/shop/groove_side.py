"""One side of a groove in the axial section, from the middle of its floor to the edge of the crest."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.geometry.thread_profile import ThreadProfile

POINTS = 1025  # of each piece: chords then stray by less than a millionth of its radius of curvature


@dataclass(frozen=True)
class Piece:
    """A smooth stretch. The unit normal is that of the helicoid, and points out of the material."""

    radius: Real
    half_width: Real  # axial, from the middle of the groove
    normal_radial: Real
    normal_around: Real
    normal_axial: Real


@dataclass(frozen=True)
class GrooveSide:
    """The groove is centred on z = 0 at theta = 0. A left-hand one is mirrored, which changes no size."""

    pieces: tuple[Piece, ...]  # from the floor upwards
    flank: Piece  # the one of them that carries load
    pitch: float
    twist: float  # axial advance per radian
    outward: int  # the radial direction away from the material

    @property
    def floor_radius(self) -> float:
        return float(self.pieces[0].radius[0])

    @property
    def crest_radius(self) -> float:
        return float(self.pieces[-1].radius[-1])

    @property
    def root_chamfer(self) -> Piece | None:
        """The piece below the flank, if it is neither the floor nor tangent to the flank."""
        place = next(number for number, piece in enumerate(self.pieces) if piece is self.flank)
        below = self.pieces[place - 1]
        if not place or np.ptp(below.radius) <= 1e-9 * self.pitch:
            return None
        return below if abs(below.normal_axial[-1] - self.flank.normal_axial[0]) > 1e-3 else None

    @property
    def depth(self) -> float:
        return abs(self.crest_radius - self.floor_radius)


def groove_side(profile: ThreadProfile) -> GrooveSide:
    surface = profile.surface
    pitch, twist = surface.pitch, abs(surface.starts) * surface.pitch / (2 * np.pi)
    noise = 1e-9 * pitch
    curves = []
    for radius, z in surface.pieces(POINTS):
        if z[-1] <= noise or z[0] >= pitch / 2 - noise:
            continue
        # A land reaches across the middle of its tooth or groove, and is straight.
        if z[0] < -noise or z[-1] > pitch / 2 + noise:
            z = np.linspace(max(z[0], 0), min(z[-1], pitch / 2), POINTS)
        curves.append((radius, z))
    if not is_ball_groove(profile):
        curves = [(radius[::-1], pitch / 2 - z[::-1]) for radius, z in reversed(curves)]
    if len(curves) > 1 and np.ptp(curves[-1][0]) <= noise:
        curves.pop()  # the crest's land
    pieces = tuple(_piece(radius, half_width, twist, profile.outward) for radius, half_width in curves)
    return GrooveSide(pieces, _flank(pieces, float(profile.feature[1]), noise), pitch, twist, profile.outward)


def is_ball_groove(profile: ThreadProfile) -> bool:
    return profile.flank_slope is None


def _piece(radius: Real, half_width: Real, twist: float, outward: int) -> Piece:
    radial = outward * np.gradient(half_width, edge_order=2)
    axial = -outward * np.gradient(radius, edge_order=2)
    around = -axial * twist / radius
    length = np.sqrt(radial**2 + around**2 + axial**2)
    return Piece(radius, half_width, radial / length, around / length, axial / length)


def _flank(pieces: tuple[Piece, ...], dimensioned_radius: float, noise: float) -> Piece:
    """The piece on which the profile is dimensioned; or the highest, if that point lies off the tooth."""
    for piece in pieces:
        low, high = piece.radius.min(), piece.radius.max()
        if high - low > noise and low - noise <= dimensioned_radius <= high + noise:
            return piece
    return max(pieces, key=lambda piece: float(np.ptp(piece.radius)))
