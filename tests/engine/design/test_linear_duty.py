import json
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from engine import DesignError, analyze, changed, load, save
from engine.design.duty_table import workbook
from engine.design.duty_table.reader import parse_duty_table, read_duty_file
from engine.design.move import GRAVITY, Move, move_steps
from engine.design.quantities import POUND_FORCE
from engine.sizing.steps import step_columns
from main import main
from tests.designs import codes, example, example_file
from tests.logs import PRESS

CLAMP = Path(__file__).parents[2] / "cases" / "linear-duty.csv"
OUT_AND_BACK = [{"force": 900, "velocity": 100, "time": 0.8}, {"force": -50, "velocity": -200, "time": 0.4}]


def columns(steps, lead=5):
    return np.array(step_columns(example("sokolov", {"duty.steps": steps}), lead))


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_a_table_in_pounds_and_inches_gives_its_mean_force_at_any_lead(word, capsys):
    assert main(["analyze", str(example_file(word)), "--json", "--duty", str(CLAMP)]) == 0
    assert json.loads(capsys.readouterr().out)["duty"]["mean_force"] / POUND_FORCE == pytest.approx(250.3, abs=0.05)


@pytest.mark.parametrize(
    "text",
    [
        "force,velocity,time\n900,100,0.8\n-50,-200,0.4",
        "force,speed (m/min),time\n900,6,0.8\n-50,-12,0.4",
        "force_N,velocity_mm_s,distance_mm\n900,100,80\n-50,-200,80",
        "Force,Velocity,Stroke\nN,m/s,cm\n900,0.1,8\n-50,0.2,-8",
        "force,speed,distance\n900,1200,80\n-50,-2400,80",
        "force,distance,time\n900,80,0.8\n-50,-80,0.4",
        "force,velocity,distance,time\n900,100,80,\n-50,-200,-,0.4\nTotal,,80,0.4",
        "force,speed,velocity,time\n900,1200,,0.8\n-50,,-200,0.4",
        "force,velocity,time,Time share (%)\n900,100,0.8,\n-50,-200,,33.33333333",
        "Kraft;Geschwindigkeit (mm/s);Weg (mm)\n900;100;80\n-50;-200;80\n;;160",
    ],
)
def test_the_same_cycle_in_any_terms(text):
    assert columns(parse_duty_table(text).steps) == pytest.approx(columns(OUT_AND_BACK))


def test_a_few_positions_are_steady_steps():
    table = parse_duty_table("time,position,force\n0,10,900\n0.8,90,-50\n1.2,10,0")
    assert table.steps[:2] == OUT_AND_BACK
    assert any("no torque is counted" in remark for remark in table.remarks)


def test_linear_columns_are_passed_over_where_speed_and_time_say_all():
    table = parse_duty_table("force,speed,time,Velocity,Feed (furlongs),Distance,Stroke\n1,2,3,4,5,6,7")
    assert table.steps == [{"force": 1, "speed": 2, "time": 3}]


def test_shares_alone_weight_the_steps():
    steps = parse_duty_table("Load (N),n (rpm),Time (%)\n900,100,25\n50,300,75").steps
    assert analyze(example("sokolov", {"duty.steps": steps})).duty.mean_speed == pytest.approx(250)


@pytest.mark.parametrize("duty", [{"duty.steps": OUT_AND_BACK}, {"move": PRESS}])
def test_a_linear_duty_follows_the_lead(duty):
    one, two = (analyze(example("recirculating", duty | {"screw.starts": starts})).duty for starts in (1, 2))
    assert (two.peak_speed, two.mean_force) == pytest.approx((one.peak_speed / 2, one.mean_force))


@pytest.mark.parametrize("duty", [{"duty.steps": OUT_AND_BACK}, {"move": PRESS}])
def test_a_design_that_does_not_travel_says_that_the_duty_is_left_out(duty):
    analysis = analyze(example("fu", duty | {"screw.starts": 0, "nut.starts": 0}))
    assert (analysis.kinematics.travel, analysis.duty) == (0, None)
    assert "duty-left-out" in codes(analysis, "warning")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"duty.steps": [{"force": 1, "time": 1}]}, r"steps\[1\]: needs either a speed or a velocity"),
        ({"duty.steps": [{"force": 1, "speed": 1, "velocity": 1, "time": 1}]}, "either a speed or a velocity"),
        ({"duty.steps": [{"force": 1, "speed": 1, "time": 1, "distance": 1}]}, "just one of time"),
        ({"duty.steps": OUT_AND_BACK, "move": PRESS}, "move.mass: states the duty a second time"),
        ({"move": {"mass": 1}}, "move.velocity: is required"),
        ({"move": PRESS | {"ramp_time": 1}}, "move.ramp_time: makes the two ramps take 500 mm"),
        ({"move": PRESS | {"cycles_per_minute": 40}}, "move.cycles_per_minute: can be 31.57"),
        ({"move": PRESS | {"process_distance": 401}}, "move.process_distance"),
    ],
)
def test_a_duty_that_cannot_be_is_refused(changes, message):
    with pytest.raises(DesignError, match=message):
        example("sokolov", changes)


