"""End conditions, the compressing direction, a driven nut, a hollow screw, and heat."""

import math

import pytest

from engine import DesignError, analyze
from tests.designs import codes, example

SHAFT = {"mounting.span": 3000.0, "motion.speed": 500.0}
KINDS = ("sokolov", "ryakhovskiy", "fu", "caged", "recirculating")


def checks(analysis):
    return {check.name: check for check in analysis.verdict}


def test_buckling_has_its_own_ends():
    plain = analyze(example("recirculating", SHAFT | {"mounting.ends": "supported-supported"}))
    both = SHAFT | {"mounting.ends": "supported-supported", "mounting.buckling_ends": "fixed-fixed"}
    held = analyze(example("recirculating", both))
    assert held.shaft.buckling_force == pytest.approx(4 * plain.shaft.buckling_force)
    assert held.shaft.critical_speed == plain.shaft.critical_speed


def test_a_screw_that_is_only_pulled_passes_buckling_once_that_is_stated():
    pulled = SHAFT | {"load.axial_force": -2000.0, "duty.steps": [{"force": -900, "speed": 10, "time": 1}]}
    unstated = analyze(example("recirculating", pulled))
    assert checks(unstated)["Buckling"].status == "failed"
    assert "either sign" in checks(unstated)["Buckling"].governs
    assert "compression-assumed" in codes(unstated)
    stated = analyze(example("recirculating", pulled | {"mounting.compressed_by": "positive"}))
    assert checks(stated)["Buckling"].status == "passed"


@pytest.mark.parametrize(("sign", "demand"), [("either", 700), ("positive", 300), ("negative", 700)])
def test_buckling_takes_the_largest_compressing_force(sign, demand):
    steps = [{"force": force, "speed": 10, "time": 1} for force in (300, -700)]
    changes = SHAFT | {"load.axial_force": None, "duty.steps": steps, "mounting.compressed_by": sign}
    assert checks(analyze(example("recirculating", changes)))["Buckling"].demand == demand


def test_two_thrust_bearings_put_the_stated_direction_in_doubt():
    changes = SHAFT | {"mounting.ends": "fixed-fixed", "mounting.compressed_by": "negative"}
    assert "compression-assumed" in codes(analyze(example("recirculating", changes)), "warning")


@pytest.mark.parametrize("word", ["sokolov", "fu", "caged", "recirculating"])
def test_a_driven_nut_has_no_critical_speed_and_leaves_the_screw_at_rest(word):
    short, long = (analyze(example(word, {"mounting.driven": "nut", "mounting.span": span})) for span in (500, 900))
    assert "Critical speed" not in checks(short)
    assert short.bulk.inertia == pytest.approx(long.bulk.inertia)
    assert short.drive.efficiency == analyze(example(word)).drive.efficiency


def test_a_driven_nut_has_about_the_inertia_of_its_tube():
    analysis = analyze(example("recirculating", {"mounting.driven": "nut", "nut.outer_diameter": 60.0}))
    tube = 7810e-9 * math.pi / 32 * 60**4 * analysis.bulk.nut_length
    assert analysis.bulk.inertia == pytest.approx(tube, rel=0.005)


def test_a_driven_screw_in_an_inverted_mechanism_has_a_critical_speed():
    assert checks(analyze(example("ryakhovskiy", SHAFT | {"mounting.driven": "screw"})))["Critical speed"].margin


@pytest.mark.parametrize("word", KINDS)
def test_a_hollow_screw_is_a_tube(word):
    solid = analyze(example(word, SHAFT))
    hollow = analyze(example(word, SHAFT | {"mounting.bore": solid.root_radius}))
    assert hollow.shaft.buckling_force == pytest.approx(15 / 16 * solid.shaft.buckling_force)
    assert hollow.shaft.critical_speed == pytest.approx(math.sqrt(5 / 4) * solid.shaft.critical_speed)
    assert 16 / 15 < hollow.shaft.stress / solid.shaft.stress < 4 / 3
    assert hollow.bulk.mass < solid.bulk.mass
    assert hollow.load.stiffness < solid.load.stiffness


@pytest.mark.parametrize("word", [*KINDS, "axis"])
def test_a_bore_must_leave_a_wall(word):
    with pytest.raises(DesignError, match=r"mounting\.bore"):
        example(word, {"mounting.bore": 2.0001 * analyze(example(word)).shaft_radius})


def test_heat_by_hand():
    steps = [{"force": 2000, "velocity": 100, "time": 1}, {"force": 0, "velocity": 0, "time": 3}]
    heat = analyze(example("axis", {"move": None, "duty.steps": steps, "motor": None})).heat
    loss = 2000 * 0.1 * (1 / 0.9 - 1) / 4
    rise = loss / (40 * math.pi * 0.025 * 0.9 + 2)
    assert (heat.mean_loss, heat.temperature_rise) == pytest.approx((loss, rise))
    assert heat.growth == pytest.approx(12e-6 * rise * 750)
    assert heat.pretension == pytest.approx(12e-6 * rise * 210000 * math.pi / 4 * 21.5**2)


def test_a_screw_that_is_not_of_steel_needs_its_expansion():
    warm = {"material.name": "pla", "cooling.temperature_rise": 10.0, "mounting.span": 100.0}
    analysis = analyze(example("recirculating", warm))
    assert analysis.heat.growth is None
    assert "thermal-growth" in codes(analysis)
    assert analyze(example("recirculating", warm | {"cooling.expansion": 70.0})).heat.growth == pytest.approx(0.07)
