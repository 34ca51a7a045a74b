"""Whatever shows the inside of a bought screw says that it is assumed."""

import pytest

from engine import analyze, save
from engine.design.bought import ASSUMED_GEOMETRY
from engine.drawing.sheet import LEAST_SIZE
from engine.summary.sheets import drawing_of, sheet_of
from main import main
from tests.designs import smallest_projects


@pytest.mark.parametrize("project", ["bare", "bought"])
def test_views_and_exports_say_so(project, tmp_path, capsys):
    design, is_assumed = smallest_projects("ball-recirculating")[project], project == "bought"
    analysis = analyze(design)
    note = sheet_of(analysis, drawing_of(analysis, "section"), LEAST_SIZE, "metric").note
    assert (ASSUMED_GEOMETRY in note.words) == is_assumed

    save(design, tmp_path / "screw.helicoid")
    assert main(["export", str(tmp_path / "screw.helicoid"), "-o", str(tmp_path / "balls.csv")]) == 0
    assert (ASSUMED_GEOMETRY in capsys.readouterr().err) == is_assumed
