"""The half-space solver, the true gaps that it is given, and the stresses below a patch."""

import json

import numpy as np
import pytest

from engine import analyze, changed
from engine.analysis.focus import most_loaded
from engine.charts.contact_charts import contact_charts, contact_figures
from engine.loading.half_space import COARSE, FINE, Extent, solve_half_space
from engine.loading.hertz import hertz_contact
from engine.loading.subsurface import below_ellipse, below_field
from engine.loading.tracks import PlainTrack
from engine.summary.printing import json_text
from tests.designs import codes, example, mirrored, random_ball_design, random_design, scaled

MODULUS, FORCE = 115000.0, 100.0
POOR_GUESS = (Extent(-0.02, 0.05), Extent(-1.0, 1.0))
CUT_OFF = {
    "fine pitch": ("sokolov", {"pitch": 0.4, "load.axial_force": 3e4}),
    "first touch on a tip": ("sokolov", {"screw.flank_angle": 49.0}),
    "shallow groove": ("recirculating", {"screw.outer_diameter": 9.2}),
    "ball on the groove's edge": ("recirculating", {"screw.outer_diameter": 8.8}),
}


@pytest.mark.parametrize("cells", [COARSE, FINE])
@pytest.mark.parametrize(("across", "along"), [(0.1, 0.1), (0.005, 0.3), (0.4, 0.1)])
def test_a_whole_ellipse_has_the_pressure_and_approach_of_hertz(across, along, cells):
    hertz = hertz_contact(*sorted((across, along)), MODULUS)
    field = solve_half_space(PlainTrack(across, along, -9, 9), FORCE, MODULUS, POOR_GUESS, cells)
    assert field.peak.pressure == pytest.approx(hertz.peak_pressure(FORCE), rel=0.01)
    assert field.approach == pytest.approx(hertz.approach(FORCE), rel=0.01)
    assert sorted(extent.size / 2 for extent in field.extents) == pytest.approx(
        sorted(hertz.semi_axes(FORCE)), rel=0.08
    )
    assert np.diff(field.across_borders) @ field.pressure @ np.diff(field.along_borders) == pytest.approx(FORCE)


