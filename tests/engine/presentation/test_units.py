"""Inch units. The sizes here are from the definitions of 1959: 25.4 mm, 0.45359237 kg and 9.80665 m/s²."""

import json
import pickle
import re
from functools import cache

import numpy as np
import pytest

import resources
from engine import analyze, load
from engine.analysis.focus import most_loaded
from engine.charts.chart import Axis, Chart, Field, Series, contours_of
from engine.charts.conversion import block_in, chart_in, metric_point
from engine.charts.motor_charts import MOTOR_VIEWS
from engine.design.duty import DutyStep
from engine.design.fields import field_specs
from engine.presentation.tables import FigureTable, Row
from engine.presentation.units import (
    INCH_UNITS,
    KEPT_UNITS,
    Verbatim,
    heading_unit,
    table_in,
    text_in,
    typed_value,
    unit_in,
    value_in,
)
from engine.registry import FAMILIES, family_of
from engine.report.content import report_sections
from engine.report.options import ReportOptions
from engine.rounding import rounded, significant
from engine.studies.charts import study_charts
from engine.summary.printing import summary_text
from main import main
from tests.designs import example, example_file

METRIC_UNIT = re.compile(r"(?<![\w/])(?:mm|µm|km|k?N|[MG]Pa|kg)(?!\w| rpm)")


@pytest.mark.parametrize(
    ("unit", "shown", "size"),
    [
        ("mm", "in", 25.4),
        ("µm", "thou", 25.4),
        ("km", "million in", 25.4),
        ("1/mm", "1/in", 0.03937008),
        ("mm/m", "in/ft", 83.33333),
        ("kN", "lbf", 4.448222e-3),
        ("N m", "lbf in", 0.1129848),
        ("N/µm", "lbf/µin", 175.1268),
        ("mm/N", "in/lbf", 5.710147),
        ("MPa", "ksi", 6.894757),
        ("kg mm²", "lb in²", 292.6397),
        ("kg/m³", "lb/in³", 27679.90),
        ("K", "°F", 0.5555556),
        ("W/m²K", "Btu/h ft²°F", 5.678263),
        ("rpm", "rpm", 1),
    ],
)
def test_sizes(unit, shown, size):
    assert (unit_in(unit, "inch"), value_in(size, unit, "inch")) == (shown, pytest.approx(1, rel=1e-6))
    assert (unit_in(unit, "metric"), value_in(size, unit, "metric")) == (unit, size)


def test_the_unit_shown_for_each_input_can_be_typed():
    tables = [DutyStep, *(family.design_type for family in FAMILIES)]
    for unit in {spec.unit for table in tables for spec in field_specs(table).values()} - set(KEPT_UNITS):
        with_unit = typed_value(f"2 {INCH_UNITS[unit][0]}", unit, "metric")
        assert typed_value("2", unit, "inch") == pytest.approx(with_unit, rel=1e-12), unit
        assert value_in(with_unit, unit, "inch") == pytest.approx(2, rel=1e-12), unit


def test_a_number_is_rounded_once():
    """1.0049 mm reads 1 to three digits, and 1 mm would be 0.0394 in."""
    table = FigureTable("", (), (Row("Gap", (significant(1.0049, 3),), "mm"),), rounded(f"It is {1.0049} mm.", 3))
    assert (table.rows[0].cells, table.note) == (("1",), "It is 1 mm.")
    for source in (table, pickle.loads(pickle.dumps(table))):
        shown = table_in(source, "inch")
        assert (shown.rows[0].cells, shown.rows[0].unit, shown.note) == (("0.0396",), "in", "It is 0.0396 in.")


@pytest.mark.parametrize(
    ("metric", "inch"),
    [
        ("from 25.4 to -50.8 mm, on 5 starts", "from 1 to -2 in, on 5 starts"),
        ("127 × 254 µm at 45°", "5 × 10 thou at 45°"),
        ("112.985 N mm at 25.4 mm/s", "1 lbf in at 1 in/s"),
        ("140000 mm rpm, ISO 3408-5, 3 more", "140000 mm rpm, ISO 3408-5, 3 more"),
        (Verbatim("My 20 mm steel"), "My 20 mm steel"),
    ],
)
def test_sentences(metric, inch):
    assert (text_in(metric, "inch"), text_in(metric, "metric")) == (inch, metric)


