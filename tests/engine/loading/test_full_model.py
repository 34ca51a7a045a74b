import numpy as np
import pytest

from engine import analyze, changed, relieve
from engine.loading.response import response_of
from tests.designs import codes, example, loaded_48x8, random_ball_design, random_design


def with_side_loads(design, seed):
    force, size = abs(design.load.axial_force), design.pitch * 10
    share = np.random.default_rng(seed).uniform(-0.5, 0.5, 2)
    return changed(design, {"load.radial_force": share[0] * force, "load.moment": share[1] * force * size})


@pytest.mark.parametrize("seed", range(12))
def test_forces_and_moments_balance_on_every_body(seed):
    design = with_side_loads(
        changed(random_design(seed), {"errors.roller_diameters": [1e-3 * random_design(seed).pitch]}), seed
    )
    analysis = analyze(design)
    (rollers, teeth), loading, forces = analysis.contact_grid, analysis.loading, analysis.load.state.forces
    scale, angle = abs(design.load.axial_force), 2 * np.pi * np.arange(rollers)[:, None] / rollers
    x = np.array([pairs.x for pairs in loading.tooth_pairs])[:, None, None]
    length = design.pitch * teeth
    # On the rollers, [side, roller, tooth]: an upper flank is pushed down, and the screw pushes outwards.
    outwards = loading.slopes.mean() * np.array([1, -1])[:, None, None]
    axial, radial = forces[:, 1] - forces[:, 0], forces.sum(axis=1) * outwards
    # The contacts lie on the flanks, and a helical roller's two sides are half a pitch apart.
    middles = design.pitch * (np.arange(teeth) - (teeth - 1) / 2)
    phases = loading.groups.one_by_one().phases[:, None] * np.array([-0.5, 0.5])[:, None, None]
    heights = np.array([pairs.height for pairs in loading.tooth_pairs])[:, None, None]
    radial_moment = (middles + design.pitch * phases) * radial - heights * axial * outwards
    tilting = radial_moment - (x - analysis.mechanism.orbit_radius) * axial
    for residual in (axial, radial, tilting / length):
        assert np.abs(residual.sum(axis=(0, 2))).max() < 1e-8 * scale
    applied = np.array([design.load.axial_force, design.load.radial_force, 0, design.load.moment / length, 0])
    about_axis = (radial_moment - x * axial) / length
    if guidance := analysis.load.system.guidance:  # guides bear what the rollers' phases leave unbalanced
        frame = analysis.load.system.frame
        guided = guidance(design.load.axial_force).load[frame.shaft("screw")]
        turning = (guided[:, 1::2] * middles[:, None] + guided[:, 2::2] * frame.lever).sum(axis=0) / length
        applied += [0, *guided[:, 1::2].sum(axis=0), *turning]
    for side, sign in enumerate((1, -1)):
        parts = [
            axial[side],
            *(values[side] * turn(angle) for values in (radial, about_axis) for turn in (np.cos, np.sin)),
        ]
        assert [sign * part.sum() for part in parts] == pytest.approx(applied, abs=1e-8 * scale)


