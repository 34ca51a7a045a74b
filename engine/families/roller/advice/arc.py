"""The roller arc whose contact ellipse just fills the flank."""

import math

from engine.analysis.recent import RecentResults
from engine.design.errors import DesignError, Problem
from engine.design.parsing import revised
from engine.families.roller.analysis.geometry import roller_geometry, roller_loading
from engine.families.roller.design import RollerScrewDesign

_FIELD = "roller.profile_radius"
_SPARE = 0.02  # an ellipse reaches the edge this far above the pressure limit, give or take as much
_MOST_TRIES = 12

_radii: RecentResults[float] = RecentResults()


def fill_the_flank(design: RollerScrewDesign) -> RollerScrewDesign:
    """The largest arc with which no ellipse reaches an edge below the pressure limit. Raises DesignError."""
    if design.roller.profile != "arc":
        raise DesignError(Problem("roller.profile", "must be an arc"))
    cured = revised(design, {_FIELD: _radii.of(design, lambda: _filling_radius(design))})
    if new_faults := _faults(cured) - _faults(design):
        raise DesignError(Problem(_FIELD, f"the arc that fills the flank would cause {', '.join(sorted(new_faults))}"))
    return cured


def _filling_radius(design: RollerScrewDesign) -> float:
    """The secant method in logarithms. The pressure that fills the flank falls nearly as the radius grows."""
    radius = 1 / float(roller_geometry(design).mechanism.roller.curvature)
    room, slope = _room(design), -0.8
    if abs(room) < _SPARE:
        raise DesignError(Problem(_FIELD, "fills the flank already"))
    for _ in range(_MOST_TRIES):
        step = min(max(-room / slope, -1.5), 1.0)
        radius = float(f"{radius * math.exp(step):.3g}")
        earlier, room = room, _room(revised(design, {_FIELD: radius}))
        if abs(room) < _SPARE:
            return radius
        slope = min((room - earlier) / step, -0.3)
    raise DesignError(Problem(_FIELD, "no arc lets the ellipse just fill this flank"))


def _room(design: RollerScrewDesign) -> float:
    """The logarithm of the least pressure at which an ellipse reaches an edge, over the limit and its spare."""
    geometry = roller_geometry(design)
    loading = roller_loading(design, geometry.mechanism, geometry.meshing)
    ratio = 0.0
    if loading:
        ratio = min(
            site.hertz_pressure(site.edge_force) / (site.pressure_limit or math.inf) for site in loading.sites.values()
        )
    return math.log(max(ratio, 0.05)) - _SPARE  # without a point of contact, too, the arc must shrink


def _faults(design: RollerScrewDesign) -> set[str]:
    return {finding.code for finding in roller_geometry(design).findings if finding.severity != "note"}
