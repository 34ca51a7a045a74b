import json
import random

import pytest

from engine import DesignError
from engine.design.duty_table.reader import Reading, parse_duty_table, read_duty_file
from main import main
from tests.designs import example_file

STEPS = [{"force": 5500.5, "speed": 100, "time": 2}, {"force": -300, "speed": -1500, "time": 0.25}]
PRESS = "Step,Force (N),Speed (rpm),Time (s)\napproach,300,1500,2.5\npress,3000,120,1.25\nreturn,-200,-2000,2\n"
UNITS_ROW = "Force;Speed;Time\nkN;1/min;ms\n0,3;1500;2500\n3;120;1250\n-0,2;-2000;2000\n"
LOG = "Time (s),Speed (rpm),Force (N)\n" + "".join(f"{i / 10},600,{4000 if i < 10 else 500}\n" for i in range(51))
PRESS_MEAN = ((300**3 * 3750 + 3000**3 * 150) / 7900) ** (1 / 3)  # the return loads the other flanks
LOG_MEAN = ((4000**3 + 4 * 500**3) / 5) ** (1 / 3)


def times_of(times, heading="time", reading="auto"):
    text = f"force,speed,{heading}\n" + "".join(f"700,50,{time}\n" for time in times)
    return [step["time"] for step in parse_duty_table(text, Reading(times=reading)).steps]


@pytest.mark.parametrize(
    "text",
    [
        "5500.5,100,2\n-300,-1500,0.25",
        "5500.5, 100, 2\n-300, -1500, 0.25",
        "out,5500.5,100,2\nback,-300,-1500,0.25",
        "5500.5\t100\t2\r\n\r\n-300\t-1500\t0.25\r\n",
        "# a note\n# time force speed\n2 5500.5 100\n0.25 -300 -1500",
        "# t F n\n2,5500.5,100\n0.25,-300,-1500",
        "5500.5  100  2\n-300  -1500  0.25",
        "5500,5 100 2\n-300 -1500 0,25",
        "Force (kN) Speed (rpm) Time (s)\n5.5005 100 2\n-0.3 -1500 0.25",
        "Press cycle;;\n;;\nFORCE;Speed;Time\n5500,5;100;2\n-300;-1500;0,25",
        'sep=;\nForce;Speed;Time\n"5.500,5";100;2\n-300;-1.500;0,25',
        'force,speed,time\n"5,500.5",100,2\n-300,"-1,500",0.25',
        'force,speed,time\n"5500,5",100,2\n-300,-1 500,"0,25"',
        "Step,Time (ms),Axial force [kN],n (1/min),Note\n1,2000,5.5005,100,out\n2,250,-0.3,-1500,back",
        "time_ms,force_kN,speed in rpm\n2000,5.5005,100\n250,-0.3,-1500",
        "force\tspeed\ttime\n5.5005 kN\t100\t2 s\n−300\t-1500\t0.25",
        "force,speed,time\n5500.5,100,2\n(300),1500-,0.25",
        "force,speed,time [hh:mm:ss]\n5500.5,100,0:00:02\n(0.3 kN),1500- rpm,00:00.25",
        "force\uff08kN\uff09,speed,time\n5.5005,\uff11\uff10\uff10,2\n\uff080.3\uff09,-1500,0.25",
        'Note,"Force\n(N)","Speed\n(rpm)",Time\n"out,\n\n# slowly",5500.5,100,2\nback,-300,-1500,0.25',
        "Force,Speed,Time\n[kN],[rpm],[ms]\n5.5005,100,2000\n-0.3,-1500,250",
        "Load case,Thrust,Motor speed,Step time\n#1,5500.5,100,2\n#2,-300,-1500,0.25",
        "force,speed,time,Thrust (kN)\n5500.5,100,2,7\n-300,-1500,0.25,7",
        "Kraft;Drehzahl;Zeit\nN;U/min;s\n5500,5;100;2\n-300;-1500;0,25",
        "Effort (N);Vitesse (1/min);Temps (s)\n5500,5;100;2\n-300;-1500;0,25",
        "force,speed,time\n5500.5,100,2\nforce,speed,time\n-300,-1500,0.25\n\nChecked in March",
        "```\n| force | speed | time |\n|---|---|---|\n| 5500.5 | 100 | 2 |\n| -300 | -1500 | 0.25 |\n```",
    ],
)
def test_a_table_reads_the_same_however_it_was_typed(text, tmp_path):
    (tmp_path / "duty.csv").write_bytes(text.encode("utf-16"))
    assert read_duty_file(tmp_path / "duty.csv").steps == STEPS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("force;speed;time\n1,500;100;2", "line 2: 1,500 could have"),
        ("force;speed;time\n1,5;100;2\n2.5;100;2", "both decimal points and decimal commas"),
        ("force,speed,time\n5500,5,100,2", "line 2: has more cells"),
        ("force,sped,time\n1,2,3", "did you mean speed"),
        ("force,speed (km/h),time\n1,2,3", "the speed has the unit"),
        ("force (t),speed,time\n1,2,3", "the force has the unit"),
        ("force,speed,time\nkg,rpm,s\n1,2,3", "the force has the unit"),
        ("force (N),speed,time\nkN,rpm,s\n1,2,3", "line 2: gives 'kN' as the unit"),
        ("force,speed,time\n1,2,3\n1,,3", "line 3: the speed must be a number"),
        ("force,speed,time\n1,2,1:30", "line 2: the time must be a number"),
        ("Effort,Vitesse,Temps\n1,2,3", "does not name the columns"),
        ("1,2,-3", "the time must be from 0"),
        ("force,speed,time\n#DIV/0!,2,3\n1,2,3", "line 2: the force must be a number"),
        ("force,speed,time\n1,2,3\n#REF!,#N/A,#DIV/0!", "line 3: the force must be a number"),
        ('step,force,speed,time\nout,1,2,3\n",4,5,6\n",7,8,9', "line 3: has a quotation mark"),
        ("force,velocity,Lead (mm)\n60,4,5", "no column for the time; a distance or a share"),
        ("force,velocity,distance\n60,4,5\n60,0,5", "line 3: stands still"),
        ("force,velocity,share\n60,4,50\n60,0,30", "add up to 80 %"),
        ("time,position (counts),force\n0,4,5", "the position has the unit"),
        (LOG + "0,600,500", "line 53: the time stamp goes back"),
        ("force,speed,time\n1,2,3\ntime,speed,force\n3,2,1", "line 3: the force must be a number"),
        ("force,speed,time", "no rows of numbers"),
        ("nothing", "no rows of numbers"),
    ],
)
def test_a_doubtful_table_is_refused_with_its_line(text, message):
    with pytest.raises(DesignError, match=message):
        parse_duty_table(text)


