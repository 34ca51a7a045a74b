"""The tabs of a ball screw."""

from engine.charts.contact_charts import contact_charts, contact_figures
from engine.charts.load_charts import force_against_position
from engine.charts.pages import Tabs, View, explained_in
from engine.families.ball.analysis.variation import TOLERANCING
from engine.families.ball.views.load_charts import ball_forces, ball_loads
from engine.families.ball.views.section_charts import ball_motion_table, ball_section

TABS: Tabs = {
    "Section": explained_in("theory.md#ball-screws", View("Ball section", ball_section)),
    "Contact": explained_in(
        "theory.md#patches",
        View("Patch and stresses", contact_charts, ("side", "flank")),
        View("Patch figures", contact_figures, ("side", "flank")),
    ),
    "Loads": explained_in(
        "theory.md#ball-screws",
        View("Along the nut", ball_loads),
        View("Each ball", ball_forces),
        View("Force and position", force_against_position),
    ),
    "Tolerances": TOLERANCING.views,
    "Motion": explained_in(
        "theory.md#ball-screws", View("Motion", lambda analysis, _: [ball_motion_table(analysis)], ("playback",))
    ),
}
