import numpy as np
import pytest

from engine import analyze, changed
from tests.designs import random_ball_design


@pytest.mark.parametrize("seed", range(0, 16, 2))
def test_a_ball_touches_at_the_contact_angle_with_the_stated_curvatures(seed):
    mechanism = analyze(
        changed(random_ball_design(seed), {"balls.play": 0.0, "screw.groove": None, "nut.groove": None})
    ).mechanism
    for groove in (mechanism.screw, mechanism.nut):
        size, twist = groove.ball_radius, abs(groove.twist)
        centre = np.array([groove.circle_radius, 0, 0])

        def surface(angle, turn, groove=groove, twist=twist):
            radius, z = groove.in_axial_section(angle)
            return np.stack(
                np.broadcast_arrays(radius * np.cos(turn), radius * np.sin(turn), z + twist * turn), axis=-1
            )

        outwards, across = groove.in_normal_section(groove.contact_angle)
        at = -np.arctan2(across * np.sin(groove.lead_angle), groove.circle_radius + outwards)
        steps = 1e-3 * np.array([-1, 0, 1])
        points = surface(groove.contact_angle + steps[:, None], at + steps * size / groove.circle_radius)
        gap = np.linalg.norm(points - centre, axis=-1) - size
        assert gap[1, 1] == pytest.approx(0, abs=1e-12 * size)
        mixed = (gap[2, 2] + gap[0, 0] - gap[0, 2] - gap[2, 0]) / 4
        hessian = [[gap[2, 1] - 2 * gap[1, 1] + gap[0, 1], mixed], [mixed, gap[1, 2] - 2 * gap[1, 1] + gap[1, 0]]]
        tangents = np.array([points[2, 1] - points[0, 1], points[1, 2] - points[1, 0]]) / 2
        curvatures = np.sort(np.linalg.eigvals(np.linalg.solve(tangents @ tangents.T, hessian)))
        assert curvatures == pytest.approx(groove.relative_curvatures(), rel=1e-4)
