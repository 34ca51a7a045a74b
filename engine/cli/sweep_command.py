"""helicoid sweep"""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from typing import Any

from engine.design.bought import ASSUMED_GEOMETRY
from engine.design.errors import DesignError, Problem, nearest
from engine.design.fields import field_specs
from engine.design.model import Design
from engine.design.parsing import declared_hint
from engine.design.study import Study
from engine.project.documents import changed
from engine.project.file import load
from engine.sizing.catalogue import is_assumed
from engine.spreadsheet import write_csv
from engine.studies.sweep import catalogue_caution, other_kind, quick_results, run_study
from engine.summary.figure_tables import result_figures
from engine.text import plain_signs

_MOST_POINTS_WITH_ALL_RESULTS = 500


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    source = parser.add_mutually_exclusive_group()
    source.add_argument(
        "--vary", action="append", metavar="KEY=FROM:TO:POINTS", help="an input to vary, or KEY=A,B,C; once or twice"
    )
    source.add_argument("--study", metavar="NAME", help="a saved study, by name or number; the first by default")
    parser.add_argument("--matched", action="store_true", help="dependent diameters and flank angles follow")
    parser.add_argument(
        "--result",
        action="append",
        metavar="KEY",
        help=f"a result to write, or all; by default all up to {_MOST_POINTS_WITH_ALL_RESULTS} points, "
        "and beyond that meshing and kinematics",
    )
    parser.add_argument("-o", "--output", required=True, metavar="OUT.csv")


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    every = list(result_figures(design))
    study = _typed_study(design, arguments.vary, every[0]) if arguments.vary else _saved_study(design, arguments.study)
    study = study.model_copy(update={"matched": study.matched or arguments.matched})
    if arguments.result:
        keys = every if "all" in arguments.result else arguments.result
    elif study.size <= _MOST_POINTS_WITH_ALL_RESULTS:
        keys = every
    else:
        keys = list(dict.fromkeys([*(quick_results(design) or every), *filter(every.__contains__, [study.result])]))
    rows: Iterable[Sequence[Any]]
    if other := other_kind(design, study):
        shared = [key for key in keys if key in result_figures(other)]
        (header, *own), (_, *others) = (run_study(each, study, shared).rows(shared) for each in (design, other))
        rows = iter([["kind", *header], *([design.kind, *row] for row in own), *([other.kind, *row] for row in others)])
    else:
        rows = run_study(design, study, keys).rows(keys)
    # In ASCII the file needs no byte-order mark, which would spoil the first column's name for scripts.
    write_csv(arguments.output, ([*row[:-1], plain_signs(row[-1])] for row in rows))
    if assumed := [key for key in keys if is_assumed(design, key)]:
        print(f"{ASSUMED_GEOMETRY}: {', '.join(assumed)}", file=sys.stderr)
    if caution := catalogue_caution(design, study):
        print(caution, file=sys.stderr)
    return 0


def _typed_study(design: Design, words: list[str], result: str) -> Study:
    variations: list[dict[str, Any]] = []
    for word in words:
        key, _, values = word.partition("=")
        if key not in field_specs(type(design)) and (instead := declared_hint(type(design), key.split("."))):
            raise DesignError(Problem("--vary", f"{key} is not an input; {instead}"))
        if values.count(":") == 2:
            variations.append({"key": key, **dict(zip(("start", "stop", "points"), values.split(":"), strict=True))})
        elif values and ":" not in values:
            variations.append({"key": key, "values": _listed_values(values)})
        else:
            raise DesignError(Problem("--vary", f"must be KEY=FROM:TO:POINTS or KEY=A,B,C (got {word!r})"))
    try:
        return changed(design, {"studies": [{"result": result, "vary": variations}]}).studies[0]
    except DesignError as error:
        problem = error.problems[0]
        field = problem.field.replace("studies[1].vary", "--vary").replace("studies[1]", "--vary")
        raise DesignError(Problem(field, problem.cause)) from None


def _listed_values(text: str) -> list[str]:
    """Commas part the values unless semicolons do. Where a comma could mark thousands, the reading is said."""
    if ";" in text:
        return [value for value in text.split(";") if value.strip()]
    if re.search(r",0\d\d(?!\d)", text):
        raise DesignError(Problem("--vary", f"commas part the values, so write {text!r:.60} without thousands commas"))
    values = text.split(",")
    if re.search(r"(?<![\d.])[1-9]\d{0,2},\d{3}(?!\d)", text):
        print(f"--vary: {text} was read as {len(values)} values: {'; '.join(values)}", file=sys.stderr)
    return values


def _saved_study(design: Design, name: str | None) -> Study:
    if not design.studies:
        raise DesignError(Problem("studies", "the project has none; give --vary"))
    studies = {str(number): study for number, study in enumerate(design.studies, 1)}
    studies |= {study.name: study for study in design.studies}
    if (name or "1") not in studies:
        raise DesignError(Problem("--study", f"there is no study {name!r}" + nearest(name or "", studies)))
    return studies[name or "1"]
