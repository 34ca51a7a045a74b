"""helicoid report"""

import argparse
import sys

from engine.atomic import replacing
from engine.cli.units_flag import add_units_flag
from engine.design.report_heading import ReportHeading
from engine.project.documents import changed
from engine.project.file import load
from engine.report.options import SECTIONS, ReportOptions, known_sections
from ui.report.writer import write_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="ending in .pdf or .html")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--sections", metavar="A,B", help=f"only these, of {', '.join(SECTIONS)}")
    choice.add_argument("--without", metavar="A,B", default="", help="all sections but these")
    parser.add_argument("--baseline", metavar="FILE", help="a project to compare with")
    for name in ReportHeading.model_fields:
        parser.add_argument(f"--{name}", metavar="TEXT", help=f"in place of the project's report.{name}")
    add_units_flag(parser)


def run(arguments: argparse.Namespace) -> int:
    stated = {name: getattr(arguments, name) for name in ReportHeading.model_fields}
    design = changed(
        load(arguments.file), {f"report.{name}": text for name, text in stated.items() if text is not None}
    )
    if arguments.sections is None:
        sections = frozenset(SECTIONS) - known_sections("--without", arguments.without.split(","))
    else:
        sections = known_sections("--sections", arguments.sections.split(","))
    options = ReportOptions(sections, arguments.units, load(arguments.baseline) if arguments.baseline else None)
    with replacing(arguments.output) as scratch:
        if caution := write_report(scratch, design, options=options):
            print(caution, file=sys.stderr)
    return 0
