"""helicoid analyze"""

import argparse

from engine.design.project_file import load
from engine.geometry.mechanism import SIDES, Side
from engine.results.analysis import Analysis, analyze
from engine.results.methods import MethodResult, compare_methods, grid_method, methods_table
from engine.results.printing import json_text, summary_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if any finding is an error")
    parser.add_argument("--methods", action="store_true", help="add the published approximations of the contact")
    parser.add_argument("--grid", type=float, metavar="STEP", help="add Blinov's grid too, at a step in mm and degrees")


def run(arguments: argparse.Namespace) -> int:
    analysis = analyze(load(arguments.file))
    methods = _methods(analysis, arguments.grid) if arguments.methods or arguments.grid is not None else {}
    if arguments.json:
        print(json_text(analysis, **({"methods": methods} if methods else {})))
    else:
        print(summary_text(analysis, *(methods_table(*item, on_screen=False) for item in methods.items())))
    return int(arguments.strict and analysis.has_errors)


def _methods(analysis: Analysis, step: float | None) -> dict[Side, list[MethodResult]]:
    return {
        side: compare_methods(analysis, side) + ([] if step is None else [grid_method(analysis, side, step)])
        for side in SIDES
    }
