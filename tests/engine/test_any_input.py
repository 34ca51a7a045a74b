"""Whatever is typed gives finite results or a named error, and what is valid survives saving."""

import json
import resource
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from engine import DesignError, analyze, changed, load, save
from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.summary.printing import json_text, summary_text
from tests.designs import example, example_file

WORDS = ("sokolov", "ryakhovskiy", "fu", "caged", "recirculating")
SERVICE = {"mounting.span": 500.0, "duty.life": 100.0, "duty.steps": [{"force": 900.0, "speed": 50.0, "time": 1.0}]}
NONSENSE = (float("nan"), float("inf"), 0, -1, 1e300, 10**400, True, "", "many", [1], {"a": 1})


def mutated(seed):
    rng, design = np.random.default_rng(seed), example(WORDS[seed % 5], SERVICE)
    specs, dimensions, changes = list(field_specs(type(design)).values()), analyze(design).dimensions, {}
    for spec in rng.choice(specs, rng.integers(1, 4)):
        now = value_of(design, spec.key) or dimensions.get(spec.key) or 1
        if rng.random() < 0.15 or not (spec.numeric or spec.choices):
            changes[spec.key] = NONSENSE[rng.integers(len(NONSENSE))]
        elif spec.choices:
            changes[spec.key] = str(rng.choice(spec.choices))
        else:
            changes[spec.key] = spec.type(
                rng.choice([*spec.within, *np.clip(now * 10 ** rng.normal(0, [0.02, 0.3, 3]), *spec.within)])
            )
    return design, changes


@pytest.mark.parametrize("batch", range(10))
def test_any_input(batch, tmp_path):
    for seed in range(40 * batch, 40 * batch + 40):
        design, changes = mutated(seed)
        try:
            design = changed(design, changes)
        except DesignError as error:
            assert all(problem.field and problem.cause for problem in error.problems), changes
            continue
        analysis = analyze(design)
        assert json.loads(json_text(analysis))["load"] or analysis.findings, changes
        assert "nan" not in summary_text(analysis).split(), changes
        save(design, tmp_path / "design")
        assert load(tmp_path / "design").model_dump() == design.model_dump(), changes


@pytest.mark.parametrize(
    ("word", "old", "new", "field"),
    [
        ("sokolov", "teeth = 40", "teeth = 1000000000", "roller.teeth"),
        ("sokolov", "count = 10", "count = 1000000", "roller.count"),
        ("sokolov", "starts = 5", "starts = 100000", "screw.starts"),
        ("caged", "turns = 5", "turns = 1e9", "balls.turns"),
        ("caged", "points = 10", "points = 1000000000", "points"),
        ("recirculating", "diameter = 2.0", "diameter = 0.0001", "balls.turns"),
        ("sokolov", "format = 1", "#" * 2_000_000, "larger than the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_past_a_limit_the_command_refuses_under_a_memory_cap(word, old, new, field, tmp_path):
    (tmp_path / "design").write_text(example_file(word).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    run = subprocess.run(
        [sys.executable, Path(__file__).parents[2] / "main.py", "analyze", tmp_path / "design"],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)),
    )
    assert (run.returncode, field in run.stderr, "Traceback" in run.stderr) == (2, True, False), run.stderr
