"""Probes of the files for other programs."""

import subprocess
import sys
from functools import cache, partial

from tests.benchmark.subject import SCRATCH, TREE, example_file
from tests.benchmark.timing import seconds
from tests.released.facts import run


def export(part, suffix):
    _load_libraries(suffix)
    yield seconds(partial(run, "export", example_file("standard"), "--part", part, "-o", SCRATCH / f"{part}.{suffix}"))


def drawing(suffix):
    """A whole command, with its start."""
    command = [sys.executable, TREE / "main.py", "export", example_file("standard"), "--part", "roller", "--drawing"]
    while True:
        yield seconds(partial(subprocess.run, [*command, "-o", SCRATCH / f"drawing.{suffix}"], check=True))


def report():
    command = [sys.executable, TREE / "main.py", "report", example_file("standard"), "-o", SCRATCH / "report.pdf"]
    while True:
        yield seconds(partial(subprocess.run, command, check=True))


@cache
def _load_libraries(suffix):
    run("export", example_file("caged"), "--part", "sleeve", "-o", SCRATCH / f"sleeve.{suffix}")
