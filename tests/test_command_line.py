import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QImage, QSurfaceFormat

from main import main
from tests.designs import example_file
from ui import application

MAIN = Path(__file__).parents[1] / "main.py"
SOKOLOV, RYAKHOVSKIY = str(example_file("sokolov")), str(example_file("ryakhovskiy"))
OLD_OPENGL = {"MESA_GL_VERSION_OVERRIDE": "2.1"}
NO_DISPLAY = {"DISPLAY": None, "WAYLAND_DISPLAY": None, "QT_QPA_PLATFORM": None}


def helicoid(*words, options=(), **environment):
    variables = {name: value for name, value in (os.environ | environment).items() if value is not None}
    return subprocess.run(
        [sys.executable, *options, MAIN, *words], capture_output=True, text=True, env=variables, timeout=120
    )


def test_json_has_the_fixed_keys(capsys):
    assert main(["analyze", SOKOLOV, "--json"]) == 0
    results = json.loads(capsys.readouterr().out)
    fixed = {
        ("kinematics",): "travel carrier_turns roller_turns roller_travel_on_screw roller_travel_on_nut",
        ("meshing",): "backlash",
        ("meshing", "nut"): "mate_radius mate_angle roller_radius roller_angle axial_clearance radial_clearance "
        "zero_clearance_thickness relative_curvatures",
        ("load",): "deflection stiffness",
        ("load", "screw"): "axial_forces peak_ratio peak_pressure",
    }
    for path, keys in fixed.items():
        table = results[path[0]] if len(path) == 1 else results[path[0]][path[1]]
        assert all(table[key] is not None for key in keys.split())
    assert [len(roller) for roller in results["load"]["nut"]["axial_forces"]] == [40] * 10


@pytest.mark.parametrize(
    ("words", "code"), [([RYAKHOVSKIY], 0), ([RYAKHOVSKIY, "--strict"], 1), ([SOKOLOV, "--strict"], 0)]
)
def test_only_strict_turns_an_error_finding_into_an_exit_code(words, code, capsys):
    assert main(["analyze", *words]) == code
    assert "Findings" in capsys.readouterr().out


def test_unusable_input_exits_2_with_the_cause(tmp_path, capsys):
    assert main(["analyze", str(tmp_path / "absent")]) == 2
    assert "absent: cannot be read" in capsys.readouterr().err


def test_analyze_does_not_import_qt():
    run = helicoid("analyze", SOKOLOV, options=["-X", "importtime"], DISPLAY=None)
    assert run.returncode == 0
    assert "numpy" in run.stderr
    assert "PySide6" not in run.stderr


def test_without_a_display_the_window_is_refused_in_words():
    run = helicoid(**NO_DISPLAY)
    assert (run.returncode, "no display" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("environment", "flags", "code", "complaint"),
    [
        ({}, [], 0, ""),
        (OLD_OPENGL, [], 2, "OpenGL 3.2"),
        (NO_DISPLAY, [], 2, "no display"),
        (OLD_OPENGL, ["--no-3d"], 0, ""),
    ],
    ids=["opengl", "old opengl", "no display", "3d not wanted"],
)
def test_screenshot_saves_the_window_and_tells_of_a_failed_3d_view(environment, flags, code, complaint, tmp_path):
    run = helicoid(RYAKHOVSKIY, *flags, "--screenshot", tmp_path / "window.png", **environment)
    assert run.returncode == code, run.stderr
    assert complaint in run.stderr
    assert QImage(str(tmp_path / "window.png")).size().toTuple() == (1366, 768)


def test_the_surface_format_is_set_before_the_application_exists(monkeypatch):
    def stop(_arguments):
        raise InterruptedError(QSurfaceFormat.defaultFormat())

    before = QSurfaceFormat.defaultFormat()
    QSurfaceFormat.setDefaultFormat(QSurfaceFormat())
    monkeypatch.setattr(application, "QApplication", stop)
    monkeypatch.setattr(application, "qInstallMessageHandler", lambda _: None)
    with pytest.raises(InterruptedError) as stopped:
        application.start_application()
    QSurfaceFormat.setDefaultFormat(before)
    (found,) = stopped.value.args
    assert (found.version(), found.profile()) == ((3, 2), QSurfaceFormat.OpenGLContextProfile.CoreProfile)


def test_methods_stand_beside_the_exact_solution(capsys):
    assert main(["analyze", RYAKHOVSKIY, "--json", "--grid", "0.02"]) == 0
    methods = json.loads(capsys.readouterr().out)["methods"]
    exact, *approximations, grid = methods["nut"]
    assert [round(1e3 * method["shift"], 2) for method in (exact, *approximations)] == [2.39, 2.37, 2.39, 2.37]
    assert [method["note"] for method in approximations] == [""] * 3
    assert 0 <= grid["deviation"] < 1e-4
    assert "nut side only" in methods["screw"][1]["note"]


def swept(tmp_path, *words):
    assert main(["sweep", *words, "-o", str(tmp_path / "out.csv")]) == 0
    return list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="ascii").splitlines()))


def test_sweep_writes_a_row_for_each_point_with_the_reason_for_a_gap(tmp_path):
    rows = swept(tmp_path, SOKOLOV, "--vary", "screw.flank_angle=45:135:3", "--vary", "roller.count=8,10")
    assert [(row["screw.flank_angle"], row["roller.count"]) for row in rows[:3]] == [
        ("45", "8"),
        ("45", "10"),
        ("90", "8"),
    ]
    assert float(rows[0]["load.stiffness"]) < float(rows[1]["load.stiffness"])
    assert (rows[2]["meshing.backlash"], rows[2]["reason"]) == ("", "screw.flank_angle must be from 1 to 89 deg")


def test_sweep_runs_a_saved_study(tmp_path):
    assert len(swept(tmp_path, str(example_file("fu")), "--study", "4", "--result", "meshing.backlash")) == 51


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        ("screw.flank=1:2:3", "did you mean screw.flank_angle"),
        ("pitch=1:2", "KEY=FROM"),
        ("pitch=1:2:0", "points"),
        ("pitch=a,b", "number"),
    ],
)
def test_a_bad_range_exits_2(vary, cause, tmp_path, capsys):
    assert main(["sweep", SOKOLOV, "--vary", vary, "-o", str(tmp_path / "out.csv")]) == 2
    assert cause in capsys.readouterr().err
