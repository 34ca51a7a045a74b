"""The 3D view in the window. What it shows is tested without one, in tests/engine/scene."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication

from tests.designs import example
from ui.scene.annotations import measure_text
from ui.scene.picture_dialog import PictureDialog

LEFT = Qt.MouseButton.LeftButton


def seen_markers(user):
    """Each contact whose marker is painted, with its pixel."""
    annotations = user.window.scene.viewport.annotations()
    markers, seen = annotations.display.markers, np.flatnonzero(annotations.seen_markers)
    pixels = annotations.projection.pixels(markers.points[seen]).round().astype(int).tolist()
    return {markers.contacts[number]: QPoint(*pixel) for number, pixel in zip(seen, pixels, strict=True)}


def colour_at(user, point):
    viewport = user.window.scene.viewport
    x, y = viewport.renderer.projection.pixels(point[None])[0]
    return viewport.grab().toImage().pixelColor(round(x), round(y))


def test_the_default_view_shows_both_sides_and_a_click_gives_the_numbers(user_3d, qtbot):
    pane, seen = user_3d.window.scene, seen_markers(user_3d)
    load = user_3d.analysis.load
    for side in ("screw", "nut"):
        assert max(load.state.forces[contact.index] for contact in seen if contact.side == side) == pytest.approx(
            load.side(side).peak_force
        )
    assert user_3d.workbench.scene.display.labels[0].text == f"Worst: {load.screw.peak_force:.4g} N, screw side"

    contact = next(contact for contact in seen if (contact.side, contact.row, contact.place) == ("nut", 1, 17))
    qtbot.mouseClick(pane.viewport.plotter, LEFT, pos=seen[contact])
    user_3d.wait()
    assert pane.card.title.text().startswith("Roller 2, tooth 18, nut side")
    assert pane.card.title.width() >= pane.card.title.sizeHint().width()
    assert float(pane.card.grid.cells["Axial force"][0].text()) == pytest.approx(
        load.state.forces[contact.index], rel=1e-3
    )
    assert user_3d.control("side").currentData() == "nut"
    qtbot.mouseDClick(pane.viewport.plotter, LEFT, pos=seen[contact])
    assert user_3d.workbench.scene.view == "contact"
    assert pane.minimumSizeHint().width() < 680


def test_an_edit_keeps_the_camera_and_an_edit_of_the_force_needs_no_new_frame(user_3d, qtbot):
    viewport, model = user_3d.window.scene.viewport, user_3d.workbench.scene
    fitted = viewport.plotter.camera.position
    qtbot.keyClick(viewport.plotter, Qt.Key.Key_Left)
    turned, draft = (
        viewport.plotter.camera.position,
        viewport.renderer.pieces["roller"].mapper.GetInput().GetNumberOfCells(),
    )
    user_3d.type("roller.teeth", "30")
    assert viewport.plotter.camera.position == turned != fitted
    assert viewport.renderer.pieces["roller"].mapper.GetInput().GetNumberOfCells() > 2 * draft

    frame, scale = viewport.renderer.projection, model.force_range()
    user_3d.menu("view", "Hold Colour Scale")
    user_3d.type("load.axial_force", "20000")
    assert viewport.renderer.projection is frame
    assert model.force_range() == scale
    assert model.scene.forces.max() < scale[1] / 2
    user_3d.start(example("caged"))
    assert model.force_range()[1] == model.scene.forces.max()
    assert not user_3d.window.scene.tools.hold.isChecked()


def test_the_close_up_is_painted_and_what_is_in_the_way_turns_see_through(user_3d, qtbot):
    viewport, model = user_3d.window.scene.viewport, user_3d.workbench.scene
    user_3d.menu("view", "Contact")
    blue = colour_at(user_3d, model.display.touch.point + np.array([0, 0.12, 0]))
    assert (viewport.renderer.see_through, blue.blue() > 2 * blue.red()) == ({"roller"}, True)
    for _ in range(18):
        viewport.camera.turn(10, 0)
    viewport.renderer.draw()
    assert "screw" in viewport.renderer.see_through
    assert "roller" not in viewport.renderer.see_through

    qtbot.keyClick(viewport.plotter, Qt.Key.Key_S)
    user_3d.wait()
    assert model.display.captions[0] == "Roller 1, tooth 1, nut side, +z flank"
    assert model.display.captions[1].startswith("The flanks touch")
    user_3d.menu("view", "Section Plane")
    assert (set(viewport.renderer.section.faces), viewport.renderer.see_through) == ({"nut", "roller"}, set())


def test_choosing_a_finding_flies_to_its_place(user_3d):
    viewport, model = user_3d.window.scene.viewport, user_3d.workbench.scene
    user_3d.start(example("ryakhovskiy"))
    model.fly_to(next(finding for finding in user_3d.analysis.findings if finding.code == "interference"))
    user_3d.wait()
    viewport.camera.zoom(8, model.display.touch.point)
    viewport.renderer.draw()
    red = colour_at(user_3d, model.display.touch.point + np.array([0, 0.02, 0]))
    assert (model.view, model.focus.side, red.red() > 2 * red.green()) == ("contact", "nut", True)

    user_3d.start(example("sokolov", {"roller.count": 13, "roller.teeth": 8}))
    model.fly_to(next(finding for finding in user_3d.analysis.findings if finding.code == "roller-collision"))
    user_3d.wait()
    assert model.view == "overview"
    assert np.linalg.norm(model.display.clashes - viewport.camera.pivot, axis=1).min() < 3
    assert viewport.camera.half_height < 15


def test_the_section_plane_follows_a_drag_and_closes_deformed_parts(user_3d, qtbot):
    viewport = user_3d.window.scene.viewport
    user_3d.menu("view", "Section Plane")
    assert "overlap" not in viewport.renderer.section.faces
    user_3d.menu("view", "Deformed")
    assert set(viewport.renderer.section.faces) == {"screw", "roller", "nut"}
    assert {contact.row for contact in seen_markers(user_3d)} >= {0, 5}
    assert not {contact.row for contact in seen_markers(user_3d)} & {1, 2, 3, 4}
    start = viewport.plotter.rect().center() + QPoint(-60, -60)
    qtbot.mousePress(viewport.plotter, LEFT, pos=start)
    qtbot.mouseMove(viewport.plotter, start + QPoint(40, 25))
    qtbot.mouseRelease(viewport.plotter, LEFT, pos=start + QPoint(40, 25))
    assert abs(viewport.renderer.pieces["nut"].mapper.GetClippingPlanes().GetItem(0).GetOrigin()[1]) > 1


def test_parts_can_be_hidden_made_transparent_or_isolated(user_3d):
    renderer, model = user_3d.window.scene.viewport.renderer, user_3d.workbench.scene
    model.set_look("nut", "hidden")
    model.set_look("roller", "transparent")
    user_3d.type("roller.count", "11")
    assert "nut" not in renderer.pieces
    assert all(actor.GetProperty().GetOpacity() < 1 for actor in renderer.pieces["roller"].actors)
    model.isolate("screw")
    assert (list(renderer.pieces), {contact.side for contact in model.display.markers.contacts}) == (
        ["screw"],
        {"screw"},
    )
    model.show_all()
    assert len(renderer.pieces) == 5


@pytest.mark.parametrize("orthographic", [True, False])
def test_standard_views_measuring_and_zooming_at_the_cursor(user_3d, qtbot, orthographic):
    pane = user_3d.window.scene
    viewport = pane.viewport
    user_3d.start(example("recirculating"))
    pane.tools.orthographic.setChecked(orthographic)
    qtbot.keyClick(viewport.plotter, Qt.Key.Key_Z)
    user_3d.wait()
    assert viewport.camera.towards_eye == pytest.approx([0, 0, 1])

    end = user_3d.workbench.scene.display.outline_points("screw")[:, 2].max()
    points = np.array([[2.0, 0, end], [-1.0, 0, end]])
    pixels = viewport.renderer.projection.pixels(points)
    user_3d.menu("view", "Measure")
    for x, y in pixels:
        qtbot.mouseClick(viewport.plotter, LEFT, pos=QPoint(int(x), int(y)))
    assert np.array(viewport.measured) == pytest.approx(points, abs=1.5 * viewport.renderer.projection.pixel_size)
    assert measure_text(*points) == "3 mm, of which 0 mm along z"

    at, before = QPointF(*pixels[0]), viewport.camera.half_height
    notches = QWheelEvent(
        at,
        at,
        QPoint(),
        QPoint(0, 480),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(viewport.plotter, notches)
    assert viewport.camera.half_height == pytest.approx(before / 1.25**4)
    assert viewport.renderer.projection.pixels(points[:1])[0] == pytest.approx(pixels[0], abs=1)


def test_a_picture_has_the_size_asked_for_and_leaves_the_view_as_it_was(user_3d, dialogs, tmp_path):
    viewport = user_3d.window.scene.viewport
    user_3d.menu("view", "Contact")
    before = viewport.grab().toImage()
    dialog = PictureDialog(user_3d.window, viewport.size(), tmp_path, viewport.picture)
    dialog.columns.setValue(2101)
    dialog.rows.setValue(700)
    dialogs.files = [tmp_path / "missing" / "contact.png", tmp_path / "contact.png"]
    dialog.accept()
    assert "missing" in dialog.problem.text()
    dialog.accept()
    image = QImage(str(tmp_path / "contact.png"))
    assert (image.width(), image.height(), image.pixelColor(2090, 10).name()) == (2101, 700, "#ffffff")
    assert image.pixelColor(1050, 350).name() != "#ffffff"
    assert viewport.grab().toImage() == before


def test_a_design_too_fine_to_draw_says_so_and_is_still_analysed(user_3d):
    user_3d.start(example("sokolov", {"pitch": 0.01}))
    assert "million triangles" in user_3d.window.scene.message.text()
    assert user_3d.analysis.kinematics.travel == pytest.approx(-0.05)


def test_play_and_pause_move_the_parts_without_new_meshes(user_3d, qtbot):
    model, nut = user_3d.workbench.scene, user_3d.window.scene.viewport.renderer.pieces["nut"]
    mesh, height = nut.mapper.GetInput(), nut.actors[0].GetUserMatrix().GetElement(2, 3)
    user_3d.window.scene.tools.play.trigger()
    qtbot.waitUntil(lambda: model.turns > 0.01)
    user_3d.window.scene.tools.play.trigger()
    turns = model.turns
    qtbot.wait(100)
    assert (model.turns, nut.mapper.GetInput()) == (turns, mesh)
    travelled = nut.actors[0].GetUserMatrix().GetElement(2, 3) - height
    assert travelled == pytest.approx(turns * user_3d.analysis.kinematics.travel)


def test_the_flat_views_need_no_opengl(user):
    pane = user.window.scene
    assert not pane.tools.views["contact"].isEnabled()
    pane.tools.views["section"].trigger()
    user.wait()
    assert (pane.flat.isVisible(), pane.message.isVisible()) == (True, False)
