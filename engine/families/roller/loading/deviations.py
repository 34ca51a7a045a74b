"""Relief and manufacturing errors of a roller screw, as changes of each contact's gap."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.families.roller.design import Errors, RollerScrewDesign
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
from engine.loading.scatter import within_tolerance

_METRE = 1e3  # lead errors are stated in mm per metre


@dataclass(frozen=True)
class ErrorSample:
    """How one made mechanism differs from its drawing."""

    mate_leads: Real  # [side]: of screw and nut, in mm per mm
    roller_lead: float  # of every roller
    roller_diameters: Real  # [roller]
    mate_shifts: Real  # [side, tooth]: along the axis
    roller_shifts: Real  # [roller, tooth]
    mate_oversizes: Real  # [side]: on the diameter, towards the rollers

    @property
    def rollers_differ(self) -> bool:
        return bool(np.ptp(self.roller_diameters) or np.ptp(self.roller_shifts, axis=0).any())

    def gap_changes(self, slopes: Real, heights: Real, on_mates: Real | None = None) -> Real:
        """Indexed [side, flank, row, place].

        `slopes` are the two sides' radial force per axial newton, and `heights` the teeth's places from the middle.
        `on_mates`, indexed [row, place], are their places along screw and nut, if the rollers have offsets.
        """
        from_middle = per_place(heights)
        along_mates = from_middle if on_mates is None else on_axes(on_mates, ROW_AXIS, PLACE_AXIS)
        mate_teeth = on_axes(self.mate_shifts, SIDE_AXIS, PLACE_AXIS) + per_side(self.mate_leads) * along_mates
        roller_teeth = on_axes(self.roller_shifts, ROW_AXIS, PLACE_AXIS) + self.roller_lead * from_middle
        by_shifts = per_flank(FLANK_DIRECTIONS) * (mate_teeth - roller_teeth)
        by_oversize = -per_side(slopes) * (per_row(self.roller_diameters) + per_side(self.mate_oversizes)) / 2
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
        mate_oversizes=np.zeros(len(SIDES)),
    )


def random_sample(stated: ErrorSample, limits: Mapping[str, float], generator: np.random.Generator) -> ErrorSample:
    """`stated` plus random errors. The order of the draws must stay, for a seed to give the samples that it did."""
    lead_limit, pitch_limit = limits["tolerances.lead"] / _METRE, limits["tolerances.pitch"]
    size_limits = np.array([limits[f"tolerances.{side}_diameter"] for side in SIDES])

    def scattered(values: Real | float, limit: Real | float) -> Real:
        return values + limit * within_tolerance(generator, np.shape(values))

    return ErrorSample(
        mate_leads=scattered(stated.mate_leads, lead_limit),
        roller_lead=float(scattered(stated.roller_lead, lead_limit)),
        roller_diameters=scattered(stated.roller_diameters, limits["tolerances.roller_diameter"]),
        mate_shifts=scattered(stated.mate_shifts, pitch_limit),
        roller_shifts=scattered(stated.roller_shifts, pitch_limit),
        mate_oversizes=scattered(stated.mate_oversizes, size_limits),
    )


def has_relief(design: RollerScrewDesign) -> bool:
    return bool(design.relief.upper or design.relief.lower)


def relief_fits(design: RollerScrewDesign, teeth: int) -> bool:
    return all(len(flank) in (0, teeth) for flank in (design.relief.upper, design.relief.lower))


def relief_gaps(design: RollerScrewDesign, teeth: int) -> Real:
    """Over [side, flank, row, place]. Stock taken off a flank is missing on both sides of every roller."""
    flanks = (design.relief.upper, design.relief.lower) if relief_fits(design, teeth) else ((), ())
    return on_axes(np.array([stock or np.zeros(teeth) for stock in flanks]), FLANK_AXIS, PLACE_AXIS)
