"""Solving the loads and the ratings of any kind, with a finding in place of what fails."""

from collections.abc import Callable
from typing import NamedTuple

from engine.analysis.finding import Finding
from engine.analysis.recent import RecentResults
from engine.design.model import Design
from engine.loading.contact_system import NoEquilibriumError
from engine.loading.sharing import Loading, LoadSharing, share_load
from engine.sizing.ratings import Ratings

_UNSOLVED = Ratings()


class SolvedLoads(NamedTuple):
    load: LoadSharing | None = None
    ratings: Ratings = _UNSOLVED
    findings: tuple[Finding, ...] = ()


_ratings: RecentResults[Ratings] = RecentResults()


def solve_loads(design: Design, loading: Loading, model_name: str, rate: Callable[[], Ratings]) -> SolvedLoads:
    load = None
    try:
        load = share_load(loading, model_name, design.load.axial_force)
        return SolvedLoads(load, _ratings.of(design, rate))
    except NoEquilibriumError as error:
        message = f"No {'ratings' if load else 'loads'} are given: {error}."
        return SolvedLoads(load, findings=(Finding("error", "no-convergence", "load.axial_force", message),))
