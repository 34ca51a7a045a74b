import json

import numpy as np
import pytest
import trimesh

from engine import analyze, changed
from engine.export.formats import ExportOptions, write_export
from engine.export.parts import parts_of
from engine.geometry.mesh import placement
from engine.registry import family_of
from engine.shop.grades import grades_of
from engine.shop.groove_side import groove_side
from engine.shop.inspection import backlash_as_built
from engine.shop.wires import Fault, seat_of
from main import main
from tests.designs import (
    GEARLESS_KINDS,
    codes,
    every_part,
    example,
    example_file,
    mirrored,
    random_ball_design,
    random_design,
)

SHORT = {"roller.teeth": 6}


def shop_of(analysis):
    return family_of(analysis.design).shop


@pytest.mark.parametrize(("angle", "wire"), [(45.0, None), (45.0, 1.2), (30.0, 1.3), (55.0, 2.0)])
def test_rings_follow_the_classic_formula(angle, wire):
    changes = every_part("flank_angle", angle) | every_part("wire_diameter", wire) | every_part("profile", "straight")
    analysis = analyze(example("fu", SHORT | changes | {"screw.starts": 0}))
    sine, tangent = np.sin(np.radians(angle)), np.tan(np.radians(angle))
    for part, outward in (("screw", 1), ("roller", 1), ("nut", -1)):
        groove = analysis.design.pitch - analysis.dimensions[f"{part}.tooth_thickness"]
        used = wire or groove / np.cos(np.radians(angle))
        classic = getattr(analysis.design, part).pitch_diameter + outward * (used * (1 + 1 / sine) - groove / tangent)
        assert analysis.inspection[part].wire_diameter == pytest.approx(used, abs=1e-5)
        assert analysis.inspection[part].over_wires == pytest.approx(classic, abs=1e-5)


def settled_centre(mesh, ball, start, pitch):
    """The radius at which a ball comes to rest on the facets, lowered along the x axis's half plane from `start`."""
    outward = 1 if start > np.hypot(*mesh.vertices[:, :2].T).min() else -1
    reach = np.array([np.inf, ball, pitch / 2 + ball])
    low, high = mesh.triangles.min(axis=1), mesh.triangles.max(axis=1)
    near = mesh.triangles[(low < reach).all(axis=1) & (high > -reach).all(axis=1) & (high[:, 0] > 0)]
    low, high = near.min(axis=1), near.max(axis=1)

    def lowered(z):
        radius = start
        for _ in range(200):
            centre = np.array([radius, 0, z])
            close = near[np.linalg.norm(centre - np.clip(centre, low, high), axis=1) < 0.6 * ball]
            nearest = trimesh.triangles.closest_point(close, np.tile(centre, (len(close), 1))) if len(close) else None
            gap = (
                0.1 * ball
                if nearest is None
                else min(np.linalg.norm(nearest - centre, axis=1).min(), 0.6 * ball) - ball / 2
            )
            radius -= outward * gap
            if gap < 1e-6:
                break
        return radius

    # Each part has the middle of a tooth or of a groove on the x axis, so a groove's lies at one of these.
    return outward * min(outward * lowered(z) for z in (0, pitch / 2))


def onto_x_axis(shape, part, pitch):
    """The move that puts a tooth or a groove of that thread on the x axis, away from any slot or recess."""
    threaded = shape.added[2] if part == "roller_nut_side" else getattr(shape, "base", shape)
    shift, (low, high) = getattr(threaded.surface, "shift", 0.0), threaded.span
    wanted = low + 1.5 * pitch if part == "nut" else (low + high) / 2 - pitch / 4
    slot = [hole.centre for hole in getattr(shape, "removed", ()) if any(hole.centre)]
    angle = np.arctan2(slot[0][1], slot[0][0]) + np.pi if slot else 0.0
    shift += threaded.surface.starts * pitch * angle / (2 * np.pi)
    return placement(-angle, z=-shift - pitch / 2 * np.rint(2 * (wanted - shift) / pitch))


STEEP_RING = {"roller.teeth": 1, "screw.starts": 30, "screw.pitch_diameter": 30.0, "nut.pitch_diameter": 50.0}
STEEP_BALLS = {"screw.starts": 5, "balls.turns": 0.5}
STEPPED = {"roller.teeth": 3, "roller.nut_side_teeth": 3, "roller.nut_side_pitch": 0.8, "screw.starts": 3}
STEPPED |= {"roller.tip_chamfer": 0.03, "roller.nut_side_wire_diameter": 0.6}
SLOTTED = {"roller.teeth": 3, "screw.starts": 2, "nut.starts": 2} | every_part("hand", "left")


