"""Fu, Li, Ma, Tong and Liu (2023): meshing of a roller screw with ring grooves."""

import numpy as np
import pytest

from engine import analyze
from engine.families.roller.meshing.grid import grid_contact
from engine.studies.sweep import run_study
from tests.designs import example
from tests.printed import printed

KEYS = ("mate_radius", "mate_angle", "roller_radius", "roller_angle", "axial_clearance")
TABLE_2 = {
    "screw": ("30.006", "0.693", "5.009", "4.157", "0.025"),
    "nut": ("40.000", "0.000", "5.000", "0.000", "0.020"),
}


@pytest.mark.parametrize("side", TABLE_2)
def test_table_2(side):
    contact = analyze(example("fu")).meshing.side(side)
    assert [getattr(contact, key) for key in KEYS] == [printed(text) for text in TABLE_2[side]]


def test_computed_values():
    analysis = analyze(example("fu"))
    computed = ("30.006415", "0.693395", "5.008962", "4.157359", "0.0245759")
    assert [getattr(analysis.meshing.screw, key) for key in KEYS] == [printed(text) for text in computed]
    assert analysis.kinematics.travel == printed("-9.142857")


@pytest.mark.parametrize("side", TABLE_2)
def test_the_grid_converges_to_table_2(side):
    analysis = analyze(example("fu"))
    grids = [grid_contact(analysis.mechanism, side, step) for step in (0.1, 0.01, 0.001)]
    errors = [grid.axial_clearance - analysis.meshing.side(side).axial_clearance for grid in grids]
    assert errors[0] >= errors[1] - 1e-14 >= errors[2] - 2e-14 >= -3e-14
    assert [getattr(grids[-1], key) for key in KEYS] == [printed(text) for text in TABLE_2[side]]


def shipped_study(word):
    """The screw side of one of the example's studies, as grids: x from the pitch point, |y|, and the thickness."""
    design = example("fu")
    sweep = run_study(design, next(study for study in design.studies if word in study.name))
    assert not any(sweep.reasons)
    assert sweep.results["meshing.nut.zero_clearance_thickness"] == pytest.approx(design.pitch / 2)
    assert sweep.results["meshing.nut.y"] == pytest.approx(0)
    x, y, thickness = (sweep.results[f"meshing.screw.{key}"] for key in ("x", "y", "zero_clearance_thickness"))
    assert (thickness < design.pitch / 2).all()
    x = x - sweep.points.values.get("screw.pitch_diameter", 60) / 2
    return (values.reshape(sweep.points.shape) for values in (x, np.abs(y), thickness))


def rises(values, axis):
    return (np.diff(values, axis=axis) > 0).all()


def test_section_4_1_more_starts_move_the_contact_along_y_and_a_larger_screw_brings_it_back():
    x, y, _ = shipped_study("Starts")
    assert rises(y, 0)
    assert (np.ptp(x, axis=0) < 0.05 * np.ptp(y, axis=0)).all()
    assert rises(-np.hypot(x, y), 1)


def test_section_4_1_thickness_grows_with_the_screw_and_falls_with_its_starts():
    _, _, thickness = shipped_study("Screw diameter")
    assert rises(thickness, 0)
    assert rises(-thickness, 1)


def test_section_4_2_a_larger_roller_moves_the_contact_out_and_needs_thinner_teeth():
    _, y, thickness = shipped_study("Arc radius")
    assert rises(y, 1)
    assert rises(-thickness, 1)


def test_section_4_2_a_larger_arc_moves_the_contact_to_the_root_and_hardly_changes_the_thickness():
    x, _, thickness = shipped_study("Arc radius")
    assert rises(-x, 0)
    assert np.ptp(thickness, axis=0).max() < 0.1 * np.abs(np.diff(thickness, axis=1)).min()


def test_section_4_3_a_larger_flank_angle_brings_the_contact_in_and_allows_thicker_teeth():
    _, y, thickness = shipped_study("mismatch")
    assert rises(-y, 1)
    assert rises(thickness, 1)


def test_section_4_3_a_mismatch_drives_the_contact_to_a_tip_and_needs_thinner_teeth():
    x, _, thickness = shipped_study("mismatch")
    matched = len(x) // 2
    assert rises(-x, 0)
    assert (np.abs(x[[0, -1]]) > 10 * np.abs(x[matched])).all()
    # The paper steps by a degree. Between its steps the peak lies a fraction of a degree from the match.
    assert rises(thickness[: matched + 1 : 4], 0)
    assert rises(-thickness[matched::4], 0)
