import statistics
import tracemalloc
from functools import partial

from engine import analyze
from engine.geometry.mechanism import SIDES
from engine.loading.ball_model import BallLoading, ball_sites
from engine.loading.sharing import share_load
from engine.meshing.grid import grid_contact
from engine.meshing.result import meshing_of
from engine.results.roller_analysis import roller_loading
from tests.benchmark.timing import Measure, median_ms, seconds
from tests.designs import example, loaded_48x8


def measures():
    for word, name in (("sokolov", "48 x 8"), ("ryakhovskiy", "inverted, normal profiles"), ("fu", "ring")):
        mechanism = analyze(example(word)).mechanism
        yield Measure(f"Both interfaces, {name}", median_ms(lambda m=mechanism: meshing_of(m)), "ms", 2)
    exact = median_ms(lambda: meshing_of(mechanism))
    grid = 1e3 * sum(seconds(lambda side=side: grid_contact(mechanism, side, 0.001)) for side in SIDES)
    yield Measure("Grid at step 0.001, both interfaces, ring", grid, "ms")
    yield Measure("Exact solver against that grid", grid / exact, "times faster", 1000, at_least=True)
    yield Measure("Bar model, 40 teeth", load_time(loaded_48x8()), "ms", 5)
    yield Measure("Beam model, one roller of 40 teeth", load_time(example("sokolov")), "ms", 10)
    yield Measure("Ball screw, 500 balls", load_time(example("recirculating", {"balls.turns": 30.48})), "ms", 10)
    combined = {"roller.count": 12, "load.radial_force": 8000.0, "load.moment": 3e5}
    short, long = (example("sokolov", combined | {"roller.teeth": teeth}) for teeth in (60, 600))
    yield Measure("12 rollers of 60 teeth, combined load", load_time(short, 9), "ms", 200)
    # In turns, so that a slow spell of the machine meets both sizes.
    ratio = statistics.median(load_time(long, 1) / load_time(short, 9) for _ in range(7))
    yield Measure("Ten times the teeth: time", ratio, "times", 15)
    yield Measure("Ten times the teeth: memory", load_memory(long) / load_memory(short), "times", 15)
    yield Measure("Whole analysis, 48 x 8", median_ms(partial(analyze, example("sokolov")), 30), "ms")


def solver_of(design):
    """From the solved mesh to the loads, with the Hertz contacts and the assembly of the model."""
    analysis, force = analyze(design), design.load.axial_force
    mechanism = analysis.mechanism
    if "balls" in design.parts:
        return lambda: share_load(BallLoading(design, mechanism, ball_sites(design, mechanism)), "", force)
    return lambda: share_load(roller_loading(design, mechanism, analysis.meshing), "", force)


def load_time(design, repeats=100):
    return median_ms(solver_of(design), repeats)


def load_memory(design):
    solve = solver_of(design)
    tracemalloc.start()
    solve()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
