import zipfile
from itertools import combinations
from xml.etree import ElementTree

import lib3mf
import numpy as np
import pytest
import trimesh

from engine import DesignError, analyze, changed
from engine.export.formats import ExportOptions, part_names, write_export
from engine.export.parts import parts_of
from main import main
from tests.designs import example, example_file, mirrored, random_ball_design, random_design
from tests.solids import overlap, solid, thread_volume

SHORT = {"roller.teeth": 5}
DESIGNS = {
    "standard": lambda: example("sokolov", SHORT),
    "left-hand": lambda: mirrored(example("sokolov", SHORT)),
    "inverted": lambda: example("ryakhovskiy", SHORT | {"roller.tooth_thickness": 0.59}),
    "ring": lambda: example("fu", SHORT),
    "caged": lambda: example("caged", {"balls.turns": 2.0}),
    "recirculating": lambda: example("recirculating", {"balls.turns": 2.0, "screw.hand": "left", "screw.starts": 2}),
    **{f"random {seed}": lambda seed=seed: changed(random_design(seed), SHORT) for seed in range(3)},
    **{f"random balls {seed}": lambda seed=seed: random_ball_design(seed) for seed in range(2)},
}


def exported(tmp_path, design, name, *options):
    write_export(tmp_path / name, design, ExportOptions(*options))
    return trimesh.load(tmp_path / name)


@pytest.mark.parametrize("name", DESIGNS)
def test_every_part_is_one_watertight_body_on_the_z_axis(name, tmp_path):
    design = DESIGNS[name]()
    for part in part_names(analyze(design), ".stl")[1:]:
        mesh = exported(tmp_path, design, "part.stl", part)
        assert (mesh.is_watertight, mesh.is_winding_consistent, mesh.volume > 0, mesh.body_count) == (
            True,
            True,
            True,
            1,
        ), part
        assert np.abs(mesh.center_mass[:2]).max() < 0.01 * mesh.extents[0]


@pytest.mark.parametrize("name", ["standard", "left-hand", "ring"])
@pytest.mark.parametrize("tolerance", [0.02, 0.002])
def test_a_screw_keeps_to_its_tolerance_and_its_volume(name, tolerance, tmp_path):
    design = DESIGNS[name]()
    mesh, thread = exported(tmp_path, design, "screw.stl", "screw", tolerance), analyze(design).mechanism.screw
    assert mesh.volume == pytest.approx(thread_volume(thread, mesh.extents[2]), rel=0.005)
    x, y, z = mesh.triangles_center[np.abs(np.abs(mesh.face_normals[:, 2]) - 0.7) < 0.1].T
    half = np.abs((z - thread.twist * np.arctan2(y, x) + design.pitch / 2) % design.pitch - design.pitch / 2)
    assert np.abs(half - thread.half_thickness_at(np.hypot(x, y))).max() * 0.71 < tolerance


@pytest.mark.parametrize("name", list(DESIGNS)[:6])
def test_assembled_parts_do_not_intersect(name, tmp_path):
    design = DESIGNS[name]()
    scene = exported(tmp_path, design, "assembly.3mf", "assembly", design.pitch / 60)
    assert (scene.units, set(scene.geometry)) == ("millimeter", set(part_names(analyze(design), ".3mf")[1:]))
    solids = [solid(mesh.vertices, mesh.faces) for mesh in scene.dump()]
    assert max(overlap(*pair) for pair in combinations(solids, 2)) < 1e-5 * design.pitch**3


def built_object(path):
    """The one object that a slicer is given, as the format's reference library reads it."""
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    items = model.GetBuildItems()
    assert (reader.GetWarningCount(), items.Count()) == (0, 1)
    items.MoveNext()
    return items.GetCurrent().GetObjectResource()


