"""What the report says of a ball screw in particular."""

from collections.abc import Iterator

from engine.analysis.focus import Focus
from engine.charts.pages import Section
from engine.families.ball.analysis.result import BallAnalysis
from engine.families.ball.analysis.variation import TOLERANCING
from engine.families.ball.views.load_charts import ball_loads
from engine.families.ball.views.section_charts import ball_motion_table, ball_section
from engine.family import ReportContent
from engine.sizing.strength import WALL_METHOD

_METHODS = (
    "Each ball is in exact Hertz contact with each part that it touches, in series with the radial compliance of the "
    "bodies. The contact angle is fixed. Screw and nut are bars, "
    "and beams under side loads; a cage counts with its whole wall.",
    "The closed form is that of Abdulin et al. (2020). "
    "It linearises Hertz contact and takes pocket and sleeve as rigid.",
    "Ratings are in the form of ISO 3408-5, with no claim of conformity. A caged screw is also limited by its sleeve.",
    WALL_METHOD,
)


def ball_report(analysis: BallAnalysis, focus: Focus) -> ReportContent:
    engagement = [*ball_section(analysis, focus), ball_motion_table(analysis)]
    return ReportContent(engagement, ball_loads(analysis, focus), _sections_on_making(analysis), _METHODS)


def _sections_on_making(analysis: BallAnalysis) -> Iterator[Section]:
    yield TOLERANCING.section(analysis, analysis.design.tolerances)
