"""Ryakhovskiy, Sorokin and Marokhin (2013): the radial shift in an inverted roller screw."""

import pytest

from engine import analyze
from tests.designs import every_part, example
from tests.printed import printed

CENTRED_ARC = {"roller.profile_radius": None}  # d / (2 sin 45), which the paper rounds to 1.77


def shift_in_micrometres(changes):
    return -1e3 * analyze(example("ryakhovskiy", changes)).meshing.nut.radial_clearance


@pytest.mark.parametrize("published", [2.37, 2.39, 2.374])
def test_exact_surfaces_give_each_published_shift_within_one_percent(published):
    assert shift_in_micrometres({}) == pytest.approx(published, rel=0.01)


def test_computed_values():
    assert shift_in_micrometres(CENTRED_ARC) == printed("2.39084")
    assert shift_in_micrometres(CENTRED_ARC | every_part("profile_plane", "axial")) == printed("2.36348")
    assert analyze(example("ryakhovskiy")).kinematics.travel == printed("-1.542857")
