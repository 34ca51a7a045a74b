"""The smallest file of every kind, bare and with each optional table alone, through every command."""

import json
from pathlib import Path

import pytest

from engine import save
from engine.design.fields import table_type
from main import main
from tests.designs import BALL_KINDS, CASES, ROLLER_KINDS, smallest_projects

KINDS = (*ROLLER_KINDS, *BALL_KINDS)
PROJECTS = [pytest.param(d, id=f"{kind}-{name}") for kind in KINDS for name, d in smallest_projects(kind).items()]


@pytest.mark.parametrize("kind", KINDS)
def test_every_optional_table_is_tried(kind):
    projects = smallest_projects(kind)
    fields = type(projects["bare"]).model_fields
    optional = {name for name, field in fields.items() if table_type(field.annotation) and not field.is_required()}
    assert set(projects) == {"bare", *optional}


@pytest.mark.parametrize("design", PROJECTS)
def test_analyze_sweep_and_export(design, tmp_path, capsys):
    save(design, file := str(tmp_path / "smallest.helicoid"))
    for_rollers = ["--methods"] if design.kind in ROLLER_KINDS else []
    samples = [] if design.is_bought else ["--builds", "2"]  # a bought screw has its maker's tolerances
    assert main(["analyze", file, "--json", "--response", *for_rollers, *samples]) == 0
    assert json.loads(capsys.readouterr().out)["load"]
    assert main(["analyze", file]) == 0
    assert "nan" not in capsys.readouterr().out.split()
    assert main(["sweep", file, "--vary", "load.axial_force=0,10", "-o", str(tmp_path / "sweep.csv")]) == 0
    for suffix in ("csv", "dxf", "stl", "3mf"):
        assert (
            main(
                [
                    "export",
                    file,
                    "--part",
                    "assembly" if suffix == "csv" else "screw",
                    "--tolerance",
                    "0.05",
                    "-o",
                    str(tmp_path / f"out.{suffix}"),
                ]
            )
            == 0
        )
        assert (tmp_path / f"out.{suffix}").stat().st_size > 100


@pytest.mark.parametrize(("kind", "other"), list(zip(KINDS, KINDS[1:] + KINDS[:1], strict=True)))
def test_compare_across_kinds_and_with_a_bought_screw(kind, other, tmp_path, capsys):
    save(smallest_projects(kind)["bare"], baseline := str(tmp_path / "a.helicoid"))
    for name in ("bare", "bought"):
        save(smallest_projects(other)[name], file := str(tmp_path / "b.helicoid"))
        assert main(["compare", baseline, file, "--json"]) == 0
        assert json.loads(capsys.readouterr().out, parse_constant=pytest.fail)["design"]["kind"] == other
        assert main(["compare", baseline, file, "--units", "inch"]) == 0
        assert "nan" not in capsys.readouterr().out.split()


@pytest.mark.parametrize(
    "path", [*CASES.glob("*.helicoid"), *(CASES.parent / "formats").iterdir()], ids=lambda path: path.stem
)
def test_stored_projects_give_valid_json(path: Path, capsys):
    assert main(["analyze", str(path), "--json"]) == 0
    assert json.loads(capsys.readouterr().out, parse_constant=pytest.fail)["verdict"]
