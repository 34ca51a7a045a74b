"""Relief and manufacturing errors of a roller screw, as changes of each contact's gap."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Real
from engine.design.roller_screw import Errors, RollerScrewDesign, Tolerances
from engine.loading.load_model import FLANKS


@dataclass(frozen=True)
class Build:
    """How one made mechanism differs from its drawing."""

    leads: Real  # of screw, nut and rollers, in mm per mm
    roller_diameters: Real  # [roller]
    tooth_shifts: Real  # axial, [screw, nut, then each roller][tooth]

    @property
    def rollers_differ(self) -> bool:
        return bool(np.ptp(self.roller_diameters) or np.ptp(self.tooth_shifts[2:], axis=0).any())

    def gap_changes(self, slopes: Real, pitch: float) -> Real:
        """Indexed [side, flank, roller, tooth]. `slopes` are the two sides' radial force per axial newton."""
        teeth = self.tooth_shifts.shape[1]
        along = pitch * (np.arange(teeth) - (teeth - 1) / 2)
        mates = self.tooth_shifts[:2] + self.leads[:2, None] * along
        rollers = self.tooth_shifts[2:] + self.leads[2] * along
        shifts = FLANKS[None, :, None, None] * (mates[:, None, None, :] - rollers)
        return shifts - slopes[:, None, None, None] * self.roller_diameters[:, None] / 2


def stated_build(errors: Errors, rollers: int, teeth: int) -> Build:
    """Rollers beyond the list of diameter errors have none."""
    diameters = np.append(errors.roller_diameters, np.zeros(rollers))[:rollers]
    shifts = errors.pitch_scatter * np.random.default_rng(errors.seed).standard_normal((2 + rollers, teeth))
    return Build(np.array([errors.screw_lead, errors.nut_lead, errors.roller_lead]) / 1e3, diameters, shifts)


def random_build(nominal: Build, tolerances: Tolerances, limits: tuple[float, float], number: int) -> Build:
    """`nominal` plus errors that are normal, with each tolerance at three deviations, and never beyond it.

    `limits` are the tolerances on roller diameter and pitch. A build depends only on the seed and its number.
    """
    generator = np.random.default_rng([tolerances.seed, number])

    def within(limit: float, like: Real) -> Real:
        return like + limit * np.clip(generator.standard_normal(like.shape) / 3, -1, 1)

    leads = within(tolerances.lead / 1e3, nominal.leads)
    return Build(leads, within(limits[0], nominal.roller_diameters), within(limits[1], nominal.tooth_shifts))


def relief_fits(design: RollerScrewDesign, teeth: int) -> bool:
    return all(len(flank) in (0, teeth) for flank in (design.relief.upper, design.relief.lower))


def relief_gaps(design: RollerScrewDesign, teeth: int) -> Real:
    """Indexed [flank, 1, tooth]. Stock taken off a flank is missing on both sides of the roller."""
    flanks = (design.relief.upper, design.relief.lower) if relief_fits(design, teeth) else ((), ())
    return np.array([flank or np.zeros(teeth) for flank in flanks])[:, None, :]
