"""Relief of the rollers' teeth as a change to a design."""

import numpy as np

from engine.design.errors import DesignError, Problem
from engine.design.inputs import Inputs
from engine.design.parsing import changed
from engine.design.roller_screw import RollerScrewDesign
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.relief import optimal_relief
from engine.meshing.fitting import fitted_mechanism
from engine.meshing.result import meshing_of
from engine.results.roller_analysis import roller_loading


def without_relief(design: RollerScrewDesign) -> RollerScrewDesign:
    return changed(design, {"relief": None})


def relieve(design: RollerScrewDesign, force: float | None = None) -> RollerScrewDesign:
    """Give the rollers the relief that best evens out a signed `force`, by default the design's. Raises DesignError."""
    force, plain = design.load.axial_force if force is None else force, without_relief(design)
    mechanism = fitted_mechanism(Inputs(plain))
    loading = roller_loading(plain, mechanism, meshing_of(mechanism))
    if not force or loading is None:
        raise DesignError(
            Problem("load.axial_force", "relief needs an axial force, and a design whose loads can be solved")
        )
    try:
        flanks = optimal_relief(loading, force)
    except NoEquilibriumError as error:
        raise DesignError(Problem("roller.teeth", str(error))) from None
    digits = 4 - int(np.floor(np.log10(np.max(flanks) or 1)))
    upper, lower = np.round(flanks, digits).tolist()
    return changed(plain, {"relief.upper": upper, "relief.lower": lower})
