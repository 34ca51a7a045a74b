"""What `helicoid analyze` works out for a roller screw only on request."""

from collections.abc import Mapping

from engine.design.quantities import read_field
from engine.families.roller.analysis.methods import compare_methods, grid_method
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.analysis.variation import TOLERANCING
from engine.families.roller.views.tables import methods_table
from engine.family import Extra, Flag
from engine.geometry.sides import SIDES
from engine.tolerancing.offers import BUILDS_FLAG

FLAGS = (
    Flag("methods", "add the published approximations of the contact"),
    Flag("grid", "add Blinov's grid too, at a step in mm and degrees", "STEP"),
    BUILDS_FLAG,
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
    return [*found, *TOLERANCING.extras(analysis, given)]
