"""helicoid size"""

import argparse
import json
import re
from itertools import chain, count
from pathlib import Path

from engine.advice.search import candidates_table, search_designs
from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.parsing import parse_table
from engine.design.requirements import Requirements
from engine.progress import unwatched
from engine.project.file import EXTENSION, save
from engine.registry import KINDS, SIZING_METHODS
from engine.summary.printing import plain, table_text

_SEARCH = "search"
_WITHOUT_STROKE = next(iter(SIZING_METHODS))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for key, spec in field_specs(Requirements).items():
        help = f"{spec.label}, {spec.unit}. {spec.help}" if spec.unit else f"{spec.label}. {spec.help}"
        parser.add_argument(_flag(key), required=spec.required, choices=spec.choices or None, help=help)
    parser.add_argument(
        "--method",
        choices=(_SEARCH, *SIZING_METHODS),
        help=f"search all kinds, or follow a published method; by default {_SEARCH} if there is a stroke, "
        f"and else {_WITHOUT_STROKE}",
    )
    usual = "; ".join(f"for {name}, {method.kinds[0]} by default" for name, method in SIZING_METHODS.items())
    parser.add_argument("--kind", action="append", choices=KINDS, help=f"only this kind; {usual}")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    parser.add_argument("-o", "--output", metavar="FOLDER", help="save each candidate there as a project")


def run(arguments: argparse.Namespace) -> int:
    given = {key: value for key in field_specs(Requirements) if (value := getattr(arguments, key)) is not None}
    try:
        needs = parse_table(Requirements, given)
        name = arguments.method or (_SEARCH if needs.stroke else _WITHOUT_STROKE)
        if name == _SEARCH:
            search = search_designs(needs, arguments.kind or tuple(KINDS))
            table, found = candidates_table(search), [candidate.analysis for candidate in search.candidates]
        else:
            method = SIZING_METHODS[name]
            sized = method.size(needs, (arguments.kind or method.kinds)[0], unwatched)
            table, found = sized.steps, list(sized.options.values())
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
    results = {
        key: plain(getattr(analysis, key, None)) for key in ("bulk", "rating", "duty", "verdict", *SIZING_METHODS)
    }
    return {"name": analysis.design.name, "kind": analysis.design.kind, **results}


def _save(analysis: Analysis, folder: Path) -> str:
    """Never over another project, which its owner may have gone on working on."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"[^\w.]+", "-", analysis.design.name.replace(" x ", "x"))
    names = chain([stem], (f"{stem}-{copy}" for copy in count(2)))
    paths = (folder / f"{name}{EXTENSION}" for name in names)
    save(analysis.design, path := next(path for path in paths if not path.exists()))
    return str(path)
