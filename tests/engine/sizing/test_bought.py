"""A bought screw: a project of a few catalogue figures, whose assumed geometry never reaches the verdict."""

import tomllib

import pytest

from engine import DesignError, analyze, changed, grow_nut, load, parse_design, save
from engine.design.inputs import value_of
from engine.design.parsing import document_of, validated, whole_document
from engine.project.documents import as_own_design
from engine.registry import KINDS
from engine.sizing.service import check_bought
from engine.studies.sweep import run_study
from engine.summary.figure_tables import result_figures
from tests.designs import codes, example

SMALLEST = """\
# From the catalogue, page 12.
kind = "{kind}"

[bought]
diameter = 20.0  # rolled
lead = 5.0

[rating]
dynamic = "14 kN"
"""
GAPS = [{}, {"rating": None}, {"bought.root_diameter": None}, {"load.preload": 500.0}, {"load.radial_force": 50.0}]


def checks(analysis):
    return {check.name: check for check in analysis.verdict}


@pytest.mark.parametrize("kind", KINDS)
def test_it_saves_back_as_it_was_written(kind, tmp_path):
    path = tmp_path / "bought.helicoid"
    path.write_text(SMALLEST.format(kind=kind), encoding="utf-8")
    longer = changed(load(path), {"bought.lead": 10.0})
    assert abs(analyze(longer).kinematics.travel) == pytest.approx(10)
    text = save(longer, path)
    assert set(tomllib.loads(text)) == {"format", "kind", "bought", "rating"}
    assert all(kept in text for kept in ("# From the catalogue", "# rolled", '"14 kN"', "lead = 10.0"))
    assert load(path) == longer


def test_comments_outlast_a_change_between_bought_and_designed(tmp_path):
    path = tmp_path / "bought.helicoid"
    path.write_text(SMALLEST.format(kind="standard"), encoding="utf-8")
    bought = load(path)
    for design in (as_own_design(bought), bought):
        assert "# From the catalogue" in save(design, path)
        assert load(path) == design


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("diameter", "lead"), [(3, 0.5), (8, 12), (20, 40), (63, 2), (200, 50)])
def test_any_catalogue_size_is_analysed_without_a_complaint(kind, diameter, lead):
    analysis = analyze(parse_design({"kind": kind, "bought": {"diameter": diameter, "lead": lead}}))
    assert codes(analysis) == {"assumed-geometry"}
    assert {check.status for check in analysis.verdict} == {"not checked"}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("changes", GAPS, ids=str)
def test_the_quick_path_gives_the_verdict_of_the_whole_analysis(kind, changes):
    design = example("axis", {"kind": kind, **changes})
    assert check_bought(design).verdict == analyze(design).verdict


@pytest.mark.parametrize("changes", GAPS, ids=str)
def test_another_inner_geometry_moves_only_what_is_marked_as_assumed(changes):
    design = example("axis", {"load.axial_force": 1000.0, **changes})
    document = whole_document(design)
    document["balls"] = {"diameter": 3.0, "turns": 5.0, "contact_angle": 40.0}
    usual, other = analyze(design), analyze(validated(type(design), document))
    moved = [key for key in result_figures(design) if value_of(usual, key) != value_of(other, key)]
    assert "load.stiffness" in moved
    assert [key for key in moved if not usual.is_assumed(key)] == []
    assert usual.verdict == other.verdict


@pytest.mark.parametrize(
    ("missing", "unchecked"),
    [
        ("rating.dynamic", {"Life"}),
        ("rating.static", {"Static load"}),
        ("rating.efficiency", {"Screw stress", "Motor peak torque", "Motor RMS torque"}),
        ("bought.root_diameter", {"Buckling", "Critical speed", "Screw stress"}),
    ],
)
def test_a_missing_figure_is_not_checked(missing, unchecked):
    verdict = checks(analyze(example("axis", {missing: None, "mounting.compressed_by": None})))
    assert {name for name, check in verdict.items() if check.status != "passed"} == unchecked
    assert all("no catalogue" in verdict[name].governs for name in unchecked)


def test_a_preload_needs_its_drag_torque():
    preloaded = example("axis", {"load.preload": 500.0})
    assert checks(analyze(preloaded))["Motor RMS torque"].status == "not checked"
    stated = analyze(changed(preloaded, {"rating.drag_torque": 100.0}))
    assert stated.drive.peak_torque == pytest.approx(analyze(example("axis")).drive.peak_torque + 100)
    assert not stated.is_assumed("motor.rms_torque")


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"bought.lead": None}, "bought.lead"),
        ({"bought.diameter": -1}, "bought.diameter"),
        ({"bought.root_diameter": 25}, "bought.root_diameter"),
        ({"bought.pitch": 5}, "bought.pitch"),
        ({"bought": 5}, "bought"),
        ({"bought.lead": 1e-6}, "bought.lead"),
        ({"pitch": 5}, "pitch"),
        ({"screw.starts": 2}, "screw"),
        ({"motor.ratio": 0}, "motor.ratio"),
    ],
    ids=str,
)
def test_bad_input_names_its_own_field(changes, field):
    with pytest.raises(DesignError) as raised:
        example("axis", changes)
    assert [problem.field for problem in raised.value.problems] == [field]


def test_a_study_of_the_lead_assumes_the_geometry_anew_at_each_point():
    study = {"result": "kinematics.travel", "vary": [{"key": "bought.lead", "values": [5.0, 20.0]}]}
    design = example("axis", {"kind": "standard", "studies": [study]})
    assert run_study(design, design.studies[0]).results["kinematics.travel"] == pytest.approx([-5, -20])


def test_a_cure_refuses_the_assumed_geometry():
    with pytest.raises(DesignError, match="bought screw"):
        grow_nut(example("axis", {"kind": "standard"}))


def test_the_assumed_geometry_can_be_taken_over_without_the_ratings():
    bought = example("axis")
    own = as_own_design(bought)
    assert (own.is_bought, own.balls, own.motor, own.rating.dynamic) == (False, bought.balls, bought.motor, None)
    assert "pitch" in document_of(own)
    assert not analyze(own).is_assumed("load.stiffness")
