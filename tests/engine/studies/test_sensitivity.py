"""The slopes are checked against the powers in the formulas. A step of 5 % either way bends them by under 1 %."""

import json
from functools import cache

import pytest

from engine import analyze, save
from engine.presentation.units import table_in
from engine.studies.sensitivity import sensitivity_of, try_inputs
from engine.studies.sensitivity_table import sensitivity_table
from main import main
from tests.designs import example, example_file

IN_SERVICE = {
    "duty.steps": [{"force": 900.0, "speed": 50.0, "time": 1.0}],
    "rating.dynamic": 9000.0,
    "mounting.span": 500.0,
    "load.axial_force": -1000.0,
}


@cache
def trials():
    return try_inputs(analyze(example("recirculating", IN_SERVICE)))


@pytest.mark.parametrize(
    ("result", "powers"),
    [
        (
            "duty.life_hours",
            {"rating.dynamic": 3, "duty.steps.force": -3, "duty.load_factor": -3, "duty.steps.speed": -1},
        ),
        ("shaft.buckling_force", {"mounting.span": -2, "material.elastic_modulus": 1}),
        ("shaft.critical_speed", {"mounting.span": -2, "material.density": -0.5}),
        ("drive.peak_torque", {"duty.steps.force": 1}),
        ("kinematics.travel", {"lead": 1}),
    ],
)
def test_slopes_are_the_powers_of_the_formulas(result, powers):
    effects = sensitivity_of(trials(), result).effects
    percents = {effect.input: effect.percent for effect in effects}
    assert {key: percents[key] for key in powers} == pytest.approx(powers, rel=0.01)
    assert [abs(effect.change) for effect in effects] == sorted((abs(each.change) for each in effects), reverse=True)


def test_an_input_without_effect_is_left_out():
    assert [effect.input for effect in sensitivity_of(trials(), "kinematics.travel").effects] == ["lead"]


def test_the_table_gives_each_input_and_the_change_in_their_own_units():
    table = table_in(sensitivity_table(trials(), "kinematics.travel", on_screen=True), "inch")
    assert (table.columns[3], table.rows[0].cells[:4]) == ("Change (in)", ("0.11811", "in", "+1", "-0.00118"))


def test_a_result_that_is_not_known_says_so():
    table = sensitivity_table(trials(), "motor.peak_torque", on_screen=True)
    assert (table.rows, "not known" in table.note) == ((), True)


def test_a_larger_screw_takes_its_rollers_along(tmp_path, capsys):
    save(example("sokolov", {"roller.teeth": 12}), tmp_path / "short")
    assert main(["analyze", str(tmp_path / "short"), "--sensitivity", "rating.static", "--json"]) == 0
    sensitivity = json.loads(capsys.readouterr().out)["sensitivity"]
    diameter = next(effect for effect in sensitivity["effects"] if effect["input"] == "screw.pitch_diameter")
    assert diameter["between"] == pytest.approx([45.6, 50.4])


def test_a_misspelt_result_is_refused(capsys):
    assert main(["analyze", str(example_file("fu")), "--sensitivity", "load.stifness"]) == 2
    assert "did you mean load.stiffness" in capsys.readouterr().err
