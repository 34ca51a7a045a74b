import numpy as np
import pytest
import trimesh

from engine import analyze
from engine.geometry.helical_mesh import columns_for, threaded_rod, threaded_sleeve
from engine.geometry.thread_surface import thread_outline
from tests.designs import PARTS, random_design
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
