"""helicoid size"""

import argparse
import json
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import Any

from engine.advice.candidate import Candidate
from engine.advice.candidate_views import candidates_table, failures
from engine.advice.job import job_for
from engine.advice.search import search_designs
from engine.cli.duty_flags import add_duty_flags, duty_changes
from engine.cli.units_flag import add_units_flag
from engine.design.catalogue_table import Catalogue, read_catalogue
from engine.design.duty_table.numbers import UnknownDecimalMarkError
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.design.model import Design
from engine.design.parsing import parse_table
from engine.design.requirements import Limits, Requirements, SimpleDuty
from engine.presentation.tables import FigureTable
from engine.presentation.units import table_in
from engine.progress import unwatched
from engine.project.file import EXTENSION, load, save
from engine.registry import KINDS, SIZING_METHODS
from engine.summary.printing import plain, table_text

_SEARCH = "search"
_WITHOUT_STROKE = next(iter(SIZING_METHODS))
_MOST_SAVED_ROWS = 20  # of a catalogue
_MARKS = {"auto": "", "point": ".", "comma": ","}
_FOR_THE_SEARCH = ("project", "duty", "move", "catalogue", "aim", "min_pitch", "preload", "material")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for key, spec in field_specs(Requirements).items():
        help = f"{spec.label}, {spec.unit}. {spec.help}" if spec.unit else f"{spec.label}. {spec.help}"
        parser.add_argument(_flag(key), choices=spec.choices or None, help=help)
    parser.add_argument(
        "--from", dest="project", metavar="FILE", help="take duty, move, motor, mounting and material from a project"
    )
    add_duty_flags(parser)
    parser.add_argument("--catalogue", metavar="TABLE", help="rank the bought screws of a table, as CSV or .xlsx")
    parser.add_argument("--catalogue-decimal", choices=_MARKS, default="auto", help="that table's decimal mark")
    parser.add_argument("--with-designs", action="store_true", help="search for designs beside the catalogue's rows")
    parser.add_argument(
        "--method",
        choices=(_SEARCH, *SIZING_METHODS),
        help=f"search all kinds, or follow a published method; by default {_WITHOUT_STROKE} for a force and a speed "
        f"without a stroke, and else {_SEARCH}",
    )
    usual = "; ".join(f"for {name}, {method.kinds[0]} by default" for name, method in SIZING_METHODS.items())
    parser.add_argument("--kind", action="append", choices=KINDS, help=f"only this kind; {usual}")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a table")
    add_units_flag(parser)
    parser.add_argument("-o", "--output", metavar="FOLDER", help="save each candidate there as a project")


def run(arguments: argparse.Namespace) -> int:
    search_flags = [_flag(key) for key in _FOR_THE_SEARCH if getattr(arguments, key)]
    method = arguments.method or (_SEARCH if arguments.stroke or search_flags else _WITHOUT_STROKE)
    if method != _SEARCH and search_flags:
        raise DesignError(Problem(search_flags[0], f"is for the search, and not for --method {method}"))
    project = load(arguments.project) if arguments.project else None
    duty, catalogue = duty_changes(arguments), _catalogue(arguments)
    try:
        limits = _limits(arguments, project, duty)
        if method == _SEARCH:
            _search(arguments, limits, project, duty, catalogue)
        else:
            _follow(arguments, method, limits)
    except DesignError as error:
        raise DesignError(*(Problem(_name_of(each.field), each.cause) for each in error.problems)) from None
    return 0


def _limits(arguments: argparse.Namespace, project: Design | None, duty: dict[str, Any]) -> Limits:
    """Whole requirements, unless the duty comes from elsewhere."""
    given = {key: value for key in field_specs(Requirements) if (value := getattr(arguments, key)) is not None}
    simple = [key for key in field_specs(SimpleDuty) if key in given]
    if simple and duty:
        raise DesignError(Problem(simple[0], "states the duty a second time, beside --duty or --move"))
    if duty or (project and not simple):
        return parse_table(Limits, given)
    return parse_table(Requirements, {"life": project.duty.life} | given if project and project.duty.life else given)


