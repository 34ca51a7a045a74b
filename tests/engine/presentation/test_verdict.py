import json
import math
import re
from pathlib import Path

import pytest

import resources
from engine import analyze, load
from engine.analysis.overall import overall_of
from engine.presentation.verdict_table import margin_text, verdict_summary, verdict_table
from engine.summary.figure_tables import figure_tables, key_figures
from engine.summary.printing import json_text, summary_text
from tests.designs import every_part, example, smallest_projects

IN_SERVICE = {
    "duty.steps": [{"force": 5000.0, "speed": 500.0, "time": 1.0}],
    "duty.life": 100.0,
    "mounting.span": 500.0,
}


@pytest.mark.parametrize(
    ("word", "changes", "status", "words"),
    [
        ("sokolov", IN_SERVICE, "passed", "Passes"),
        ("sokolov", {}, "not fully checked", "Not fully checked"),
        ("sokolov", IN_SERVICE | {"duty.life": 1e9}, "failed", "Fails"),
        ("sokolov", {"load.axial_force": 1e6}, "failed", "Fails"),
        ("sokolov", IN_SERVICE | {"roller.count": 14}, "failed", "Fails"),
    ],
    ids=["complete", "no duty", "short life", "fails though incomplete", "an error alone"],
)
def test_the_overall_status(word, changes, status, words):
    analysis = analyze(example(word, changes))
    overall = json.loads(json_text(analysis))["overall"]
    margins = {check.name: check.margin for check in analysis.verdict if check.margin}
    assert (overall["status"], overall["margin"]) == (status, min(margins.values()))
    assert margins[overall["governing_check"]] == overall["margin"]
    assert summary_text(analysis).splitlines()[2] == words


def test_without_any_check_it_does_not_pass():
    analysis = analyze(example("sokolov", {"load.axial_force": 0.0}))
    assert (overall_of(analysis).status, overall_of(analysis).margin) == ("not fully checked", None)
    assert verdict_summary(analysis, "metric").lines[0] == "Nothing could be checked yet."


@pytest.mark.parametrize("force", [500.0, 20_000.0, 400_000.0])
@pytest.mark.parametrize("path", resources.example_files(), ids=lambda path: path.stem)
def test_a_margin_is_the_ratio_beside_it_or_says_why_not(path, force):
    table = verdict_table(analyze(example(path.name, {"load.axial_force": force})))
    for row in table.rows:
        demand, capacity, _, margin, *_ = row.cells
        if margin != "–":
            said = re.search(
                rf"For {row.label.lower()} that ratio is (?:cubed|squared|raised to the power ([\d.]+),)", table.note
            )
            power = float(said[1] or (2 if "squared" in said[0] else 3)) if said else 1
            ratio = float(capacity) / float(demand)
            by_the_power = 0.005 * abs(math.log(ratio)) if said and said[1] else 0  # which is given to two decimals
            assert float(margin) == pytest.approx(ratio**power, rel=0.01 + by_the_power)


def test_a_margin_that_just_fails_does_not_read_as_one():
    assert [margin_text(margin) for margin in (0.99996, 1.0004, 0.5, None)] == ["0.99996", "1", "0.5", "–"]


@pytest.mark.parametrize(
    ("word", "changes", "lead", "hand"),
    [
        ("sokolov", {}, "8", "right"),
        ("sokolov", every_part("hand", "left"), "8", "left"),
        ("caged", {}, "3", "right"),
        ("recirculating", {"screw.hand": "left"}, "3", "left"),
    ],
)
def test_the_lead_has_a_hand_and_no_sign(word, changes, lead, hand):
    rows = key_figures(analyze(example(word, changes)), on_screen=True).rows
    assert [(row.label, *row.cells) for row in rows[:2]] == [("Lead", lead), ("Hand", hand)]


def test_an_inverted_screw_with_a_right_hand_nut_is_right_handed():
    rows = key_figures(analyze(smallest_projects("inverted")["bare"]), on_screen=True).rows
    assert [row.cells for row in rows[:2]] == [("3",), ("right",)]


def headings_of(page):
    text = (Path(resources.MANUAL) / page).read_text(encoding="utf-8")
    return [re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)$", text)]


@pytest.mark.parametrize("path", resources.example_files(), ids=lambda path: path.stem)
def test_every_result_is_explained_and_leads_to_a_heading_of_the_theory(path):
    analysis = analyze(load(path))
    tables = (key_figures(analysis, on_screen=True), verdict_table(analysis), *figure_tables(analysis, on_screen=True))
    for row in (row for table in tables for row in table.rows):
        page, _, anchor = row.anchor.partition("#")
        assert row.help, row.label
        assert page != "keys.md", f"{row.label} needs a place in presentation/theory.py"
        assert anchor in headings_of(page), row.label


def test_what_a_bought_screw_only_assumes_is_marked_and_comes_last():
    analysis = analyze(example("bought"))
    tiles = key_figures(analysis, on_screen=True)
    assert [row.label for row in tiles.rows] == ["Lead", "Hand *", "Backlash *", "Life", "Stiffness", "Motor torque"]
    assert "Assumed" in tiles.note
    titles = [table.title for table in figure_tables(analysis, on_screen=True)]
    assert titles.index("Ratings") < titles.index("Load")


@pytest.mark.parametrize(
    ("changes", "lacking", "next_input"),
    [
        ({}, "life (no duty cycle); buckling, critical speed (no span)", "duty.steps"),
        (IN_SERVICE | {"duty.life": None}, "life (no required life)", "duty.life"),
        (IN_SERVICE | {"mounting.span": None}, "buckling, critical speed (no span)", "mounting.span"),
        (IN_SERVICE | {"duty.life": None, "material.name": "pla"}, "life (no fatigue data for the material)", ""),
    ],
)
def test_the_verdict_says_what_the_unmade_checks_lack(changes, lacking, next_input):
    summary = verdict_summary(analyze(example("sokolov", changes)), "metric")
    assert f"Not checked: {lacking}" in " ".join(summary.lines)
    assert summary.next_input == next_input


@pytest.mark.parametrize(("sliding", "start"), [(None, "Not self-locking"), (1.0, "Self-locking")])
def test_the_results_say_whether_it_holds_when_let_go(sliding, start):
    tables = figure_tables(analyze(example("sokolov", {"friction.sliding": sliding})), on_screen=True)
    assert next(table.note for table in tables if table.title == "Drive").startswith(start)


@pytest.mark.parametrize(("share", "warnings"), [(0.5, 0), (0.6, 1)])
def test_a_reversing_duty_warns_if_the_life_of_both_flanks_falls_short(share, warnings):
    """Two like sets of flanks last 2^-0.9 = 0.536 times as long as one."""
    steps = [{"force": sign * 5000.0, "speed": sign * 500.0, "time": 1.0} for sign in (1, -1)]
    job = IN_SERVICE | {"duty.steps": steps}
    life = analyze(example("sokolov", job)).duty.life_hours
    analysis = analyze(example("sokolov", job | {"duty.life": share * life}))
    assert overall_of(analysis).status == "passed"
    assert [finding.code for finding in analysis.findings].count("life-both-flanks") == warnings
