"""The give of a tooth against the stored results of `python -m tests.finite_elements`. They are computed."""

import csv

import pytest

from tests.finite_elements.cases import RESULTS, Case


@pytest.mark.parametrize(
    "row",
    list(csv.DictReader(RESULTS.read_text(encoding="utf-8-sig").splitlines())),
    ids=lambda row: " ".join(list(row.values())[:3]),
)
def test_total_give_is_within_15_percent_of_a_converged_model(row):
    assert float(row["coarse"]) == pytest.approx(float(row["fine"]), rel=0.05)
    assert Case(row["design"], row["part"], row["loaded"]).model_give == pytest.approx(float(row["fine"]), rel=0.15)