def test_a_long_cylinder_has_the_pressure_of_a_line_contact_away_from_its_ends():
    field = solve_half_space(PlainTrack(0.0, 0.2, -5, 5), 1000.0, MODULUS, POOR_GUESS, FINE)
    middle = field.pressure[len(field.across) // 2]
    line_load = middle @ np.diff(field.along_borders)
    assert middle.max() == pytest.approx(np.sqrt(line_load * MODULUS * 0.2 / np.pi), rel=0.01)
    assert line_load < 1000 / 10  # the ends take more than their share


@pytest.mark.parametrize("seed", range(12))
def test_the_true_gap_of_any_kind_gives_hertz_under_a_light_load(seed):
    design = random_design(seed) if seed % 2 else random_ball_design(seed // 2)
    for site in analyze(design).load.loading.sites.values():
        force = 1e-3 * min(site.allowed_force, site.edge_force)
        field = site.pressure_field(force)
        assert field.peak.pressure == pytest.approx(site.hertz_pressure(force), rel=0.01)
        approach = field.approach - site.track.gap(np.zeros(1), np.zeros(1)).item()
        assert approach == pytest.approx(site.hertz.approach(site.normal_force(force)), rel=0.01)


@pytest.mark.parametrize("case", CUT_OFF)
def test_refining_the_grid_raises_the_edges_pressure_and_leaves_the_reported_one(case):
    load = analyze(example(*CUT_OFF[case])).load
    site, force = load.loading.sites["screw"], load.screw.peak_force
    coarse, fine = site.pressure_field(force), site.pressure_field(force, FINE)
    assert fine.pressure.max() > 1.3 * coarse.pressure.max()
    assert load.screw.patch.peak_pressure == pytest.approx(fine.peak.pressure, rel=0.03)
    assert load.screw.patch.peak_pressure > site.hertz_pressure(force)


def test_the_pressure_does_not_jump_where_the_ellipse_reaches_the_edge():
    site = analyze(example("sokolov")).load.loading.sites["screw"]
    before, after = site.patch(site.edge_force), site.patch(1.001 * site.edge_force)
    assert (before.cut_off, after.cut_off) == (False, True)
    assert after.peak_pressure == pytest.approx(before.peak_pressure, rel=0.01)
    assert after.semi_axes == pytest.approx(before.semi_axes, rel=0.06)


def test_a_cut_off_patch_depends_on_neither_hand_nor_size():
    design = example(*CUT_OFF["fine pitch"])
    pressure = analyze(design).load.screw.patch.peak_pressure
    for same in (mirrored(design), scaled(design, 1e-2), scaled(design, 30)):
        assert analyze(same).load.screw.patch.peak_pressure == pytest.approx(pressure, rel=1e-3)


@pytest.mark.parametrize("case", CUT_OFF)
def test_json_check_finding_and_tab_all_give_the_solved_patch(case):
    analysis = analyze(example(*CUT_OFF[case]))
    patches = [json.loads(json_text(analysis))["load"][side]["patch"] for side in ("screw", "nut")]
    assert set(patches[0]) == {"semi_axes", "peak_pressure", "cut_off"}
    assert patches[0]["cut_off"] is True
    assert patches[0]["semi_axes"][0] >= patches[0]["semi_axes"][1] > 0
    check = next(check for check in analysis.verdict if check.name == "Contact pressure")
    assert check.demand == max(patch["peak_pressure"] for patch in patches)
    assert "unbounded" in next(finding for finding in analysis.findings if finding.code == "ellipse-overrun").message
    pressure, _ = contact_charts(analysis, most_loaded(analysis))
    (table,) = contact_figures(analysis, most_loaded(analysis))
    assert np.nanmax(pressure.field.values) == patches[0]["peak_pressure"]
    assert "unbounded" in table.note


def test_without_a_force_there_is_no_patch_even_on_a_tip():
    analysis = analyze(changed(example(*CUT_OFF["first touch on a tip"]), {"load.axial_force": 0.0}))
    assert (analysis.load.screw.patch.semi_axes, analysis.load.screw.patch.peak_pressure) == ((0, 0), 0)
    assert "ellipse-overrun" not in codes(analysis)


@pytest.mark.parametrize(
    ("major", "shear", "depth", "von_mises"), [(1, 0.310, 0.48, 0.620), (1e4, 0.300, 0.786, 0.557)]
)
def test_stresses_have_the_known_values_for_a_circle_and_a_line(major, shear, depth, von_mises):
    stresses = below_ellipse(major, 1, 1, 0.3)
    assert (stresses.shear.max(), stresses.von_mises.max()) == pytest.approx((shear, von_mises), abs=2e-3)
    assert stresses.peak_shear_depth == pytest.approx(depth, abs=0.01)


def test_the_sum_over_cells_gives_the_stresses_below_an_ellipse():
    hertz = hertz_contact(0.05, 0.2, MODULUS)
    exact = below_ellipse(*hertz.semi_axes(FORCE), hertz.peak_pressure(FORCE), 0.3)
    summed = below_field(solve_half_space(PlainTrack(0.05, 0.2, -9, 9), FORCE, MODULUS, POOR_GUESS, FINE), 0.3)
    for name in ("shear", "von_mises"):
        expected = np.interp(summed.depth, exact.depth, getattr(exact, name))
        assert getattr(summed, name) == pytest.approx(expected, abs=0.02 * expected.max())


def test_the_case_reaches_to_where_the_core_holds_and_past_the_peak_shear():
    stresses = below_ellipse(1, 1, 3000, 0.3)
    assert np.interp(stresses.case_depth(600), stresses.depth, stresses.von_mises) == pytest.approx(600)
    assert stresses.case_depth(600) > stresses.case_depth(5000) == 2 * stresses.peak_shear_depth


@pytest.mark.parametrize("seed", range(9))
def test_an_ellipse_is_longest_where_the_gap_curves_least(seed):
    for site in analyze(random_design(seed)).loading.sites.values():
        curvatures = site.track.axes.T @ site.track.point.gap_hessian @ site.track.axes
        major = np.array([np.cos(site.major_angle), np.sin(site.major_angle)])
        assert major @ curvatures @ major == pytest.approx(np.linalg.eigvalsh(curvatures)[0])