def test_a_3mf_file_builds_one_object(tmp_path):
    design = example("caged", {"balls.turns": 1.0, "name": "Винт <&>"})
    write_export(tmp_path / "out.3mf", design, ExportOptions())
    assembly = built_object(tmp_path / "out.3mf")
    assert assembly.GetName() == design.name
    assert assembly.GetComponentCount() == sum(len(part.placements) for part in parts_of(analyze(design)))
    write_export(tmp_path / "out.3mf", design, ExportOptions("screw"))
    assert built_object(tmp_path / "out.3mf").IsManifoldAndOriented()


def test_one_mesh_holds_every_part_in_place_and_names_it_for_the_slicer(tmp_path):
    path = tmp_path / "out.3mf"
    assert main(["export", str(example_file("caged")), "--tolerance", "0.1", "--one-mesh", "-o", str(path)]) == 0
    assert built_object(path).IsManifoldAndOriented()
    (mesh,) = trimesh.load(path, process=False).geometry.values()
    with zipfile.ZipFile(path) as package:
        volumes = ElementTree.fromstring(package.read("Metadata/Slic3r_PE_model.config")).iter("volume")
    runs = {each[0].get("value"): range(int(each.get("firstid")), int(each.get("lastid")) + 1) for each in volumes}
    assert [triangle for run in runs.values() for triangle in run] == list(range(len(mesh.faces)))
    parts = parts_of(analyze(example("caged")))
    assert list(runs) == [name for part in parts for name in part.copy_names()]
    balls = next(part for part in parts if part.name == "ball")
    for name, matrix in zip(balls.copy_names(), balls.placements, strict=True):
        assert mesh.submesh([runs[name]], append=True).center_mass == pytest.approx(matrix[:3, 3], abs=1e-3)


@pytest.mark.parametrize("name", ["standard", "ring", "recirculating"])
def test_a_print_clearance_opens_the_gaps(name, tmp_path):
    design = DESIGNS[name]()
    scene = exported(tmp_path, design, "assembly.3mf", "assembly", 0.02, 0.1)
    meshes = {
        scene.graph[node][1]: scene.geometry[scene.graph[node][1]].copy().apply_transform(scene.graph[node][0])
        for node in scene.graph.nodes_geometry
    }
    solids = {part: solid(mesh.vertices, mesh.faces) for part, mesh in meshes.items()}
    rolling = solids.get("roller") or solids["ball"]
    for part in solids.keys() - {"roller", "ball"}:
        assert rolling.min_gap(solids[part], 0.11) > (0.095 if "roller" in solids else 0.048), part


@pytest.mark.parametrize(
    ("options", "field"),
    [
        (("rotor",), "part"),
        (("screw", 1e-4), "tolerance"),
        (("screw", -1), "tolerance"),
        (("screw", None, 5), "clearance"),
    ],
)
def test_bad_options_are_refused_by_name(options, field, tmp_path):
    with pytest.raises(DesignError) as error:
        exported(tmp_path, example("sokolov", {"mounting.stroke": 3000.0}), "part.stl", *options)
    assert error.value.problems[0].field == field


@pytest.mark.parametrize("word", ["sokolov", "caged"])
def test_a_move_s_stroke_lengthens_the_exported_screw(word):
    move = {"move.mass": 1.0, "move.stroke": 300.0, "move.velocity": 10.0, "move.ramp_time": 0.1}
    moved, mounted = (parts_of(analyze(example(word, each)))[0] for each in (move, {"mounting.stroke": 300.0}))
    assert moved.shape.span == mounted.shape.span


def test_an_export_says_what_fails_and_how_it_differs_from_what_was_analysed(tmp_path):
    def caution(changes, part, clearance=0.0):
        design = example("recirculating", {"balls.turns": 2.0, "load.axial_force": 100.0} | changes)
        return write_export(tmp_path / "part.stl", design, ExportOptions(part, 0.2, clearance))

    assert caution({"load.preload": 50.0}, "ball") == ""
    assert "exported in one piece" in caution({"load.preload": 50.0}, "nut")
    assert "checks: Static load, Contact pressure" in caution({"load.axial_force": 9000.0}, "ball")
    assert "verdict is for the parts without the clearance" in caution({}, "screw", 0.1)
