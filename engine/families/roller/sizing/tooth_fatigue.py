"""The fatigue that one tooth of a roller causes, in itself and in its mate."""

import math

from engine.loading.sites import ContactSite
from engine.sizing.fatigue import site_hazard


def tooth_hazard(site: ContactSite, mate_radius: float, roller_radius: float, rollers: int, orbits: float) -> float:
    """Under an axial force of 1 N. In a turn, the rollers make `orbits` round the mate, whose track they share."""
    roller_turns = orbits * mate_radius / roller_radius
    on_mate = site_hazard(site, 2 * math.pi * mate_radius / rollers, rollers * orbits)
    return on_mate + site_hazard(site, 2 * math.pi * roller_radius, roller_turns)
