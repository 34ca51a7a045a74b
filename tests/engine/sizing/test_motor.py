"""The motor's torque, power and checks, against hand calculations and the balance of energy."""

import math

import numpy as np
import pytest

from engine import DesignError, analyze, changed, parse_design
from engine.analysis.focus import Focus
from engine.charts.motor_charts import lead_and_ratio, motor_charts
from engine.design.move import GRAVITY
from engine.sizing.matching import Matching, best_of
from engine.sizing.motor import carried_by
from engine.sizing.service import check_bought
from tests.designs import codes, example

PER_NEWTON = 10 / (2 * math.pi)


def axis(changes):
    document = {"kind": "ball-recirculating", "bought": {"diameter": 25, "lead": 10}, "rating": {"efficiency": 0.8}}
    return changed(parse_design(document), changes)


def checks(analysis):
    return {check.name: check for check in analysis.verdict}


def test_the_gears_loss_follows_the_direction_of_power():
    steps = [{"force": 1000, "speed": speed, "time": 1} for speed in (600, -600, 0)]
    gear = {"ratio": 2, "efficiency": 0.9, "drag_torque": 50}
    motor = analyze(axis({"duty.steps": steps, "motor": gear})).motor
    useful, friction = 1000 * PER_NEWTON, 1000 * PER_NEWTON * 0.25 + 50
    lifting, lowering = (useful + friction) / 0.9 / 2, (useful - friction) * 0.9 / 2
    assert motor.step_torques == pytest.approx([lifting, lowering, useful / 2])
    assert (motor.peak_speed, motor.holding_torque) == pytest.approx((1200, useful / 2))
    assert motor.peak_power == pytest.approx(lifting / 1e3 * 1200 * math.pi / 30)
    assert motor.braking_energy == pytest.approx(lowering / 1e3 * 1200 * math.pi / 30)


@pytest.mark.parametrize("seed", range(5))
def test_without_losses_the_braking_energy_is_the_kinetic_energy(seed):
    mass, rotor, gear, screw, ratio = 10 ** np.random.default_rng(seed).uniform(-0.5, 2, 5)
    changes = {
        "rating.efficiency": 1.0,
        "bought.inertia": screw,
        "move": {"mass": mass, "stroke": 500, "velocity": 200, "ramp_time": 0.1},
        "motor": {"inertia": rotor, "gear_inertia": gear, "ratio": ratio},
    }
    motor, turning = check_bought(axis(changes)).motor, 200 / PER_NEWTON
    kinetic = 1e-6 * (mass * 200**2 + screw * turning**2 + (rotor + gear) * (ratio * turning) ** 2) / 2
    assert motor.braking_energy == pytest.approx(2 * kinetic)
    assert 1e-6 * rotor * (1 + motor.inertia_ratio) * (ratio * turning) ** 2 / 2 == pytest.approx(kinetic)


def test_a_ramp_through_zero_brakes_for_half_its_time():
    step = {"force": 0, "speed": 0, "time": 2, "acceleration": 600}
    motor = check_bought(axis({"duty.steps": [step], "bought.inertia": 100, "motor.inertia": 900})).motor
    assert motor.braking_energy == pytest.approx(1e-3 * (20 * math.pi) ** 2 / 2)


def test_a_vertical_axis_holds_its_weight_even_without_a_pause():
    move = {"mass": 50, "stroke": 500, "velocity": 200, "ramp_time": 0.1, "incline": 90}
    motor = check_bought(axis({"move": move, "motor.ratio": 4})).motor
    assert motor.holding_torque == pytest.approx(50 * GRAVITY * PER_NEWTON / 4)


def test_beyond_the_corner_speed_a_fast_light_step_can_govern():
    steps = [{"force": 1000, "speed": 100, "time": 1}, {"force": 600, "speed": 4000, "time": 1}]
    limits = {"peak_torque": 2200, "corner_speed": 2000}
    check = checks(check_bought(axis({"duty.steps": steps, "motor": limits})))["Motor peak torque"]
    assert (check.demand, check.capacity) == pytest.approx((600 * PER_NEWTON / 0.8, 1100))
    assert check.status == "failed"


