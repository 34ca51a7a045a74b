"""A wheel set to a groove, and the two ways to look at them: the wheel in the groove's section, and the reverse."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Real
from engine.shop.groove_side import GrooveSide, Piece

_FAR = 1e12
_NEWTON_STEPS = 30


@dataclass(frozen=True)
class Ridge:
    """The region under a curve that is symmetric about x = 0 and falls away from there."""

    x: Real
    y: Real

    def is_outside(self, x: Real, y: Real) -> Real:
        return y > np.interp(np.abs(x), self.x, self.y, right=-_FAR)

    def distance(self, x: Real, y: Real) -> Real:
        """Along the normal, and negative inside. It is exact near the curve, where that is as good as straight."""
        above = y - np.interp(np.abs(x), self.x, self.y, right=-_FAR)
        falling = np.maximum.accumulate(self.y[::-1])
        beside = np.abs(x) - np.interp(y, falling, self.x[::-1], right=-_FAR)
        slanted = above * np.abs(beside) / np.maximum(np.hypot(above, beside), 1 / _FAR)
        return np.where(above * beside > 0, slanted, above)


@dataclass(frozen=True)
class WheelSetting:
    """The wheel's centre lies on the x axis, which runs through the groove's middle, and it is tilted about that axis.

    A point of its profile is `along` its axis from its middle, at a `wheel_radius`.
    """

    side: GrooveSide
    diameter: float  # in its middle
    tilt: float  # radians, in the sense of the helix

    @property
    def centre_distance(self) -> float:
        return self.side.floor_radius + self.side.outward * self.diameter / 2

    def seen_from_wheel(self, radius: Real, half_width: Real, turn: Real) -> tuple[Real, Real]:
        """A point of the groove's section, carried by `turn` along its helix, as `along` and `wheel_radius`."""
        x, y, z = self._from_centre(radius, half_width, turn)
        sine, cosine = np.sin(self.tilt), np.cos(self.tilt)
        return z * cosine - y * sine, np.hypot(x, y * cosine + z * sine)

    def seen_from_groove(self, along: Real, wheel_radius: Real, spin: Real) -> tuple[Real, Real, Real]:
        """A point of the wheel, `spin` round from its deepest place: its radius, its z in the section, and its turn."""
        sine, cosine, across = np.sin(self.tilt), np.cos(self.tilt), wheel_radius * np.sin(spin)
        x = self.centre_distance - self.side.outward * wheel_radius * np.cos(spin)
        y, z = across * cosine - along * sine, across * sine + along * cosine
        turn, pitch = np.arctan2(y, x), self.side.pitch
        in_section = z - self.side.twist * turn
        return np.sqrt(x * x + y * y), in_section - pitch * np.rint(in_section / pitch), turn

    def contact_turns(self, piece: Piece) -> Real:
        """Where on its helix each point touches the wheel: there its normal meets the wheel's axis. NaN if nowhere."""
        turn, nudge = np.zeros_like(piece.radius), 1e-7
        for _ in range(_NEWTON_STEPS):
            miss = self._normal_miss(piece, turn)
            rate = (self._normal_miss(piece, turn + nudge) - miss) / nudge
            step = np.clip(np.divide(miss, rate, out=np.zeros_like(miss), where=rate != 0), -0.2, 0.2)
            turn = turn - step
            if np.abs(step).max() < 1e-10:
                break
        return np.where((np.abs(step) < 1e-8) & (np.abs(turn) < np.pi / 2), turn, np.nan)

    def gouge(self, along: Real, wheel_radius: Real) -> Real:
        """How deep each circle of the wheel cuts into the part as drawn; negative if it stays clear."""
        radius, z, _ = self.seen_from_groove(along[:, None], wheel_radius[:, None], self._spins)
        return self._free_space.distance(z, -self.side.outward * radius).max(axis=1)

    def largest_radii(self, along: Real) -> Real:
        """Of circles that cut nothing of the part as drawn, by bisection."""
        reach = np.hypot(self.centre_distance, along * np.sin(self.tilt))
        free = np.maximum(self.side.outward * (reach - self.side.crest_radius) - self.side.depth, 0)
        cutting = np.full_like(along, self.diameter / 2 + self.side.depth)
        while np.max(cutting - free, initial=0) > 1e-6 * self.side.pitch:
            middle = (free + cutting) / 2
            radius, z, _ = self.seen_from_groove(along[:, None], middle[:, None], self._spins)
            cuts = self._free_space.is_outside(z, -self.side.outward * radius).any(axis=1)
            free, cutting = np.where(cuts, free, middle), np.where(cuts, middle, cutting)
        return free

    def radii_clear_of_edges(self, along: Real) -> Real:
        """The largest that miss the helices where the groove's pieces end. Sampling a circle can step over an edge."""
        turns, largest = np.linspace(-1, 1, 2001) * self._widest_turn, np.full_like(along, np.inf)
        for piece in self.side.pieces:
            path_along, path_radius = self.seen_from_wheel(piece.radius[-1], piece.half_width[-1], turns)
            path = np.column_stack([np.abs(path_along), path_radius])
            reversals = np.flatnonzero(np.diff(np.sign(np.diff(path[:, 0])))) + 1
            for run in np.split(path, reversals):
                rising = run[np.argsort(run[:, 0])]
                largest = np.minimum(largest, np.interp(along, rising[:, 0], rising[:, 1], left=np.inf, right=np.inf))
        return largest

    def stock_left(self, wheel: Ridge, radius: Real, half_width: Real) -> Real:
        """What a wheel of any profile leaves on points of the groove, along the normal; negative if it cuts deeper."""
        best, span = np.zeros_like(radius), self._widest_turn
        for count in (161, 21, 21):
            turns = best[:, None] + np.linspace(-span, span, count)
            gaps = wheel.distance(*self.seen_from_wheel(radius[:, None], half_width[:, None], turns))
            best, span = turns[np.arange(len(radius)), gaps.argmin(axis=1)], 2 * span / (count - 1)
        return gaps.min(axis=1)

    def _from_centre(self, radius: Real, half_width: Real, turn: Real) -> tuple[Real, Real, Real]:
        return radius * np.cos(turn) - self.centre_distance, radius * np.sin(turn), half_width + self.side.twist * turn

    def _normal_miss(self, piece: Piece, turn: Real) -> Real:
        """The moment of the normal about the wheel's axis."""
        x, y, z = self._from_centre(piece.radius, piece.half_width, turn)
        normal_x = piece.normal_radial * np.cos(turn) - piece.normal_around * np.sin(turn)
        normal_y = piece.normal_radial * np.sin(turn) + piece.normal_around * np.cos(turn)
        about_y, about_z = z * normal_x - x * piece.normal_axial, x * normal_y - y * normal_x
        return about_z * np.cos(self.tilt) - about_y * np.sin(self.tilt)

    @cached_property
    def _free_space(self) -> Ridge:
        """The groove, bottom up, with all that lies beyond the crests."""
        side = self.side
        half_width = np.concatenate([*(piece.half_width for piece in side.pieces), [_FAR]])
        radius = np.concatenate([*(piece.radius for piece in side.pieces), [side.crest_radius]])
        return Ridge(half_width, -side.outward * radius)

    @cached_property
    def _reach(self) -> tuple[float, float]:
        """The largest spin and turn at which the wheel still dips between the crests."""
        spins = np.geomspace(1e-12, np.pi, 1000)
        along = self.side.pitch / 2 * np.array([[-1], [0], [1]])
        radius, _, turn = self.seen_from_groove(along, np.asarray(self.diameter / 2 + self.side.depth / 4), spins)
        dips = self.side.outward * (radius - self.side.crest_radius) < 0
        return float(spins[dips.any(axis=0)].max()), float(np.abs(turn[dips]).max())

    @cached_property
    def _spins(self) -> Real:
        return np.linspace(-1, 1, 241) * self._reach[0]

    @property
    def _widest_turn(self) -> float:
        return self._reach[1]
