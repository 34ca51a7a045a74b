import numpy as np
import pytest

from engine import analyze, changed
from engine.families.roller.geometry.assembly import stance_of
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.timing_gears import roller_gear
from engine.geometry.tessellation import mesh_of
from tests.designs import codes, example, random_design
from tests.solids import overlap, solid


@pytest.mark.parametrize(("word", "mate_diameter"), [("sokolov", 80), ("ryakhovskiy", 15), ("fu", 80)])
def test_every_set_rolls_on_the_pitch_circles(word, mate_diameter):
    analysis = analyze(example(word))
    assert analysis.assembly.gears in analysis.assembly.gear_sets
    for gears in analysis.assembly.gear_sets:
        assert gears.module * gears.roller_teeth == pytest.approx(analysis.design.roller.pitch_diameter)
        assert gears.module * gears.mate_teeth == pytest.approx(mate_diameter)


def test_teeth_that_find_no_mate_are_an_error():
    design = example("fu", {"roller.pitch_diameter": 9.0, "nut.pitch_diameter": 78.0})
    assert "no-timing-gears" not in codes(analyze(changed(design, {"gears.roller_teeth": 18})))
    assert "no-timing-gears" in codes(analyze(changed(design, {"gears.roller_teeth": 19})), "error")


@pytest.mark.parametrize("seed", [0, 1, 3, 4, 6, 7, 9, 10])
def test_gears_mesh_in_phase_and_clash_half_a_tooth_out_of_it(seed):
    analysis = analyze(changed(random_design(seed), {"roller.teeth": 2}))
    parts, tolerance = RollerParts(analysis.mechanism, analysis.assembly.gears), analysis.design.pitch / 80
    roller, gear = (solid(*vars(mesh_of(parts.shapes()[name], tolerance)).values()) for name in ("roller", "gear"))
    volume = analysis.assembly.gears.module**3
    for turns in np.linspace(0, 0.05, 4):
        placements = parts.placements(stance_of(analysis.mechanism, turns))
        last_roller, mate = roller.transform(placements["roller"][-1, :3]), gear.transform(placements["gear"][0, :3])
        assert overlap(last_roller, mate) < 1e-5 * volume
    assert overlap(last_roller, mate.rotate((0, 0, 180 / analysis.assembly.gears.mate_teeth))) > 0.1 * volume


def test_rollers_of_a_sound_design_are_alike_and_those_of_a_migrating_one_are_not():
    sound = analyze(example("sokolov")).assembly.rollers
    assert {(fit.gear_phase, fit.axial_offset) for fit in sound} == {(0, 0)}
    assert [fit.spin for fit in sound[:3]] == pytest.approx([0, 216, 72])
    second = analyze(example("sokolov", {"screw.starts": 6, "nut.starts": 6})).assembly.rollers[1]
    assert (second.axial_offset, second.gear_phase) == pytest.approx((0.16, -36))


@pytest.mark.parametrize("tolerance", [1e-2, 1e-4])
def test_tip_and_root_circles_keep_to_the_chord_tolerance(tolerance):
    gear = roller_gear(analyze(example("sokolov")).assembly.gears)
    points = gear.polygon(tolerance) @ [1, 1j]
    following = np.roll(points, -1)
    on_circle = np.isclose(abs(points), abs(following))
    assert on_circle.sum() >= 2 * gear.teeth
    assert (abs(points) - abs(points + following) / 2)[on_circle].max() <= tolerance