@pytest.mark.parametrize(
    ("word", "changes", "part"),
    [
        ("fu", STEEP_RING, "screw"),
        ("fu", STEEP_RING | {"screw.hand": "left", "screw.profile": "arc", "screw.profile_plane": "normal"}, "screw"),
        ("ryakhovskiy", {"roller.teeth": 3, "nut.starts": 20, "nut.wire_diameter": 0.7}, "nut"),
        ("recirculating", STEEP_BALLS | {"screw.wire_diameter": 1.6}, "screw"),
        ("recirculating", STEEP_BALLS | {"screw.hand": "left"}, "nut"),
        ("recirculating", STEEP_BALLS | {"screw.tip_chamfer": 0.1, "mounting.bore": 5.0}, "screw"),
        *(("differential", STEPPED, part) for part in ("screw", "roller", "roller_nut_side", "nut")),
        *(("roller-recirculating", SLOTTED, part) for part in ("screw", "roller", "nut")),
    ],
)
def test_a_sphere_settles_there_on_the_exported_mesh(word, changes, part, tmp_path):
    design, tolerance = example(word, changes | {"mounting.stroke": 0.5}), 1e-3
    analysis, name = analyze(design), part.partition("_")[0]
    write_export(tmp_path / "part.stl", design, ExportOptions(name, tolerance))
    found, mesh, pitch = analysis.inspection[part], trimesh.load(tmp_path / "part.stl", process=False), design.pitch
    if design.kind in GEARLESS_KINDS:
        shape = next(each.shape for each in parts_of(analysis) if each.name == name)
        pitch = float(analysis.mechanism.threads[part].pitch)
        mesh.apply_transform(onto_x_axis(shape, part, pitch))
    ball, outward = found.wire_diameter, -1 if part == "nut" else 1
    centre = (found.over_wires - outward * ball) / 2
    assert settled_centre(mesh, ball, centre + outward * ball, pitch) == pytest.approx(centre, abs=2 * tolerance)


