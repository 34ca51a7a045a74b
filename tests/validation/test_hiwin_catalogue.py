"""HIWIN's ball screw catalogue S99TE20-1610."""

import math

import pytest

from engine.design.move import GRAVITY
from tests.validation.catalogue_cases import HIWIN, hiwin


@pytest.mark.parametrize("size", HIWIN)
def test_ratings_are_within_seven_percent(size):
    rating = hiwin(size).rating
    assert (rating.dynamic / GRAVITY, rating.static / GRAVITY) == pytest.approx(HIWIN[size][1][:2], rel=0.07)


def test_efficiency_of_example_4_5_5_whose_friction_angle_is_the_only_loss():
    drive = hiwin("40 x 10", friction={"rolling": math.tan(math.radians(0.286)), "sliding": 0}).drive
    assert (drive.efficiency, drive.back_efficiency) == pytest.approx((0.938, 0.934), rel=0.002)
