import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GeomAbs import GeomAbs_BSplineSurface, GeomAbs_Cone, GeomAbs_SurfaceOfRevolution
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID, TopAbs_VERTEX
from OCP.TopoDS import TopoDS

from engine import analyze
from engine.export.formats import ExportOptions, write_export
from engine.export.parts import parts_of
from engine.export.step.geared_thread import sewn_geared_thread
from engine.export.step.helical_faces import sub_shapes
from engine.export.step.solids import solid_of
from engine.geometry.tessellation import volume_of
from tests.designs import every_part, example, mirrored
from tests.solids import thread_volume

NAME = "Винт '滚柱' 𠮷 \\ #1=A();"
SHORT = {"roller.teeth": 4, "mounting.stroke": 1.0}
CHAMFERED = every_part("tip_chamfer", 0.05) | every_part("root_chamfer", 0.03)
# These teeth find no mate, which leaves a roller without gears and with a volume that is known.
GEARLESS = SHORT | {"roller.pitch_diameter": 9.0, "nut.pitch_diameter": 78.0, "gears.roller_teeth": 19}


def read_back(tmp_path, design, part):
    write_export(tmp_path / "out.step", design, ExportOptions(part))
    reader = STEPControl_Reader()
    reader.ReadFile(str(tmp_path / "out.step"))
    reader.TransferRoots()
    solids = sub_shapes(reader.OneShape(), TopAbs_SOLID)
    assert all(BRepCheck_Analyzer(solid).IsValid() for solid in solids)
    return solids


def measured(solid):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, properties, 1e-4)
    return properties


def flank_points(solid):
    points = []
    for face in sub_shapes(solid, TopAbs_FACE):
        surface = BRepAdaptor_Surface(TopoDS.Face(face))
        if surface.GetType() in (GeomAbs_BSplineSurface, GeomAbs_Cone, GeomAbs_SurfaceOfRevolution):
            us = np.linspace(surface.FirstUParameter(), surface.LastUParameter(), 8)
            vs = np.linspace(surface.FirstVParameter(), surface.LastVParameter(), 6)
            points += [surface.Value(u, v).Coord() for u in us[1:-1] for v in vs[1:-1]]
    return np.array(points).T


@pytest.mark.parametrize(
    ("design", "part"),
    [
        (example("sokolov", SHORT), "screw"),
        (
            mirrored(example("sokolov", SHORT | every_part("profile_plane", "normal") | {"nut.profile": "concave"})),
            "nut",
        ),
        (example("fu", SHORT), "nut"),
        (example("fu", GEARLESS), "roller"),
        (example("fu", GEARLESS | {"roller.starts": 1, "roller.hand": "left"}), "roller"),
        (example("sokolov", SHORT | CHAMFERED | {"mounting.bore": 30.0, "screw.starts": 20}), "screw"),
        (example("fu", SHORT | CHAMFERED | {"screw.starts": 0, "mounting.bore": 9.0}), "screw"),
    ],
    ids=["five starts", "left-hand nut", "ring nut", "ring roller", "left-hand roller", "hollow", "hollow rings"],
)
def test_a_thread_is_one_valid_solid_on_the_true_surface(design, part, tmp_path):
    (solid,) = read_back(tmp_path, design, part)
    analysis = analyze(design)
    thread, shape = (
        analysis.mechanism.thread(part),
        next(each.shape for each in parts_of(analysis) if each.name == part),
    )
    volume = thread_volume(thread, np.ptp(getattr(shape, "base", shape).span))
    volume += sum(np.pi * journal.radius**2 * np.ptp(journal.span) for journal in getattr(shape, "added", ()))
    volume = np.pi * shape.outer_radius**2 * np.ptp(shape.span) - volume if part == "nut" else volume
    if design.mounting.bore:
        volume -= np.pi * design.mounting.bore_radius**2 * np.ptp(shape.span)
    assert measured(solid).Mass() == pytest.approx(volume, rel=0.005)

    x, y, z = flank_points(solid)
    radius = np.hypot(x, y)
    half = np.abs((z - thread.twist * np.arctan2(y, x) + design.pitch / 2) % design.pitch - design.pitch / 2)
    off_land = np.minimum(np.abs(radius - thread.crest_radius), np.abs(radius - thread.floor_radius))
    assert np.minimum(np.abs(half - thread.half_thickness_at(radius)), off_land).max() < 2e-4
    assert (off_land > 0.01).sum() > 100


