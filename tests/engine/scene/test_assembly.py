from itertools import combinations

import numpy as np
import pytest
import pyvista as pv

from engine import analyze, changed
from engine.advice.starter import starter_design
from engine.families.roller.loading.axes import roller_axes
from engine.geometry.mesh import joined
from engine.scene.assembly import Staging, assembly_display
from engine.scene.caps import caps_of
from engine.scene.deformed import Deformation
from engine.scene.places import body_of, clash_of, contact_of
from engine.summary.scenes import scene_of
from tests.designs import example, mirrored, random_ball_design
from tests.solids import overlap, solid

SHORT = {"roller.teeth": 6, "model.roller": "bar"}  # so short a beam would lean on its back flanks
DESIGNS = {
    "standard": lambda: example("sokolov"),
    "standard, screw of the other hand": lambda: example("sokolov", {"screw.hand": "left", "roller.count": 5}),
    "inverted": lambda: example("ryakhovskiy", {"roller.tooth_thickness": 0.59}),
    "inverted, equal starts": lambda: starter_design("inverted", 20, 6),
    "ring": lambda: example("ring-fu", {"screw.profile": "concave", "nut.profile": "concave"}),
}


def scene_for(design):
    return scene_of(analyze(design))


def placed(display):
    """A list of meshes for each body."""
    return {piece.body: [piece.meshes.fine().moved(at) for at in piece.placements] for piece in display.pieces}


def distances(points, mesh):
    surface = pv.PolyData.from_regular_faces(mesh.points, mesh.triangles)
    return np.abs(pv.PolyData(points).compute_implicit_distance(surface)["implicit_distance"])


def assert_apart(meshes, allowed):
    bodies = {name: joined(copies) for name, copies in meshes.items()}
    solids = [(name, solid(mesh.points, mesh.triangles)) for name, mesh in bodies.items()]
    for (first, one), (second, other) in combinations(solids, 2):
        assert overlap(one, other) < allowed, (first, second)


def assert_engaged(scene, turns=0.0):
    display = assembly_display(scene, Staging(cut_away=False, turns=turns))
    meshes, markers = placed(display), display.markers
    assert_apart(meshes, 1e-5 * scene.analysis.design.pitch**3)
    assert len(markers.points) == len(scene.mates) * np.prod(scene.analysis.contact_grid)
    # A facet errs across its chord, along the helix and across the profile's arc.
    for side, mate in scene.mates.items():
        on_side = markers.points[[contact.side == side for contact in markers.contacts]]
        assert distances(on_side, meshes[mate][0]).max() < 2 * scene.facet_error
    assert distances(markers.points, joined(meshes[scene.element])).max() < 2 * scene.facet_error


@pytest.mark.parametrize("name", DESIGNS)
def test_threads_mesh_through_the_stroke_and_markers_lie_on_both_flanks(name):
    design = changed(DESIGNS[name](), SHORT)
    scene = scene_for(design)
    for share in (-1, 0.623):
        assert_engaged(scene, share * scene.turn_limit)
    assert_engaged(scene_for(changed(mirrored(design), {"load.axial_force": -100.0})))


@pytest.mark.parametrize("seed", range(4))
def test_balls_sit_in_their_grooves_through_the_stroke(seed):
    scene = scene_for(random_ball_design(seed))
    turns = 0.61 * scene.turn_limit
    assert_engaged(scene, turns)
    start, end = (scene.placements(at)[scene.mates["nut"]][0, 2, 3] for at in (0, turns))
    assert end - start == pytest.approx(turns * scene.analysis.kinematics.travel)


def test_rollers_that_do_not_phase_clash_and_only_those_are_marked():
    scene = scene_for(example("ring-fu", SHORT | {"roller.count": 6}))
    meshes = placed(assembly_display(scene, Staging(cut_away=False)))
    nut = solid(meshes["nut"][0].points, meshes["nut"][0].triangles)
    clashing = [n for n, mesh in enumerate(meshes["roller"]) if overlap(nut, solid(mesh.points, mesh.triangles)) > 0.1]
    marked = next(clash for clash in scene.clashes(0) if clash.code == "roller-phasing").spots.elements
    assert clashing == sorted(set(marked)) != []


@pytest.mark.parametrize(
    ("changes", "code", "bodies"),
    [
        ({"roller.count": 13}, "roller-collision", ["roller"]),
        ({"roller.tip_diameter": 16.7, "screw.root_diameter": 47.4}, "tip-hits-root", ["roller", "screw"]),
    ],
)
def test_a_clash_is_marked_where_it_is(changes, code, bodies):
    scene = scene_for(example("sokolov", SHORT | changes))
    finding = next(finding for finding in scene.analysis.findings if finding.code == code)
    display, points = assembly_display(scene, Staging(cut_away=False)), clash_of(scene, finding, 0)
    assert any(label.ink == "fault" for label in display.labels)
    for body in bodies:
        assert min(distances(points, mesh).max() for mesh in placed(display)[body]) < scene.tooth_size / 2


