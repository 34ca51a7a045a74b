from engine.loading.roller_loads import solve_loads, tooth_contact

from engine import analyze
from engine.geometry.mechanism import SIDES
from engine.meshing.grid import grid_contact
from engine.meshing.result import meshing_of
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


def load_time(design, repeats=100):
    analysis = analyze(design)

    def solve():
        contacts = {side: tooth_contact(design, analysis.meshing.side(side)) for side in SIDES}
        solve_loads(design, analysis.mechanism, analysis.meshing, contacts)

    return median_ms(solve, repeats)
