from dataclasses import fields, is_dataclass

import numpy as np
import pytest

from engine import analyze, changed
from engine.loading.response import response_of
from tests.designs import example, loaded_48x8, random_design


@pytest.mark.parametrize("seed", range(30))
def test_forces_sum_to_the_load(seed):
    design = random_design(seed)
    load = analyze(design).load
    for side in (load.screw, load.nut):
        assert np.sum(side.axial_forces) == pytest.approx(abs(design.load.axial_force), rel=1e-9)


@pytest.mark.parametrize(
    "rigid",
    [{"material.elastic_modulus": 1e20}, {"model.screw_side_compliance": 10.0, "model.nut_side_compliance": 10.0}],
)
def test_bodies_that_are_rigid_beside_their_contacts_share_the_load_evenly(rigid):
    load = analyze(loaded_48x8(rigid)).load
    assert np.ravel([load.screw.axial_forces, load.nut.axial_forces]) == pytest.approx(125, rel=1e-4)


def test_either_sign_of_force_gives_nearly_the_same_magnitudes_with_bar_rollers():
    pulled, pushed = (analyze(loaded_48x8({"load.axial_force": force})).load for force in (-50000.0, 50000.0))
    # The loaded flanks change places, which shifts the roller's stretch by a tooth's thickness.
    assert pulled.screw.peak_force == pytest.approx(pushed.screw.peak_force, rel=0.02)
    assert pulled.deflection == pytest.approx(pushed.deflection, rel=0.02)


@pytest.mark.parametrize("seed", range(9))
def test_stiffness_is_the_slope_of_the_deflection(seed):
    design = random_design(seed)
    force = design.load.axial_force
    low, high = (analyze(changed(design, {"load.axial_force": force * f})).load.deflection for f in (0.9999, 1.0001))
    assert analyze(design).load.stiffness == pytest.approx(2e-4 * abs(force) / (high - low), rel=1e-4)


def test_a_side_compliance_adds_its_give_to_a_single_tooth():
    one_tooth = {"roller.teeth": 1, "load.axial_force": 1000.0}
    soft = analyze(loaded_48x8(one_tooth | {"model.nut_side_compliance": 2e-5})).load
    assert soft.deflection - analyze(loaded_48x8(one_tooth)).load.deflection == pytest.approx(100 * 2e-5)


@pytest.mark.parametrize("force", [0.0, 1e-9, 1e9])
def test_extreme_forces_balance(force):
    load = analyze(loaded_48x8({"load.axial_force": force})).load
    assert np.sum(load.nut.axial_forces) == pytest.approx(force, rel=1e-8, abs=0)


def leaves(value):
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value) if field.repr]
    return [leaf for item in value for leaf in leaves(item)] if isinstance(value, tuple | list) else [value]


@pytest.mark.parametrize("changes", [{}, {"load.axial_force": 0.0}, {"load.preload": 100.0, "load.radial_force": 50.0}])
@pytest.mark.parametrize("word", ["sokolov", "ryakhovskiy", "caged", "recirculating"])
def test_results_hold_only_plain_finite_numbers(word, changes):
    analysis = analyze(example(word, changes))
    response = response_of(analysis.load.loading.drawn_model(), 100.0)
    results = [analysis.load, analysis.kinematics, getattr(analysis, "meshing", None), response]
    assert {type(leaf) for leaf in leaves(results)} <= {bool, int, float, str, type(None)}
    assert all(np.isfinite(leaf) for leaf in leaves(results) if isinstance(leaf, float))


def test_without_a_force_the_closed_form_is_even_and_has_no_compliance():
    closed = analyze(example("caged", {"load.axial_force": 0.0})).load.closed_form
    assert (closed.give, closed.uniformity) == (None, 1)


@pytest.mark.parametrize("force", [0.0, 1.0, -1.0, 700.0])
@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_under_a_preload_the_peak_is_compared_with_the_flanks_that_face_the_load(word, force):
    load = analyze(example(word, {"load.preload": 500.0, "load.axial_force": force})).load
    for side in (load.screw, load.nut):
        assert side.peak_ratio == pytest.approx(side.peak_force / np.add(side.axial_forces, side.back_forces).mean())
        assert 1 < side.peak_ratio < 10


def test_a_stiff_split_nut_at_rest_carries_on_half_its_teeth():
    stiff = {"material.elastic_modulus": 1e13, "load.preload": 500.0, "load.axial_force": 0.0}
    assert analyze(loaded_48x8(stiff)).load.nut.peak_ratio == pytest.approx(2, rel=2e-3)
