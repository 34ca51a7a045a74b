"""What all the pairs of teeth on one side of a roller screw have in common, in axial terms."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.loading.body_compliance import Spread, Surface, nut_surface, roller_surface, screw_surface
from engine.families.roller.loading.nut_wall import NutWall
from engine.families.roller.loading.tooth_compliance import tooth_compliance
from engine.families.roller.meshing.result import SideMeshing
from engine.geometry.sides import Side
from engine.loading.sites import ContactSite

_LEAST_COMPLIANCE = 0.02  # over modulus x pitch; a hundredth of a usual one


@dataclass(frozen=True)
class ToothPairs:
    x: float  # of the contact, from the screw's axis
    height: float  # of the contact on the upper flank, above the middle of the roller's tooth
    slope: float  # radial force per axial newton
    clearance: float
    hertz: float  # the approach under 1 N
    stated_compliance: float  # beyond Hertz, of teeth and bodies alike: one spring that no neighbour feels
    surface: Surface | None = None  # of mate and roller together, unless a compliance is stated
    wall: NutWall | None = None  # likewise, on the nut's side

    def compliance(self, contacts_per_length: float) -> float:
        """Beyond Hertz, with every tooth loaded."""
        if self.surface is None:
            return self.stated_compliance
        swelling = self.wall.swelling * contacts_per_length if self.wall else 0.0
        return self.surface.axial.total + self.slope**2 * (self.surface.radial.total + swelling)


def mean_slope(pairs: Sequence[ToothPairs]) -> float:
    return sum(each.slope for each in pairs) / len(pairs)


def tooth_pairs(
    design: RollerScrewDesign, mechanism: Mechanism, side: Side, meshing: SideMeshing, site: ContactSite
) -> ToothPairs:
    stated_compliance = design.model.screw_side_compliance if side == "screw" else design.model.nut_side_compliance
    point, mate_radius, roller_radius = meshing.point, meshing.mate_radius, meshing.roller_radius
    assert point and mate_radius and roller_radius and meshing.axial_clearance is not None, "a site has a contact"
    roller = mechanism.roller_on(side)
    off_centres = math.atan(point.y / (point.x - float(mechanism.orbit_radius)))
    pairs = ToothPairs(
        x=point.x,
        height=float(roller.half_thickness_at(np.asarray(roller_radius)) + roller.twist * off_centres),
        slope=abs(point.flank_slopes.x),
        clearance=meshing.axial_clearance,
        hertz=site.unit_axial_approach,
        stated_compliance=stated_compliance or 0.0,
    )
    if stated_compliance is not None:
        return pairs

    mate_material, roller_material = site.materials
    rows = int(mechanism.roller_count)
    if side == "nut":
        wall = NutWall.of(mechanism.nut, float(mechanism.nut_outer_radius), mate_material)
        of_mate = nut_surface(mechanism.nut, rows, wall)
    else:
        wall = None
        of_mate = screw_surface(mechanism.screw, rows, design.mounting.bore_radius, mate_material)
    of_roller = roller_surface(roller, roller_material)
    of_teeth = tooth_compliance(mechanism.thread(side), mate_radius, mate_material)
    of_teeth += tooth_compliance(roller, roller_radius, roller_material)
    surface = Surface(of_mate.radial + of_roller.radial, of_mate.axial + of_roller.axial + Spread(of_teeth))
    least = _LEAST_COMPLIANCE / (roller_material.elastic_modulus * float(roller.pitch))
    return replace(pairs, surface=_at_least(surface, least, pairs.slope), wall=wall)


def _at_least(surface: Surface, least: float, slope: float) -> Surface:
    """Close rows are stiffer than Hertz's half-space, but a spring cannot be negative.

    What the radial spring must have too much is taken from the axial one, as far as that goes.
    """
    radial, axial = surface
    excess = max(least - radial.total, 0)
    return Surface(radial + Spread(excess), Spread(max(axial.total - slope**2 * excess, least), axial.moment))
