import json
from itertools import product
from pathlib import Path

import pytest

import resources
from engine import DesignError, analyze, changed, load, save
from engine.advice.candidate_views import candidates_table
from engine.advice.job import job_for
from engine.advice.search import search_designs
from engine.advice.trials import Size, Trials
from engine.design.catalogue_table import read_catalogue
from engine.design.quantities import POUND_FORCE
from engine.design.requirements import Limits, Requirements
from engine.progress import CancelledError
from engine.registry import KINDS
from main import main
from tests.designs import example, example_file

JOB = {"force": 5000, "peak_force": 10000, "speed": 100, "life": 5000, "stroke": 300}
BALLS = ["ball-recirculating"]
CATALOGUE = resources.FOLDER / "examples" / "catalogue.csv"
CLAMP = Path(__file__).parents[2] / "cases" / "linear-duty.csv"
AXIS = example_file("axis")


def found(capsys, *words):
    assert main(["size", "--json", *map(str, words)]) == 0
    return json.loads(capsys.readouterr().out)


def test_peaks_count_for_torque_and_speed_but_not_for_life():
    search = search_designs(job_for(Requirements(**JOB, peak_speed=400, max_speed=1500)), BALLS)
    for candidate in search.candidates:
        drive, duty = candidate.results.drive, candidate.results.duty
        assert (drive.peak_torque, duty.mean_force) == pytest.approx((drive.drive_torque, 5000))
        assert (duty.mean_speed * candidate.lead, duty.peak_speed * candidate.lead) == pytest.approx((6000, 24000))
    assert min(candidate.lead for candidate in search.candidates) >= 16


@pytest.mark.parametrize("aim", ["diameter", "mass", "length", "life", "torque"])
def test_refining_beats_or_equals_every_plain_proportion(aim):
    job = job_for(Requirements(**JOB, aim=aim, max_diameter=65))
    search, trials = search_designs(job, BALLS), Trials(job, BALLS[0], lambda: None)
    plain = (trials.at(Size(*size)) for size in product((25, 32), (5, 6, 12, 16, 25, 32), (3, 6)))
    best = search.candidates[0]
    assert best.origin == "stock"
    assert best.cost(aim) <= min(each.cost(aim) for each in plain if each and each.passes)
    assert search.front[0].cost(aim) == best.cost(aim)


def test_nothing_beats_a_candidate_on_the_front():
    search = search_designs(job_for(Requirements(**JOB, aim="torque")), BALLS)
    stock = [each for each in search.candidates if each.origin == "stock"]
    assert len(search.front) > 1
    for one, other in product(search.front, stock):
        assert not (other.torque < one.torque and other.outer_diameter < one.outer_diameter)


def test_progress_rises_and_can_cancel():
    shares = []

    def watch(share):
        shares.append(share)
        if len(shares) == 20:
            raise CancelledError

    with pytest.raises(CancelledError):
        search_designs(job_for(Requirements(**JOB)), progress=watch)
    assert shares == sorted(shares)


def test_candidates_keep_a_projects_move_and_motor(tmp_path, capsys):
    project, results = load(AXIS), found(capsys, "--from", AXIS, "--kind", BALLS[0], "--aim", "torque", "-o", tmp_path)
    torques = [each["motor"]["rms_torque"] for each in results["candidates"] if each["origin"] == "stock"]
    assert torques == sorted(torques)
    for each in results["candidates"]:
        analysis = analyze(design := load(each["file"]))
        assert (design.move, design.motor, design.duty) == (project.move, project.motor, project.duty)
        assert analysis.motor.rms_torque == pytest.approx(each["motor"]["rms_torque"])
        assert "failed" not in {check.status for check in analysis.verdict}


def test_a_projects_rpm_become_travel_at_its_own_lead():
    steps = [{"force": 900.0, "speed": 600.0, "time": 1.0, "acceleration": 60.0}]
    job = job_for(Limits(stroke=100), example("sokolov", {"duty.steps": steps}))
    assert (job.top_speed(8), job.top_speed(4)) == pytest.approx((630, 1260))


