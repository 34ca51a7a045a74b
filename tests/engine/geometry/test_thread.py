import numpy as np
import pytest

from engine import analyze
from tests.designs import PARTS, random_design


@pytest.mark.parametrize("seed", range(18))
def test_the_flank_passes_through_its_specified_profile(seed):
    design = random_design(seed)
    mechanism = analyze(design).mechanism
    for part in PARTS:
        thread, u = mechanism.thread(part), np.linspace(-0.1, 0.1, 7) * design.pitch
        b, k = thread.flank_angle, abs(thread.twist)
        if thread.curvature:
            radius = 1 / thread.curvature
            t = radius * np.cos(b) - np.sign(radius) * np.sqrt(radius**2 - (u + radius * np.sin(b)) ** 2)
        else:
            t = u * np.tan(b)
        g = abs(thread.lead_angle) if getattr(design, part).profile_plane == "normal" else 0
        x = thread.pitch_radius + (-u if part == "nut" else u)
        r, h = np.hypot(x, t * np.sin(g)), thread.half_thickness - t * np.cos(g) - k * np.arctan2(t * np.sin(g), x)
        assert thread.half_thickness_at(r) == pytest.approx(h, abs=1e-10 * design.pitch)
        assert thread.radius_at(h) == pytest.approx(r, abs=1e-10 * design.pitch)
