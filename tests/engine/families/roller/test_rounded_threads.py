"""Arcs at tip and root, from the surface through the contact to the findings and exports."""

from itertools import pairwise

import numpy as np
import pytest

from engine import DesignError, analyze
from engine.export.formats import ExportOptions, write_export
from engine.families.roller.analysis.geometry import roller_geometry
from engine.families.roller.meshing.grid import grid_contact
from engine.families.roller.meshing.printed import printed_backlash
from engine.geometry.thread_surface import ThreadSurface
from tests.designs import example

PARTS = ("screw", "roller", "nut")
ROUNDED = {f"{part}.{corner}_radius": size for part in PARTS for corner, size in (("tip", 0.15), ("root", 0.08))}


def design(changes):
    return example("sokolov", {"roller.teeth": 12, "load.axial_force": 5000.0} | changes)


def codes(changes):
    return {(finding.code, finding.field) for finding in roller_geometry(design(changes)).findings}


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("plane", ["axial", "normal"])
def test_the_arcs_are_true_and_tangent_and_the_solver_has_the_exported_surface(part, plane):
    thread = roller_geometry(design(ROUNDED | {f"{part}.profile_plane": plane})).mechanism.thread(part)
    pieces = ThreadSurface(thread).pieces(401)
    for before, after in pairwise(pieces):
        assert before[:, -1] == pytest.approx(after[:, 0], abs=1e-9)
        leaving, entering = before[:, -1] - before[:, -2], after[:, 1] - after[:, 0]
        assert leaving @ entering / np.hypot(*leaving) / np.hypot(*entering) > np.cos(0.003)
    tip, flank, root = (piece for piece in pieces if piece[1].min() >= 0 and np.ptp(piece[0]) > 1e-6)
    for arc, radius in ((tip, 0.15), (root, 0.08)):
        a, b, c = arc[0, ::200] + 1j * arc[1, ::200]
        assert abs(c - a) / (2 * abs(np.sin(np.angle((c - b) / (a - b))))) == pytest.approx(radius, rel=1e-6)
    radius, half = np.hstack([tip, flank, root])
    assert thread.half_thickness_at(radius) == pytest.approx(half, abs=1e-7)
    # The facets lie in the material.
    outline = ThreadSurface(thread).outline(0.005)
    facets = np.interp(half, outline.z, outline.radius, period=outline.pitch)
    assert (thread.tipward * (radius - facets))[-400:].min() > -1e-9


def test_arcs_clear_of_the_contact_leave_it_alone_but_end_the_flank_sooner():
    sharp, rounded = analyze(design({})), analyze(design(ROUNDED))
    assert rounded.meshing.backlash == pytest.approx(sharp.meshing.backlash, abs=1e-10)
    assert [finding.code for finding in rounded.findings] == [finding.code for finding in sharp.findings]
    lost = rounded.mechanism.screw.crest_radius - rounded.mechanism.screw.flank_top
    assert lost == pytest.approx(0.15 * (1 - np.sin(np.pi / 4)))
    whole, cut = (analyze(example("sokolov", changes)).load.screw.patch for changes in ({}, ROUNDED))
    assert cut.cut_off and not whole.cut_off and cut.peak_pressure > whole.peak_pressure


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({"screw.flank_angle": 49.0, "screw.tip_radius": 0.3, "roller.tip_radius": 0.3}, "edge-contact"),
        ({"screw.root_radius": 0.23, "roller.profile_radius": 40.0}, "tip-hits-fillet"),
        ({"screw.root_radius": 0.23, "roller.profile_radius": 40.0, "roller.tip_radius": 0.03}, "tip-hits-fillet"),
    ],
)
def test_a_contact_on_an_arc_is_the_least_gap_of_a_grid_and_is_reported(changes, finding):
    geometry = roller_geometry(design(changes))
    contact, on_grid = geometry.meshing.screw, grid_contact(geometry.mechanism, "screw", 0.01)
    assert contact.edge_contact
    assert 0 <= on_grid.axial_clearance - contact.axial_clearance + 1e-12 < 0.01
    assert [each.field[-7:] for each in geometry.findings if each.code == finding] == ["_radius"]


def test_a_radius_that_does_not_fit_is_reported_or_refused():
    assert ("full-radius", "nut.tip_radius") in codes({"nut.tip_radius": 0.4})
    assert ("radius-too-large", "nut.tip_radius") in codes({"nut.tip_radius": 1.2})
    bottomed = codes({"nut.root_radius": 0.5})
    assert ("tip-hits-root", "roller.tip_diameter") in bottomed and "no-convergence" not in dict(bottomed)
    with pytest.raises(DesignError, match="less than the pitch"):
        design({"screw.root_radius": 23.5})


def test_a_print_clearance_opens_each_of_four_flank_gaps(tmp_path):
    rounded = design(ROUNDED | {"roller.teeth": 4})
    geometry = roller_geometry(rounded)
    added = printed_backlash(geometry.mechanism, 0.02) - geometry.meshing.backlash
    assert added == pytest.approx(4 * 0.02 * 2**0.5, rel=0.02)
    note = write_export(tmp_path / "nut.stl", rounded, ExportOptions("nut", 0.05, clearance=0.02))
    assert f"backlash of {geometry.meshing.backlash + added:.3g} mm" in note
