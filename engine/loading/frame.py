"""The screw and the nut, which every mechanism has, and the loads on them.

The nut is held at its first or last station. The screw takes, at its first station, an axial force along +z,
and what a radial force along +x at the middle of the nut and a moment about +y amount to there.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Index, Real
from engine.geometry.sides import SIDES, Side
from engine.loading.contact_system import Elements
from engine.loading.members import Member, beams, springs

# The freedoms of screw or nut at one station. Unless it bends, it has only the first.
SHAFT_FREEDOMS = AXIAL, ALONG_X, SLOPE_X, ALONG_Y, SLOPE_Y = range(5)


@dataclass(frozen=True)
class Frame:
    """Freedoms run station after station: the screw's, the nut's, then those of the bodies between them."""

    screw: Member
    nut: Member
    stations: int
    inner_freedoms: int  # at each station, of the bodies between screw and nut
    bends: bool
    same_end: bool  # whether the nut is held at the end where the screw is loaded
    lever: float  # slopes are multiplied by it, so that every freedom is a length
    leading_freedoms: int = 0  # of the bodies between screw and nut, before the first station

    @property
    def shaft_freedoms(self) -> int:
        return len(SHAFT_FREEDOMS) if self.bends else 1

    @property
    def size(self) -> int:
        return self.leading_freedoms + self.stations * (2 * self.shaft_freedoms + self.inner_freedoms)

    @cached_property
    def freedoms(self) -> Index:
        """Indexed [station, freedom there]."""
        return np.arange(self.leading_freedoms, self.size).reshape(self.stations, -1)

    def shaft(self, side: Side) -> Index:
        """Indexed [station, shaft freedom]."""
        first = 0 if side == "screw" else self.shaft_freedoms
        return self.freedoms[:, first : first + self.shaft_freedoms]

    def axial(self, side: Side) -> Index:
        """Indexed [station]."""
        return self.shaft(side)[:, AXIAL]

    @property
    def inner(self) -> Index:
        """Indexed [station, inner freedom]."""
        return self.freedoms[:, 2 * self.shaft_freedoms :]

    @property
    def held(self) -> Index:
        """Indexed [shaft freedom]."""
        return self.shaft("nut")[0 if self.same_end else -1]

    @property
    def loaded(self) -> Index:
        """Indexed [shaft freedom]."""
        return self.shaft("screw")[0]

    @property
    def split(self) -> int:
        """The first station of a split nut's second half."""
        return self.stations // 2

    def elements(self, split_open: bool = False) -> list[Elements]:
        """With `split_open`, nothing joins the halves of the nut along the axis."""
        nut = self.axial("nut")
        pieces = [nut[: self.split], nut[self.split :]] if split_open else [nut]
        groups = [springs(self.axial("screw"), self.screw.axial_stiffness)]
        groups += [springs(piece, self.nut.axial_stiffness) for piece in pieces]
        if self.bends:
            for side, member in zip(SIDES, (self.screw, self.nut), strict=True):
                deflections = self.shaft(side)[:, [ALONG_X, ALONG_Y]]
                slopes = self.shaft(side)[:, [SLOPE_X, SLOPE_Y]]
                groups.append(beams(deflections, slopes, member.bending_stiffness(self.lever)))
        return groups

    def load(self, axial: float, radial: float = 0.0, moment: float = 0.0) -> Real:
        """Indexed [freedom]."""
        load, loaded = np.zeros(self.size), self.loaded
        load[loaded[AXIAL]] = axial
        if self.bends:
            to_middle = (self.stations - 1) * self.nut.step / 2
            load[loaded[ALONG_X]] = radial
            load[loaded[SLOPE_X]] = (moment + radial * to_middle) / self.lever
        return load

    def weights(
        self, axial: Real, radial: Real | float, radius: Real | float, angle: Real, offset: Real | float = 0.0
    ) -> Real:
        """Weights for `axial` x the axial movement of a point on a shaft plus `radial` x its radial one.

        The point lies at `radius` and `angle`, and `offset` along the axis from its station. The result broadcasts
        like the arguments, and adds [shaft freedom].
        """
        weights = np.empty((*np.broadcast(axial, radial, radius, angle, offset).shape, self.shaft_freedoms))
        weights[..., AXIAL] = axial
        if self.bends:
            cos, sin = np.cos(angle), np.sin(angle)
            tilt = (radial * offset - axial * radius) / self.lever
            weights[..., ALONG_X] = radial * cos
            weights[..., SLOPE_X] = tilt * cos
            weights[..., ALONG_Y] = radial * sin
            weights[..., SLOPE_Y] = tilt * sin
        return weights
