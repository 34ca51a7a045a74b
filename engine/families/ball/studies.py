"""What studies need to know of ball screws."""

from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.views.load_charts import ball_load_curves
from engine.family import Studies

_AROUND_THE_BALLS = (
    "balls.circle_diameter",
    "nut.inner_diameter",
    "nut.outer_diameter",
    "cage.inner_diameter",
    "cage.outer_diameter",
    "sleeve.outer_diameter",
)


STUDIES = Studies[BallScrewDesign, BallAnalysis](
    followers={"screw.outer_diameter": dict.fromkeys(_AROUND_THE_BALLS, 1)},
    load_curves=ball_load_curves,
    evenness="load.uniformity",
    twins={"ball-caged": "Caged", "ball-recirculating": "Recirculating"},
)
