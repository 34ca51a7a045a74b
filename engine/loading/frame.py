"""The screw and the nut, which roller screws and ball screws have in common, and the loads on them.

The nut is held at its first or last station. The screw takes, at its first station, an axial force along +z,
and what a radial force along +x at the middle of the nut and a moment about +y amount to there.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Index, Real
from engine.geometry.mechanism import Side
from engine.loading.contact_system import Elements
from engine.loading.members import Member, beams, springs


@dataclass(frozen=True)
class Frame:
    """Freedoms run station after station: the screw's, the nut's, then `between` more for the rollers.

    A shaft has (u) or, if it `bends`, (u, x, slope in x, y, slope in y); slopes are multiplied by `lever`.
    """

    screw: Member
    nut: Member
    stations: int
    between: int
    bends: bool
    share: float  # of the shafts and of the load that is modelled
    same_end: bool
    lever: float

    @property
    def _per_shaft(self) -> int:
        return 5 if self.bends else 1

    @cached_property
    def freedoms(self) -> Index:
        return np.arange(self.stations * (2 * self._per_shaft + self.between)).reshape(self.stations, -1)

    def shaft(self, side: Side) -> Index:
        first = 0 if side == "screw" else self._per_shaft
        return self.freedoms[:, first : first + self._per_shaft]

    @property
    def others(self) -> Index:
        return self.freedoms[:, 2 * self._per_shaft :]

    @property
    def held(self) -> Index:
        return self.shaft("nut")[0 if self.same_end else -1]

    @property
    def loaded(self) -> Index:
        return self.shaft("screw")[0]

    @property
    def split(self) -> int:
        """The first station of a split nut's second half."""
        return self.stations // 2

    def elements(self, split_open: bool = False) -> list[Elements]:
        nut = np.full(self.stations - 1, self.share * self.nut.axial_stiffness)
        if split_open:
            nut[self.split - 1] = 0
        groups = [
            springs(self.shaft("screw")[:, 0], self.share * self.screw.axial_stiffness),
            springs(self.shaft("nut")[:, 0], nut),
        ]
        if self.bends:
            for member, shaft in ((self.screw, self.shaft("screw")), (self.nut, self.shaft("nut"))):
                groups.append(beams(shaft[:, 1::2], shaft[:, 2::2], member.bending_stiffness(self.lever)))
        return groups

    def load(self, axial: float, radial: float = 0.0, moment: float = 0.0) -> Real:
        load = np.zeros(self.freedoms.size)
        load[self.loaded[0]] = self.share * axial
        if self.bends:
            to_middle = (self.stations - 1) * self.nut.step / 2
            load[self.loaded[1:3]] = radial, (moment + radial * to_middle) / self.lever
        return load

    def weights(self, axial: Real, radial: Real, radius: Real | float, angle: Real) -> Real:
        """Weights on a shaft's freedoms for `axial` x its surface's axial movement plus `radial` x its radial one."""
        axial, radial, tilt, angle = np.broadcast_arrays(axial, radial, -axial * radius / self.lever, angle)
        cos, sin = np.cos(angle), np.sin(angle)
        return np.stack([axial, radial * cos, tilt * cos, radial * sin, tilt * sin][: self._per_shaft], axis=-1)
