"""That the constants in the code are the fit, and how near it comes. Fitted rows validate nothing."""

import numpy as np
import pytest

from engine import analyze, changed
from engine.families.roller.sizing import friction, makers_basis
from tests.calibration.catalogue import rows
from tests.calibration.fit import dynamic_ratio, efficiency_rows, fitted_constants, static_ratio
from tests.designs import codes


def test_the_constants_in_the_code_are_the_fit():
    in_code = vars(makers_basis) | vars(friction)
    for name, fitted in fitted_constants().items():
        assert in_code[name] == pytest.approx(fitted, rel=0.005), "run python -m tests.calibration"


@pytest.mark.parametrize(("ratio", "worst"), [(static_ratio, 0.25), (dynamic_ratio, 0.30)])
def test_the_ratings_residuals(ratio, worst):
    errors = np.abs([ratio(row) - 1 for row in rows()])
    assert errors.max() < worst
    assert np.mean(errors < 0.2) >= 0.8


def test_the_efficiencys_residuals():
    for row in efficiency_rows():
        assert row.analysis.drive.efficiency == pytest.approx(row.efficiency, abs=0.04), row.name


def test_only_what_lies_outside_the_fitted_rows_is_called_extrapolated():
    for row in rows():
        assert "rating-extrapolated" not in codes(row.analysis), row.name
        assert ("efficiency-extrapolated" in codes(row.analysis)) == (row not in efficiency_rows()), row.name
    short = analyze(changed(rows()[0].design, {"roller.teeth": 20}))
    assert "extrapolated" in short.rating.static_method
    assert "roller length" in next(each for each in short.findings if each.code == "rating-extrapolated").message
