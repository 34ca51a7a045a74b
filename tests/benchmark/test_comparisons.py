"""The arithmetic of the two tools that compare commits. Nothing is timed here."""

import pytest

from tests import same_results
from tests.benchmark import table
from tests.benchmark.__main__ import in_turns
from tests.benchmark.measures import Measure

SPEED = Measure("speed", "Speed", "ms", (), turns=3)


class ScriptedWorker:
    def __init__(self, results, log):
        self._results, self._log = iter(results), log

    def take_turn(self, measure):
        self._log.append(next(self._results))
        return self._log[-1]


def test_the_trees_take_turns_at_going_first():
    log = []
    workers = [ScriptedWorker([1, 2, 3], log), ScriptedWorker([10, 20, 30], log)]
    assert in_turns(SPEED, workers) == [[1, 2, 3], [10, 20, 30]]
    assert log == [1, 10, 20, 2, 3, 30]


def test_a_failed_turn_leaves_that_tree_without_a_result():
    assert in_turns(SPEED, [ScriptedWorker([1, 2, 3], []), ScriptedWorker([10, None], [])]) == [[1, 2, 3], []]


def test_a_slow_spell_that_meets_both_trees_leaves_the_ratio_alone():
    cells = table.baseline_cells(SPEED, [4, 12, 4], [10, 30, 10], ratio_target=0.5)
    assert cells == ["10 ms", "0.400 (0.40 to 0.40)", "at most 0.5", "met"]


@pytest.mark.parametrize(
    ("before", "after", "headings"),
    [
        ({"a": [[1000.0, 1e-3]]}, {"a": [[1000.0, 1e-3 + 5e-7]]}, set()),
        ({"a": [[1000.0, 1e-3]]}, {"a": [[1000.0, 1e-3 + 2e-6]]}, {"Different"}),
        ({"a": [[1.0, 2.0]]}, {"a": [[1.0], [2.0]]}, {"Different"}),
        ({"a": 1.0}, {"a": None}, {"Different"}),
        ({"a": 1.0}, {"b": 1.0}, {"Gone", "New"}),
        ({"findings": []}, {"findings": [{"code": "x"}]}, {"Gone", "New"}),
        ({"a": 0.0}, {"a": 1e-17}, {same_results.ROUNDING}),
        ({"a": 1.0}, {same_results.FAILURE: "ValueError"}, {"Different"}),
    ],
)
def test_results_are_compared_to_the_largest_value_of_each_array(before, after, headings):
    found = same_results.compare({"design": before}, {"design": after})
    assert {heading for heading, keys in found.items() if keys} == headings
