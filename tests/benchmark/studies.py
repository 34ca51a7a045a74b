from engine import analyze
from engine.advice.requirements import Requirements
from engine.advice.search import search_designs
from engine.results.tolerances import monte_carlo
from engine.studies.sweep import run_study
from tests.benchmark.timing import Measure, median_ms, peak_megabytes, seconds
from tests.designs import example


def measures():
    for word, name, arcs in (("fu", "ring", (5, 12)), ("sokolov", "48 x 8, teeth on auto", (5, 12))):
        vary = [
            {"key": "screw.flank_angle", "start": 43, "stop": 47, "points": 400},
            {"key": "roller.profile_radius", "start": arcs[0], "stop": arcs[1], "points": 250},
        ]
        design = example(word, {"studies": [{"result": "meshing.backlash", "vary": vary}]})
        time = median_ms(lambda d=design: run_study(d, d.studies[0]), 3) / 1e3
        yield Measure(f"Meshing study of 100,000 designs, {name}", time, "s", 2)
    yield Measure("Peak memory of those studies", peak_megabytes(), "MB", 1000)
    builds = analyze(example("sokolov", {"tolerances.builds": 1000}))
    yield Measure("1,000 Monte Carlo builds, 48 x 8", seconds(lambda: monte_carlo(builds)), "s", 60)
    needs = Requirements(force=20000, peak_force=40000, speed=100, life=5000, stroke=400)
    yield Measure("Search from requirements", median_ms(lambda: search_designs(needs), 3) / 1e3, "s", 5)