def test_the_end_steps_have_a_wire_a_measured_size_and_a_wheel_of_their_own(capsys):
    drawn = analyze(example("differential", {"roller.nut_side_wire_diameter": 0.8}))
    size = drawn.inspection.roller_nut_side.over_wires + 0.01
    flags = ["--wire", "roller_nut_side=0.8", "--measured", f"roller_nut_side={size}"]
    assert main(["analyze", str(example_file("differential")), "--json", *flags]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["inspection"]["roller"]["wire_diameter"] == printed["inspection"]["roller"]["best_wire"]
    thicker = printed["inspection"]["roller_nut_side"]["measured"]["tooth_thickness"]
    thicker -= 2 * drawn.mechanism.end_steps.thread.half_thickness
    assert printed["backlash"] - printed["backlash_as_built"] == pytest.approx(thicker)  # on the nut's side only
    made = analyze(
        changed(drawn.design, {"roller.tooth_thickness": drawn.dimensions["roller.tooth_thickness"] + thicker})
    )
    assert made.inspection.roller_nut_side.over_wires == pytest.approx(size, abs=1e-5)
    assert [each["field"] for each in printed["findings"] if each["code"] == "measured-size"] == [
        "roller.nut_side_measured_size"
    ]
    assert main(["analyze", str(example_file("sokolov")), *flags]) == 2


def test_a_wire_may_rest_on_a_root_chamfer_clear_of_the_floor():
    changes = {"screw.root_chamfer": 0.3, "screw.root_diameter": 47.0, "screw.tip_diameter": 48.1}
    analysis = analyze(example("sokolov", changes))
    thinnest, side = analysis.inspection.screw.usable_wires[0], groove_side(shop_of(analysis).profiles(analysis)[0])
    centre = (seat_of(side, 1.001 * thinnest).size - 1.001 * thinnest) / 2
    nearest = np.hypot(side.root_chamfer.radius - centre, side.root_chamfer.half_width).min()
    assert nearest == pytest.approx(thinnest / 2, rel=0.005)
    assert seat_of(side, 0.99 * thinnest).fault == Fault.BOTTOMS


@pytest.mark.parametrize("seed", range(6))
def test_the_best_wire_touches_on_the_pitch_diameter_of_either_hand(seed):
    design = changed(random_design(seed), SHORT)
    other_hand = analyze(mirrored(design)).inspection
    for part, found in analyze(design).inspection.items():
        assert found.contact_diameter == pytest.approx(getattr(design, part).pitch_diameter, abs=1e-5 * design.pitch)
        assert other_hand[part].over_wires == pytest.approx(found.over_wires, rel=1e-12)


@pytest.mark.parametrize("seed", range(6))
def test_measured_sizes_give_back_the_teeth_and_the_backlash(seed):
    drawn = analyze(changed(random_design(seed), SHORT))
    parts, pitch = drawn.design.parts, drawn.design.pitch
    wires = {f"{part}.wire_diameter": drawn.inspection[part].wire_diameter for part in parts}
    teeth = {
        f"{part}.tooth_thickness": drawn.dimensions[f"{part}.tooth_thickness"] + pitch * error
        for part, error in zip(parts, (0.004, -0.007, 0.002), strict=True)
    }
    made = analyze(changed(drawn.design, wires | teeth))
    sizes = {f"{part}.measured_size": made.inspection[part].over_wires for part in parts}
    read = analyze(changed(drawn.design, wires | sizes))
    for part in parts:
        assert read.inspection[part].measured.tooth_thickness == pytest.approx(
            teeth[f"{part}.tooth_thickness"], abs=1e-5
        )
    assert backlash_as_built(shop_of(read), read) == pytest.approx(made.meshing.backlash, abs=1e-5)
    assert "measured-size" in codes(read)


@pytest.mark.parametrize("seed", range(4))
def test_a_shallower_groove_takes_a_balls_play(seed):
    drawn = analyze(random_ball_design(seed))
    error, balls = 1e-5 * drawn.design.balls.diameter, drawn.design.balls
    read = analyze(changed(drawn.design, {"screw.measured_size": drawn.inspection.screw.over_wires + error}))
    lost = error / np.tan(np.radians(balls.contact_angle)) / np.cos(np.radians(drawn.meshing.lead_angle))
    assert drawn.meshing.backlash - backlash_as_built(shop_of(read), read) == pytest.approx(lost, rel=2e-3)


@pytest.mark.parametrize(
    ("word", "changes", "fault"),
    [
        ("sokolov", {"screw.wire_diameter": 3.0}, "rides on the tips"),
        ("sokolov", {"nut.wire_diameter": 0.5, "nut.root_diameter": 80.5}, "bottoms in the root"),
        ("sokolov", {"screw.wire_diameter": 0.7, "screw.root_diameter": 47.5}, "bottoms in the root"),
        ("sokolov", {"screw.wire_diameter": 0.4, "screw.root_diameter": 46.0}, "below the tips"),
        ("recirculating", {"nut.wire_diameter": 2.2}, "rides on the tips"),
    ],
)
def test_a_wire_that_cannot_be_used_gets_a_finding_that_names_those_that_can(word, changes, fault):
    analysis, key = analyze(example(word, changes)), next(iter(changes))
    (finding,) = (finding for finding in analysis.findings if finding.code == "unusable-wire")
    assert (finding.field, fault in finding.message) == (key, True)
    thinnest, thickest = analysis.inspection[key.partition(".")[0]].usable_wires
    for wire, usable in (
        (0.9 * thinnest, False),
        (1.01 * thinnest, True),
        (0.999 * thickest, True),
        (1.02 * thickest, False),
    ):
        assert ("unusable-wire" not in codes(analyze(changed(analysis.design, {key: wire})))) == usable


def test_a_ball_in_a_round_groove_measures_the_root():
    analysis = analyze(example("recirculating", {"screw.groove": "round"}))
    floor = shop_of(analysis).profiles(analysis)[0].axial()[:, 1].min()
    assert (analysis.inspection.screw.over_wires, analysis.inspection.screw.fault) == (pytest.approx(2 * floor + 4), "")


def test_a_grade_of_rollers_gives_the_fit_of_rollers_that_are_so_much_larger():
    analysis = analyze(example("sokolov", SHORT))
    grades = grades_of(shop_of(analysis), analysis)
    assert (grades[0].preload, grades[-1].preload > 0) == (0, True)
    for grade in (grades[0], grades[-1]):
        made = analyze(
            changed(analysis.design, {"errors.roller_diameters": [grade.oversize] * analysis.contact_grid[0]})
        )
        assert grade.backlash == pytest.approx(made.backlash, abs=1e-6)
        assert grade.preload == pytest.approx(made.load.preload, rel=0.01)


@pytest.mark.parametrize("word", ["sokolov", "recirculating", "caged"])
def test_the_grade_that_suits_a_screw_restores_its_backlash(word):
    drawn = analyze(example(word))
    wanted = grades_of(shop_of(drawn), drawn)[0]
    read = analyze(changed(drawn.design, {"screw.measured_size": drawn.inspection.screw.over_wires + wanted.suits}))
    (grade,) = (grade for grade in grades_of(shop_of(read), read) if grade.oversize == wanted.oversize)
    assert grade.backlash == pytest.approx(drawn.meshing.backlash, abs=1e-5)


def test_the_command_line_reads_a_measured_size(capsys):
    project = str(example_file("sokolov"))
    assert main(["analyze", project, "--json", "--shop", "--wire", "screw=1.1", "--measured", "screw=49.8 mm"]) == 0
    printed = json.loads(capsys.readouterr().out)
    measured = printed["inspection"]["screw"]["measured"]
    assert measured["deviation"] == pytest.approx(49.8 - printed["inspection"]["screw"]["over_wires"])
    thinner = printed["dimensions"]["screw.tooth_thickness"] - measured["tooth_thickness"]
    assert printed["backlash_as_built"] == pytest.approx(printed["backlash"] + thinner)
    assert printed["wheels"]["nut"]["largest_quill"] > 0
    assert main(["analyze", project, "--measured", "bolt=3"]) == 2
    assert "screw, roller, nut" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("word", "part"), [("sokolov", "roller"), ("recirculating", "screw"), ("recirculating", "nut")]
)
def test_the_limits_follow_the_parts_tolerance(word, part):
    found = analyze(example(word, {f"tolerances.{part}_diameter": 0.007})).inspection[part]
    assert np.subtract(found.limits, found.over_wires) == pytest.approx([-0.007, 0.007])
