"""Tooth loads against the stored results of `python -m tests.solid_contact`. They are computed, not published."""

import numpy as np
import pytest

from tests.solid_contact.calculix import Job
from tests.solid_contact.cases import CASES, FINER
from tests.solid_contact.comparison import Comparison, comparison
from tests.solid_contact.parts import assembly_of
from tests.solid_contact.results import Solution, stored_solutions

NAMES = [case.name for case in CASES]
# The first two cases in another model: 8-node bricks, a finer mesh, and a push in place of an overlap.
OTHER_MODEL = {
    "short": Solution(
        force=2715.8,
        deflection=0.023898,
        screw=[173.84, 117.07, 79.18, 51.05, 26.49, 5.0, 0, 0],
        nut=[0, 0, 6.48, 26.57, 51.57, 80.8, 116.57, 170.66],
        nodes=0,
        seconds=0,
    ),
    "middle": Solution(
        force=5703.3,
        deflection=0.017686,
        screw=[108.62, 89.73, 79.22, 71.91, 66.61, 62.66, 59.54, 56.91, 54.46,
               51.87, 48.88, 45.25, 40.91, 35.67, 29.57, 22.89, 16.02, 9.85],
        nut=[12.67, 19.16, 26.0, 32.45, 38.2, 43.16, 47.14, 50.25, 52.68,
             54.64, 56.41, 58.31, 60.68, 63.95, 68.71, 75.54, 85.81, 104.78],
        nodes=0,
        seconds=0,
    ),
}  # fmt: skip


def assert_agreement(compared):
    assert np.abs(compared.peak_errors).max() < 0.07
    assert compared.worst_tooth_error < 0.08
    assert abs(compared.deflection_error) < 0.08


@pytest.mark.parametrize("name", [name for name in NAMES if name + FINER not in NAMES])
def test_loads_agree_with_the_finest_mesh_of_each_case(name):
    assert_agreement(comparison(name))


@pytest.mark.parametrize("name", OTHER_MODEL)
def test_loads_agree_with_another_solid_model(name):
    assert_agreement(Comparison.of(CASES[NAMES.index(name)], OTHER_MODEL[name]))


@pytest.mark.parametrize("name", OTHER_MODEL)
def test_the_two_solid_models_agree(name):
    ours, other = stored_solutions()[name], OTHER_MODEL[name]
    shares, other_shares = (np.array([each.screw, each.nut]) / each.force for each in (ours, other))
    assert shares == pytest.approx(other_shares, abs=0.02 * other_shares.max())
    assert ours.force / ours.deflection == pytest.approx(other.force / other.deflection, rel=0.03)


@pytest.mark.parametrize("name", ["short", "all helical"])
def test_the_stored_results_are_of_the_mesh_that_is_written_now(name):
    case = CASES[NAMES.index(name)]
    assert Job(assembly_of(case.design()), case.fineness).node_count == stored_solutions()[name].nodes