def test_a_duty_table_is_sized_for(capsys):
    results = found(capsys, "--duty", CLAMP, "--life", 20000, "--stroke", "6 in", "--kind", BALLS[0])
    assert {round(each["duty"]["mean_force"] / POUND_FORCE, 1) for each in results["candidates"]} == {250.3}


def test_a_material_without_a_rating_is_named_as_the_obstacle():
    project = changed(example("recirculating"), {"material.name": "pom", "load.axial_force": 10.0})
    search = search_designs(job_for(Requirements(force=10, speed=10, life=100, stroke=50), project), BALLS)
    assert "Life cannot be checked" in search.obstacle


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--speed", "1"], "--force: is required"),
        (["--duty", CLAMP], "--stroke: is required"),
        (["--duty", CLAMP, "--force", "1"], "--force: states the duty a second time"),
        (["--from", example_file("sokolov"), "--stroke", "9"], "duty: is missing"),
        (["--from", AXIS, "--method", "abdulin"], "--from: is for the search"),
        (["--duty", CLAMP, "--stroke", "9", "--material", "wood"], "--material: must be one of bearing-steel"),
        (["--force", "1", "--speed", "9"], "--life: is required"),
        (["--move", "mass=1", "--stroke", "9"], "move.velocity: is required"),
        (["--force", "1", "--speed", "9", "--peak-speed", "8", "--life", "1"], "below the mean speed"),
    ],
)
def test_a_job_that_cannot_be_used_is_refused(words, message, capsys):
    assert main(["size", *map(str, words)]) == 2
    assert message in capsys.readouterr().err


def test_each_row_of_a_catalogue_gets_the_verdict_of_its_own_project():
    search = search_designs(job_for(Limits(), load(AXIS)), (), catalogue=read_catalogue(CATALOGUE, KINDS))
    assert search.candidates[0].name == "Demo B25-10"
    assert len(search.candidates + search.rejected) == 14
    for row in search.candidates + search.rejected:
        verdict = analyze(row.design()).verdict
        assert verdict == row.results.verdict
        assert row.passes == all(check.status != "failed" for check in verdict)


def test_a_catalogue_stands_beside_designs_and_its_rows_are_saved(tmp_path, capsys):
    words = ("--from", AXIS, "--catalogue", CATALOGUE, "--kind", BALLS[0], "--with-designs", "-o", tmp_path)
    results = found(capsys, *words)
    assert {load(each["file"]).is_bought for each in results["candidates"]} == {True, False}
    assert {"name": "Demo B20-10", "margin": pytest.approx(0.668, abs=0.001), "fails": ["life"]} in results["rejected"]


def test_a_row_that_lacks_a_figure_says_so_and_comes_last(tmp_path, capsys):
    table = tmp_path / "own.csv"
    table.write_text(
        "Model;d0;Lead;Root;Ca;C0a;Price\n;mm;mm;mm;kN;kN;\n../A;25;10;;30,5;60;9\nB;32;10;27;40;80;9", "utf-8"
    )
    save(changed(load(AXIS), {"motor": None}), tmp_path / "axis.helicoid")
    results = found(capsys, "--from", tmp_path / "axis.helicoid", "--catalogue", table, "-o", tmp_path / "out")
    first, second = results["candidates"]
    assert (first["name"], second["rating"]["dynamic"]) == ("B", 30500)
    assert "critical speed" in second["not_checked"]
    assert Path(second["file"]) == tmp_path / "out" / "A.helicoid"
    assert "These columns were passed over: 'Price'." in results["remarks"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("diameter,lead,dynamic\n1,2,3", "line 1: has no column headed static"),
        ("diameter,lead,dynamic,static\n20,5,,9", "line 2: the dynamic rating must be a number"),
        ("diameter,lead,dynamic (kg),static\n20,5,8,9", "the dynamic rating has the unit"),
        ("diameter,lead,dynamic,static,efficiency\n20,5,8,9,90", "line 2: the efficiency must be from"),
        ("diameter,lead,dynamic,static,root\n20,5,8,9,21", "line 2: the root diameter must be less"),
        ("diameter,lead,dynamic,static,kind\n20,5,8,9,standart", "did you mean standard"),
        ("diameter,lead,dynamic,static", "has no rows"),
        ("", "is empty"),
    ],
)
def test_a_doubtful_catalogue_is_refused_with_its_line(text, message, tmp_path):
    (tmp_path / "own.csv").write_text(text, encoding="utf-8")
    with pytest.raises(DesignError, match=message):
        read_catalogue(tmp_path / "own.csv", KINDS)


