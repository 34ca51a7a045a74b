"""The 48 x 8 against a separate implementation of the same theory. None of these values is published."""

import pytest

from engine import analyze
from tests.designs import every_part, example, loaded_48x8
from tests.printed import printed


@pytest.fixture(scope="module")
def half_pitch_teeth():
    return analyze(example("sokolov", every_part("tooth_thickness", 0.8)))


def test_screw_side(half_pitch_teeth):
    side = half_pitch_teeth.meshing.screw
    assert (side.mate_radius, side.roller_radius) == (printed("24.017956"), printed("8.003592"))
    assert (side.mate_angle, side.roller_angle) == (printed("1.212992"), printed("3.642244"))
    assert (side.axial_clearance, side.radial_clearance) == (printed("-0.0215933"), printed("-0.0215740"))
    assert side.relative_curvatures == (printed("0.0876297"), printed("0.1186531"))


def test_nut_side(half_pitch_teeth):
    side = half_pitch_teeth.meshing.nut
    assert (side.mate_radius, side.mate_angle, side.axial_clearance) == pytest.approx((40, 0, 0), abs=1e-12)
    assert side.relative_curvatures == (printed("0.0700730"), printed("0.0890663"))


@pytest.mark.parametrize(("side", "pressure"), [("screw", "1392.35"), ("nut", "1173.40")])
def test_pressure_under_100_newtons(half_pitch_teeth, side, pressure):
    contact = half_pitch_teeth.loading.sites[side]
    assert contact.hertz.peak_pressure(100) == printed(pressure)


@pytest.mark.parametrize(
    ("ends", "expected"), [("same", (1.548, 1.415, 0.01809)), ("opposite", (1.485, 1.319, 0.01821))]
)
def test_load_sharing_with_bar_rollers(ends, expected):
    load = analyze(loaded_48x8({"load.ends": ends})).load
    # The reference has both sides' contacts at the same stations. Their true positions move it by a percent or so.
    assert (load.screw.peak_ratio, load.nut.peak_ratio, load.deflection) == pytest.approx(expected, rel=0.02)
