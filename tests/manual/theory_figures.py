"""The figures of docs/theory.md."""

from engine import analyze
from engine.analysis.focus import Focus
from engine.charts.motor_charts import lead_and_ratio, motor_charts
from engine.families.ball.views.section_charts import ball_section
from engine.families.roller.views.load_charts import tooth_loads
from engine.families.roller.views.mesh_charts import gap_map, tooth_section
from tests.designs import example
from tests.manual.figures import figure


def declare():
    def of(word, *views):
        return lambda: [view(analyze(example(word)), Focus())[:1] for view in views]

    figure("meshing", "", of("sokolov", tooth_section, gap_map))
    figure("tooth-loads", "", of("sokolov", tooth_loads))
    axis = analyze(example("axis"))
    figure("motor", "", lambda: [[view(axis, Focus())[0] for view in (motor_charts, lead_and_ratio)]])
    figure("ball-section", "", of("caged", ball_section))
