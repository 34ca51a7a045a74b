"""helicoid compare"""

import argparse

from engine.cli.units_flag import add_units_flag
from engine.project.file import load
from engine.registry import analyze
from engine.summary.printing import comparison_json, comparison_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("baseline", metavar="A", help="the project to compare with")
    parser.add_argument("file", metavar="B", help="the project whose changes are shown")
    parser.add_argument("--json", action="store_true", help="print JSON instead of tables")
    add_units_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    designs = load(arguments.baseline), load(arguments.file)
    baseline, analysis = map(analyze, designs)
    print(
        comparison_json(baseline, analysis) if arguments.json else comparison_text(baseline, analysis, arguments.units)
    )
    return 0