def test_findings_lead_to_their_contact_or_their_part():
    scene = scene_for(
        example("sokolov", {"nut.tooth_thickness": 0.85, "roller.tooth_thickness": 0.77, "roller.count": 2})
    )
    findings = {finding.code: finding for finding in scene.analysis.findings}
    assert contact_of(scene, findings["interference"]).side == "nut"
    assert (contact_of(scene, findings["few-rollers"]), body_of(scene, findings["few-rollers"])) == (None, "roller")


def with_an_oversize_roller(number):
    errors = [0.0] * number + [0.004]
    return example("sokolov", SHORT | {"nut.outer_diameter": 84.0, "errors.roller_diameters": errors})


@pytest.mark.parametrize("design", [example("differential"), *map(with_an_oversize_roller, range(10))])
def test_the_overview_labels_the_worst_contact_wherever_it_lies(design):
    scene = scene_for(design)
    load, display = scene.analysis.load, assembly_display(scene, Staging())
    peak = max(load.screw.peak_force, load.nut.peak_force)
    assert any(label.text.startswith(f"Worst: {peak:.4g} N") for label in display.labels)


def test_the_cut_away_nut_is_half_of_the_whole_one():
    nut = scene_for(example("sokolov")).bodies["nut"]
    half, whole = (np.linalg.det(mesh.points[mesh.triangles]).sum() for mesh in (nut.halved.fine(), nut.whole.fine()))
    assert half == pytest.approx(whole / 2, rel=1e-3)
    assert nut.halved.fine().points[:, 1].max() < 1e-9


@pytest.mark.parametrize("design", [example("sokolov", SHORT), example("caged")], ids=["rollers", "balls"])
@pytest.mark.parametrize("layout", ["overview", "exploded", "element"])
def test_no_marker_floats_whatever_is_hidden_or_cut(design, layout):
    scene = scene_for(design)
    for hidden in ([], [scene.element], list(scene.bodies)):
        display = assembly_display(scene, Staging(layout, looks=dict.fromkeys(hidden, "hidden")))
        assert hidden or {contact.side for contact in display.markers.contacts} == set(scene.mates)
        if len(points := display.markers.points):
            shown = joined([mesh for copies in placed(display).values() for mesh in copies])
            assert distances(points, shown).max() < 2 * scene.facet_error


@pytest.mark.parametrize("design", [example("sokolov", SHORT), example("ryakhovskiy"), example("caged")])
def test_exploded_parts_are_clear_of_each_other(design):
    assert_apart(placed(assembly_display(scene_for(design), Staging("exploded", cut_away=False))), 1e-9)


def test_only_the_parts_that_an_edit_changes_get_new_meshes():
    before = scene_for(example("sokolov"))

    def renewed(changes):
        after = scene_for(example("sokolov", changes))
        return {name for name, body in after.bodies.items() if body.whole is not before.bodies[name].whole}

    assert renewed({"load.axial_force": 100.0}) == set()
    assert renewed({"nut.outer_diameter": 110.0}) == {"nut", "gear"}
    assert {"screw", "roller", "nut"} <= renewed({"pitch": 1.5})


def test_the_deformed_view_shows_the_solved_tilt_exaggerated_and_can_be_cut():
    scene = scene_for(example("sokolov"))
    deformation = Deformation(scene, scene.analysis.load)
    straight, bent = (assembly_display(scene, Staging("element", deformation=each)) for each in (None, deformation))
    shown, solved = (
        (bent.markers.points - straight.markers.points)[:, 0],
        roller_axes(scene.analysis.load)[0].shift[:, 0],
    )
    assert np.ptp(shown) == pytest.approx(deformation.factor * np.ptp(solved), rel=0.05)
    assert np.ptp(shown) > 0.5

    def cut_area(display):
        (cap,) = caps_of(display.pieces, np.zeros(3), np.array([0, -1.0, 0]), with_overlaps=False)
        a, b, c = cap.mesh.points[cap.mesh.triangles].swapaxes(0, 1)
        return np.cross(b - a, c - a)[:, 1].sum() / 2

    assert cut_area(bent) == pytest.approx(cut_area(straight), rel=0.02)
    assert cut_area(straight) == pytest.approx(16 * 74, rel=0.05)
