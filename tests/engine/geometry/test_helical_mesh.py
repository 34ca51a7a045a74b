import numpy as np
import pytest
import trimesh

from engine import analyze
from engine.families.roller.analysis.geometry import roller_geometry
from engine.geometry.helical_mesh import columns_for, threaded_rod, threaded_sleeve
from engine.geometry.thread_surface import thread_outline
from tests.designs import PARTS, example, random_design
from tests.solids import thread_volume


@pytest.mark.parametrize("seed", range(12))
def test_threads_are_closed_solids_of_the_right_volume(seed):
    mechanism = analyze(random_design(seed, rough=seed % 2)).mechanism
    pitch, outer = float(mechanism.pitch), float(mechanism.nut_outer_radius)
    span = (-1.3 * pitch, 2.7 * pitch)
    for part in PARTS:
        outline = thread_outline(mechanism.thread(part), pitch / 500)
        columns, volume = columns_for(outline, pitch / 500), thread_volume(mechanism.thread(part), 4 * pitch)
        if part == "nut":
            mesh, volume = threaded_sleeve(outline, columns, span, outer), np.pi * outer**2 * 4 * pitch - volume
        else:
            mesh = threaded_rod(outline, columns, span)
        solid = trimesh.Trimesh(mesh.points, mesh.triangles, process=False)
        assert solid.is_watertight
        assert solid.is_winding_consistent
        assert solid.volume == pytest.approx(volume, rel=5e-3)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_facets_of_both_flanks_of_a_steep_nut_lie_inside_the_material(hand):
    thread = roller_geometry(example("sokolov", {"nut.starts": 40, "nut.hand": hand})).mechanism.nut
    outline, pitch = thread_outline(thread, 0.01), float(thread.pitch)
    mesh = threaded_sleeve(outline, columns_for(outline, 0.01), (-2 * pitch, 2 * pitch), 50.0)
    x, y, z = ((mesh.points[mesh.triangles] + mesh.points[np.roll(mesh.triangles, 1, axis=1)]) / 2).reshape(-1, 3).T
    in_section = z - thread.twist * np.arctan2(y, x)
    surface = np.interp(in_section, outline.z, outline.radius, period=pitch)
    assert (np.hypot(x, y) - surface)[np.abs(z) < 1.5 * pitch].min() > -1e-7
