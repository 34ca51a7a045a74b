"""The meshing of one design, as plain numbers."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.arrays import Real, finite_or_none
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.contact import Contacts, solve_contacts
from engine.geometry.sides import Side


class Slopes(NamedTuple):
    x: float
    y: float


@dataclass(frozen=True)
class ContactPoint:
    """The shape of the flanks where they touch, which the loads need."""

    x: float
    y: float
    flank_slopes: Slopes  # the roller's upper flank has the outward normal (x, y, 1)
    gap_hessian: Real  # [x or y, x or y]


@dataclass(frozen=True)
class SideMeshing:
    """Lengths are in mm and angles in degrees. Values are None if no contact was found."""

    mate_radius: float | None
    mate_angle: float | None
    roller_radius: float | None
    roller_angle: float | None
    x: float | None  # from the mate's axis towards the roller's
    y: float | None  # on the roller's upper flank; the lower flank has -y
    axial_clearance: float | None
    radial_clearance: float | None
    zero_clearance_thickness: float | None
    relative_curvatures: tuple[float, float] | None
    axial_share: float | None
    edge_contact: bool
    engaged: bool
    point: ContactPoint | None = field(default=None, repr=False, compare=False)
    on_arc: bool = field(default=False, repr=False)  # the teeth meet on the arc of a tip or a root

    @property
    def least_curvature(self) -> float | None:
        return self.relative_curvatures[0] if self.relative_curvatures else None

    @property
    def greatest_curvature(self) -> float | None:
        return self.relative_curvatures[1] if self.relative_curvatures else None


@dataclass(frozen=True)
class Meshing:
    screw: SideMeshing
    nut: SideMeshing
    backlash: float | None

    def side(self, side: Side) -> SideMeshing:
        return self.screw if side == "screw" else self.nut


def backlash_of(screw_side: Real, nut_side: Real) -> Real:
    """Axial play of the nut on the screw, from the clearance of one flank on each side."""
    return 2 * (screw_side + nut_side)


def meshing_of(mechanism: Mechanism, near: Real | None = None) -> Meshing:
    """`near` is where the contacts are expected, indexed [x or y, side]."""
    contacts = solve_contacts(mechanism, near)
    backlash = backlash_of(contacts["screw"].axial_clearance, contacts["nut"].axial_clearance)
    return Meshing(_single(contacts["screw"]), _single(contacts["nut"]), finite_or_none(backlash[0]))


def _single(contacts: Contacts) -> SideMeshing:
    """The first design of `contacts`, which is the only one."""

    def number(column: Real) -> float | None:
        return finite_or_none(column[0])

    least, greatest = number(contacts.least_curvature), number(contacts.greatest_curvature)
    return SideMeshing(
        mate_radius=number(contacts.mate_radius),
        mate_angle=number(contacts.mate_angle),
        roller_radius=number(contacts.roller_radius),
        roller_angle=number(contacts.roller_angle),
        x=number(contacts.x),
        y=number(contacts.y),
        axial_clearance=number(contacts.axial_clearance),
        radial_clearance=number(contacts.radial_clearance),
        zero_clearance_thickness=number(contacts.zero_clearance_thickness),
        relative_curvatures=None if least is None or greatest is None else (least, greatest),
        axial_share=number(contacts.axial_share),
        edge_contact=bool(contacts.edge_contact[0]),
        engaged=bool(contacts.engaged[0]),
        point=_point(contacts),
        on_arc=bool(contacts.on_arc[0]),
    )


def _point(contacts: Contacts) -> ContactPoint | None:
    x, y = finite_or_none(contacts.x[0]), finite_or_none(contacts.y[0])
    if x is None or y is None:
        return None
    slopes = Slopes(contacts.slope_x.item(), contacts.slope_y.item())
    xx, xy, yy = contacts.gap_xx.item(), contacts.gap_xy.item(), contacts.gap_yy.item()
    return ContactPoint(x, y, slopes, np.array([[xx, xy], [xy, yy]]))
