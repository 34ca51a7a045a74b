"""Sokolov, Ryakhovsky, Blinov and Laptev (2005): the measured kinematics of a 48 x 8."""

import pytest

from engine import analyze
from tests.designs import example

MEASURED_TRAVEL = [7.99, 8.02, 8.01, 7.99, 8.00, 8.00, 8.01, 8.00]


def test_eight_screw_turns_give_fifteen_roller_turns_and_three_of_the_carrier():
    kinematics = analyze(example("sokolov")).kinematics
    assert 8 * kinematics.roller_turns == pytest.approx(-15, abs=1e-12)
    assert 8 * kinematics.carrier_turns == pytest.approx(3, abs=1e-12)


def test_travel_is_the_measured_mean_to_the_gauges_hundredth():
    travel = analyze(example("sokolov")).kinematics.travel
    assert round(-travel, 2) == round(sum(MEASURED_TRAVEL) / 8, 2)


@pytest.mark.parametrize(("changes", "travel"), [({}, -8), ({"screw.starts": 4}, -7), ({"screw.hand": "left"}, 2)])
def test_computed_travel_with_the_signs_of_equations_17_and_18_corrected(changes, travel):
    assert analyze(example("sokolov", changes)).kinematics.travel == pytest.approx(travel, abs=1e-12)
