"""The loads of a roller screw, from its solved contacts."""

from collections.abc import Mapping
from dataclasses import dataclass

from engine.design.roller_screw import RollerScrewDesign
from engine.geometry.mechanism import SIDES, Mechanism, Side
from engine.loading.bar_model import ToothPair, share_load
from engine.loading.hertz import HertzContact, contact_modulus, hertz_contact
from engine.meshing.result import Meshing, SideMeshing


@dataclass(frozen=True)
class SideLoad:
    """Forces are magnitudes in N: a tuple for each roller, from the screw's loaded end."""

    axial_forces: tuple[tuple[float, ...], ...]
    peak_force: float
    peak_ratio: float
    peak_pressure: float | None  # None at an edge contact, where Hertz theory does not hold


@dataclass(frozen=True)
class LoadSharing:
    model: str
    deflection: float  # a magnitude, from first touch
    stiffness: float  # the slope of force against deflection, N/mm
    screw: SideLoad
    nut: SideLoad

    def side(self, side: Side) -> SideLoad:
        return self.screw if side == "screw" else self.nut


@dataclass(frozen=True)
class ToothContact:
    """The Hertz contact of one pair of teeth, in terms of its axial force."""

    hertz: HertzContact
    axial_share: float

    def normal_force(self, axial_force: float) -> float:
        return axial_force / self.axial_share

    def pressure(self, axial_force: float) -> float:
        return float(self.hertz.peak_pressure(self.normal_force(axial_force)))

    def semi_axes(self, axial_force: float) -> tuple[float, float]:
        major, minor = self.hertz.semi_axes(self.normal_force(axial_force))
        return float(major), float(minor)

    @property
    def axial_give(self) -> float:
        """Axial approach under an axial force of 1 N."""
        return float(self.hertz.approach(self.normal_force(1.0))) / self.axial_share


def tooth_contact(design: RollerScrewDesign, side: SideMeshing) -> ToothContact | None:
    """None unless the flanks curve away from each other in every direction."""
    if side.relative_curvatures is None or side.axial_share is None:
        return None
    least, greatest = side.relative_curvatures
    if least <= 1e-8 * abs(greatest):
        return None
    modulus = contact_modulus(design.material.elastic_modulus, design.material.poisson_ratio)
    return ToothContact(hertz_contact(least, greatest, modulus), side.axial_share)


def solve_loads(
    design: RollerScrewDesign, mechanism: Mechanism, meshing: Meshing, contacts: Mapping[Side, ToothContact]
) -> LoadSharing:
    """Either sign of force gives the same magnitudes, on opposite flanks."""
    compliance = {"screw": design.model.screw_side_compliance, "nut": design.model.nut_side_compliance}
    pairs = {side: ToothPair(contacts[side].axial_give, compliance[side] or 0.0) for side in SIDES}
    force = abs(design.load.axial_force)
    sharing = share_load(mechanism, pairs, design.material.elastic_modulus, force, design.load.ends == "same")

    def side_load(side: Side) -> SideLoad:
        forces = sharing.axial_forces[side]
        peak = float(forces.max())
        return SideLoad(
            axial_forces=(tuple(forces.tolist()),) * int(mechanism.roller_count),
            peak_force=peak,
            # Hertz contacts soften without limit as the force vanishes, so they then share it evenly.
            peak_ratio=peak / float(forces.mean()) if peak else 1.0,
            peak_pressure=None if meshing.side(side).edge_contact else contacts[side].pressure(peak),
        )

    return LoadSharing("bar", sharing.deflection, sharing.stiffness, side_load("screw"), side_load("nut"))