@pytest.mark.parametrize("seed", range(20))
def test_a_move_goes_out_and_back_and_does_the_work_of_its_losses(seed):
    rng = np.random.default_rng(seed)
    stroke, velocity = 10 ** rng.uniform(0, 3, 2)
    ramp_time = stroke / velocity * min(rng.uniform(0.01, 1.3), 1)
    move = Move(
        mass=50,
        velocity=velocity,
        ramp_time=ramp_time,
        cycles_per_minute=30 / (stroke / velocity + ramp_time) * min(rng.uniform(0.2, 1.3), 1),
        incline=rng.uniform(-90, 90),
        guide_friction=0.1,
        resistance=7,
        process_force=300,
        process_distance=stroke * rng.uniform(0.01, 1),
    )
    force, speed, time = np.array([(step.force, step.velocity, step.time) for step in move_steps(move, stroke)]).T
    drag = 0.1 * 50 * GRAVITY * np.cos(np.radians(move.incline)) + 7
    assert (np.abs(speed) @ time, time.sum()) == pytest.approx((2 * stroke, 60 / move.cycles_per_minute))
    assert force * speed @ time == pytest.approx(2 * stroke * drag + 300 * move.process_distance)


def test_a_vertical_move_holds_its_weight_and_is_saved_as_it_was_typed(tmp_path):
    move = {"mass": 10, "velocity": 100, "ramp_time": 0.1, "incline": 90, "cycles_per_minute": 1}
    design = example("sokolov", {"move": move, "mounting.stroke": 50})
    save(design, tmp_path / "lift.helicoid")
    assert load(tmp_path / "lift.helicoid") == design
    assert step_columns(design, 8).force[:4] == pytest.approx(10 * (GRAVITY + np.array([1, 0, -1, 0])))
    assert "long-move" in codes(analyze(changed(design, {"move.stroke": 60})))


def test_a_move_on_the_command_line_replaces_the_projects_duty(tmp_path, capsys):
    save(example("sokolov", {"duty.steps": OUT_AND_BACK, "mounting.stroke": 300}), path := tmp_path / "a.helicoid")
    assert main(["analyze", str(path), "--json", "--move", "mass=80", "velocity=1 m/s", "ramp_time=0.1"]) == 0
    assert json.loads(capsys.readouterr().out)["duty"]["peak_force"] == pytest.approx(800)
    assert main(["analyze", str(path), "--move", "mas=80"]) == 2
    assert "--move mas: is not a known key; did you mean mass?" in capsys.readouterr().err


def write_workbook(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.create_sheet("Notes")
    book.save(path)
    return path


def rewrite_sheet(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data.replace(old, new) if name.endswith("sheet1.xml") else data)


def test_a_workbook_gives_the_saved_values_of_its_formulas_and_runs_none(tmp_path):
    rows = [["Press"], [], ["", "Force\n(kN)", "Velocity", "Time"], ['"', 0.9, 100, 0.8], [None, -0.05, "=C4*-2", 0.4]]
    path = write_workbook(tmp_path / "duty.xlsx", rows)
    with pytest.raises(DesignError, match=r"line 5: the velocity must be a number .*UNCALCULATED"):
        read_duty_file(path)
    rewrite_sheet(path, b"<f>C4*-2</f>", b"<f>C4*7</f><v>-200</v>")
    table = read_duty_file(path)
    assert (table.steps, table.remarks[0]) == (OUT_AND_BACK, "The sheet 'Sheet' was read, and not the others.")


def test_a_workbooks_percentages_are_shares(tmp_path):
    book = openpyxl.Workbook()
    for row in (["force", "speed", "share"], [1, 2, 0.25], [3, 4, 0.75]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 3).number_format = "0%"
    book.save(tmp_path / "duty.xlsx")
    assert [step["share"] for step in read_duty_file(tmp_path / "duty.xlsx").steps] == [25, 75]


def test_a_workbook_that_unpacks_hugely_or_is_damaged_is_refused(tmp_path, monkeypatch):
    path = write_workbook(tmp_path / "duty.xlsx", [[1, 2, 3]])
    rewrite_sheet(path, b"<sheetData>", b"<sheetData>" + b" " * 3_000_000)
    monkeypatch.setattr(workbook, "LARGEST_UNPACKED", 2_000_000)
    with pytest.raises(DesignError, match="unpacks to 3 MB"):
        read_duty_file(path)
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(DesignError, match=r"is not an \.xlsx workbook"):
        read_duty_file(path)
