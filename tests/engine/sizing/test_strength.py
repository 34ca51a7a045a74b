import math

import numpy as np
import pytest

from engine import DesignError, analyze, changed, parse_design
from engine.editing.linked import linked_change
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.sizing.end_loads import end_loads, roller_force
from engine.families.roller.sizing.gear_stress import mate_root_stress
from engine.sizing.strength import ring_moment, ring_tension, wall_stress
from tests.designs import example, mirrored, random_ball_design, random_design, scaled
from tests.validation.catalogue_cases import HIWIN, hiwin

OF_ROLLERS = ["Gear root", "Gear flank", "Journal pressure", "Journal bending", "Carrier stress", "Nut wall"]
OF_ANY = {*OF_ROLLERS, "Cage stress", "Sleeve wall"}


def stresses(design):
    return {check.name: check.demand for check in analyze(design).verdict if check.name in OF_ANY}


def parts_of(design):
    geometry = roller_geometry(design)
    return RollerParts(geometry.mechanism, geometry.assembly.gears)


def loads_of(design, sliding, force):
    geometry = roller_geometry(design)
    return end_loads(parts_of(design), geometry.meshing, geometry.slips, sliding, force)


def test_a_ring_between_two_forces_has_the_classic_moment_and_tension():
    assert (ring_moment(10.0, 2, 3.0), ring_tension(10.0, 2)) == pytest.approx((30 / math.pi, 5.0))


def test_a_thin_wall_under_many_lines_is_a_boiler():
    lines, pressure = 1e5, 2.0
    assert wall_stress(100.0, 100.1, 0.0, pressure * 200 * math.pi / lines, lines) == pytest.approx(2000, rel=2e-3)
    assert wall_stress(3.0, 5.0, 160 * math.pi, 0.0, 3) == pytest.approx(10.0)


def test_the_gears_bear_the_friction_of_their_side_and_the_skew():
    design = example("sokolov")
    skew = 5000 * abs(analyze(design).meshing.screw.y) / (40 * 1.6 + 4.8)
    assert loads_of(design, 0.1, 5000.0).gear == pytest.approx(0.1 * 5000 * math.sqrt(2) / 2 + skew, rel=1e-3)


def test_rings_pass_the_drive_torque_through_the_gears():
    design = example("fu")
    analysis, parts = analyze(design), parts_of(design)
    skew = 1000 * abs(analysis.meshing.screw.y) / (parts.engaged_length + parts.gear_width)
    on_gears = 2 * (loads_of(design, 0.1, 1000.0).gear - skew) - 0.1 * 1000 * math.sqrt(2)
    # At the nut's radius, that force holds the torque that the travel takes.
    assert on_gears * 40 == pytest.approx(1000 * abs(analysis.kinematics.travel) / (2 * math.pi), rel=1e-3)


def test_a_full_tooth_is_near_lewis():
    parts = parts_of(example("ryakhovskiy"))
    gears = parts.gears
    form_factor = math.pi * (0.154 - 0.912 / gears.mate_teeth)
    lewis = 1 / (parts.mate_gear_width * gears.module * form_factor)
    # Lewis's force crosses the tooth's middle below its tip, and his tooth has no backlash.
    assert 0.9 < mate_root_stress(parts, gears, 1.0) / 1.5 / lewis < 1.35


def test_the_flank_pressure_is_that_of_two_cylinders():
    design = example("sokolov")
    analysis = analyze(design)
    force = loads_of(design, analysis.dimensions["friction.sliding"], roller_force([analysis.load.state])).gear
    width = parts_of(design).mate_gear_width * analysis.dimensions["roller.tooth_thickness"] / 1.6
    # The usual factors of steel spur gears, for an internal ratio of 5.
    assert stresses(design)["Gear flank"] == pytest.approx(
        191.6 * 2.495 * math.sqrt(force / (width * 16) * 0.8), rel=2e-3
    )


