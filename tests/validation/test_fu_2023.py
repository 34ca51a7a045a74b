"""Fu, Li, Ma, Tong and Liu (2023): meshing of a roller screw with ring grooves."""

import pytest

from engine import analyze
from tests.designs import example
from tests.printed import printed

KEYS = ("mate_radius", "mate_angle", "roller_radius", "roller_angle", "axial_clearance")
TABLE_2 = {
    "screw": ("30.006", "0.693", "5.009", "4.157", "0.025"),
    "nut": ("40.000", "0.000", "5.000", "0.000", "0.020"),
}


@pytest.mark.parametrize("side", TABLE_2)
def test_table_2(side):
    contact = analyze(example("fu")).meshing.side(side)
    assert [getattr(contact, key) for key in KEYS] == [printed(text) for text in TABLE_2[side]]


def test_computed_values():
    analysis = analyze(example("fu"))
    computed = ("30.006415", "0.693395", "5.008962", "4.157359", "0.0245759")
    assert [getattr(analysis.meshing.screw, key) for key in KEYS] == [printed(text) for text in computed]
    assert analysis.kinematics.travel == printed("-9.142857")
