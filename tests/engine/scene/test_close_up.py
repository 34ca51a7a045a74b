"""The close-up's meshes are measured as they are drawn, and compared with the solvers."""

import numpy as np
import pytest

from engine import DesignError, analyze, changed
from engine.analysis.focus import Focus, loaded_flank_direction, most_loaded
from engine.families.roller.meshing.sections import FlankPair
from engine.geometry.mesh import joined
from engine.geometry.sides import side_index
from engine.scene.caps import caps_of
from engine.scene.close_up import close_up
from engine.summary.scenes import scene_of
from tests.designs import example, mirrored, random_ball_design, random_design

UNLOADED = {"load.axial_force": 0.0}


def drawn_flanks(display):
    """The painted meshes in their places: the track's, then the rolling element's."""
    return [piece.meshes.fine().moved(piece.placements[0]) for piece in display.pieces if piece.paint]


def heights(mesh, direction, points):
    """Where lines along `direction` through the points meet the triangles; NaN where they miss."""
    along = int(np.abs(direction).argmax())
    corners = mesh.points[mesh.triangles]
    flat, levels = np.delete(corners, along, axis=2), corners @ direction
    low, high = flat.min(axis=1), flat.max(axis=1)
    found = np.full(len(points), np.nan)
    for number, point in enumerate(np.delete(points, along, axis=1)):
        near = np.flatnonzero(((low <= point) & (point <= high)).all(axis=1))
        a, b = np.roll(flat[near] - point, -1, axis=1), np.roll(flat[near] - point, -2, axis=1)
        areas = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
        weights = areas / areas.sum(axis=1, keepdims=True)
        if (inside := (weights >= -1e-9).all(axis=1)).any():
            found[number] = (weights * levels[near]).sum(axis=1)[inside][0]
    return found


def measured_gaps(display):
    """At the contact, and at points scattered round it ever further out, where the flanks face each other."""
    touch, (track, element) = display.touch, drawn_flanks(display)
    rng, size = np.random.default_rng(0), np.linalg.norm(np.ptp(track.points, axis=0))
    points = touch.point + rng.normal(size=(90, 3)) * np.append(0, np.geomspace(1e-3, 0.15, 89))[:, None] * size
    gaps = heights(track, touch.direction, points) - heights(element, touch.direction, points)
    assert np.isfinite(gaps[0])
    assert np.isfinite(gaps).sum() > 50
    return points[np.isfinite(gaps)], gaps[np.isfinite(gaps)]


def same_gap(expected):
    return pytest.approx(expected, abs=2e-4, rel=0.02)


def with_clearance(design, share):
    """Each side gets that share of the pitch on each flank."""
    analysis = analyze(design)
    changes = {}
    for side in ("screw", "nut"):
        thickness = 2 * float(analysis.mechanism.thread(side).half_thickness)
        changes[f"{side}.tooth_thickness"] = thickness + 2 * (
            analysis.meshing.side(side).axial_clearance - share * design.pitch
        )
    changes["roller.tooth_thickness"] = 2 * float(analysis.mechanism.roller.half_thickness)
    return changed(design, changes | UNLOADED)


ROLLER_DESIGNS = {word: lambda word=word: example(word) for word in ("sokolov", "ryakhovskiy", "ring-fu")}
ROLLER_DESIGNS |= {f"random {seed}": lambda seed=seed: random_design(seed) for seed in range(3)}


@pytest.mark.parametrize("share", [0.004, -0.004], ids=["clearance", "interference"])
@pytest.mark.parametrize("hand", [lambda design: design, mirrored], ids=["as given", "mirrored"])
@pytest.mark.parametrize("name", ROLLER_DESIGNS)
def test_the_drawn_gap_between_teeth_is_the_solvers(name, hand, share):
    analysis = analyze(with_clearance(hand(ROLLER_DESIGNS[name]()), share))
    scene = scene_of(analysis)
    for side in ("screw", "nut"):
        clearance, loaded = analysis.meshing.side(side).axial_clearance, loaded_flank_direction(analysis, side)
        assert np.sign(clearance) == np.sign(share)
        for flank in (1, -1):
            points, gaps = measured_gaps(close_up(scene, Focus(side, flank, place=5), {}))
            centred = FlankPair(analysis.mechanism, side, flank).gap(points[:, 0], points[:, 1])
            taken_up = max(clearance, 0) * flank * loaded
            assert gaps == same_gap(centred - taken_up), (side, flank)
            assert gaps[0] == same_gap(clearance - taken_up)


