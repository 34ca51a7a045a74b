"""Relief of the rollers' teeth as a change to a design."""

import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from engine.arrays import Real
from engine.design.errors import DesignError, Problem
from engine.design.parsing import revised
from engine.families.roller.analysis.geometry import roller_geometry, roller_loading
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.loading.relief import peak_ratio_bound, relief_for_life, relief_for_peak
from engine.geometry.sides import SIDES
from engine.loading.contact_system import NoEquilibriumError
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard
from engine.sizing.steps import step_columns

_CLASSES = 6  # of a duty's forces, each way


def without_relief(design: RollerScrewDesign) -> RollerScrewDesign:
    return revised(design, {"relief": None})


def relieve(design: RollerScrewDesign, force: float | None = None, for_duty: bool = False) -> RollerScrewDesign:
    """Give the rollers the best relief, counting the design's preload, errors and side loads. Raises DesignError.

    It gives the least peak under a signed `force`, by default the design's, or else the longest life `for_duty`.
    """
    if for_duty and force is not None:
        raise DesignError(Problem("load.axial_force", "relief is made for a force or for the duty cycle, not both"))
    plain = without_relief(design)
    upper, lower = _stock(_Request(plain.model_dump_json(), force, for_duty, plain))
    try:
        return revised(plain, {"relief.upper": upper, "relief.lower": lower})
    except DesignError as error:
        cause = Problem("load.axial_force", "the parts yield so much that the relief would be too deep")
        raise DesignError(cause, *error.problems) from None


@dataclass(frozen=True)
class _Request:
    project: str  # stands for the design, which cannot always be hashed
    force: float | None
    for_duty: bool
    design: RollerScrewDesign = field(compare=False)


@lru_cache(maxsize=8)  # a relief is shown before it is applied, and the search may take seconds
def _stock(request: _Request) -> list[list[float]]:
    """Indexed [flank][tooth]."""
    plain = request.design
    geometry = roller_geometry(plain)
    loading = roller_loading(plain, geometry.mechanism, geometry.meshing)
    if loading is None:
        raise DesignError(Problem("roller.profile", "relief needs flanks that touch in a point"))
    if peak_ratio_bound(loading) is None:
        raise DesignError(
            Problem("roller.teeth", "the rollers are too short to balance on one flank a side; add teeth")
        )
    try:
        flanks = (
            _for_duty(loading, geometry.kinematics.travel) if request.for_duty else _for_force(loading, request.force)
        )
    except NoEquilibriumError as error:
        raise DesignError(Problem("roller.teeth", str(error))) from None
    digits = 4 - int(np.floor(np.log10(np.max(flanks) or 1)))
    return [flank.tolist() for flank in np.round(flanks, digits)]


def _for_force(loading: RollerLoading, force: float | None) -> Real:
    force = loading.design.load.axial_force if force is None else force
    if not force or not math.isfinite(force):
        raise DesignError(Problem("load.axial_force", "relief for a force needs an axial force"))
    return relief_for_peak(loading, force)


def _for_duty(loading: RollerLoading, travel: float) -> Real:
    steps = step_columns(loading.design, travel)
    turns = np.abs(steps.speed) * steps.time
    if not (turns * steps.force).any():
        raise DesignError(Problem("duty.steps", "relief for a duty cycle needs a step that moves under a force"))
    sites = [loading.sites[side] for side in SIDES]
    # A roller rolls as far on the screw as on the nut, so the two sides differ only in their contacts.
    hazards = np.array([track_hazard(site.hertz, 1, 1) * site.normal_ratio**FORCE_EXPONENT for site in sites])
    return relief_for_life(loading, *_force_classes(steps.force[turns > 0], turns[turns > 0]), hazards)


def _force_classes(forces: Real, turns: Real) -> tuple[list[float], Real]:
    """A few forces that stand for the duty's, and the turns at each. Close ones are joined at their cubic mean."""
    _, classes = np.unique(np.rint(_CLASSES * forces / np.abs(forces).max()), return_inverse=True)
    class_turns = np.bincount(classes, turns)
    return np.cbrt(np.bincount(classes, turns * forces**3) / class_turns).tolist(), class_turns
