"""helicoid analyze"""

import argparse
import sys
from pathlib import Path
from typing import Any

from engine.design.duty_table.numbers import UnknownDecimalMarkError
from engine.design.duty_table.reader import Reading, read_duty_file
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.parsing import changed
from engine.design.project_file import load
from engine.design.quantities import read_field
from engine.geometry.mechanism import SIDES
from engine.results.analysis import analyze
from engine.results.base import Analysis
from engine.results.methods import compare_methods, grid_method, methods_table
from engine.results.printing import json_text, summary_text
from engine.results.response_table import response_for, response_table
from engine.results.roller_analysis import RollerAnalysis
from engine.results.tables import FigureTable
from engine.results.tolerances import builds_table, monte_carlo


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if any finding is an error")
    parser.add_argument("--duty", metavar="TABLE", help="take the duty cycle from a CSV file")
    for key, spec in field_specs(Reading).items():
        parser.add_argument(f"--duty-{key}", choices=spec.choices, default=spec.default, help=spec.help)
    parser.add_argument("--methods", action="store_true", help="add the published approximations of the contact")
    parser.add_argument("--grid", metavar="STEP", help="add Blinov's grid too, at a step in mm and degrees")
    parser.add_argument("--response", action="store_true", help="add force against position, with the lift-off")
    parser.add_argument("--builds", metavar="N", help="add a Monte Carlo run over the tolerances")


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    reading = Reading.model_validate({key: getattr(arguments, f"duty_{key}") for key in field_specs(Reading)})
    if arguments.duty:
        design = changed(design, {"duty.steps": _duty_steps(Path(arguments.duty), reading)})
    elif reading != Reading():
        raise DesignError(Problem("--duty", "is needed for the flags that say how to read its table"))
    if arguments.builds is not None and "roller" in design.parts:
        design = changed(design, {"tolerances.builds": read_field("--builds", arguments.builds, "")})
    analysis = analyze(design)
    extras, tables = _extras(analysis, arguments)
    print(json_text(analysis, **extras) if arguments.json else summary_text(analysis, *tables))
    return int(arguments.strict and analysis.has_errors)


def _duty_steps(path: Path, reading: Reading) -> list[dict[str, float]]:
    """Says on standard error how the table was read."""
    try:
        table = read_duty_file(path, reading)
    except UnknownDecimalMarkError as error:
        problem = error.problems[0]
        raise DesignError(
            Problem(problem.field, f"{problem.cause}, with --duty-decimal"), source=error.source
        ) from None
    flags = ", ".join(f"--duty-{key}" for key in field_specs(Reading))
    for remark in (*table.remarks, f"To read it otherwise, see {flags}."):
        print(f"{path}: {remark}", file=sys.stderr)
    return table.steps


def _extras(analysis: Analysis, arguments: argparse.Namespace) -> tuple[dict[str, Any], list[FigureTable]]:
    """What is only worked out on request, for JSON and as tables."""
    extras: dict[str, Any] = {}
    tables = []
    if arguments.methods or arguments.grid is not None:
        if not isinstance(analysis, RollerAnalysis):
            raise DesignError(Problem("--methods", "the published methods are for roller screws"))
        extras["methods"] = {side: compare_methods(analysis, side) for side in SIDES}
        for side, methods in extras["methods"].items():
            if arguments.grid is not None:
                methods.append(grid_method(analysis, side, read_field("--grid", arguments.grid, "")))
            tables.append(methods_table(side, methods, on_screen=False))
    if arguments.response:
        extras["response"] = response_for(analysis)
        tables.append(response_table(extras["response"], on_screen=False))
    if arguments.builds is not None:
        extras["builds"] = monte_carlo(analysis)
        tables.append(builds_table(extras["builds"], on_screen=False))
    return extras, tables
