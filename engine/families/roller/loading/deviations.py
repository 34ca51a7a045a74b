"""Relief and manufacturing errors of a roller screw, as changes of each contact's gap."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.design import Errors, RollerScrewDesign, Tolerances
from engine.geometry.sides import (
    FLANK_AXIS,
    FLANK_DIRECTIONS,
    PLACE_AXIS,
    ROW_AXIS,
    SIDE_AXIS,
    SIDES,
    on_axes,
    per_flank,
    per_place,
    per_row,
    per_side,
)

_METRE = 1e3  # lead errors are stated in mm per metre


@dataclass(frozen=True)
class ErrorSample:
    """How one made mechanism differs from its drawing."""

    mate_leads: Real  # [side]: of screw and nut, in mm per mm
    roller_lead: float  # of every roller
    roller_diameters: Real  # [roller]
    mate_shifts: Real  # [side, tooth]: along the axis
    roller_shifts: Real  # [roller, tooth]

    @property
    def rollers_differ(self) -> bool:
        return bool(np.ptp(self.roller_diameters) or np.ptp(self.roller_shifts, axis=0).any())

    def gap_changes(self, slopes: Real, heights: Real) -> Real:
        """Indexed [side, flank, row, place].

        `slopes` are the two sides' radial force per axial newton, and `heights` the teeth's places from the middle.
        """
        from_middle = per_place(heights)
        mate_teeth = on_axes(self.mate_shifts, SIDE_AXIS, PLACE_AXIS) + per_side(self.mate_leads) * from_middle
        roller_teeth = on_axes(self.roller_shifts, ROW_AXIS, PLACE_AXIS) + self.roller_lead * from_middle
        by_shifts = per_flank(FLANK_DIRECTIONS) * (mate_teeth - roller_teeth)
        by_oversize = -per_side(slopes) * per_row(self.roller_diameters) / 2
        return by_shifts + by_oversize


def has_errors(errors: Errors) -> bool:
    leads = (errors.screw_lead, errors.nut_lead, errors.roller_lead)
    return any((*leads, errors.pitch_scatter, *errors.roller_diameters))


def stated_sample(errors: Errors, rollers: int, teeth: int) -> ErrorSample:
    """Rollers beyond the list of diameter errors have none."""
    generator = np.random.default_rng(errors.seed)
    return ErrorSample(
        mate_leads=np.array([errors.screw_lead, errors.nut_lead]) / _METRE,
        roller_lead=errors.roller_lead / _METRE,
        roller_diameters=np.append(errors.roller_diameters, np.zeros(rollers))[:rollers],
        mate_shifts=errors.pitch_scatter * generator.standard_normal((len(SIDES), teeth)),
        roller_shifts=errors.pitch_scatter * generator.standard_normal((rollers, teeth)),
    )


def random_sample(stated: ErrorSample, tolerances: Tolerances, limits: tuple[float, float], number: int) -> ErrorSample:
    """`stated` plus errors that are normal, with each tolerance at three deviations, and never beyond it.

    `limits` are the tolerances on roller diameter and pitch. A sample depends only on the seed and its number,
    so the order of the draws must stay.
    """
    generator = np.random.default_rng([tolerances.seed, number])
    diameter_limit, pitch_limit = limits
    lead_limit = tolerances.lead / _METRE

    def scattered(values: Real | float, limit: float) -> Real:
        return values + limit * np.clip(generator.standard_normal(np.shape(values)) / 3, -1, 1)

    return ErrorSample(
        mate_leads=scattered(stated.mate_leads, lead_limit),
        roller_lead=float(scattered(stated.roller_lead, lead_limit)),
        roller_diameters=scattered(stated.roller_diameters, diameter_limit),
        mate_shifts=scattered(stated.mate_shifts, pitch_limit),
        roller_shifts=scattered(stated.roller_shifts, pitch_limit),
    )


def has_relief(design: RollerScrewDesign) -> bool:
    return bool(design.relief.upper or design.relief.lower)


def relief_fits(design: RollerScrewDesign, teeth: int) -> bool:
    return all(len(flank) in (0, teeth) for flank in (design.relief.upper, design.relief.lower))


def relief_gaps(design: RollerScrewDesign, teeth: int) -> Real:
    """Over [side, flank, row, place]. Stock taken off a flank is missing on both sides of every roller."""
    flanks = (design.relief.upper, design.relief.lower) if relief_fits(design, teeth) else ((), ())
    return on_axes(np.array([stock or np.zeros(teeth) for stock in flanks]), FLANK_AXIS, PLACE_AXIS)
