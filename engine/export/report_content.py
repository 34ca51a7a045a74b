"""What a calculation report says, in order."""

from dataclasses import dataclass

import numpy as np

from engine.design.errors import DesignError
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.parsing import document_of
from engine.results.assembly_table import assembly_table
from engine.results.ball_analysis import BallAnalysis
from engine.results.base import Analysis
from engine.results.figures import figure_tables, verdict_table
from engine.results.focus import Focus, contact_table
from engine.results.roller_analysis import RollerAnalysis
from engine.results.tables import FigureTable, Row, significant
from engine.results.tolerances import builds_table, monte_carlo
from engine.views import ball_charts, load_charts, mesh_charts
from engine.views.chart import Block, Chart
from engine.views.relief_charts import relief_effect, relief_table
from engine.views.service_charts import build_histograms, duty_charts, stiffness_along_stroke

_MOST_DUTY_ROWS = 200
_MOST_SAMPLES = 200  # of a Monte Carlo run, which the report waits for

_ROLLER_METHODS = (
    "Kinematics follow Sokolov et al. (2005), for rolling without slip on the pitch circles.",
    "Contacts are the least axial gap between the exact helicoids, found by Newton's method and checked against "
    "the tooth tips. They agree with Fu et al. (2023) and Ryakhovskiy et al. (2013).",
    "Each pair of teeth is an exact Hertz contact in series with the give of teeth and bodies, on both flanks. Screw "
    "and nut are bars, and beams under side loads. A beam roller tilts and bends; a bar roller only stretches. "
    "Friction and support from the journals are left out, and so is the shift of a contact under load.",
    "The static rating is the force at which the most heavily loaded contact reaches the pressure limit. The dynamic "
    "rating is by Lundberg and Palmgren's theory, with the material constant of ball screws, for a short stroke.",
)
_BALL_METHODS = (
    "Each ball is in exact Hertz contact with each part that it touches, in series with the radial give of the "
    "bodies. The contact angle is fixed. Screw and nut are bars, "
    "and beams under side loads; a cage counts with its whole wall.",
    "The closed form is that of Abdulin et al. (2020). "
    "It linearises Hertz contact and takes pocket and sleeve as rigid.",
    "Ratings are in the form of ISO 3408-5, with no claim of conformity. A caged screw is also limited by its sleeve.",
)
_COMMON_METHODS = (
    "Life is that of the more heavily loaded flank, under the cubic mean force with the preload counted. Side loads "
    "and errors shorten it as they raise the fatigue of the solved contacts; the basic life leaves them out.",
    "Efficiency comes from the sliding and spin of the solved contacts "
    "and from a rolling friction angle. It is only as "
    "good as the friction coefficients, and leaves out seals, lubricant churning and bearings.",
    "Buckling and critical speed are those of a plain shaft on the root diameter, without the nut's support.",
    "All materials are elastic. Library properties are typical values, "
    "and stiffness has no allowance for manufacturing error.",
)


@dataclass(frozen=True)
class Section:
    title: str
    items: tuple[Block | str, ...]  # text is a paragraph
    new_page: bool = False


def report_sections(analysis: Analysis) -> list[Section]:
    key_figures, *figures = figure_tables(analysis, on_screen=True)
    findings = [
        f"{finding.severity.capitalize()} ({finding.code}, {finding.field}): {finding.message}"
        for finding in analysis.findings
    ]
    focus = _most_loaded(analysis)
    if isinstance(analysis, RollerAnalysis):
        sides = (Focus("screw", focus.flank), Focus("nut", -focus.flank))
        engagement = [
            *(chart for side in sides for chart in mesh_charts.tooth_section(analysis, side)),
            *mesh_charts.gap_map(analysis, sides[0]),
        ]
        loads = [
            *load_charts.tooth_loads(analysis, focus),
            *load_charts.load_map(analysis, focus)[: 2 * bool(analysis.load and analysis.load.system.frame.bends)],
        ]
        making: list[Block | str] = [_gear_text(analysis), assembly_table(analysis.assembly)]
        extras = [_relief_section(analysis, focus), _tolerance_section(analysis)]
    else:
        assert isinstance(analysis, BallAnalysis)
        engagement = [*ball_charts.ball_section(analysis, focus), ball_charts.ball_motion_table(analysis)]
        loads, making, extras = load_charts.ball_loads(analysis, focus), [], []
    loads += [contact_table(analysis, focus), *load_charts.force_against_position(analysis, focus)]
    service = [*duty_charts(analysis, focus), *stiffness_along_stroke(analysis, focus)]
    methods = (*(_ROLLER_METHODS if making else _BALL_METHODS), *_COMMON_METHODS)
    sections = [
        Section("Summary", (key_figures, verdict_table(analysis))),
        Section("Findings", tuple(findings or ["None."])),
        Section(
            "Inputs",
            (*_input_tables(analysis), "Values marked auto were derived, and those marked default were not entered."),
            True,
        ),
        Section("Results", tuple(figures), True),
        Section("Engagement", _drawn(engagement), True),
        Section("Loads", _drawn(loads), True),
        Section("Duty and stroke", _drawn(service), True),
        *extras,
        Section("Assembly", tuple(making), True),
        Section("Methods and their limits", methods, not making),
    ]
    return [section for section in sections if section.items]