def _catalogue(arguments: argparse.Namespace) -> Catalogue | None:
    """With only the kinds that are asked for."""
    if not arguments.catalogue:
        return None
    try:
        catalogue = read_catalogue(Path(arguments.catalogue), KINDS, _MARKS[arguments.catalogue_decimal])
    except UnknownDecimalMarkError as error:
        field, cause = error.problems[0].field, error.problems[0].cause
        raise DesignError(Problem(field, f"{cause}, with --catalogue-decimal"), source=error.source) from None
    if not arguments.kind:
        return catalogue
    # A row that names no kind is of the one that is asked for.
    rows = tuple(replace(row, kind=row.kind or arguments.kind[0]) for row in catalogue.rows)
    rows = tuple(row for row in rows if row.kind in arguments.kind)
    if not rows and not arguments.with_designs:
        raise DesignError(Problem("--kind", "is that of none of the catalogue's rows"))
    return replace(catalogue, rows=rows)


def _search(
    arguments: argparse.Namespace,
    limits: Limits,
    project: Design | None,
    duty: dict[str, Any],
    catalogue: Catalogue | None,
) -> None:
    kinds = () if catalogue and not arguments.with_designs else arguments.kind or tuple(KINDS)
    search = search_designs(job_for(limits, project, duty), kinds, catalogue=catalogue)
    front, found = set(search.front), []
    unsaved = set([each for each in search.candidates if each.origin == "bought"][_MOST_SAVED_ROWS:])
    for each in search.candidates:
        is_saved = arguments.output and each not in unsaved
        file = _save(each.design(), each.name, Path(arguments.output)) if is_saved else None
        found.append({**_summary(each), "on_front": each in front, "file": file} if arguments.json else {"file": file})
    rejected = [{"name": each.name, "margin": each.margin, "fails": failures(each)} for each in search.rejected]
    _print(arguments, candidates_table(search), found, {"rejected": rejected} if catalogue else {})


def _follow(arguments: argparse.Namespace, name: str, needs: Limits) -> None:
    assert isinstance(needs, Requirements)
    method = SIZING_METHODS[name]
    sized = method.size(needs, (arguments.kind or method.kinds)[0], unwatched)
    found = []
    for option in sized.options.values():
        file = _save(option.design, option.design.name, Path(arguments.output)) if arguments.output else None
        found.append({"name": option.design.name, "kind": option.design.kind, **_results(option), "file": file})
    _print(arguments, sized.steps, found, {})


def _print(
    arguments: argparse.Namespace, table: FigureTable, found: Sequence[dict[str, Any]], more: dict[str, Any]
) -> None:
    if arguments.json:
        print(json.dumps({"candidates": found, **more, "remarks": table.note.splitlines()}, indent=2, allow_nan=False))
        return
    table = table_in(table, arguments.units)
    saved = (f"Saved {each['file']}" for each in found if each["file"])
    print(table_text(table) if found or more else table.note, *saved, sep="\n")


def _flag(key: str) -> str:
    return "--from" if key == "project" else f"--{key.replace('_', '-')}"


def _name_of(field: str) -> str:
    return _flag(field) if field in field_specs(Requirements) else field


def _summary(candidate: Candidate) -> dict[str, object]:
    return {
        "name": candidate.name,
        "kind": candidate.kind,
        "origin": candidate.origin,
        "diameter": candidate.screw_diameter,
        "lead": candidate.lead,
        **_results(candidate.results),
        "not_checked": candidate.unchecked,
        "warnings": candidate.warnings,
    }


def _results(results: object) -> dict[str, object]:
    keys = ("bulk", "rating", "duty", "motor", "verdict", *SIZING_METHODS)
    return {key: plain(getattr(results, key, None)) for key in keys}


def _save(design: Design, name: str, folder: Path) -> str:
    """Never over another project, which its owner may have gone on working on."""
    folder.mkdir(parents=True, exist_ok=True)
    stem = re.sub(r"[^\w.]+", "-", name.replace(" x ", "x")).strip(".-")[:100] or "screw"
    names = chain([stem], (f"{stem}-{copy}" for copy in count(2)))
    paths = (folder / f"{each}{EXTENSION}" for each in names)
    save(design, path := next(path for path in paths if not path.exists()))
    return str(path)