@pytest.mark.parametrize("share", [0.001, -0.0005], ids=["clearance", "interference"])
@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize("seed", range(4))
def test_the_drawn_gap_at_a_ball_is_the_solvers_play(seed, hand, share):
    design = random_ball_design(seed)
    gothic = {"screw.groove": "gothic", "nut.groove": "gothic", "screw.hand": hand}
    analysis = analyze(changed(design, {"balls.play": share * design.balls.diameter} | gothic | UNLOADED))
    scene, radius = scene_of(analysis), design.balls.diameter / 2
    for side in scene.mates:
        play = 0 if side == "sleeve" else analysis.mechanism.axial_play[side_index(side)]
        for flank in (1, -1):
            display = close_up(scene, Focus(side, flank), {})
            _, gaps = measured_gaps(display)
            least = play - max(play, 0) * flank * loaded_flank_direction(analysis, side)
            assert (gaps[0], gaps.min()) == same_gap((least, least)), (side, flank)

            # The ball is round, and the paint on the track says how far away it is.
            track, ball = drawn_flanks(display)
            centre = display.touch.point + radius * display.touch.normal - least * display.touch.direction
            assert np.linalg.norm(ball.points[ball.triangles].mean(axis=1) - centre, axis=1) == pytest.approx(
                radius, rel=2e-3
            )
            paint = next(piece.paint for piece in display.pieces if piece.paint)
            painted = np.flatnonzero((paint.gap < paint.scale.levels[-1]) & (paint.margin > 0))[::61]
            distances = track.points[painted] @ display.touch.direction - heights(
                ball, display.touch.direction, track.points[painted]
            )
            on_mesh = np.isfinite(distances)
            assert distances[on_mesh] == same_gap(paint.gap[painted][on_mesh])


@pytest.mark.parametrize("design", [example("sokolov"), random_design(1), example("recirculating"), example("caged")])
def test_the_ellipse_has_its_true_size_and_lies_along_a_contour(design):
    analysis = analyze(changed(design, {"load.axial_force": design.load.axial_force / 8}))
    scene = scene_of(analysis)
    for side in scene.mates:
        focus = Focus(side, loaded_flank_direction(analysis, side), place=2)
        display, force = close_up(scene, focus, {}), analysis.load.state.forces[focus.index]
        touch, site = display.touch, analysis.load.loading.sites[side]
        offsets = next(line.points for line in display.lines if line.ink == "ellipse") - touch.point
        radii = np.linalg.norm(np.cross(offsets, touch.normal), axis=1)
        assert (radii.max(), radii.min()) == pytest.approx(site.ellipse(force).semi_axes)
        # Along the major axis the flanks part with the least curvature.
        gap = scene.engagement(focus).gap(touch.point + offsets[[0, 90, 45, 135]]) * -(touch.normal @ touch.direction)
        major, minor = site.ellipse(force).semi_axes
        assert gap[:2].sum() / major**2 < gap[2:].sum() / minor**2
        if design.kind in ("standard", "inverted"):
            curvatures = gap[:2].sum() / major**2, gap[2:].sum() / minor**2
            assert curvatures == pytest.approx(analysis.meshing.side(side).relative_curvatures, rel=0.01)


@pytest.mark.parametrize("flank", [1, -1])
def test_the_sliding_lies_in_the_flank(flank):
    for design in (example("sokolov"), mirrored(example("ring-fu"))):
        pair = scene_of(analyze(design)).engagement(Focus("screw", flank))
        assert np.linalg.norm(pair.sliding) > 1
        assert pair.sliding @ pair.normal == pytest.approx(0, abs=1e-6)


def test_a_tooth_that_carries_nothing_stands_apart():
    analysis = analyze(example("sokolov", {"load.axial_force": 1000.0, "relief.lower": [0.02] + [0.0] * 39}))
    assert analysis.load.state.forces[Focus().index] == 0
    _, gaps = measured_gaps(close_up(scene_of(analysis), Focus(), {}))
    assert 0.015 < gaps[0] < 0.02


def test_overlap_is_red_on_the_flank_and_in_the_section():
    for share, overlaps in ((0.004, False), (-0.004, True)):
        analysis = analyze(with_clearance(example("ryakhovskiy"), share))
        display = close_up(scene_of(analysis), most_loaded(analysis), {})
        touch = display.touch
        caps = caps_of(display.pieces, touch.point, -touch.section.towards_eye, with_overlaps=True)
        assert display.gap_scale.colours[0].startswith("#ff") == overlaps
        assert ("overlap" in [cap.name for cap in caps]) == overlaps


def test_each_block_is_a_closed_solid_that_faces_outwards():
    for design in (example("sokolov"), mirrored(example("ryakhovskiy")), example("caged")):
        scene = scene_of(analyze(design))
        for pair in (scene.engagement(Focus(side, flank)) for side in scene.mates for flank in (1, -1)):
            for block in (pair.track.block, pair.element.block):
                mesh = joined([block.flank, block.rest])
                a, b, c = (mesh.points - pair.point)[mesh.triangles].swapaxes(0, 1)
                areas = np.cross(b - a, c - a)
                assert np.abs(areas.sum(axis=0)).max() < 1e-9 * np.abs(areas).sum()
                assert (areas * a).sum() > 0


@pytest.mark.parametrize("seed", range(9))
def test_any_design_has_a_close_up_or_a_reason(seed):
    scene = scene_of(analyze(changed(random_design(seed, rough=True), {"roller.teeth": 8})))
    for side in ("screw", "nut"):
        if side in scene.mates:
            display = close_up(scene, Focus(side, loaded_flank_direction(scene.analysis, side)), {})
            assert np.isfinite(display.shot.points).all()
            assert np.isfinite(display.gap_scale.levels).all()
        else:
            with pytest.raises(DesignError, match="no contact"):
                close_up(scene, Focus(side), {})