@pytest.mark.parametrize(
    ("design", "clearance"),
    [
        (mirrored(example("sokolov", SHORT | {"roller.starts": 3})), 0.1),
        (example("ryakhovskiy", SHORT), 0),
        (example("fu", SHORT | {"roller.teeth": 5, "gears.roller_teeth": 40}), 0),
    ],
    ids=["left-hand, three starts", "gear shallower than the thread", "rings above the gear's tips"],
)
def test_a_sewn_geared_thread_is_the_solid_that_cutting_its_mesh_gives(design, clearance):
    shape = next(part.shape for part in parts_of(analyze(design), clearance) if part.name == "roller")
    solid = sewn_geared_thread(shape)
    assert BRepCheck_Analyzer(solid, True, True).IsValid()
    assert measured(solid).Mass() == pytest.approx(volume_of(shape, design.pitch / 1000), rel=1e-4)

    thread, gear = shape.base.surface.thread, shape.removed[0].removed[0].gear
    x, y, z = np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(v)).Coord() for v in sub_shapes(solid, TopAbs_VERTEX)]).T
    radius, angle, pitch = np.hypot(x, y), np.arctan2(y, x), design.pitch
    on_flanks = (radius > max(thread.floor_radius, gear.root_radius) + 1e-3) & (radius < gear.tip_radius + 1e-3)
    on_flanks &= (z > shape.removed[1].base.span[0] + 1e-3) & (z < shape.base.span[1] - 1e-3)
    radius, angle, z, tooth = radius[on_flanks], angle[on_flanks], z[on_flanks], 2 * np.pi / gear.teeth
    assert len(radius) > 100
    half = np.abs((z - thread.twist * angle + pitch / 2) % pitch - pitch / 2)
    assert half == pytest.approx(thread.half_thickness_at(radius), abs=1e-4)
    half_angle = np.abs((angle + tooth / 2) % tooth - tooth / 2)
    assert half_angle == pytest.approx(np.interp(radius, *gear.flank(1000)), abs=1e-5)


def test_a_geared_roller_whose_root_chamfers_meet_is_sewn():
    chamfers = {"roller.tip_chamfer": 0.05, "roller.root_chamfer": 0.2, "gears.width": 1.6, "roller.teeth": 1}
    shape = next(part.shape for part in parts_of(analyze(example("sokolov", chamfers))) if part.name == "roller")
    assert BRepCheck_Analyzer(sewn_geared_thread(shape), True, True).IsValid()


def test_a_roller_that_cannot_be_sewn_is_cut(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "engine.export.step.writer.sewn_geared_thread", lambda shape: solid_of(shape.base)
    )  # valid, but without gears
    design = example("fu", SHORT)
    (solid,) = read_back(tmp_path, design, "roller")
    shape = next(part.shape for part in parts_of(analyze(design)) if part.name == "roller")
    assert measured(solid).Mass() == pytest.approx(volume_of(shape, 0.002), rel=1e-4)


def test_a_ball_groove_is_on_its_arcs(tmp_path):
    design = example("recirculating", {"balls.turns": 1.0, "screw.hand": "left", "nut.outer_diameter": 16.0})
    assert analyze(design).meshing.total_balls is None  # so the nut has no faces of a return
    groove = analyze(design).mechanism.nut
    x, y, z = flank_points(read_back(tmp_path, design, "nut")[0])
    half = np.abs((z - groove.twist * np.arctan2(y, x) + 1.5) % 3 - 1.5)
    radius, half_width = groove.flank_points(20000)
    off_flank = np.hypot(np.hypot(x, y)[:, None] - radius, half[:, None] - half_width).min(axis=1)
    assert np.minimum(off_flank, np.abs(np.hypot(x, y) - groove.land_radius)).max() < 2e-4


@pytest.mark.parametrize(
    "design",
    [example("fu", SHORT | {"name": NAME}), example("caged", {"balls.turns": 1.0, "name": NAME})],
    ids=["rollers", "balls"],
)
def test_the_assembly_has_every_part_named_and_in_place(design, tmp_path):
    solids, parts = read_back(tmp_path, design, "assembly"), parts_of(analyze(design))
    assert len(solids) == sum(len(part.placements) for part in parts)
    text = (tmp_path / "out.step").read_text(encoding="ascii").replace("\n  ", "").replace("\n", "")
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    assert r"'\X2\04120438043D0442\X0\ ''\X2\6EDA67F1\X0\'' \X4\00020BB7\X0\ \\ #1=A();'" in text
    assert all(f"'{name}'" in text for part in parts for name in part.copy_names())
    centres = np.array([measured(solid).CentreOfMass().Coord() for solid in solids])
    for part in (part for part in parts if part.name in ("roller", "ball")):
        for matrix in part.placements:
            assert np.linalg.norm(centres[:, :2] - matrix[:2, 3], axis=1).min() < 0.01