@pytest.mark.parametrize("times", [[1, 2, 3], [1, 2, 3, 4, 5, 6], [0, 1, 2], [0.1] * 50, [2**i for i in range(12)]])
def test_durations_that_happen_to_rise_stay_durations(times):
    assert times_of(times) == times


def test_random_durations_are_never_taken_for_stamps():
    generator = random.Random(1)
    for count in range(1, 60):
        times = [round(generator.uniform(0.1, 9), 2) for _ in range(count)]
        assert times_of(times) == times


@pytest.mark.parametrize(
    ("times", "heading", "reading", "expected"),
    [
        ([0, 2.5, 3.75, 5.75], "time", "auto", [2.5, 1.25, 2, 0]),
        ([f"{70 + i / 10:.1f}" for i in range(12)], "t", "auto", [0.1] * 11 + [0]),
        ([100, 300], "Time stamp (ms)", "auto", [0.2, 0]),
        (["2025-03-21 23:59:59.9", "2025-03-22 00:00:00.2"], "time", "auto", [0.3, 0]),
        ([2.5, 3.75], "End time", "auto", [2.5, 1.25]),
        ([0, 1, 2, 3], "duration", "auto", [0, 1, 2, 3]),
        ([0, 1, 2, 3], "time", "durations", [0, 1, 2, 3]),
        ([1, 2, 4], "time", "stamps", [1, 2, 0]),
        ([1, 2, 4], "time", "end-stamps", [1, 1, 2]),
    ],
)
def test_stamps_become_durations(times, heading, reading, expected):
    assert times_of(times, heading, reading) == expected


@pytest.mark.parametrize(
    ("foot", "steps"),
    [
        ("Total,3100,-380,5.75", 3),
        ("Total cycle,807,,5.75", 3),
        (",3100,-380,5.75", 3),
        (",,,5.75", 3),
        ("Sum:,-,-,5.75\nMax,3000,1500,2.5\nAverage,1033.3,-126.7,1.917", 3),
        ("max load,5000,10,1", 4),
        ("total load,5000,10,1", 4),
        ("rest,0,0,5.75", 4),
    ],
)
def test_totals_are_told_from_steps(foot, steps):
    table = parse_duty_table(PRESS + foot)
    assert len(table.steps) == steps
    assert any("left out" in remark for remark in table.remarks) == (steps == 3)


def test_a_row_that_may_be_a_sum_by_chance_is_kept_with_a_remark():
    table = parse_duty_table("100,10,1\n200,20,2\n300,30,3")
    assert (len(table.steps), table.remarks[-1]) == (
        3,
        "Line 3 equals the sum of the rows above, but was read as a step.",
    )


def test_a_column_of_numbers_that_is_not_used_is_named():
    assert "The column 'Repeats' was passed over." in parse_duty_table("force,speed,time,Repeats\n1,2,3,40").remarks


@pytest.mark.parametrize(
    ("text", "flags", "mean_force", "remark"),
    [
        (LOG, [], LOG_MEAN, "read as stamps"),
        (LOG, ["--duty-times", "durations"], 1335.5, "read as durations"),
        (PRESS + "Total,3100,-380,5.75", [], PRESS_MEAN, "Line 5 was read as a total"),
        (PRESS + "Total,3100,-380,5.75", ["--duty-totals", "none"], 1901, "takes 11.5 s"),
        (PRESS + "all,1,1,1", ["--duty-totals", "last"], PRESS_MEAN, "Line 5 was read as a total"),
        (UNITS_ROW, [], PRESS_MEAN, "Line 2 was read as units: kN, 1/min, ms"),
        ('force,speed,time\n"1,500",100,2', ["--duty-decimal", "point"], 1500, "read as durations"),
        ('force,speed,time\n"1,500",100,2\n300,0,1', [], 1500, "1,500 in line 2 was read as 1500."),
    ],
    ids=["log", "log overruled", "total", "total overruled", "total declared", "units", "decimal mark", "thousands"],
)
def test_the_command_says_how_it_read_a_table_and_can_be_overruled(text, flags, mean_force, remark, tmp_path, capsys):
    (tmp_path / "duty.csv").write_text(text, encoding="utf-8")
    assert main(["analyze", str(example_file("sokolov")), "--json", "--duty", str(tmp_path / "duty.csv"), *flags]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["duty"]["mean_force"] == pytest.approx(mean_force, abs=1)
    assert remark in printed.err