@pytest.mark.parametrize("seed", range(3))
def test_stresses_depend_on_neither_size_nor_hand(seed):
    design = random_design(seed)
    assert stresses(scaled(mirrored(design), 10)) == pytest.approx(stresses(design), rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_a_ball_screw_has_the_checks_of_its_kind(seed):
    design = random_ball_design(seed)
    found = stresses(design)
    assert list(found) == (["Cage stress", "Sleeve wall"] if design.caged else ["Nut wall"])
    assert np.isfinite(list(found.values())).all()


def test_kinds_without_gears_have_the_checks_of_their_parts():
    assert list(stresses(example("differential"))) == OF_ROLLERS[2:]
    assert list(stresses(example("roller-recirculating"))) == ["Nut wall"]
    analysis = analyze(example("differential"))
    typed = changed(analysis.design, {key: size for key, size in analysis.dimensions.items() if "carrier" in key})
    assert stresses(typed) == stresses(analysis.design)


def test_catalogue_nuts_bear_their_static_rating():
    for size in HIWIN:
        usual = hiwin(size)
        assert stresses(changed(usual.design, {"load.axial_force": usual.rating.static}))["Nut wall"] < 590


def test_the_duty_and_a_preload_count():
    plain = stresses(example("sokolov"))
    assert list(plain) == OF_ROLLERS
    steps = [{"force": 50000.0, "speed": 10.0, "time": 1.0}]
    assert stresses(example("sokolov", {"load.axial_force": 10.0, "duty.steps": steps})) == pytest.approx(plain)
    assert all(stresses(example("sokolov", {"load.axial_force": 0.0, "load.preload": 1000.0})).values())


@pytest.mark.parametrize(
    ("word", "changes", "name"),
    [
        ("sokolov", {"gears.width": 0.9}, "Gear root"),
        ("sokolov", {"carrier.bearing_limit": 2.0}, "Journal pressure"),
        ("sokolov", {"carrier.journal_diameter": 1.0}, "Journal bending"),
        ("sokolov", {"carrier.thickness": 0.5, "carrier.material": "pom"}, "Carrier stress"),
        ("sokolov", {"nut.outer_diameter": 82.0}, "Nut wall"),
        ("caged", {"sleeve.outer_diameter": 12.43}, "Sleeve wall"),
        ("caged", {"cage.material": "pom"}, "Cage stress"),
    ],
    ids=str,
)
def test_a_weak_part_fails_and_is_named(word, changes, name):
    findings = analyze(example(word, changes)).findings
    assert any(each.code == "check-failed" and each.message.startswith(name) for each in findings)


def test_the_checks_are_left_out_where_they_have_no_meaning():
    bought = parse_design({"kind": "standard", "bought": {"diameter": 20.0, "lead": 5.0}, "load": {"axial_force": 1e3}})
    assert stresses(bought) == stresses(example("sokolov", {"load.axial_force": 0.0})) == {}
    verdict = analyze(example("sokolov", {"friction.sliding": 0.0})).verdict
    assert {check.status for check in verdict if check.name in OF_ANY} == {"passed"}


@pytest.mark.parametrize("seed", range(6))
def test_the_sizes_on_auto_can_be_typed_and_are_what_is_drawn(seed):
    design = random_design(seed)
    parts = parts_of(design)
    sizes = {"gears.width": parts.gear_width, "carrier.thickness": parts.carrier_thickness}
    typed = parts_of(changed(design, sizes | {"carrier.journal_diameter": 2 * parts.journal_radius}))
    assert (typed.length, typed.hole_radius) == (parts.length, parts.hole_radius)
    longer = parts_of(changed(design, {key: size + 1 for key, size in sizes.items()}))
    assert longer.length == pytest.approx(parts.length + 4)


@pytest.mark.parametrize(
    "changes", [{"carrier.journal_diameter": 14.0}, {"gears.width": 0.1}, {"carrier.material": "x"}]
)
def test_sizes_that_give_no_solid_are_refused(changes):
    with pytest.raises(DesignError) as refusal:
        example("sokolov", changes)
    assert [problem.field for problem in refusal.value.problems] == list(changes)


def test_stated_sizes_follow_a_linked_edit():
    design = example("sokolov", {"gears.width": 6.0, "carrier.journal_diameter": 10.0})
    smaller = linked_change(design, {"screw.pitch_diameter": 24.0})
    assert (smaller.roller.pitch_diameter, smaller.gears.width, smaller.carrier.journal_diameter) == (8, 3, 5)