@pytest.mark.parametrize("seed", [1, 4, 7, 9, 11, 13])
def test_balls_balance_side_loads(seed):
    design = with_side_loads(changed(random_ball_design(seed), {"screw.starts": 2}), seed)
    analysis = analyze(design)
    mechanism, (upper, lower) = analysis.mechanism, analysis.load.state.forces[0, :, 0]
    z, groove = np.repeat(mechanism.stations, 2), mechanism.screw
    cosine = np.cos(mechanism.ball_angles(mechanism.stations)).ravel()
    radial = (upper + lower) / (np.tan(groove.contact_angle) * np.cos(groove.lead_angle))
    moment = (z * radial - groove.circle_radius * (lower - upper)) @ cosine
    expected = (design.load.axial_force, design.load.radial_force, design.load.moment / design.pitch)
    assert ((lower - upper).sum(), radial @ cosine, moment / design.pitch) == pytest.approx(
        expected, abs=1e-8 * abs(expected[0])
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_full_model_equals_the_symmetric_one_under_a_pure_axial_force(seed):
    design = random_design(seed) if seed % 2 else random_ball_design(seed // 2)
    load = analyze(design).load
    full = load.loading.model(every_roller=True) if seed % 2 else load.loading.model(bends=True)
    state = full.solve(design.load.axial_force)
    assert state.forces == pytest.approx(load.state.forces, abs=1e-6 * load.screw.peak_force)
    assert (full.deflection(state), state.stiffness) == pytest.approx((load.deflection, load.stiffness), rel=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_stiffness_is_the_slope_under_side_loads_and_preload(seed):
    design = random_design(seed) if seed % 2 else random_ball_design(seed // 2)
    force = design.load.axial_force
    load = analyze(changed(with_side_loads(design, seed), {"load.preload": abs(force) * (seed % 3) / 4})).load
    low, high = (load.system.solve(force * share).position for share in (0.9999, 1.0001))
    assert load.stiffness == pytest.approx(2e-4 * force / (high - low), rel=1e-3)


@pytest.mark.parametrize("batch", range(10))
def test_a_thousand_designs_converge_from_no_force_to_the_static_limit(batch):
    for seed in range(100 * batch, 100 * batch + 100):
        design = random_design(seed) if seed % 4 else random_ball_design(seed // 4)
        design = changed(
            design, {"load.preload": abs(design.load.axial_force) * (seed % 3 == 0), "load.axial_force": 0.0}
        )
        analysis = analyze(design)
        assert "no-convergence" not in codes(analysis), seed
        limit = analysis.rating.static or abs(design.load.preload) or 1.0
        for force in limit * np.array([1e-6, -0.03, 1]):
            upper, lower = analysis.load.system.solve(force).forces[1]
            assert (upper - lower).sum() == pytest.approx(force, abs=1e-8 * max(abs(force), design.load.preload)), seed


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_a_split_nut_has_its_preload_and_lifts_off_at_two_to_the_three_halves(word):
    # Beside the Hertz approach, the stretch of the bodies falls only with the cube root of the modulus.
    hertz_only = {
        "material.elastic_modulus": 1e13,
        "model.screw_side_compliance": 0.0,
        "model.nut_side_compliance": 0.0,
    }
    straight = {"model.roller": "bar"} if word == "sokolov" else {"balls.play": 0.0}
    load = analyze(example(word, hertz_only | straight | {"load.preload": 500.0})).load
    response = response_of(load.system, 0)
    assert (load.preload, response.lift_off, response.backlash) == pytest.approx((500, 500 * 2**1.5, 0), rel=2e-3)
    assert (np.diff(response.positions) > 0).all()


@pytest.mark.parametrize("model", ["bar", "beam"])
def test_the_static_rating_of_a_split_nut_reaches_the_pressure_limit(model):
    design = example("sokolov", {"model.roller": model, "load.preload": 5000.0})
    static = analyze(design).rating.solved_static
    loads = [analyze(changed(design, {"load.axial_force": sign * static})).load for sign in (1, -1)]
    pressure = max(side.patch.peak_pressure for load in loads for side in (load.screw, load.nut))
    assert pressure == pytest.approx(design.material_of("screw").pressure_limit, rel=0.01)  # the patch's grid


def test_a_preload_just_under_the_pressure_limit_leaves_a_small_static_rating():
    trial = analyze(example("caged", {"load.preload": 100.0, "load.axial_force": 0.0}))
    reached = trial.load.sleeve.peak_pressure
    rating = analyze(changed(trial.design, {"material.pressure_limit": 1.0002 * reached})).rating
    assert 0 < rating.static < 1


def test_the_curve_through_zero_is_flat_over_the_backlash():
    analysis = analyze(example("sokolov"))
    response = response_of(analysis.load.system, 50000)
    at_zero = [position for force, position in zip(response.forces, response.positions, strict=True) if force == 0]
    assert np.ptp(at_zero) == pytest.approx(analysis.meshing.backlash)
    assert response.positions[-1] - at_zero[1] == pytest.approx(analysis.load.deflection)


def test_an_uncorrected_nut_presses_on_both_sides_without_any_load():
    load = analyze(example("ryakhovskiy", {"load.axial_force": 0.0})).load
    assert min(load.screw.peak_pressure, load.nut.peak_pressure) > 1000
    assert np.sum(load.nut.back_forces) == pytest.approx(load.preload)
    assert np.sum(load.nut.axial_forces) == pytest.approx(0, abs=1e-6)
    assert analyze(example("ryakhovskiy", {"load.axial_force": 0.0, "nut.pitch_diameter": 20.005})).load.preload == 0


def test_errors_move_the_load_the_way_they_should():
    plain = analyze(loaded_48x8())
    oversize = analyze(loaded_48x8({"errors.roller_diameters": [0.002]}))
    assert np.argmax(oversize.load.shares) == 0
    assert plain.backlash - oversize.backlash == pytest.approx(0.004, rel=0.01)
    # A screw that is long by what the force compresses it hands its load further into the nut.
    assert analyze(loaded_48x8({"errors.screw_lead": 0.05})).load.screw.peak_ratio < plain.load.screw.peak_ratio
    alike = {f"errors.{part}_lead": 0.05 for part in ("screw", "roller", "nut")}
    assert analyze(loaded_48x8(alike)).load.screw.peak_ratio == pytest.approx(plain.load.screw.peak_ratio)


@pytest.mark.parametrize("force", [50000.0, -50000.0])
@pytest.mark.parametrize(("model", "bound"), [("bar", 1.0), ("beam", 4 / 3)])
def test_relief_reaches_the_bound(model, bound, force):
    analysis = analyze(relieve(example("sokolov", {"model.roller": model, "load.axial_force": force})))
    assert analysis.peak_ratio_bound == pytest.approx(bound, rel=1e-3)
    assert (analysis.load.screw.peak_ratio, analysis.load.nut.peak_ratio) == pytest.approx((bound, bound), rel=0.005)


def test_ten_times_the_teeth_balance_in_about_as_many_steps(factorised_bands):
    steps = {}
    for teeth in (60, 600):
        changes = {"roller.count": 12, "roller.teeth": teeth, "load.radial_force": 8000.0, "load.moment": 3e5}
        design = example("standard", changes)
        model = analyze(design).loading.model()
        factorised_bands.clear()
        upper, lower = model.solve(design.load.axial_force).forces[1]
        assert (upper - lower).sum() == pytest.approx(design.load.axial_force, rel=1e-7)
        steps[teeth] = factorised_bands.count(model.band)
    assert 0 < steps[600] <= steps[60] + 1
