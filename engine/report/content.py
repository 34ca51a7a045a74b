"""What a calculation report says, in order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from engine.analysis.focus import Focus, carried_over, most_loaded
from engine.analysis.result import Analysis
from engine.charts.baseline import with_baseline
from engine.charts.chart import Block
from engine.charts.conversion import block_in
from engine.charts.load_charts import force_against_position
from engine.charts.motor_charts import lead_and_ratio, motor_charts
from engine.charts.pages import Section, drawn
from engine.charts.service_charts import duty_charts, stiffness_along_stroke
from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.fields import field_specs
from engine.design.parsing import document_of
from engine.presentation.contact_table import contact_table
from engine.presentation.duty_table import duty_tables
from engine.presentation.tables import FigureTable, Row
from engine.presentation.units import Units, Verbatim, text_in
from engine.presentation.verdict_table import verdict_table
from engine.registry import analyze, family_of
from engine.report.options import ReportOptions
from engine.summary.comparison import comparison_tables
from engine.summary.figure_tables import figure_tables, key_figures
from engine.summary.inputs import input_text, inputs_in_force

_ONLY_IF_STATED = ("errors", "move", "motor", "cooling", "bought")  # tables whose defaults say nothing
_COMMON_METHODS = (
    "Life is that of the more heavily loaded flank, under the cubic mean force with the preload counted. Side loads "
    "and errors shorten it as they raise the fatigue of the solved contacts; the basic life leaves them out.",
    "Efficiency comes from the losses listed under Results, unless a catalogue's was entered. It is only as good as "
    "the friction coefficients, and leaves out seals, lubricant churning and bearings.",
    "Buckling and critical speed are those of a plain shaft on the root diameter, without the nut's support.",
    "All materials are elastic. Library properties are typical values, "
    "and stiffness has no allowance for manufacturing error.",
)


def report_sections(analysis: Analysis, options: ReportOptions) -> list[Section]:
    return [
        replace(section, items=tuple(_item_in(item, options.units) for item in section.items))
        for section in _metric_sections(analysis, options)
        if section.items
    ]


def _metric_sections(analysis: Analysis, options: ReportOptions) -> Iterator[Section]:
    chosen, focus = options.sections, most_loaded(analysis)
    baseline = analyze(options.baseline) if options.baseline else None
    own = family_of(analysis.design).presentation.report(analysis, focus)

    def compared(build: Callable[[Analysis, Focus], Sequence[Block]]) -> tuple[Block, ...]:
        of_baseline = build(baseline, carried_over(focus, analysis, baseline)) if baseline else ()
        return drawn(with_baseline(build(analysis, focus), of_baseline))

    caveat = (f"{ASSUMED_GEOMETRY}: this section only illustrates.",) if analysis.design.is_bought else ()
    if "summary" in chosen:
        yield Section("Summary", (key_figures(analysis, on_screen=True), verdict_table(analysis)))
    if "findings" in chosen:
        yield Section("Findings", tuple(_findings(analysis, options.units)) or ("None.",))
    if baseline:
        name = Verbatim(f"The baseline is {baseline.design.name or 'Untitled'} ({baseline.design.kind}).")
        yield Section("Against the baseline", (name, *comparison_tables(baseline, analysis, on_screen=True)), True)
    if "inputs" in chosen:
        remark = "Values marked auto were derived, and those marked default were not entered."
        yield Section("Inputs", (*_input_tables(analysis, options.units), *duty_tables(analysis.design), remark), True)
    if "results" in chosen:
        yield Section("Results", tuple(figure_tables(analysis, on_screen=True)), True)
    if "engagement" in chosen:
        yield Section("Engagement", (*caveat, *drawn(own.engagement)), True)
    if "loads" in chosen:
        yield Section("Loads", (*caveat, *compared(_load_blocks)), True)
    if "duty" in chosen:
        yield Section("Duty and stroke", compared(_service_blocks), True)
        if analysis.design.has_motor:
            yield Section("Motor", (*compared(motor_charts), *drawn(lead_and_ratio(analysis, focus))), True)
    is_made = "manufacture" in chosen and not analysis.design.is_bought
    on_making = [section for section in own.sections if section.items] if is_made else []
    yield from on_making
    if "methods" in chosen:
        yield Section("Methods and their limits", (*own.methods, *_COMMON_METHODS), new_page=not on_making)


def _load_blocks(analysis: Analysis, focus: Focus) -> list[Block]:
    own = family_of(analysis.design).presentation.report(analysis, focus)
    return [*own.loads, contact_table(analysis, focus), *force_against_position(analysis, focus)]


def _service_blocks(analysis: Analysis, focus: Focus) -> list[Block]:
    return [*duty_charts(analysis, focus), *stiffness_along_stroke(analysis, focus)]


def _item_in(item: Block | str, units: Units) -> Block | str:
    return text_in(item, units) if isinstance(item, str) else block_in(item, units)


def _findings(analysis: Analysis, units: Units) -> Iterator[str]:
    for finding in analysis.findings:
        kind = finding.severity.capitalize() if finding.follows is None else f"Following from that, {finding.severity}"
        yield Verbatim(f"{kind} ({finding.code}, {finding.field}): {text_in(finding.message, units)}")


def _input_tables(analysis: Analysis, units: Units) -> list[FigureTable]:
    """What was entered is given in full, unless it is converted."""
    design, given, groups = analysis.design, document_of(analysis.design), dict[str, list[Row]]()
    for key, value in inputs_in_force(analysis).items():
        spec, (table, _, name) = field_specs(type(design))[key], key.rpartition(".")
        is_given = given.get(table, {}).get(name) is not None if table else key in given
        if value not in (None, "", ()) and (is_given or table in given or table not in _ONLY_IF_STATED):
            source = "" if is_given else "auto" if spec.default is None else "default"
            cells = (input_text(value, 10 if is_given and units == "metric" else 6), spec.unit, source)
            groups.setdefault(spec.group, []).append(Row(spec.label, cells))
    first = ["Mechanism", "Load", *(part.capitalize() for part in design.parts)]
    titles = dict.fromkeys([*first, *groups])
    return [FigureTable(title, (), tuple(groups[title])) for title in titles if title in groups]
