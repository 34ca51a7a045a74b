import numpy as np
import pytest

from engine import analyze
from engine.geometry.shapes import Threaded
from engine.geometry.tessellation import volume_of
from engine.geometry.thread_surface import ThreadSurface
from engine.sizing.mass import mean_radius
from tests.designs import example


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("sokolov", {}),
        ("sokolov", {"screw.tip_radius": 0.1, "screw.root_chamfer": 0.03}),
        ("recirculating-abdulin", {}),
        ("recirculating-abdulin", {"screw.tip_chamfer": 0.1}),
    ],
)
def test_the_mean_radius_gives_the_volume_that_ever_finer_meshes_tend_to(name, changes):
    analysis = analyze(example(name, changes))
    screw, pitch = analysis.mechanism.screw, analysis.design.pitch
    surface = screw if analysis.design.kind.startswith("ball") else ThreadSurface(screw)
    meshed = volume_of(Threaded(surface, (0.0, pitch)), pitch / 30_000)
    assert np.pi * mean_radius(surface, pitch) ** 2 * pitch == pytest.approx(meshed, rel=3e-5)