def _relief_section(analysis: RollerAnalysis, focus: Focus) -> Section:
    if not (analysis.design.relief.upper or analysis.design.relief.lower):
        return Section("Relief", ())
    remark = "The loads, ratings and life in this report hold only with this relief cut into every roller."
    return Section("Relief", (remark, *_drawn(relief_effect(analysis, focus)), relief_table(analysis)), True)


def _tolerance_section(analysis: RollerAnalysis) -> Section:
    if not analysis.design.tolerances.model_fields_set:
        return Section("Tolerances", ())
    try:
        samples = monte_carlo(analysis, count=min(analysis.design.tolerances.builds, _MOST_SAMPLES))
    except DesignError as error:
        return Section("Tolerances", (f"There is no spread to show: {error.problems[0].cause}.",))
    remark = "The spread over Monte Carlo samples within the tolerances listed under Inputs."
    return Section(
        "Tolerances", (remark, builds_table(samples, on_screen=True), *_drawn(build_histograms(samples))), True
    )


def _drawn(blocks: list[Block]) -> tuple[Block, ...]:
    """Without the notes that stand in for absent charts in the window."""
    return tuple(block for block in blocks if not (isinstance(block, Chart) and block.note))


def _most_loaded(analysis: Analysis) -> Focus:
    if analysis.load is None or not analysis.load.screw.peak_force:
        return Focus()
    forces = analysis.load.state.forces[0]
    flank, roller, tooth = np.unravel_index(forces.argmax(), forces.shape)
    return Focus("screw", 1 - 2 * int(flank), int(roller), int(tooth))


def _gear_text(analysis: RollerAnalysis) -> str:
    if gears := analysis.assembly.gears:
        return (
            f"Timing gears: {gears.roller_teeth} teeth on each roller and "
            f"{gears.mate_teeth} on the {analysis.mechanism.geared}, "
            f"module {gears.module:.6g} mm, 20° involute, contact ratio {gears.contact_ratio:.2f}."
        )
    return "No timing gears fit."


def _input_tables(analysis: Analysis) -> list[FigureTable]:
    design, given, groups = analysis.design, document_of(analysis.design), dict[str, list[Row]]()
    for key, spec in field_specs(type(design)).items():
        table, _, name = key.rpartition(".")
        is_given = given.get(table, {}).get(name) is not None if table else key in given
        value = value_of(design, key)
        value = analysis.dimensions.get(key) if value is None else value
        if design.uses(key) and value not in (None, "", ()) and (is_given or table != "errors"):
            numbers = value if isinstance(value, tuple) else [value]
            text = (
                value if isinstance(value, str) else "; ".join(significant(n, 10 if is_given else 6) for n in numbers)
            )
            source = "" if is_given else "auto" if spec.default is None else "default"
            groups.setdefault(spec.group, []).append(Row(spec.label, (text, spec.unit, source)))
    first = ["Mechanism", "Load", *(part.capitalize() for part in design.parts)]
    tables = [
        FigureTable(title, (), tuple(groups[title])) for title in dict.fromkeys([*first, *groups]) if title in groups
    ]
    if steps := design.duty.steps:
        rows = (
            Row(str(n), tuple(significant(value, 7) for _, value in step))
            for n, step in enumerate(steps[:_MOST_DUTY_ROWS], 1)
        )
        more = f"{len(steps) - _MOST_DUTY_ROWS} more steps are in the project file." * (len(steps) > _MOST_DUTY_ROWS)
        tables.append(
            FigureTable(
                "Duty step", ("Force (N)", "Speed (rpm)", "Time (s)", "Acceleration (rpm/s)"), tuple(rows), more
            )
        )
    return tables
