"""helicoid analyze"""

import argparse

from engine.design.project_file import load
from engine.results.analysis import analyze
from engine.results.printing import json_text, summary_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if any finding is an error")


def run(arguments: argparse.Namespace) -> int:
    analysis = analyze(load(arguments.file))
    print(json_text(analysis) if arguments.json else summary_text(analysis))
    return int(arguments.strict and analysis.has_errors)
