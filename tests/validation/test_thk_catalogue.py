"""The horizontal axis example of THK's general catalogue, from mass and move to motor torque.

The catalogue prints two to four digits and rounds as it goes, so agreement is asked to 1 %.
"""

import pytest

from tests.validation.thk_axis import by_the_catalogues_method, outward_steps, thk_axis


def capacity(analysis, name):
    return next(check.capacity for check in analysis.verdict if check.name == name)


def test_forces_and_distances():
    forces, distances, _ = outward_steps(thk_axis())
    assert forces == pytest.approx([550, 17, -516], abs=1)
    assert distances == pytest.approx([75, 850, 75])


def test_life_and_shaft():
    analysis = thk_axis()
    assert analysis.duty.mean_forces == pytest.approx((225, 225), rel=0.01)
    assert (analysis.duty.life_revolutions, analysis.duty.life_hours) == pytest.approx((4.1e9, 171000), rel=0.01)
    assert capacity(analysis, "Buckling") == pytest.approx(15500, rel=0.01)
    assert capacity(analysis, "Critical speed") == pytest.approx(2180, rel=0.01)


def test_inertia_speed_and_rms_torque():
    analysis = thk_axis()
    assert analysis.bulk.inertia == pytest.approx(148, rel=0.01)
    assert analysis.motor.peak_speed == pytest.approx(1500)
    assert analysis.motor.rms_torque == pytest.approx(1305, rel=0.01)


def test_the_catalogues_torques_follow_from_its_premises():
    analysis = by_the_catalogues_method()
    assert outward_steps(analysis)[2] == pytest.approx([4730, 120, -4490], rel=0.01)
    assert analysis.motor.rms_torque == pytest.approx(1305, rel=0.01)


def test_the_efficiency_also_acts_on_the_force_that_accelerates():
    """These two are computed separately, not published."""
    motor = thk_axis().motor
    assert (motor.peak_torque, motor.rms_torque) == pytest.approx((5090, 1310), rel=0.002)
