import numpy as np
import pytest

from engine import analyze, changed
from engine.sizing.fatigue import FORCE_EXPONENT, track_hazard
from engine.sizing.life import flank_forces
from tests.designs import example, random_ball_design, random_design
from tests.validation.catalogue_cases import HIWIN, hiwin

DUTY = {
    "duty.steps": [{"force": 8000.0, "speed": 600.0, "time": 2.0}, {"force": -4000.0, "speed": -600.0, "time": 2.0}]
}


def any_design(seed):
    return random_design(seed) if seed % 2 else random_ball_design(seed // 2)


@pytest.mark.parametrize("seed", range(12))
def test_power_balances_and_nothing_is_lost_without_friction(seed):
    analysis = analyze(any_design(seed))
    drive, output = analysis.drive, abs(analysis.design.load.axial_force * analysis.kinematics.travel)
    assert 2 * np.pi * drive.drive_torque == pytest.approx(output + 2 * np.pi * drive.friction_torque)
    assert drive.efficiency == pytest.approx(output / (2 * np.pi * drive.drive_torque))
    assert 0 <= drive.back_efficiency < drive.efficiency < 1
    ideal = analyze(changed(analysis.design, {"friction.sliding": 0.0, "friction.rolling": 0.0})).drive
    assert (ideal.efficiency, ideal.back_efficiency, ideal.self_locking) == (1, 1, False)


def test_under_a_light_load_the_loss_is_friction_times_sliding():
    analysis = analyze(example("sokolov", {"load.axial_force": 1e-4, "friction.sliding": 0.05}))
    slide = analysis.motion.screw.sliding_speed * 60 / analysis.motion.speed
    loss = 0.05 * 1e-4 / analysis.meshing.screw.axial_share * slide
    assert 2 * np.pi * analysis.drive.losses.sliding == pytest.approx(loss, rel=2e-3)
    assert analysis.drive.losses.spin < 2e-3 * analysis.drive.losses.sliding
    assert analysis.drive.losses.total == pytest.approx(analysis.drive.friction_torque)


def test_much_friction_locks_and_a_preload_drags():
    drive = analyze(example("sokolov", {"friction.sliding": 0.6, "load.preload": 2000.0})).drive
    assert (drive.self_locking, drive.back_efficiency, drive.holding_torque < 0, drive.drag_torque > 0) == (
        True,
        0,
        True,
        True,
    )


@pytest.mark.parametrize("seed", range(9))
def test_at_the_solved_static_rating_the_pressure_is_at_its_limit(seed):
    design = random_design(seed) if seed % 4 else random_ball_design(seed // 4)
    rating = analyze(design).rating.solved_static
    loads = [analyze(changed(design, {"load.axial_force": way * rating})).load for way in (1, -1)]
    worst = max((load.side(name).patch for load in loads for name in design.sites), key=lambda each: each.peak_pressure)
    assert worst.peak_pressure == pytest.approx(4200, rel=0.01 if worst.cut_off else 1e-4)


@pytest.mark.parametrize("size", HIWIN)
def test_the_general_fatigue_theory_gives_the_ball_screw_formula(size):
    analysis = hiwin(size, balls={"diameter": HIWIN[size][0][3], "circle_diameter": HIWIN[size][0][2], "turns": 1})
    mechanism, orbit, hazard = analysis.mechanism, analysis.kinematics.carrier_turns, 0
    for name, passing in (("screw", 1 - orbit), ("nut", orbit)):
        site, balls = analysis.load.loading.sites[name], int(mechanism.balls_per_turn)
        track = 2 * np.pi * mechanism.screw.circle_radius * 2 * (1 - passing)
        hazard += track_hazard(site.hertz, track, balls * passing) * (site.normal_ratio / balls) ** FORCE_EXPONENT
    assert hazard ** (-1 / FORCE_EXPONENT) == pytest.approx(analysis.rating.dynamic, rel=0.03)


def test_catalogue_ratings_override_and_say_so():
    rating = analyze(example("sokolov", {"rating.dynamic": 88800.0})).rating
    assert (rating.dynamic, rating.dynamic_method, rating.static_method[:13]) == (88800, "catalogue", "makers' basis")


def test_life_follows_reliability_and_preload():
    def life(changes):
        return analyze(example("sokolov", DUTY | {"rating.dynamic": 80000.0} | changes)).duty

    assert life({}).mean_forces == pytest.approx(np.array([8000, 4000]) / 2 ** (1 / 3))
    assert (life({}).life_revolutions, life({}).life_kilometres) == pytest.approx((2e9, 16000))
    assert [round(life({"duty.reliability": r}).life_revolutions / 2e9, 2) for r in (95.0, 99.0)] == [0.62, 0.21]
    assert life({"load.preload": 5000.0}).life_hours < 0.6 * life({}).life_hours
    assert flank_forces(np.array([0, 2**1.5, -5]), 1.0) == pytest.approx(np.array([[1, 2**1.5, 0], [1, 0, 5]]))


def test_shaft_limits_are_ordered_by_mounting_and_a_second_thrust_bearing_quadruples_the_least_stiffness():
    ends = ("fixed-free", "supported-supported", "fixed-supported", "fixed-fixed")
    analyses = [analyze(example("sokolov", {"mounting.span": 900.0, "mounting.ends": each})) for each in ends]
    shafts, nut = [analysis.shaft for analysis in analyses], 1 / analyses[0].load.stiffness
    assert [shaft.buckling_force / shafts[1].buckling_force for shaft in shafts] == pytest.approx(
        [0.25, 1, 2.046, 4], rel=1e-3
    )
    assert [np.pi * np.sqrt(shaft.critical_speed / shafts[1].critical_speed) for shaft in shafts] == pytest.approx(
        [1.875, 3.142, 3.927, 4.730], abs=1e-3
    )
    assert 1 / shafts[2].least_stiffness - nut == pytest.approx(4 * (1 / shafts[3].least_stiffness - nut))


def test_a_long_screws_inertia_is_nearly_all_the_screws():
    bulk = analyze(example("sokolov", {"mounting.stroke": 1e5})).bulk
    assert bulk.inertia == pytest.approx(7810e-9 * np.pi * 24**4 / 2 * 1e5, rel=0.02)


def test_missing_data_is_not_checked_and_never_passed():
    resin = {"materials": {"resin": {"elastic_modulus": 2500.0, "poisson_ratio": 0.35}}, "material.name": "resin"}
    verdict = analyze(example("sokolov", DUTY | resin | {"duty.life": 100.0, "mounting.span": 300.0})).verdict
    made = {check.name for check in verdict if check.status != "not checked"}
    assert made == {"Buckling", "Speed factor"}
    assert all(check.governs for check in verdict)


def test_each_part_has_its_own_material():
    steel, hybrid = (
        analyze(example("recirculating", changes)) for changes in ({}, {"balls.material": "silicon-nitride"})
    )
    assert hybrid.load.stiffness > steel.load.stiffness
    assert hybrid.rating.static < steel.rating.static
    assert hybrid.bulk.mass < steel.bulk.mass
