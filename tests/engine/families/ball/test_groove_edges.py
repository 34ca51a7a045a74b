"""A radius or a chamfer between a groove and its land, and the facets of any groove."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial import KDTree

from engine import DesignError, analyze, changed
from engine.families.ball.geometry.mechanism import ball_mechanism
from engine.geometry.shapes import Threaded
from engine.geometry.tessellation import mesh_of
from tests.designs import example, random_ball_design


def grooves(changes):
    mechanism = ball_mechanism(example("recirculating", changes))
    return mechanism.screw, mechanism.nut


def both(name, size):
    return {f"screw.{name}": size, f"nut.{name}": size}


def codes(changes):
    return {(finding.code, finding.field) for finding in analyze(example("recirculating", changes)).findings}


@pytest.mark.parametrize("starts", [1, 5])
def test_an_edge_is_a_true_tangent_arc_or_a_chamfer_with_equal_legs(starts):
    layout = {"screw.starts": starts}
    forms = (grooves(layout | changes) for changes in ({}, both("tip_radius", 0.15), both("tip_chamfer", 0.1)))
    for sharp, rounded, chamfered in zip(*forms, strict=True):
        flank, arc, land = (radius + 1j * z for radius, z in rounded.pieces(2001)[-3:])
        for before, after in pairwise((flank, arc, land)):
            assert before[-1] == pytest.approx(after[0], abs=1e-9)
            assert abs(np.angle((after[1] - after[0]) / (before[-1] - before[-2]))) < 1e-3
        assert np.abs(arc - (land[0] - sharp.inward * 0.15)) == pytest.approx(0.15, abs=1e-9)
        corner, ends = sharp.pieces(2)[-1][:, :1], chamfered.pieces(2)[-2]
        assert np.hypot(*(ends - corner)) == pytest.approx(0.1, abs=1e-7)
        # The normal section shows the same edge.
        outwards, across = chamfered.side_in_normal_section(2)
        assert (outwards[1], across[1]) == pytest.approx((outwards[2], across[2]), abs=1e-9)


@pytest.mark.parametrize("form", ["tip_radius", "tip_chamfer"])
def test_an_eased_edge_cuts_the_ellipse_off_sooner(form):
    heavy = {"load.axial_force": 8000.0}
    sharp, eased = (analyze(example("recirculating", heavy | changes)) for changes in ({}, both(form, 0.25)))
    assert eased.backlash == sharp.backlash and eased.mechanism.screw.edge_angle < sharp.mechanism.screw.edge_angle
    for before, after in ((sharp.load.screw, eased.load.screw), (sharp.load.nut, eased.load.nut)):
        assert after.patch.cut_off and after.patch.peak_pressure > before.patch.peak_pressure


def test_an_edge_that_does_not_fit_is_reported_or_refused():
    assert ("edge-contact", "nut.tip_chamfer") in codes({"nut.tip_chamfer": 0.6, "pitch": 4.0})
    assert ("full-radius", "screw.tip_radius") in codes({"screw.tip_radius": 0.4, "pitch": 2.3})
    assert ("radius-too-large", "screw.tip_chamfer") in codes({"screw.tip_chamfer": 0.99})
    with pytest.raises(DesignError, match=r"cannot go with screw.tip_radius"):
        grooves({"screw.tip_radius": 0.1, "screw.tip_chamfer": 0.1})
    with pytest.raises(DesignError, match="half a ball"):
        grooves({"nut.tip_radius": 1.0})


def proud_of_surface(groove, points):
    """How far points stand out of the material, in the axial section."""
    x, y, z = points.T
    z = z - groove.twist * np.arctan2(y, x)
    places = np.array([np.hypot(x, y), np.abs(z - groove.pitch * np.rint(z / groove.pitch))])
    pieces = groove.pieces(4001)
    surface, along = np.hstack(pieces), np.hstack([np.gradient(piece, axis=1) for piece in pieces])
    nearest = KDTree(surface.T).query(places.T)[1]
    (outwards, axial), along = places - surface[:, nearest], along[:, nearest]
    return groove.inward * (outwards * along[1] - axial * along[0]) / np.hypot(*along)


@pytest.mark.parametrize("seed", range(9))
def test_the_facets_lie_inside_the_material_at_any_lead(seed):
    drawn, random = random_ball_design(2 * seed), np.random.default_rng(seed)
    ball = drawn.balls.diameter
    edge = ({}, both("tip_radius", 0.08 * ball), both("tip_chamfer", 0.04 * ball))[seed % 3]
    mechanism, tolerance = ball_mechanism(changed(drawn, {"screw.starts": 1 + seed} | edge)), ball / 150
    for groove, outer in ((mechanism.screw, None), (mechanism.nut, mechanism.outer_radius)):
        mesh = mesh_of(Threaded(groove, (-1.5 * groove.pitch, 1.5 * groove.pitch), outer), tolerance)
        corners = mesh.points[mesh.triangles]
        corners = random.choice(corners[(np.abs(corners[..., 2]) < 1.4 * groove.pitch).all(axis=1)], 4000)
        proud = proud_of_surface(groove, np.einsum("nc,ncx->nx", random.dirichlet([0.3] * 3, 4000), corners))
        assert -2.5 * tolerance < proud.min() < proud.max() < 1e-4 * tolerance
