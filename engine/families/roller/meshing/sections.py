"""Cuts through the engaged teeth, and the gap around a contact, for plotting.

`flank` is +1 for the roller's upper flank and -1 for its lower one. Coordinates are those of
`Interface`, with z = 0 at the middle of the roller's tooth on the line of centres.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.interface import MATE, ROLLER, Interface, interfaces_of
from engine.geometry.sides import Side
from engine.geometry.thread import Thread


@dataclass(frozen=True)
class FlankPair:
    mechanism: Mechanism
    side: Side
    flank: int

    @property
    def interface(self) -> Interface:
        return interfaces_of(self.mechanism, (self.side,))

    def gap(self, x: Real, y: Real) -> Real:
        """NaN where the teeth do not overlap."""
        interface = self.interface
        x, y = np.broadcast_arrays(x[..., None], self.flank * y[..., None])
        with np.errstate(all="ignore"):
            return np.where(interface.contains(x, y), interface.gap(x, y), np.nan)[..., 0]

    def overlap_border(self) -> tuple[Real, Real]:
        """The closed curve around the region where the teeth overlap."""
        interface = self.interface
        x, y = interface.on_crests(np.linspace(-1, 1, 81)[:, None, None] * interface.half_angles)
        return np.append(x[:, MATE], x[::-1, ROLLER]), np.append(y[:, MATE], y[::-1, ROLLER])

    def roller_flank_height(self, x: float, y: float) -> float:
        roller, facing = self.mechanism.roller_on(self.side), self._roller_facing
        along = facing * (x - self.mechanism.orbit_radius)
        centre = facing * roller.twist * np.arctan2(y, along)
        return float(centre + self.flank * roller.half_thickness_at(np.hypot(along, y)))

    def roller_section(self, y: float, teeth: Real) -> tuple[Real, Real]:
        """The outline (x, z) of the numbered teeth in the plane at `y`, closed behind their roots."""
        along, z = _teeth(self.mechanism.roller_on(self.side), self._roller_facing * y, teeth)
        return self.mechanism.orbit_radius + self._roller_facing * along, z

    def mate_section(self, y: float, teeth: Real) -> tuple[Real, Real]:
        return _teeth(self.mechanism.thread(self.side), y, teeth + 0.5)

    @property
    def _roller_facing(self) -> float:
        return -1.0 if self.side == "screw" else 1.0


def _teeth(thread: Thread, y: float, numbers: Real) -> tuple[Real, Real]:
    radius = np.linspace(thread.floor_radius, thread.crest_radius, 60)
    if thread.is_chamfered:  # a point on each edge keeps it crisp
        radius = np.sort(np.append(radius, [thread.flank_foot, thread.flank_top]))[:: int(thread.tipward)]
    radius = np.maximum(radius, abs(y))
    along = np.sqrt(radius**2 - y * y)
    centre, half = thread.twist * np.arctan2(y, along), thread.half_thickness_at(radius)
    x = np.tile(np.append(along, along[::-1]), len(numbers))
    z = (numbers[:, None] * thread.pitch + np.append(centre - half, (centre + half)[::-1])).ravel()
    back = along[0] - 0.5 * (along[-1] - along[0])
    return np.concatenate([x, [back, back, x[0]]]), np.concatenate([z, [z[-1], z[0], z[0]]])