def test_a_cell_takes_the_unit_of_its_column_or_of_a_cell_to_its_right():
    row = Row("Both", ("25.4", "mm", "25.4", "25.4", "25.4"))
    shown = table_in(FigureTable("", ("Value", "", "Margin", "Gap (µm)", "Change (%)"), (row,)), "inch")
    assert shown.rows[0].cells == ("1", "in", "25.4", "1", "25.4")
    assert shown.columns[3] == "Gap (thou)"


def test_a_chart_is_scaled_along_each_axis_and_gets_round_contours():
    x = np.linspace(0, 254, 11)
    values = np.add.outer(x, x)
    field = Field(Axis("Gap", "µm"), x, x, values, contours_of(x, x, values, np.array([100.0, 200.0])))
    chart = Chart("", Axis("z", "mm"), Axis("Time", "s"), (Series("", x, x),), field, window=(0, 254, 0, 254))
    shown = chart_in(chart, "inch")
    assert (shown.series[0].x[-1], shown.series[0].y[-1], shown.field.values.max()) == pytest.approx((10, 254, 20))
    assert shown.window == pytest.approx((0, 10, 0, 254))
    assert [line.level for line in shown.field.contours] == [4, 8]
    assert all(line.x + line.y / 25.4 == pytest.approx(line.level) for line in shown.field.contours)
    assert metric_point(chart, 10, 3, "inch") == (254, 3)
    assert shown.read_out(10, 254) == "z 10 in   Time 254 s   Gap 20 thou"


@cache
def everything_shown(path):
    """The blocks of every view, of one study and of the report, in metric units; and the sentences."""
    analysis = analyze(design := load(path))
    views = [view for tab in (*family_of(design).presentation.tabs.values(), MOTOR_VIEWS) for view in tab]
    items = [block for view in views for block in view.build(analysis, most_loaded(analysis))]
    items += [item for section in report_sections(analysis, ReportOptions()) for item in section.items]
    items += [chart for study in design.studies[:1] for chart in study_charts(design, study).charts]
    return analysis, [item for item in items if not isinstance(item, str)]


def declared_units(block):
    if isinstance(block, Chart):
        return [block.x.unit, block.y.unit, block.field.axis.unit if block.field else ""]
    return [*map(heading_unit, block.columns), *(row.unit for row in block.rows)]


def words(block):
    if isinstance(block, Chart):
        return [block.title, block.note, *next(block.rows()), *(series.name for series in block.series)]
    return [block.note, *(text for line in block.lines() for text in line)]


@pytest.mark.parametrize("path", resources.example_files(), ids=lambda path: path.stem)
def test_every_unit_is_converted_or_deliberately_kept(path):
    analysis, blocks = everything_shown(path)
    assert {unit for block in blocks for unit in declared_units(block)} - {*INCH_UNITS, *KEPT_UNITS} == set()
    texts = [text for block in blocks for text in words(block_in(block, "inch"))]
    texts += summary_text(analysis, units="inch").splitlines()[1:]
    sections = report_sections(analysis, ReportOptions(units="inch"))
    texts += [item for section in sections for item in section.items if isinstance(item, str)]
    assert [text for text in texts if METRIC_UNIT.search(text)] == []


def test_findings_are_converted_from_their_exact_values():
    analysis = analyze(example("ryakhovskiy"))
    overlap = -analysis.meshing.nut.axial_clearance
    message = next(finding.message for finding in analysis.findings if finding.code == "interference")
    assert f"{overlap:.4g} mm" in message
    assert f"{overlap / 0.0254:.4g} thou" in text_in(message, "inch")


def test_the_flag_changes_the_summary_and_never_the_json(capsys):
    def printed(*flags):
        assert main(["analyze", str(example_file("sokolov")), *flags]) == 0
        return capsys.readouterr().out

    assert re.search(r"Lead +0\.31496 +in", printed("--units", "inch"))
    assert re.search(r"Static load +11240 +\d+ +lbf", printed("--units", "inch"))
    assert json.loads(printed("--units", "inch", "--json")) == json.loads(printed("--json"))
