"""Chamfers at tip and root, from the surface through the contact to the findings."""

import numpy as np
import pytest

from engine import DesignError, analyze, changed
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.meshing.interface import interfaces_of
from engine.geometry.thread_surface import ThreadSurface
from tests.designs import PARTS, every_part, example, random_design

CHAMFERED = every_part("tip_chamfer", 0.07) | every_part("root_chamfer", 0.04)


def design(changes):
    return example("sokolov", {"roller.teeth": 12, "load.axial_force": 5000.0} | changes)


def codes(changes):
    return {(finding.code, finding.field) for finding in roller_geometry(design(changes)).findings}


def sloping_pieces(surface, count):
    """Tip, flank and root on the +z side, as radius + i z."""
    pieces = (piece for piece in surface.pieces(count) if piece[1].min() >= 0 and np.ptp(piece[0]) > 1e-6)
    return [radius + 1j * z for radius, z in pieces]


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("plane", ["axial", "normal"])
def test_a_chamfer_has_equal_legs_and_the_solver_has_the_exported_surface(part, plane):
    thread = roller_geometry(design(CHAMFERED | {f"{part}.profile_plane": plane})).mechanism.thread(part)
    tip, flank, root = sloping_pieces(ThreadSurface(thread), 41)
    (sharp,) = sloping_pieces(ThreadSurface(thread.with_sharp_corners()), 2)
    assert np.abs(tip[[0, -1]] - sharp[0]) == pytest.approx(0.07, abs=1e-9)
    assert np.abs(root[[0, -1]] - sharp[1]) == pytest.approx(0.04, abs=1e-9)
    assert (tip[-1], root[0]) == pytest.approx((flank[0], flank[-1]), abs=1e-9)
    points = np.hstack([tip, flank, root])
    assert thread.half_thickness_at(points.real) == pytest.approx(points.imag, abs=1e-9)
    outline, points = ThreadSurface(thread).outline(0.005), np.hstack([tip, root])
    facets = np.interp(points.imag, outline.z, outline.radius, period=outline.pitch)
    assert facets == pytest.approx(points.real, abs=1e-9)


@pytest.mark.parametrize("size", [0.07, 0.2], ids=["with a land", "without"])
def test_a_print_clearance_moves_a_chamfer_along_its_normal(size):
    surface = ThreadSurface(roller_geometry(design({"nut.tip_chamfer": size, "nut.root_chamfer": size})).mechanism.nut)
    for drawn, printed in zip(sloping_pieces(surface, 2), sloping_pieces(surface.receded(0.02), 2), strict=True):
        along = (drawn[1] - drawn[0]) / abs(drawn[1] - drawn[0])
        assert ((printed - drawn[0]) / along).imag == pytest.approx(-0.02, rel=2e-3)


def test_chamfers_clear_of_the_contact_leave_it_alone_but_cut_the_patch_off_sooner():
    sharp, chamfered = analyze(design({})), analyze(design(CHAMFERED))
    assert chamfered.meshing.backlash == pytest.approx(sharp.meshing.backlash, abs=1e-10)
    assert chamfered.meshing.screw.radial_clearance == pytest.approx(sharp.meshing.screw.radial_clearance, abs=1e-10)
    assert [finding.code for finding in chamfered.findings] == [finding.code for finding in sharp.findings]
    assert chamfered.mechanism.screw.crest_radius - chamfered.mechanism.screw.flank_top == pytest.approx(0.07 / 2**0.5)
    whole, cut = (analyze(example("sokolov", changes)).load.screw.patch for changes in ({}, CHAMFERED))
    assert cut.cut_off and not whole.cut_off and cut.peak_pressure > whole.peak_pressure


def least_on_finer_and_finer_grids(interface):
    x, y, steps = interface.crests.mean(), 0.0, np.linspace(-1, 1, 81)
    across, along = interface.depth[0] / 2, (interface.parts.crest_radius * np.sin(interface.half_angles)).max()
    for scale in 3.0 ** -np.arange(12):
        xs, ys = (grid.reshape(-1, 1) for grid in np.meshgrid(x + scale * across * steps, y + scale * along * steps))
        gaps = np.where(interface.contains(xs, ys), interface.gap(xs, ys), np.inf)
        x, y = xs[gaps.argmin(), 0], ys[gaps.argmin(), 0]
    return gaps.min()


@pytest.mark.parametrize("seed", [1, 5, 11])
def test_the_contact_is_the_least_gap_whatever_the_corners(seed):
    sharp, random = random_design(seed, rough=True), np.random.default_rng(seed)
    sizes = {
        f"{part}.{corner}_{random.choice(['chamfer', 'chamfer', 'radius'])}": sharp.pitch * random.uniform(0.01, most)
        for part in PARTS
        for corner, most in (("tip", 0.15), ("root", 0.04))
    }
    geometry = roller_geometry(changed(sharp, sizes))
    for side in ("screw", "nut"):
        least = least_on_finer_and_finer_grids(interfaces_of(geometry.mechanism, (side,)))
        assert -1e-9 < (least - geometry.meshing.side(side).axial_clearance) / sharp.pitch < 1e-4


def test_a_contact_on_a_chamfer_or_its_edge_is_reported():
    on_edge = {"screw.flank_angle": 49.0, "screw.tip_chamfer": 0.08, "roller.tip_chamfer": 0.08}
    geometry = roller_geometry(design(on_edge))
    (finding,) = (finding for finding in geometry.findings if finding.code == "edge-contact")
    assert (finding.field, geometry.meshing.screw.edge_contact) == ("roller.tip_chamfer", True)
    assert geometry.meshing.screw.roller_radius == pytest.approx(geometry.mechanism.roller.flank_top, abs=1e-9)
    in_root = {"screw.root_chamfer": 0.16, "roller.profile_radius": 40.0}
    assert ("tip-hits-fillet", "screw.root_chamfer") in codes(in_root)


def test_a_chamfer_that_does_not_fit_is_reported_or_refused():
    assert ("full-radius", "nut.tip_chamfer") in codes({"nut.tip_chamfer": 0.2})
    assert ("radius-too-large", "nut.tip_chamfer") in codes({"nut.tip_chamfer": 1.2})
    with pytest.raises(DesignError, match="less than the pitch"):
        design({"screw.root_chamfer": 23.5})
    with pytest.raises(DesignError, match=r"nut.tip_chamfer.*cannot go with nut.tip_radius"):
        design({"nut.tip_chamfer": 0.05, "nut.tip_radius": 0.05})


def test_the_end_steps_have_the_chamfers_in_proportion_to_their_pitch():
    stepped = example("differential", {"roller.tip_chamfer": 0.05, "roller.nut_side_pitch": 0.8})
    assert roller_geometry(stepped).mechanism.end_steps.thread.tip_chamfer == pytest.approx(0.04)
