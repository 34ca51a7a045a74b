"""Probes of the analysis and its steps. Like all probes, each yields one result a turn."""

import tracemalloc
from functools import cache, partial
from itertools import count

from engine import analyze, changed
from tests.benchmark.subject import example, internals, unseen
from tests.benchmark.timing import median_ms, seconds

# The roots and assumptions of the computed reference rows in the validation.
BAR_MODEL = {
    "screw.root_diameter": 46.6,
    "roller.root_diameter": 14.6,
    "nut.root_diameter": 81.4,
    "model.roller": "bar",
    "model.screw_side_compliance": 0.0,
    "model.nut_side_compliance": 0.0,
}


def interfaces(word):
    return _cold_times(internals.contact_job, example(word))


def grid():
    yield _grid_ms()


def exact_against_grid():
    yield _grid_ms() / _cold_ms(internals.contact_job, example("ring"), 100)


def bar():
    return _cold_times(internals.load_job, example("standard", BAR_MODEL))


def beam():
    return _cold_times(internals.load_job, example("standard"))


def balls():
    return _cold_times(internals.load_job, example("recirculating", {"balls.turns": 30.48}))


def combined():
    return _cold_times(internals.load_job, _under_combined_load(teeth=60), repeats=3)


def teeth_axial():
    return _long_over_short(*(example("standard", {"roller.teeth": teeth}) for teeth in (60, 600)))


def teeth_time():
    return _long_over_short(_under_combined_load(teeth=60), _under_combined_load(teeth=600))


def against_solids():
    """CalculiX is not run again: its processor time is stored with its results."""
    from tests.solid_contact.comparison import comparison  # which a baseline lacks

    compared = comparison("48 x 8 in rings")
    for milliseconds in _cold_times(
        lambda design: partial(analyze, design), compared.case.design(compared.solid.force)
    ):
        yield 1e3 * compared.solid.seconds / milliseconds


def _long_over_short(short, long):
    while True:
        short_ms = _cold_ms(internals.load_job, short, 5)
        yield 1e3 * seconds(internals.load_job(unseen(long))) / short_ms


def teeth_memory():
    internals.load_job(_under_combined_load(teeth=60))()  # imports are not the solver's memory
    yield _load_memory(_under_combined_load(teeth=600)) / _load_memory(_under_combined_load(teeth=60))


def patch():
    # A generator, so that a baseline without patches is not asked for one.
    yield from _cold_times(internals.patch_job, example("standard", {"load.axial_force": 2e5}), repeats=3)


def wheel():
    yield from _cold_times(internals.wheel_job, example("standard"), repeats=3)


def new_geometry():
    return _cold_times(lambda design: partial(analyze, design), example("standard"), repeats=3)


def new_force():
    design, forces = example("standard"), count(50_001)
    while True:
        yield median_ms(partial(analyze, changed(design, {"load.axial_force": next(forces)})) for _ in range(4))


def _cold_ms(job_of, design, repeats):
    return median_ms(job_of(unseen(design)) for _ in range(1 + repeats))


def _cold_times(job_of, design, repeats=5):
    while True:
        yield _cold_ms(job_of, design, repeats)


@cache
def _grid_ms():
    return 1e3 * seconds(internals.grid_job(example("ring"), 0.001))


def _under_combined_load(teeth):
    changes = {"roller.count": 12, "roller.teeth": teeth, "load.radial_force": 8000.0, "load.moment": 3e5}
    return example("standard", changes)


def _load_memory(design):
    solve = internals.load_job(unseen(design))
    tracemalloc.start()
    solve()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
