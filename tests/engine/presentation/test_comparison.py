import json
import re

import numpy as np
import pytest

from engine import analyze, save
from engine.charts.baseline import with_baseline
from engine.charts.chart import Axis, Chart, Series, absent, mark
from engine.presentation.changes import change_text
from engine.rounding import significant
from engine.summary.comparison import changed_inputs, changed_results
from main import main
from tests.designs import example, example_file


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [
        (8, 10, "+25 %"),
        (-8, -10, "+25 %"),
        (1000.0, 1000.1, "+0.01 %"),
        (5, 0, "-100 %"),
        (0, 5, "was 0"),
        (-2, 3, "was -2"),
        (None, 5, "new"),
        (5, None, "was 5"),
        (5, 5.00001, ""),
        (None, None, ""),
    ],
)
def test_a_change_comes_from_the_exact_values(before, after, text):
    assert change_text(significant(before, 3), significant(after, 3)) == text


def test_a_design_does_not_differ_from_itself_under_another_name():
    first, second = analyze(example("fu")), analyze(example("fu", {"name": "Other", "report.revision": "B"}))
    assert changed_inputs(first, second).rows == changed_results(first, second, on_screen=True).rows == ()


def test_entered_inputs_come_first_with_digits_enough_to_differ():
    steps = [{"force": 100.0, "speed": 10.0, "time": 1.0}]
    changes = {"pitch": 1.6000001, "duty.steps": steps}
    first, second, third, *_ = changed_inputs(analyze(example("sokolov")), analyze(example("sokolov", changes))).rows
    assert (first.label, first.cells) == ("Pitch", ("1.6", "1.6000001"))
    assert (second.label, second.cells) == ("Duty steps", ("–", "list of 1"))
    assert third.label.endswith("on auto")


def test_the_command(tmp_path, capsys):
    save(example("sokolov", {"load.axial_force": 100_000.0}), tmp_path / "b")
    words = ["compare", str(example_file("sokolov")), str(tmp_path / "b")]
    assert main([*words, "--json"]) == 0
    values = json.loads(capsys.readouterr().out)
    assert values["inputs"] == {"load.axial_force": {"baseline": 50_000, "design": 100_000}}
    assert values["results"]["kinematics.travel"] == {"baseline": -8, "design": -8, "change": 0}
    margin = values["margins"]["Static load"]
    assert margin["design"] == pytest.approx(margin["baseline"] / 2) == -margin["change"]
    assert main([*words, "--units", "inch"]) == 0
    text = capsys.readouterr().out
    assert re.search(r"axial force +11240\.4 +22480\.9 +lbf", text)
    assert re.search(r"Static load, margin .* -50\n", text)
    assert "Lead" not in text


@pytest.mark.parametrize("flags", [[], ["--json"]])
@pytest.mark.parametrize("pair", [("sokolov", "caged"), ("bought", "fu"), ("caged", "bought")])
def test_any_two_kinds_compare(pair, flags, capsys):
    assert main(["compare", *(str(example_file(word)) for word in pair), *flags]) == 0
    assert not re.search(r"\b(nan|None)\b", capsys.readouterr().out)


def test_a_missing_file_is_named(capsys):
    assert main(["compare", str(example_file("fu")), "absent.helicoid"]) == 2
    assert "absent.helicoid" in capsys.readouterr().err


def test_a_baseline_joins_only_a_chart_with_the_same_axes():
    def chart(unit, *series):
        return Chart("", Axis("x"), Axis("y", unit), series)

    curve, limit = Series("Load", np.arange(2.0), np.ones(2)), Series("Limit", np.ones(2), np.ones(2), style="dashed")
    baseline = [*absent("None."), chart("N", curve, limit, mark("Peak", 1, 1))]
    other, same = with_baseline([chart("mm", curve), chart("N", curve)], baseline)
    assert len(other.series) == 1
    drawn = [(series.name, series.style) for series in same.series]
    assert drawn == [("Load", "line"), ("Baseline: Load", "dashed"), ("Baseline: Peak", "crosses")]
