"""helicoid export"""

import argparse
import sys

from engine.atomic import replacing
from engine.cli.units_flag import add_units_flag
from engine.design.errors import DesignError, Problem
from engine.design.quantities import read_field
from engine.export.formats import FORMATS, ExportOptions, Wheel, write_export
from engine.geometry.part import ASSEMBLY
from engine.project.file import load


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument(
        "--part",
        default=ASSEMBLY,
        help=("assembly (the default), or one part or table, such as screw; an unknown name lists the design's own"),
    )
    parser.add_argument("--tolerance", metavar="MM", help="how far a mesh may stray; a 200th of the pitch by default")
    parser.add_argument("--clearance", metavar="MM", default="0", help="a gap to add between the parts, for printing")
    parser.add_argument(
        "--one-mesh", action="store_true", help="write a 3MF assembly as one mesh, which PrusaSlicer keeps together"
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--drawing", action="store_true", help="a shop drawing as DXF or PDF, with frame and tables")
    instead.add_argument("--wheel", metavar="DIAMETER", help="the part's form wheel as DXF or CSV; in mm, or auto")
    parser.add_argument("--tilt", metavar="DEGREES", help="of the wheel; by default the part's own, or its lead angle")
    add_units_flag(parser)
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help=f"ending in {', '.join(FORMATS)} or .pdf")


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    tolerance = None if arguments.tolerance is None else read_field("--tolerance", arguments.tolerance, "mm")
    clearance = read_field("--clearance", arguments.clearance, "mm")
    if arguments.one_mesh and not arguments.output.lower().endswith(".3mf"):
        raise DesignError(Problem("--one-mesh", "is only for 3MF"))
    options = ExportOptions(
        arguments.part, tolerance, clearance, arguments.one_mesh, arguments.drawing, arguments.units, _wheel(arguments)
    )
    with replacing(arguments.output) as scratch:
        caution = write_export(scratch, design, options)
    if caution:
        print(caution, file=sys.stderr)
    return 0


def _wheel(arguments: argparse.Namespace) -> Wheel | None:
    if arguments.wheel is None:
        if arguments.tilt is not None:
            raise DesignError(Problem("--tilt", "is only for --wheel"))
        return None
    diameter = None if arguments.wheel.strip().lower() == "auto" else read_field("--wheel", arguments.wheel, "mm")
    return Wheel(diameter, None if arguments.tilt is None else read_field("--tilt", arguments.tilt, "°"))
