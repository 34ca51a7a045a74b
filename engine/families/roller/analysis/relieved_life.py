"""What the life of a relieved screw is measured against."""

from dataclasses import replace
from functools import partial

from engine.analysis.solving import solve_loads
from engine.design.parsing import revised
from engine.families.roller.loading.deviations import has_relief
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.sizing.ratings import roller_ratings
from engine.geometry.kinematics import Kinematics
from engine.sizing.service import ScrewData
from engine.sizing.steps import step_columns


def with_unrelieved(screw: ScrewData, loading: RollerLoading | None, moves: Kinematics[float]) -> ScrewData:
    """Adds the same screw without relief, if there is a relief and a duty cycle."""
    if loading is None or not has_relief(loading.design) or not step_columns(loading.design, screw.travel).force.size:
        return screw
    plain = replace(loading, design=revised(loading.design, {"relief": None}))
    ratings = solve_loads(plain.design, plain, "", partial(roller_ratings, plain, moves)).ratings
    gain = screw.ratings.dynamic / ratings.dynamic if screw.ratings.dynamic and ratings.dynamic else 1.0
    return replace(screw, unrelieved=plain, relief_gain=gain)
