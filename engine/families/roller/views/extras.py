"""What `helicoid analyze` works out for a roller screw only on request."""

from collections.abc import Mapping

from engine.design.parsing import revised
from engine.design.quantities import read_field
from engine.families.roller.analysis.methods import compare_methods, grid_method
from engine.families.roller.analysis.monte_carlo import monte_carlo
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.views.tables import methods_table, samples_table
from engine.family import Extra, Flag
from engine.geometry.sides import SIDES

FLAGS = (
    Flag("methods", "add the published approximations of the contact"),
    Flag("grid", "add Blinov's grid too, at a step in mm and degrees", "STEP"),
    Flag("builds", "add a Monte Carlo run of N samples over the tolerances", "N"),
)


def extras(analysis: RollerAnalysis, given: Mapping[str, str]) -> list[Extra]:
    """`given` holds the text of each flag that was given. Raises DesignError."""
    found = []
    if "methods" in given or "grid" in given:
        methods = {side: compare_methods(analysis, side) for side in SIDES}
        if "grid" in given:
            for side in SIDES:
                methods[side].append(grid_method(analysis, side, read_field("--grid", given["grid"], "")))
        found.append(Extra("methods", methods, [methods_table(side, methods[side], on_screen=False) for side in SIDES]))
    if "builds" in given:
        checked = revised(analysis.design, {"tolerances.builds": read_field("--builds", given["builds"], "")})
        samples = monte_carlo(analysis, count=checked.tolerances.builds)
        found.append(Extra("builds", samples, [samples_table(samples, on_screen=False)]))
    return found
