"""The meshing of one design, as plain numbers."""

from dataclasses import dataclass

from engine.arrays import Real, finite_or_none
from engine.geometry.mechanism import Mechanism, Side
from engine.meshing.contact import Contacts, solve_contacts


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


def meshing_of(mechanism: Mechanism) -> Meshing:
    contacts = solve_contacts(mechanism)
    backlash = backlash_of(contacts["screw"].axial_clearance, contacts["nut"].axial_clearance)
    return Meshing(_single(contacts["screw"]), _single(contacts["nut"]), finite_or_none(backlash[0]))


def _single(contacts: Contacts) -> SideMeshing:
    values = {name: finite_or_none(column[0]) for name, column in vars(contacts).items()}
    least, greatest = values.pop("least_curvature"), values.pop("greatest_curvature")
    return SideMeshing(
        relative_curvatures=None if least is None or greatest is None else (least, greatest),
        edge_contact=bool(values.pop("edge_contact")),
        engaged=bool(values.pop("engaged")),
        **values,
    )
