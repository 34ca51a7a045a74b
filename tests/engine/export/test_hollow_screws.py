import numpy as np
import pytest
import trimesh

from engine import DesignError, analyze, changed
from engine.export.formats import ExportOptions, write_export
from engine.summary.scenes import scene_of
from tests.designs import example

SHORT = {"roller.teeth": 4, "mounting.stroke": 1.0}
SCREWS = {
    "standard": ("sokolov", SHORT, 30.0),
    "inverted": ("ryakhovskiy", SHORT, 4.0),
    "balls": ("recirculating", {"balls.turns": 1.0, "screw.starts": 2, "screw.hand": "left"}, 8.0),
}


def exported(design, folder, clearance=0.0):
    write_export(folder / "screw.stl", design, ExportOptions("screw", clearance=clearance))
    return trimesh.load(folder / "screw.stl")


@pytest.mark.parametrize("name", SCREWS)
def test_the_exported_screw_is_hollow(name, tmp_path):
    word, changes, bore = SCREWS[name]
    solid = example(word, changes)
    full, hollow = (exported(design, tmp_path) for design in (solid, changed(solid, {"mounting.bore": bore})))
    assert hollow.is_watertight and hollow.is_winding_consistent and hollow.euler_number == 0
    assert full.volume - hollow.volume == pytest.approx(np.pi / 4 * bore**2 * full.extents[2], rel=0.01)
    assert np.hypot(*hollow.triangles_center[:, :2].T).min() >= bore / 2


@pytest.mark.parametrize("name", SCREWS)
def test_the_3d_view_shows_the_bore(name):
    word, changes, bore = SCREWS[name]
    analysis = analyze(example(word, changes | {"mounting.bore": bore}))
    points = scene_of(analysis).bodies["screw"].whole.fine().points
    assert np.hypot(*points[:, :2].T).min() == pytest.approx(bore / 2, rel=0.02)


def test_a_wide_bore_thickens_an_inverted_screws_ends_until_it_meets_the_gears(tmp_path):
    solid = example("ryakhovskiy", SHORT)
    full = exported(solid, tmp_path)
    ends = 2 * np.hypot(*full.vertices[full.vertices[:, 2] == full.bounds[0, 2], :2].T).max()
    hollow = exported(changed(solid, {"mounting.bore": 1.02 * ends}), tmp_path)
    assert hollow.is_watertight and hollow.extents[2] == full.extents[2]


def test_a_bore_that_leaves_no_wall_is_refused(tmp_path):
    with pytest.raises(DesignError, match=r"mounting.bore.*leaves no wall"):
        exported(example("recirculating", {"mounting.bore": 8.3}), tmp_path, clearance=0.1)


def test_a_span_alone_leaves_the_screw_short_and_the_export_says_so(tmp_path):
    def caution(changes, part="screw"):
        design = example("caged", {"balls.turns": 1.0, "load.axial_force": 10.0} | changes)
        return write_export(tmp_path / "part.stl", design, ExportOptions(part, 0.1))

    said = caution({"mounting.span": 300.0})
    assert f"{trimesh.load(tmp_path / 'part.stl').extents[2]:.4g} mm long, short of its span of 300 mm" in said
    assert caution({"mounting.span": 300.0}, "sleeve") == caution({"mounting.span": 30.0, "mounting.stroke": 9.0}) == ""