def test_without_a_duty_the_stated_force_and_speed_are_checked():
    limits = {"peak_torque": 1000, "rated_torque": 500, "max_speed": 3000}
    analysis = analyze(axis({"load.axial_force": -1000, "motion.speed": 2000, "motor": limits}))
    assert analysis.motor.peak_torque == pytest.approx(analysis.drive.drive_torque)
    statuses = [check.status for check in analysis.verdict if check.name.startswith("Motor")]
    assert statuses == ["failed", "not checked", "passed"]


def test_a_stated_force_beyond_the_duty_is_said_to_be_left_out():
    findings = analyze(example("axis", {"load.axial_force": 5000.0})).findings
    assert [finding.code for finding in findings if "load.axial_force" in finding.message] == ["input-left-out"]


def test_there_are_no_motor_checks_without_a_motor():
    analysis = analyze(example("axis", {"motor": None}))
    assert analysis.motor is None
    assert not [name for name in checks(analysis) if "Motor" in name or "Inertia" in name]


def test_ramps_are_not_checked_without_the_rotors_inertia():
    analysis = analyze(example("axis", {"motor.inertia": None}))
    assert checks(analysis)["Motor peak torque"].status == "not checked"
    assert "motor-incomplete" in codes(analysis, "warning")


def test_the_inertia_ratio_is_not_checked_without_the_moved_mass():
    typed = {"move": None, "duty.steps": [{"force": 100, "speed": 100, "time": 1}]}
    analysis = analyze(example("axis", typed))
    assert checks(analysis)["Inertia ratio"].status == "not checked"
    assert "motor-incomplete" in codes(analysis)
    weighed = analyze(example("axis", typed | {"motor.moved_mass": 120}))
    assert weighed.motor.inertia_ratio == pytest.approx(analyze(example("axis")).motor.inertia_ratio)


def matching_of(analysis):
    design, cycle = analysis.design, analysis.drive.cycle
    carried = carried_by(design, cycle.steps)
    return Matching(design.motor, cycle, carried, analysis.bulk.inertia, analysis.duty.peak_speed, analysis.verdict)


def test_each_match_is_what_entering_its_lead_and_ratio_gives():
    matches = matching_of(analyze(example("axis"))).best_for_each_lead()
    assert len(matches) > 5
    for match in matches:
        verdict = checks(check_bought(example("axis", {"bought.lead": match.lead, "motor.ratio": match.ratio})))
        assert verdict[match.governs].margin == pytest.approx(match.margin)
        assert min(verdict[name].margin for name in ("Critical speed", "Speed factor")) == pytest.approx(
            match.screw_margin
        )


def test_the_best_match_passes_where_the_entered_one_fails():
    analysis = analyze(example("axis", {"motor.ratio": 1.0, "bought.lead": 25.0}))
    assert checks(analysis)["Motor RMS torque"].status == "failed"
    best = best_of(matching_of(analysis).best_for_each_lead())
    assert best.margin > 1
    assert not best.screw_too_fast


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"move": None},
        {"move": None, "load.axial_force": 100.0, "motion.speed": 100.0},
        {"move": None, "load.axial_force": 100.0, "motion.speed": 100.0, "motor.peak_torque": None},
        {"move": None, "duty.steps": [{"force": 0, "speed": 0, "time": 1}]},
        {"motor": {"ratio": 2}},
        {"rating": None},
        {"mounting.driven": "nut"},
    ],
    ids=str,
)
def test_each_view_shows_data_or_says_what_is_missing(changes):
    analysis = analyze(example("axis", changes))
    for block in [*motor_charts(analysis, Focus()), *lead_and_ratio(analysis, Focus())]:
        assert block.note or block.series


def test_an_efficiency_may_be_in_per_cent_and_a_ratio_may_not():
    assert axis({"motor.efficiency": "95 %"}).motor.efficiency == 0.95
    with pytest.raises(DesignError, match="must be a number"):
        axis({"motor.ratio": "95 %"})


@pytest.mark.parametrize(
    ("second", "is_noted"),
    [({"speed": -600}, True), ({"speed": 600}, False), ({"speed": 300, "acceleration": 600}, False)],
)
def test_jumps_of_speed_are_said_to_take_no_torque(second, is_noted):
    steps = [{"force": 1000, "speed": 600, "time": 1}, {"force": 500, "time": 1, **second}]
    findings = analyze(axis({"duty.steps": steps, "motor.peak_torque": 9000})).findings
    assert (("motor-incomplete", "duty.steps") in {(each.code, each.field) for each in findings}) == is_noted
