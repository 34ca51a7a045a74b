from datetime import datetime, timedelta

import numpy as np
import pytest

from engine import DesignError, analyze, load, save
from engine.design.duty import DutyStep
from engine.design.duty_table import long_table
from engine.design.duty_table.reader import parse_duty_table, read_duty_file
from engine.progress import CancelledError
from tests.designs import example
from tests.logs import PRESS, press_log, sampled, write_log

AXIS = {"mounting.span": 600.0, "motor": {"inertia": 300.0, "ratio": 2.0, "efficiency": 0.9, "drag_torque": 50.0}}


def figures(word, duty):
    analysis = analyze(example(word, AXIS | duty))
    life, drive, motor = analysis.duty, analysis.drive, analysis.motor
    torques = (drive.peak_torque, drive.rms_torque, motor.peak_torque, motor.rms_torque)
    return (life.mean_force, life.peak_force, life.mean_speed, life.peak_speed, *torques)


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
@pytest.mark.parametrize(("motion", "rows"), [("velocity", 3001), ("position", 3001), ("position", 12001)])
def test_a_log_agrees_with_the_same_cycle_as_steps(word, motion, rows, tmp_path):
    table = read_duty_file(write_log(tmp_path / "log.csv", press_log(rows), motion))
    assert figures(word, table.inputs) == pytest.approx(figures(word, {"move": PRESS}), rel=0.005)


@pytest.mark.parametrize("motion", ["velocity", "position"])
def test_a_jump_of_speed_takes_no_torque_as_between_typed_steps(motion, tmp_path):
    steps = [
        {"force": 267.0, "velocity": 101.6, "time": 1.2504},
        {"force": 3114.0, "velocity": 6.35, "time": 2.0},
        {"force": -178.0, "velocity": -152.4, "time": 0.9166},
    ]
    log = sampled([DutyStep(**step) for step in steps], 4168)
    table = read_duty_file(write_log(tmp_path / "log.csv", log, motion))
    assert figures("sokolov", table.inputs) == pytest.approx(figures("sokolov", {"duty.steps": steps}), rel=0.005)
    assert any("no torque is counted" in remark for remark in table.remarks)


@pytest.mark.parametrize("seed", range(4))
def test_condensing_keeps_the_torque_of_an_irregular_log_for_any_inertia(seed, tmp_path):
    rng, clock = np.random.default_rng(seed), np.arange(20_000) / 1000
    phases, rates = rng.uniform(0, 6, (6, 1)), rng.uniform(0.3, 9, (6, 1))
    velocity, acceleration = (
        50 * np.sin(rates * clock + phases).sum(0),
        (50 * rates * np.cos(rates * clock + phases)).sum(0),
    )
    force = 300 * np.sin(clock) + 0.2 * acceleration + 40 * rng.standard_t(3, len(clock))
    log = read_duty_file(write_log(tmp_path / "log.csv", {"time": clock, "velocity": velocity, "force": force})).log

    def measures(force, velocity, acceleration, time, mass):
        torque = force + 0.1 * np.sign(velocity) * np.abs(force) + mass * acceleration
        mean_force = np.cbrt(np.average(np.maximum(force, 0) ** 3, weights=np.abs(velocity) * time))
        return mean_force, np.abs(torque).max(), np.sqrt(np.average(torque**2, weights=time))

    for mass in (0, 0.05, 0.4, 7):
        whole = measures(force, velocity, acceleration, np.full_like(clock, 0.001), mass)
        assert measures(*np.array(log["classes"]).T, mass) == pytest.approx(whole, rel=0.005)


def test_the_peak_power_is_that_of_the_last_row_of_the_ramp(tmp_path):
    log = read_duty_file(write_log(tmp_path / "log.csv", press_log(3001))).inputs
    logged, typed = (analyze(example("sokolov", AXIS | duty)).motor.peak_power for duty in (log, {"move": PRESS}))
    assert logged == pytest.approx(typed * 149 / 150, rel=1e-3)


def test_a_steady_motion_is_not_called_noisy():
    table = parse_duty_table("time,position,force\n" + "".join(f"{n / 100},{n / 10},9\n" for n in range(200)))
    assert not any("nois" in remark for remark in table.remarks)


def test_a_condensed_log_is_saved_with_the_project(tmp_path):
    design = example("sokolov", read_duty_file(write_log(tmp_path / "log.csv", press_log(3001))).inputs)
    save(design, tmp_path / "a.helicoid")
    assert load(tmp_path / "a.helicoid") == design


def long_log(row, heading="time;speed;force", rows=12_001):
    return "\n".join([heading, *map(row, range(rows))])


@pytest.mark.parametrize(
    "text",
    [
        long_log(lambda n: f"{n / 100:.2f};600;1500,5".replace(".", ",")),
        long_log(lambda n: f"{10 * n};600;{'1.500,5' if n > 11_000 else '1500,5'}\n", "time (ms);speed;force"),
        long_log(lambda n: f"{datetime(2025, 1, 1) + timedelta(milliseconds=10 * n)};600;1500.5"),
        long_log(lambda n: f"{n / 100} 600 1.5005", "t n F[kN]") + "\n# end\nChecked",
        long_log(lambda n: f'ok,"{n / 100}",600,1500.5', "Note,time,speed,force"),
    ],
    ids=["decimal commas", "thousands", "dates", "spaces", "quotes"],
)
def test_a_long_log_reads_the_same_however_it_was_written(text):
    duty = analyze(example("sokolov", (table := parse_duty_table(text)).inputs)).duty
    assert (duty.mean_force, duty.peak_speed, table.log["outline"][-1][0]) == pytest.approx((1500.5, 600, 120))


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ("70;600;nan", "line 7002: the force must be"),
        ("70;;1", "line 7002: the speed"),
        ("3;1;1", "line 7002: the time"),
    ],
)
def test_a_fault_deep_in_a_log_is_refused_with_its_line(bad, message):
    with pytest.raises(DesignError, match=message):
        parse_duty_table(long_log(lambda n: bad if n == 7000 else f"{n / 100};600;5"))


def test_too_many_rows_are_refused_and_reading_can_be_cancelled(monkeypatch):
    def cancel(_share):
        raise CancelledError

    with pytest.raises(DesignError, match="unless they have time stamps"):
        parse_duty_table(long_log(lambda n: "1;600;5"))
    with pytest.raises(CancelledError):
        parse_duty_table(text := long_log(lambda n: f"{n};600;5"), progress=cancel)
    monkeypatch.setattr(long_table, "MOST_ROWS", 10_000)
    with pytest.raises(DesignError, match="more rows than the limit"):
        parse_duty_table(text)
