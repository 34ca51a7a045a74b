"""Relief of the rollers' teeth as a change to a design."""

import numpy as np

from engine.design.errors import DesignError, Problem
from engine.design.parsing import revised
from engine.families.roller.analysis.geometry import roller_geometry, roller_loading
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.loading.relief import optimal_relief
from engine.loading.contact_system import NoEquilibriumError


def without_relief(design: RollerScrewDesign) -> RollerScrewDesign:
    return revised(design, {"relief": None})


def relieve(design: RollerScrewDesign, force: float | None = None) -> RollerScrewDesign:
    """Give the rollers the relief that best evens out a signed `force`, by default the design's. Raises DesignError."""
    force, plain = design.load.axial_force if force is None else force, without_relief(design)
    geometry = roller_geometry(plain)
    loading = roller_loading(plain, geometry.mechanism, geometry.meshing)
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
    return revised(plain, {"relief.upper": upper, "relief.lower": lower})
