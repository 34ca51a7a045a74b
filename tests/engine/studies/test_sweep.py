import numpy as np
import pytest

from engine import analyze, changed
from engine.design.inputs import value_of
from engine.progress import CancelledError
from engine.studies.charts import StudyCharts
from engine.studies.points import variable_inputs
from engine.studies.sweep import run_study
from engine.summary.figure_tables import result_figures
from tests.designs import example

MOVE = {"move.mass": 50.0, "move.stroke": 200.0, "move.velocity": 100.0, "move.ramp_time": 0.1}


def studied(*vary, result="meshing.backlash", **options):
    design = example("sokolov", {"roller.teeth": 8, "studies": [{"result": result, "vary": list(vary), **options}]})
    return design, design.studies[0]


@pytest.mark.parametrize("key", variable_inputs(example("sokolov")))
def test_any_input_can_be_varied_and_gives_what_a_single_analysis_gives(key):
    job = MOVE if key.startswith("move.") else {}
    base = analyze(example("sokolov", job))
    spec = variable_inputs(base.design)[key]
    value = value_of(base.design, key) or base.dimensions.get(key) or max(1e-5, spec.within[0])
    value = 0 if key.endswith("seed") else value
    other = value * 1.002 if value * 1.002 <= spec.within[1] else value / 1.002
    # A study keeps 14 digits of each value, and the solver's last digits would show the rest.
    values = [value, value + 1 if spec.type is int else float(f"{other:.14g}")]
    design, study = studied({"key": key, "values": values})
    design = changed(design, job)
    sweep = run_study(design, study, list(result_figures(design)))
    single = analyze(changed(design, {key: values[1]}))
    for result, column in sweep.results.items():
        expected = value_of(single, result)
        assert column[1] == pytest.approx(np.nan if expected is None else expected, rel=1e-11, abs=1e-9, nan_ok=True), (
            result
        )


def test_invalid_points_are_gaps_with_reasons():
    design, study = studied({"key": "nut.pitch_diameter", "values": [60, 80, 84, 120]})
    sweep = run_study(design, study)
    assert np.isnan(sweep.results["meshing.backlash"]).tolist() == [True, False, True, True]
    assert [
        "axes" in sweep.reasons[0],
        not sweep.reasons[1],
        "engage" in sweep.reasons[2],
        "outer" in sweep.reasons[3],
    ] == [True] * 4
    charts = StudyCharts(design, sweep)
    assert "do not engage" in charts.describe(charts.point_at(84, 0))


def test_two_long_ranges_give_a_map_whose_cells_are_their_points():
    design, study = studied(
        {"key": "screw.flank_angle", "start": 44, "stop": 46, "points": 11},
        {"key": "screw.starts", "start": 1, "stop": 12, "points": 12},
        result="meshing.screw.roller_angle",
    )
    charts = StudyCharts(design, run_study(design, study))
    changes = charts.sweep.points.changes(charts.point_at(45.58, 7.2))
    assert changes == {"screw.flank_angle": 45.6, "screw.starts": 7}
    assert charts.charts[0].field.at(45.58, 7.2) == pytest.approx(
        analyze(changed(design, changes)).meshing.screw.roller_angle
    )


def test_a_study_can_be_cancelled():
    def cancel(_share):
        raise CancelledError

    with pytest.raises(CancelledError):
        run_study(*studied({"key": "pitch", "start": 1, "stop": 2, "points": 20000}), progress=cancel)