VISE = {"force": 300, "peak_force": 800, "speed": 5, "stroke": 100, "material": "petg"}


def test_a_printed_screw_is_sized_for_strength_and_coarse_enough_to_print():
    search = search_designs(job_for(Requirements(**VISE, min_pitch=6)), BALLS)
    assert search.candidates
    for design in (each.design() for each in search.candidates):
        assert (design.material.name, design.pitch >= 6) == ("petg", True)
    assert any("friction of lubricated steel" in remark for remark in search.remarks)


def test_a_life_in_plastic_is_named_as_the_obstacle_though_small_screws_also_buckle():
    obstacle = search_designs(job_for(Requirements(**VISE, life=20)), ["standard", *BALLS]).obstacle
    assert "In the way: the material" in obstacle
    assert "Require no life" in obstacle


def test_a_preload_is_sized_for(capsys, tmp_path):
    words = [word for key, value in JOB.items() for word in (f"--{key.replace('_', '-')}", value)]
    for each in found(capsys, *words, "--preload", "2 kN", "--kind", BALLS[0], "-o", tmp_path)["candidates"]:
        assert (load(each["file"]).load.preload, each["duty"]["mean_force"] > 5000) == (2000, True)


def test_a_press_gets_no_huge_screws_and_hears_why_a_kind_is_missing():
    press = Requirements(force=30e3, peak_force=80e3, speed=60, peak_speed=250, life=20000, stroke=250)
    search = search_designs(job_for(press), ["standard"])
    assert max(each.outer_diameter for each in search.candidates) < 2 * search.candidates[0].outer_diameter
    search = search_designs(job_for(press.model_copy(update={"max_diameter": 110})), ["ball-caged", *BALLS])
    assert "ball-caged (the largest diameter)" in " ".join(search.remarks)


def test_a_candidate_names_the_checks_that_it_will_open_without():
    search = search_designs(job_for(Requirements(force=500, speed=10, life=100, stroke=50)), ["differential"])
    for each in search.candidates:
        missing = [check.name.lower() for check in analyze(each.design()).verdict if check.status == "not checked"]
        assert list(each.unchecked) == missing == ["speed factor"]


def test_a_job_takes_the_dutys_peak_as_its_force_or_says_that_the_projects_is_larger():
    duty = {"duty.steps": [{"force": force, "velocity": 5.0, "time": 1.0} for force in (100.0, -900.0)]}
    assert job_for(Limits(stroke=100), duty=duty).carrier.load.axial_force == -900
    assert "axial force of 50000 N is sized for too" in job_for(Limits(stroke=100), example("sokolov"), duty).remarks[0]


def test_a_candidate_for_a_reversing_duty_shows_the_warning_that_it_will_open_with():
    duty = {"duty.steps": [{"force": sign * 5e3, "velocity": sign * 100.0, "time": 1.0} for sign in (1, -1)]}
    search = search_designs(job_for(Limits(life=5000, stroke=100), duty=duty), BALLS)
    short = [each.results.duty.life_hours_both_flanks < 5000 for each in search.candidates]
    assert any(short)
    assert ["warning: life both flanks" in row.cells[-1] for row in candidates_table(search).rows] == short


def test_the_candidates_that_hold_when_let_go_are_marked():
    project = changed(example("recirculating"), {"friction.rolling": 0.2})
    search = search_designs(job_for(Requirements(**JOB), project), BALLS)
    holds = [each.results.drive.holding_torque <= 0 for each in search.candidates]
    assert set(holds) == {True, False}
    assert ["self-locking" in row.cells[-1] for row in candidates_table(search).rows] == holds


def test_a_kind_that_would_turn_too_fast_is_not_blamed_on_the_force():
    job = job_for(Requirements(force=30e3, speed=300, life=20000, stroke=250))
    assert "In the way: the speed." in search_designs(job, ["differential"]).obstacle
