from itertools import combinations

import numpy as np
import pytest
import pyvista as pv
from PySide6.QtCore import QPoint, Qt

from engine import changed
from engine.advice.starter import starter_design
from tests.designs import example, mirrored, random_ball_design
from tests.solids import overlap, solid

SHORT = {"roller.teeth": 6, "model.roller": "bar"}  # so short a beam would lean on its back flanks
THINNED = {"roller.tooth_thickness": 0.59}
DESIGNS = {
    "standard": lambda: example("sokolov"),
    "standard, screw of the other hand": lambda: example("sokolov", {"screw.hand": "left", "roller.count": 5}),
    "inverted": lambda: example("ryakhovskiy", THINNED),
    "inverted, equal starts": lambda: starter_design("inverted", 20, 6),
    "ring": lambda: example("fu", {"screw.profile": "concave", "nut.profile": "concave"}),
}


def displayed(viewport):
    """The meshes as the renderer has them, in world coordinates: a list for each body."""
    meshes = {}
    for name, body in viewport.bodies.items():
        mesh = pv.wrap(body.mapper.GetInput()).clean(tolerance=0)
        meshes[name] = [mesh.transform(actor.GetUserMatrix(), inplace=False) for actor in body.actors]
    return meshes


def assert_engaged(user):
    viewport, scene = user.window.scene.viewport, user.workbench.scene.scene
    meshes, pitch = displayed(viewport), user.analysis.design.pitch
    solids = [(name, solid(mesh.points, mesh.regular_faces)) for name, copies in meshes.items() for mesh in copies]
    for (first, one), (second, other) in combinations(solids, 2):
        assert overlap(one, other) < 1e-5 * pitch**3, (first, second)

    markers = viewport.markers.cloud.points
    assert len(markers) == 2 * len(meshes["roller"]) * user.analysis.design.roller.teeth
    for side in ("screw", "nut"):
        for number, roller in enumerate(meshes["roller"]):
            points = pv.PolyData(markers[[(c.side, c.row) == (side, number) for c in scene.contacts]])
            for flank in (roller, meshes[side][0]):
                distance = points.compute_implicit_distance(flank)["implicit_distance"]
                # A facet errs across its chord, along the helix and across the profile's arc.
                assert np.abs(distance).max() < 2 * scene.facet_error


@pytest.mark.parametrize("name", DESIGNS)
def test_threads_mesh_and_markers_lie_on_both_flanks(user_3d, name):
    user_3d.window.scene.cut_away.setChecked(False)
    design = changed(DESIGNS[name](), SHORT)
    for variant in (design, changed(mirrored(design), {"load.axial_force": -100.0})):
        user_3d.start(variant)
        assert_engaged(user_3d)


def test_rollers_that_do_not_phase_are_seen_to_clash(user_3d):
    user_3d.window.scene.cut_away.setChecked(False)
    user_3d.start(example("fu", SHORT | {"roller.count": 7}))
    with pytest.raises(AssertionError, match="nut"):
        assert_engaged(user_3d)


def test_the_cut_away_nut_is_half_of_the_whole_one(user_3d):
    viewport = user_3d.window.scene.viewport
    half = displayed(viewport)["nut"][0]
    user_3d.window.scene.cut_away.setChecked(False)
    whole = displayed(viewport)["nut"][0]
    assert half.volume == pytest.approx(whole.volume / 2, rel=1e-3)
    assert (
        np.abs(half.slice("y", origin=(0, -20, 0)).compute_implicit_distance(whole)["implicit_distance"]).max() < 0.03
    )


def test_the_camera_survives_an_edit(user_3d, qtbot):
    plotter = user_3d.window.scene.viewport.plotter
    fitted = plotter.camera.position
    qtbot.keyClick(plotter, Qt.Key.Key_Left)
    turned = plotter.camera.position
    user_3d.type("roller.teeth", "30")
    assert plotter.camera.position == turned != fitted


def test_clicking_a_marker_shows_its_numbers_and_moves_the_plots(user_3d, qtbot):
    pane, scene = user_3d.window.scene, user_3d.workbench.scene.scene
    plotter = pane.viewport.plotter
    index = next(i for i, c in enumerate(scene.contacts) if (c.side, c.row, c.place) == ("nut", 2, 17))
    plotter.renderer.SetWorldPoint(*pane.viewport.markers.cloud.points[index], 1)
    plotter.renderer.WorldToDisplay()
    x, y, _ = plotter.renderer.GetDisplayPoint()
    qtbot.mouseClick(plotter, Qt.MouseButton.LeftButton, pos=QPoint(round(x), plotter.height() - 1 - round(y)))
    user_3d.wait()
    assert pane.card.isVisible()
    assert pane.card.title.text().startswith("Roller 3, tooth 18, nut side")
    assert float(pane.card.grid.cells["Axial force"][0].text()) == pytest.approx(scene.forces[index], rel=1e-3)
    assert user_3d.control("side").currentData() == "nut"


