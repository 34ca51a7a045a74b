"""The horizontal axis example of THK's general catalogue."""

import pytest

from tests.validation.catalogue_cases import thk


def test_forces_life_and_speed_limit():
    analysis = thk("fixed-supported")
    assert [round(step.force) for step in analysis.design.duty.steps[:3]] == pytest.approx([550, 17, -516], abs=1)
    assert analysis.duty.mean_forces == pytest.approx((225, 225), rel=0.01)
    assert (analysis.duty.life_revolutions, analysis.duty.life_hours) == pytest.approx((4.1e9, 171000), rel=0.01)
    assert 0.8 * analysis.shaft.critical_speed == pytest.approx(2180, rel=0.01)


def test_buckling():
    assert 0.5 * thk("fixed-fixed").shaft.buckling_force == pytest.approx(15500, rel=0.01)


def test_steady_torque_for_the_catalogues_rounded_force():
    analysis = thk("fixed-supported")
    per_newton = analysis.drive.step_torques[1] / analysis.design.duty.steps[1].force
    assert 17 * per_newton == pytest.approx(120, rel=0.01)  # the catalogue rounds 17.35 N to 17
