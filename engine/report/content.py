"""What a calculation report says, in order."""

from engine.analysis.focus import most_loaded
from engine.analysis.result import Analysis
from engine.charts.load_charts import force_against_position
from engine.charts.pages import Section, drawn
from engine.charts.service_charts import duty_charts, stiffness_along_stroke
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.parsing import document_of
from engine.presentation.contact_table import contact_table
from engine.presentation.tables import FigureTable, Row, significant
from engine.presentation.verdict_table import verdict_table
from engine.registry import family_of
from engine.summary.figure_tables import figure_tables

_MOST_DUTY_ROWS = 200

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


def report_sections(analysis: Analysis) -> list[Section]:
    key_figures, *figures = figure_tables(analysis, on_screen=True)
    findings = [
        f"{finding.severity.capitalize()} ({finding.code}, {finding.field}): {finding.message}"
        for finding in analysis.findings
    ]
    focus = most_loaded(analysis)
    own = family_of(analysis.design).presentation.report(analysis, focus)
    loads = [*own.loads, contact_table(analysis, focus), *force_against_position(analysis, focus)]
    service = [*duty_charts(analysis, focus), *stiffness_along_stroke(analysis, focus)]
    sections = [
        Section("Summary", (key_figures, verdict_table(analysis))),
        Section("Findings", tuple(findings or ["None."])),
        Section(
            "Inputs",
            (*_input_tables(analysis), "Values marked auto were derived, and those marked default were not entered."),
            True,
        ),
        Section("Results", tuple(figures), True),
        Section("Engagement", drawn(own.engagement), True),
        Section("Loads", drawn(loads), True),
        Section("Duty and stroke", drawn(service), True),
        *own.sections,
        Section("Methods and their limits", (*own.methods, *_COMMON_METHODS), new_page=not own.sections),
    ]
    return [section for section in sections if section.items]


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
        more = (
            f"{len(steps) - _MOST_DUTY_ROWS} more steps are in the project file."
            if len(steps) > _MOST_DUTY_ROWS
            else ""
        )
        tables.append(
            FigureTable(
                "Duty step", ("Force (N)", "Speed (rpm)", "Time (s)", "Acceleration (rpm/s)"), tuple(rows), more
            )
        )
    return tables
