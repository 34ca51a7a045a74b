"""The equilibrium of a contact system, which is the minimum of its convex energy.

Newton's method with a line search is quickest when few contacts open or close. Otherwise an interior-point
method takes over, whose number of steps hardly depends on how many do.

Both update closures and forces by increments. Worked out afresh from the displacements, those would drown in
rounding wherever a stiff body has crossed a wide gap.
"""

from contextlib import suppress

import numpy as np

from engine.arrays import Real
from engine.loading.balance import Balance, Equilibrium
from engine.loading.band import Band
from engine.loading.coarse_start import CoarseStations
from engine.loading.contact_system import ContactSystem, NoEquilibriumError
from engine.loading.interior_point import by_interior_point
from engine.loading.newton import by_newton


def solve_equilibrium(
    system: ContactSystem,
    start: Real | None = None,
    band: Band | None = None,
    rough: bool = False,
    is_axial: bool = False,
    coarse: CoarseStations | None = None,
) -> Equilibrium:
    """Raises NoEquilibriumError rather than return forces that do not balance.

    `start` is a displacement near the solution. `band` is the system's, if the caller has kept it. A `rough`
    solution may stop at about three digits of the peak force. A load that `is_axial` opens few contacts.
    `coarse` may give the interior-point method a head start.
    """
    contacts = system.contacts
    if not (contacts.interference or system.load.any()):
        nothing = np.zeros(contacts.gap.size)
        return Equilibrium(np.zeros(system.load.size), forces=nothing, tangents=nothing, springs=nothing, band=None)
    band = band or Band(system)
    found = None
    if start is not None or is_axial or band.is_narrow:
        found = by_newton(Balance(system, band, rough), start)
    if found is None and coarse:
        with suppress(NoEquilibriumError):  # whether there is one is decided without the coarse model
            if head_start := coarse.start(system, band):
                found = by_interior_point(Balance(system, band), head_start)
    return found or by_interior_point(Balance(system, band))