def test_zoom_to_contact_cuts_through_one_tooth(user_3d):
    viewport = user_3d.window.scene.viewport
    user_3d.menu("view", "Zoom to Contact")
    contact = user_3d.workbench.scene.marker_points()[0]
    assert viewport.plotter.camera.focal_point == pytest.approx(tuple(contact))
    assert viewport.plotter.camera.distance < 10 * 1.6
    assert viewport.bodies["roller"].mapper.GetClippingPlanes().GetItem(0).GetOrigin() == pytest.approx(tuple(contact))


def test_the_section_plane_follows_a_drag(user_3d, qtbot):
    viewport = user_3d.window.scene.viewport
    user_3d.menu("view", "Section Plane")
    start = viewport.plotter.rect().center() + QPoint(-60, -60)
    qtbot.mousePress(viewport.plotter, Qt.MouseButton.LeftButton, pos=start)
    qtbot.mouseMove(viewport.plotter, start + QPoint(40, 25))
    qtbot.mouseRelease(viewport.plotter, Qt.MouseButton.LeftButton, pos=start + QPoint(40, 25))
    assert abs(viewport.bodies["nut"].mapper.GetClippingPlanes().GetItem(0).GetOrigin()[1]) > 1


def test_parts_can_be_hidden_or_made_transparent(user_3d):
    bodies = user_3d.window.scene.viewport.bodies
    user_3d.workbench.scene.set_look("nut", "hidden")
    user_3d.workbench.scene.set_look("roller", "transparent")
    user_3d.type("roller.count", "11")
    assert not bodies["nut"].actors[0].GetVisibility()
    assert all(actor.GetProperty().GetOpacity() < 1 for actor in bodies["roller"].actors)


def test_a_design_too_fine_to_draw_says_so_and_is_still_analysed(user_3d):
    user_3d.start(example("sokolov", {"pitch": 0.01, "roller.teeth": 2000}))
    assert "million triangles" in user_3d.window.scene.message.text()
    assert user_3d.figure("Travel per turn") == ["-0.05"]


@pytest.mark.parametrize("name", DESIGNS)
def test_parts_stay_engaged_through_the_stroke_without_new_meshes(user_3d, name):
    user_3d.window.scene.cut_away.setChecked(False)
    user_3d.start(changed(DESIGNS[name](), SHORT))
    user_3d.view("Motion")
    bodies = user_3d.window.scene.viewport.bodies
    meshes = [body.mapper.GetInput() for body in bodies.values()]
    assert {"carrier", "gear"} <= set(bodies)
    for place in (-1000, -377, 41, 1000):
        user_3d.control("playback").slider.setValue(place)
        assert_engaged(user_3d)
    assert [body.mapper.GetInput() for body in bodies.values()] == meshes
    scene = user_3d.workbench.scene
    travelled = bodies["nut"].actors[0].GetUserMatrix().GetElement(2, 3) - scene.scene.placements(0)["nut"][0, 2, 3]
    assert travelled == pytest.approx(scene.turns * user_3d.analysis.kinematics.travel)
    assert travelled != 0


def test_play_and_pause(user_3d, qtbot):
    user_3d.window.scene.play.trigger()
    qtbot.waitUntil(lambda: user_3d.workbench.scene.turns > 0.01)
    user_3d.window.scene.play.trigger()
    turns = user_3d.workbench.scene.turns
    qtbot.wait(100)
    assert user_3d.workbench.scene.turns == turns


@pytest.mark.parametrize("seed", range(6))
def test_balls_sit_in_their_grooves_through_the_stroke(user_3d, seed):
    user_3d.window.scene.cut_away.setChecked(False)
    user_3d.start(random_ball_design(seed))
    viewport, model, analysis = user_3d.window.scene.viewport, user_3d.workbench.scene, user_3d.analysis
    outer = analysis.design.parts[2]
    heights = []
    for place in (0, 0.61):
        user_3d.workbench.playback.scrub(place)
        meshes = {name: copies[0] for name, copies in displayed(viewport).items()}
        solids = {name: solid(mesh.points, mesh.regular_faces) for name, mesh in meshes.items()}
        assert len(solids["balls"].decompose()) == analysis.meshing.balls
        for first, second in combinations(solids, 2):
            assert overlap(solids[first], solids[second]) < 1e-5 * solids["balls"].volume(), (first, second)
        for side in analysis.design.sites:
            points = pv.PolyData(
                viewport.markers.cloud.points[[contact.side == side for contact in model.scene.contacts]]
            )
            for name in ("balls", outer if side == "nut" else side):
                assert (
                    np.abs(points.compute_implicit_distance(meshes[name])["implicit_distance"]).max()
                    < 2 * model.scene.facet_error
                )
        heights.append(meshes[outer].bounds[4])
    assert heights[1] - heights[0] == pytest.approx(model.turns * analysis.kinematics.travel)


def test_the_deformed_view_shows_the_solved_tilt_exaggerated(user_3d):
    straight = user_3d.workbench.scene.marker_points()[:40]
    user_3d.menu("view", "Deformed")
    scene, load = user_3d.workbench.scene.scene, user_3d.analysis.load
    shown, solved = (
        (user_3d.workbench.scene.marker_points()[:40] - straight)[:, 0],
        load.state.displacement[load.system.frame.inner[:, 1]],
    )
    assert np.ptp(shown) == pytest.approx(scene.exaggeration * np.ptp(solved), rel=0.03)
    assert np.ptp(shown) > 1
