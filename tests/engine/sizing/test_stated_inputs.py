"""Inputs that a verdict must not pass over. The projects are in tests/cases."""

import numpy as np
import pytest

from engine import analyze, changed, load
from engine.summary.figure_tables import figure_tables
from tests.designs import CASES, codes, example, random_ball_design, random_design


def case(name, changes=None):
    return analyze(changed(load(CASES / f"{name}.helicoid"), changes or {}))


def check(analysis, name):
    return next(each for each in analysis.verdict if each.name == name)


def with_duty(design, changes=None):
    force = design.load.axial_force
    steps = [{"force": force, "speed": 300.0, "time": 1.0}, {"force": -0.4 * force, "speed": -500.0, "time": 2.0}]
    return analyze(changed(design, {"duty.steps": steps} | (changes or {})))


def test_a_side_load_shortens_the_life_as_it_raises_the_ball_loads():
    real, perfect = case("side-load"), case("side-load", {"load.radial_force": None})
    assert real.duty.basic_life_hours == perfect.duty.life_hours == pytest.approx(14830, abs=1)
    loaded = [np.add(each.load.screw.axial_forces, each.load.screw.back_forces) for each in (perfect, real)]
    by_hand = (np.sum(loaded[0] ** (10 / 3)) / np.sum(loaded[1] ** (10 / 3))) ** 0.9
    assert real.duty.life_hours == pytest.approx(14830 * by_hand, rel=1e-3)
    assert real.duty.life_kilometres / perfect.duty.life_kilometres == pytest.approx(by_hand)
    assert (check(real, "Life").status, check(perfect, "Life").status) == ("failed", "passed")


def test_a_side_load_alone_wears_the_screw_and_takes_torque():
    idle = case("side-load", {"load.axial_force": 0.0, "duty.steps": [{"force": 0.0, "speed": 500.0, "time": 1.0}]})
    assert idle.duty.basic_life_hours is None
    assert case("side-load").duty.life_hours < idle.duty.life_hours < 1e5
    assert idle.drive.peak_torque > 0


@pytest.mark.parametrize("seed", range(8))
def test_the_life_tends_to_the_basic_life_as_the_side_load_vanishes(seed):
    design = random_design(seed) if seed % 2 else random_ball_design(seed // 2)
    force = abs(design.load.axial_force)
    preload = {"load.preload": 0.2 * force} if seed >= 4 else {}
    slight, heavy = (with_duty(design, preload | {"load.radial_force": share * force}).duty for share in (1e-5, 0.3))
    assert slight.life_hours == pytest.approx(slight.basic_life_hours, rel=2e-3)
    assert heavy.life_hours < heavy.basic_life_hours == pytest.approx(slight.basic_life_hours)


@pytest.mark.parametrize(
    "fault", [{"errors.pitch_scatter": 0.002}, {"errors.roller_diameters": [0.01, -0.01, 0.01]}, {"load.moment": 3e5}]
)
def test_errors_and_moments_shorten_the_life(fault):
    duty = with_duty(example("sokolov"), fault).duty
    assert duty.life_hours < 0.9 * duty.basic_life_hours


def test_a_duty_of_many_forces_has_the_life_and_torque_of_its_steps_solved_one_by_one():
    steps = [{"force": force, "speed": 500.0, "time": 1.0} for force in np.linspace(100, 3000, 20).tolist()]
    whole, singles = case("side-load", {"duty.steps": steps}), [case("side-load", {"duty.steps": [s]}) for s in steps]
    assert 1 / whole.duty.life_hours == pytest.approx(np.mean([1 / s.duty.life_hours for s in singles]), rel=0.01)
    assert whole.drive.step_torques == pytest.approx([s.drive.peak_torque for s in singles], rel=0.01)


def test_no_life_is_given_for_a_side_load_that_cannot_be_solved():
    analysis = with_duty(example("sokolov"), {"roller.count": 2, "load.radial_force": 100.0, "rating.dynamic": 1e5})
    assert (analysis.duty.life_hours, analysis.duty.basic_life_hours > 0) == (None, True)


def test_a_catalogue_efficiency_keeps_the_drag_of_a_preload():
    drive = case("efficiency-and-preload", {"duty.steps": [{"force": 10.0, "speed": 60.0, "time": 1.0}]}).drive
    assert drive.drag_torque == pytest.approx(150, rel=0.01)
    assert drive.drive_torque == drive.peak_torque == pytest.approx(10 * 5 / (2 * np.pi * 0.9) + drive.drag_torque)


def test_a_screw_is_never_shorter_than_its_span():
    assert case("span-and-stroke").bulk == case("span-and-stroke", {"mounting.stroke": None}).bulk
    inverted = analyze(example("ryakhovskiy", {"mounting.span": 400.0, "mounting.stroke": 50.0})).bulk
    assert (inverted.length, inverted.nut_length < 100) == (400, True)
    assert "short-span" in codes(case("span-and-stroke", {"mounting.stroke": 1500.0}))


def test_pressure_is_checked_at_the_peak_of_the_duty():
    analysis = case("force-only-in-duty")
    pressure = check(analysis, "Contact pressure")
    assert (round(pressure.demand, 1), pressure.capacity, pressure.status) == (95.9, 80, "failed")
    assert "pressure-limit" in codes(analysis)


def test_the_weaker_direction_of_a_duty_sets_the_pressure():
    steps = [{"force": way * 50000.0, "speed": 60.0, "time": 1.0} for way in (1, -1)]
    both = analyze(example("sokolov", {"load.axial_force": 10.0, "duty.steps": steps}))
    each = [analyze(example("sokolov", {"load.axial_force": step["force"]})) for step in steps]
    assert check(both, "Contact pressure").demand == pytest.approx(
        max(check(a, "Contact pressure").demand for a in each)
    )


def test_only_a_stated_speed_is_held_against_the_limits():
    stated, default = case("speed-only-in-motion"), case("speed-only-in-motion", {"motion.speed": None})
    for name in ("Critical speed", "Speed factor"):
        assert (check(stated, name).status, check(default, name).status) == ("failed", "not checked")


def test_a_preload_shows_no_backlash():
    key_figures = figure_tables(case("efficiency-and-preload"), on_screen=True)[0]
    assert next(row.cells for row in key_figures.rows if row.label == "Backlash") == ("0",)


@pytest.mark.parametrize(("word", "diameter", "starts"), [("sokolov", 18.2, 5), ("ryakhovskiy", 2.3, 7)])
def test_advice_names_whole_starts_and_a_roller_that_suits_them(word, diameter, starts):
    design = example(word, {"roller.pitch_diameter": diameter})
    finding = next(each for each in analyze(design).findings if each.code == "roller-migration")
    advised = float(finding.message.partition("Rollers of ")[2].split()[0])
    assert f"would suit {starts} " in finding.message
    cured = changed(design, {"roller.pitch_diameter": advised, finding.field: starts})
    assert "roller-migration" not in codes(analyze(cured))
