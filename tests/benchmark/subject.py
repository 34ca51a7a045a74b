"""The program being measured, and the designs that it is given. Only a worker imports this."""

import json
import runpy
import tempfile
from functools import cache
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import engine
from tests.benchmark.trees import WORKING_TREE

TREE = Path(engine.__file__).parents[1]
_scratch = tempfile.TemporaryDirectory()
SCRATCH = Path(_scratch.name)
_serial_numbers = count(1)


def _internals():
    """Each commit says how its own internals are reached, but for the first ones."""
    own = TREE / "tests/benchmark/internals.py"
    path = own if own.exists() else Path(__file__).with_name("first_internals.py")
    return SimpleNamespace(**runpy.run_path(str(path)))


internals = _internals()


@cache
def example_file(word):
    """An example as it was first released, so that every commit is given the same work."""
    texts = json.loads((WORKING_TREE / "tests/released/0.1.0/projects.json").read_text(encoding="utf-8"))
    name = next(name for name in texts if name.startswith("example") and word in name)
    path = SCRATCH / f"{name}.helicoid"
    path.write_text(texts[name], encoding="utf-8")
    return path


def example(word, changes=None):
    return engine.changed(engine.load(example_file(word)), changes or {})


def unseen(design):
    """Nearly the same design, with a pitch and an angle that no cache has met."""
    step = 1e-6 * next(_serial_numbers)
    changes = {"pitch": design.pitch * (1 + step)}
    if design.kind.startswith("ball"):
        changes["balls.contact_angle"] = design.balls.contact_angle * (1 + step)
    else:
        changes |= {f"{part}.flank_angle": getattr(design, part).flank_angle * (1 + step) for part in design.parts}
    return engine.changed(design, changes)
