"""Probes of the work on many designs."""

from functools import partial
from itertools import count

from tests.benchmark.subject import example, example_file, internals, unseen
from tests.benchmark.timing import peak_megabytes, seconds
from tests.released.facts import run


def study(word):
    _study_job(word)()
    while True:
        yield seconds(_study_job(word))


def study_memory():
    for word in ("ring", "standard"):
        _study_job(word)()
    yield peak_megabytes()


def monte_carlo():
    analyze = partial(run, "analyze", example_file("standard"), "--json", "--builds")
    analyze(2)
    yield seconds(partial(analyze, 1000))


def search():
    size = partial(run, "size", "--peak-force", 40000, "--speed", 100, "--life", 5000, "--stroke", 400, "--force")
    for force in count(20000):
        yield seconds(partial(size, force))


def _study_job(word):
    vary = [
        {"key": "screw.flank_angle", "start": 43, "stop": 47, "points": 400},
        {"key": "roller.profile_radius", "start": 5, "stop": 12, "points": 250},
    ]
    return internals.study_job(unseen(example(word, {"studies": [{"result": "meshing.backlash", "vary": vary}]})))
