"""helicoid size"""

import argparse
import json
import re
from itertools import chain, count
from pathlib import Path

from engine.advice.abdulin_sizing import size_ball_screw, steps_table
from engine.advice.requirements import Requirements
from engine.advice.search import candidates_table, search_designs
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.parsing import KINDS, parse_table
from engine.design.project_file import EXTENSION, save
from engine.results.base import Analysis
from engine.results.printing import plain, table_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for key, spec in field_specs(Requirements).items():
        help = f"{spec.label}, {spec.unit}. {spec.help}" if spec.unit else f"{spec.label}. {spec.help}"
        parser.add_argument(_flag(key), required=spec.required, choices=spec.choices or None, help=help)
    parser.add_argument(
        "--method",
        choices=("search", "abdulin"),
        help="search all kinds, or size a ball screw by Abdulin's six steps; by default search if there is a stroke",
    )
    parser.add_argument(
        "--kind", action="append", choices=KINDS, help="only this kind; for abdulin, ball-caged by default"
    )
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    parser.add_argument("-o", "--output", metavar="FOLDER", help="save each candidate there as a project")


def run(arguments: argparse.Namespace) -> int:
    given = {key: value for key in field_specs(Requirements) if (value := getattr(arguments, key)) is not None}
    try:
        needs = parse_table(Requirements, given)
        if (arguments.method or ("search" if needs.stroke else "abdulin")) == "search":
            search = search_designs(needs, arguments.kind or tuple(KINDS))
            table, found = candidates_table(search), [candidate.analysis for candidate in search.candidates]
        else:
            sizing = size_ball_screw(needs, (arguments.kind or ["ball-caged"])[0])
            table, found = steps_table(sizing), list(sizing.options.values())
    except DesignError as error:
        raise DesignError(*(Problem(_flag(problem.field), problem.cause) for problem in error.problems)) from None
    files = [_save(analysis, Path(arguments.output)) if arguments.output else None for analysis in found]
    if arguments.json:
        candidates = [_summary(analysis) | {"file": file} for analysis, file in zip(found, files, strict=True)]
        print(json.dumps({"candidates": candidates, "remarks": table.note.splitlines()}, indent=2, allow_nan=False))
    else:
        print(table_text(table) if found else table.note, *(f"Saved {file}" for file in files if file), sep="\n")
    return 0


def _flag(key: str) -> str:
    return f"--{key.replace('_', '-')}"


def _summary(analysis: Analysis) -> dict[str, object]:
    results = {key: plain(getattr(analysis, key, None)) for key in ("bulk", "rating", "duty", "verdict", "abdulin")}
    return {"name": analysis.design.name, "kind": analysis.design.kind, **results}


def _save(analysis: Analysis, folder: Path) -> str:
    """Never over another project, which its owner may have gone on working on."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"[^\w.]+", "-", analysis.design.name.replace(" x ", "x"))
    names = chain([stem], (f"{stem}-{copy}" for copy in count(2)))
    paths = (folder / f"{name}{EXTENSION}" for name in names)
    save(analysis.design, path := next(path for path in paths if not path.exists()))
    return str(path)
