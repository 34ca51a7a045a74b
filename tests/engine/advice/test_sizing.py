import json

import numpy as np
import pytest

from engine import analyze, changed, load
from engine.advice.job import job_for
from engine.advice.search import search_designs
from engine.design.requirements import Requirements
from engine.design.series import series
from engine.families.ball.advice.abdulin_sizing import size_ball_screw
from engine.registry import KINDS
from main import main
from tests.designs import BALL_KINDS, codes

JOB = {"force": 5000, "peak_force": 10000, "speed": 100, "life": 5000, "stroke": 300}


@pytest.mark.parametrize("seed", range(10))
def test_every_sized_ball_screw_passes_its_own_check_and_none_has_a_half_turn_to_spare(seed):
    force = 10 ** np.random.default_rng(seed).uniform(2.3, 3.7)
    needs = Requirements(force=force, peak_force=2 * force, speed=50, life=500, stroke=300 if seed % 3 else None)
    sizing = size_ball_screw(needs, BALL_KINDS[seed % 2])
    assert list(sizing.options.values())[-1].design.balls.turns < 5
    for option in sizing.options.values():
        design = option.design
        assert analyze(design).abdulin.passes
        assert not option.has_errors
        assert [design.screw.outer_diameter, design.pitch] in series("screws")
        assert design.balls.diameter in series("balls")
        assert (
            design.balls.turns == 1
            or not analyze(changed(design, {"balls.turns": design.balls.turns - 0.5})).abdulin.passes
        )


def test_when_no_number_of_turns_is_enough_the_size_goes_up():
    sizing = size_ball_screw(Requirements(force=1000, peak_force=3000, speed=50, life=500))
    long_nut, larger = (option.design for option in sizing.options.values())
    assert sizing.least_diameter == 10
    assert "No number of turns is enough on 11 to 14 mm" in sizing.remarks[0]
    assert 14 < long_nut.screw.outer_diameter < larger.screw.outer_diameter
    assert sizing.options["Long nut"].abdulin.required_force == pytest.approx(2000 * (3600 * 50 * 500 / 4e6) ** (1 / 3))


def test_the_search_finds_sound_designs_of_every_kind(tmp_path, capsys):
    flags = [word for key, value in JOB.items() for word in (f"--{key.replace('_', '-')}", str(value))]
    assert main(["size", *flags, "--max-diameter", "0.1 m", "--json", "-o", str(tmp_path)]) == 0
    analyses = [analyze(load(found["file"])) for found in json.loads(capsys.readouterr().out)["candidates"]]
    assert {analysis.design.kind for analysis in analyses} == set(KINDS)
    for analysis in analyses:
        assert not codes(analysis, "error")
        assert analysis.bulk.outer_diameter <= 100
        assert analysis.duty.life_hours >= 5000
        assert analysis.rating.static >= 10000
        assert abs(analysis.kinematics.travel) * analysis.duty.mean_speed == pytest.approx(6000)
        assert "failed" not in {check.status for check in analysis.verdict}


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"max_diameter": 15}, "largest diameter"),
        ({"max_length": 305}, "largest length"),
        ({"speed": 9000}, "speed"),
        ({"peak_force": 5e8, "stroke": 10}, "force"),
    ],
)
def test_when_none_passes_the_requirement_in_the_way_is_named(changes, named):
    search = search_designs(job_for(Requirements(**JOB | changes)), ["standard", "ball-recirculating"])
    assert search.candidates == ()
    assert named in search.obstacle.split(". ")[1]


def test_a_bad_requirement_names_its_flag(capsys):
    assert main(["size", "--force", "-5", "--speed", "1", "--life", "1"]) == 2
    assert capsys.readouterr().err.startswith("--force: must be from")
