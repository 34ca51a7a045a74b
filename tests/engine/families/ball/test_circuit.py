"""The return of a recirculating nut, checked on the meshes as they are exported."""

import numpy as np
import pytest
from manifold3d import Manifold, Mesh64, OpType
from scipy.spatial import KDTree

from engine import analyze
from engine.export.formats import ExportOptions, write_export
from engine.export.parts import parts_of
from engine.families.ball.geometry.circuit import fitting_circuit, least_nut_diameter
from engine.families.ball.geometry.mechanism import ball_mechanism
from engine.families.ball.geometry.parts import BallParts
from engine.families.ball.geometry.printed import printed_backlash
from tests.designs import example

BALL = 2.0


def screw(starts, turns, hand="right", **others):
    changes = {"screw.starts": starts, "balls.turns": turns, "screw.hand": hand, "studies": None}
    return example("recirculating", changes | others)


def exported(design, part, folder, clearance=0.0):
    path = folder / f"{part}.stl"
    write_export(path, design, ExportOptions(part, clearance=clearance))
    corners = np.frombuffer(path.read_bytes()[84:], [("", "<f4", 3), ("at", "<f4", (3, 3)), ("", "<u2")])["at"]
    points, which = np.unique(corners.reshape(-1, 3), axis=0, return_inverse=True)
    return Manifold(Mesh64(points.astype(float), which.reshape(-1, 3).astype(np.uint64)))


def overlap(solid, centres, radius=BALL / 2):
    ball = Manifold.sphere(radius, 24)
    return (solid ^ Manifold.batch_boolean([ball.translate(centre) for centre in centres], OpType.Add)).volume()


@pytest.mark.parametrize("hand", ["right", "left"])
@pytest.mark.parametrize(("starts", "turns"), [(1, 1.5), (2, 1.3), (3, 1.7), (4, 2.0), (5, 2.5)])
def test_a_ball_passes_round_the_exported_circuit_without_touching(starts, turns, hand, tmp_path):
    design = screw(starts, turns, hand, **{"mounting.stroke": 1.0})
    whole = BallParts(ball_mechanism(design))
    nut, shaft = exported(design, "nut", tmp_path), exported(design, "screw", tmp_path)
    both = nut + shaft
    for advance in (-0.5, -0.25, 0, 0.25):
        centres = np.vstack([whole.loaded_centres(advance), whole.returning_centres(advance)])
        assert overlap(both, centres) == 0
    # The channel guides the ball, and one that went straight on along its groove would meet a deflector.
    assert overlap(nut, whole.returning_centres(0)[[len(whole.returning_centres(0)) // 2]], 0.6 * BALL) > 0
    assert all(overlap(nut, [centre], 0.25 * BALL) > 0 for centre in whole.circuit.deflectors().centres)


def test_the_train_is_closed_and_full_and_no_balls_overlap():
    random, fitted = np.random.default_rng(17), 0
    for _ in range(60):
        diameter = float(random.choice([6.0, 10.0, 25.0, 80.0]))
        sizes = {"screw.outer_diameter": diameter, "balls.circle_diameter": None, "pitch": random.uniform(2.6, 6)}
        sizes["nut.outer_diameter"] = diameter + random.uniform(8.6, 14)
        design = screw(int(random.integers(1, 7)), random.uniform(0.3, 12), random.choice(["left", "right"]), **sizes)
        whole = BallParts(ball_mechanism(design))
        if not whole.circuit:
            continue
        fitted += 1
        advance = random.uniform(-0.5, 0.5)
        centres = np.vstack([whole.loaded_centres(advance), whole.returning_centres(advance)])
        assert len(centres) == whole.circuit.ball_count > whole.mechanism.ball_count
        neighbours = KDTree(centres).query(centres, 3)[0][:, 1:]
        assert neighbours.min() > BALL * (1 - 1e-9)
        # Each ball has one before and one behind it, and in all they leave no room for another.
        assert neighbours.max() < 1.4 * BALL
        assert np.hypot(*centres[:, :2].T).max() + whole.circuit.channel_radius < whole.mechanism.outer_radius
    assert fitted > 40


def test_the_export_has_every_ball_and_the_loads_only_the_loaded_ones():
    analysis = analyze(screw(1, 5))
    balls = next(part for part in parts_of(analysis) if part.name == "ball")
    assert len(balls.placements) == analysis.meshing.total_balls > analysis.meshing.balls == 82


def test_a_wall_too_thin_for_a_return_gets_a_finding_that_names_the_cure():
    least = least_nut_diameter(ball_mechanism(screw(1, 5)))
    thin, enough = (analyze(screw(1, 5, **{"nut.outer_diameter": size})) for size in (least - 0.01, least))
    assert [finding.field for finding in thin.findings if finding.code == "no-return"] == ["nut.outer_diameter"]
    assert thin.meshing.total_balls is None and fitting_circuit(enough.mechanism)
    assert "no-return" not in [finding.code for finding in enough.findings]


@pytest.mark.parametrize("word", ["recirculating", "caged"])
def test_a_small_print_clearance_adds_what_the_contact_angle_says(word):
    analysis = analyze(example(word))
    assert printed_backlash(analysis.mechanism, 0.0) == pytest.approx(analysis.meshing.backlash, rel=1e-3)
    # At 45°, a groove that recedes by 1 lets a ball go √2 further; a ball that also rises to the sleeve, 1 more.
    across = 2 * 2**0.5 if word == "recirculating" else 2**0.5 + 1 + 1
    added = printed_backlash(analysis.mechanism, 4e-4) - printed_backlash(analysis.mechanism, 0.0)
    assert added == pytest.approx(4e-4 * across / np.cos(analysis.mechanism.screw.lead_angle), rel=0.03)
