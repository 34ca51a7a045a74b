"""Ryakhovskiy, Sorokin and Marokhin (2013): the radial shift in an inverted roller screw."""

import pytest

from engine import analyze
from engine.families.roller.meshing.ryakhovskiy import (
    PaperPair,
    equation_28,
    matrix_form,
    simplified_least_gap,
    simplified_shift,
)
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


@pytest.fixture(scope="module")
def pair():
    return PaperPair.of(analyze(example("ryakhovskiy", CENTRED_ARC)).mechanism, "nut")


@pytest.mark.parametrize(
    ("shift", "gap"),
    [(4, "1.62503"), (3, "0.628808"), (2.37, "0.00118618"), (2, "-0.367417"), (1, "-1.36364"), (0, "-2.35987")],
)
def test_table_of_least_gaps_with_x_for_the_printed_absolute_x_of_equation_10(pair, shift, gap):
    assert 1e3 * simplified_least_gap(pair, shift / 1e3).gap == printed(gap)


def test_contact_point_of_the_simplified_gap(pair):
    touch = simplified_least_gap(pair, 2.37e-3)
    assert (1e3 * touch.x, 1e3 * touch.y) == (printed("-5.38"), printed("82.4"))
    assert 1e3 * simplified_shift(pair).shift == printed("2.37")


def test_matrix_form_with_the_sign_of_v0_in_equation_15_corrected(pair):
    w0, w1, touch = matrix_form(pair)
    assert (w0, w1, touch.shift) == (printed("-0.00237817"), printed("0.996318"), printed("0.00239"))
    assert (touch.x, touch.y) == (printed("-0.00543363"), printed("0.0833457"))


def test_equation_28(pair):
    assert equation_28(pair) == printed("0.002374")
