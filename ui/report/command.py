"""helicoid report"""

import argparse
import sys

from engine.atomic import replacing
from engine.project.file import load
from ui.report.writer import write_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="ending in .pdf or .html")


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    with replacing(arguments.output) as scratch:
        if caution := write_report(scratch, design):
            print(caution, file=sys.stderr)
    return 0
