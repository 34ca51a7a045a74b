"""How far slip and errors of diameter move the travel of a screw without timing gears."""

from dataclasses import dataclass

from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.kinematics import kinematics_of
from engine.families.roller.geometry.mechanism import Mechanism


@dataclass(frozen=True)
class LeadSpread:
    """Travels are in mm a turn, signed as the nominal one. Each rate is for one mm more of a rolling diameter."""

    travel_with_slip: float  # with the stated slip
    per_percent_slip: float
    per_screw_diameter: float
    per_roller_diameter: float
    per_nut_side_diameter: float
    by_tolerances: float  # plus or minus, with each of the three diameters off by the rollers' tolerance


def lead_spread(design: RollerScrewDesign, mechanism: Mechanism) -> LeadSpread | None:
    """The carrier makes s b / ((s + a) (a + b)) turns; each adds the difference of the leads to the travel."""
    if mechanism.traits.has_gears:
        return None
    s, a, b = (float(2 * each.pitch_radius) for each in (mechanism.screw, mechanism.roller, mechanism.roller_on("nut")))
    by_carrier = float((mechanism.screw.lead - mechanism.nut.lead) * kinematics_of(mechanism).carrier_turns)
    per_screw = by_carrier * (1 / s - 1 / (s + a))
    per_roller = 0.0 - by_carrier * (1 / (s + a) + 1 / (a + b))
    per_nut_side = by_carrier * (1 / b - 1 / (a + b))
    tolerance = design.tolerances.limits(design.pitch)["tolerances.roller_diameter"]
    return LeadSpread(
        travel_with_slip=float(kinematics_of(mechanism, design.errors.slip / 100).travel),
        per_percent_slip=0.0 - by_carrier / 100,
        per_screw_diameter=per_screw,
        per_roller_diameter=per_roller,
        per_nut_side_diameter=per_nut_side,
        by_tolerances=tolerance * (abs(per_screw) + abs(per_roller) + abs(per_nut_side)),
    )
