"""Hertz contact of a ball: the values of Hamrock and Brewe (1983), seen second-hand and recomputed."""

from engine.loading.hertz import hertz_contact
from tests.printed import printed

MODULUS, FORCE, BALL = 219700 / 2, 222.4111, 1 / 6.35


def test_ball_on_a_plane():
    contact = hertz_contact(BALL, BALL, MODULUS)
    assert [2 * axis for axis in contact.semi_axes(FORCE)] == [printed("0.426")] * 2
    assert 1e3 * contact.approach(FORCE) == printed("7.13")
    assert contact.peak_pressure(FORCE) == printed("2.34e3")


def test_ball_in_an_outer_race():
    contact = hertz_contact(BALL - 1 / 6.6, BALL - 1 / 38.9, MODULUS)
    major, minor = contact.semi_axes(FORCE)
    assert (2 * major, 2 * minor, major / minor) == (printed("1.842"), printed("0.250"), printed("7.3649"))
    assert 1e3 * contact.approach(FORCE) == printed("3.56")
    assert contact.peak_pressure(FORCE) == printed("922")
