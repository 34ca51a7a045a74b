"""helicoid analyze"""

import argparse
import sys
from pathlib import Path

from engine.analysis.response import response_for
from engine.analysis.result import Analysis
from engine.cli.units_flag import add_units_flag
from engine.design.duty_table.numbers import UnknownDecimalMarkError
from engine.design.duty_table.reader import Reading, read_duty_file
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs
from engine.family import Extra
from engine.presentation.response_table import response_table
from engine.project.documents import changed
from engine.project.file import load
from engine.registry import FAMILIES, KIND_TITLES, analyze, family_of
from engine.summary.printing import json_text, summary_text

_FAMILY_FLAGS = {flag.name: flag for family in FAMILIES for flag in family.presentation.flags}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if any finding is an error")
    add_units_flag(parser)
    parser.add_argument("--duty", metavar="TABLE", help="take the duty cycle from a CSV file")
    for key, spec in field_specs(Reading).items():
        parser.add_argument(f"--duty-{key}", choices=spec.choices, default=spec.default, help=spec.help)
    parser.add_argument("--response", action="store_true", help="add force against position, with the lift-off")
    for flag in _FAMILY_FLAGS.values():
        if flag.metavar:
            parser.add_argument(f"--{flag.name}", metavar=flag.metavar, help=flag.help)
        else:
            parser.add_argument(f"--{flag.name}", action="store_true", help=flag.help)


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    reading = Reading.model_validate({key: getattr(arguments, f"duty_{key}") for key in field_specs(Reading)})
    if arguments.duty:
        design = changed(design, {"duty.steps": _duty_steps(Path(arguments.duty), reading)})
    elif reading != Reading():
        raise DesignError(Problem("--duty", "is needed for the flags that say how to read its table"))
    analysis = analyze(design)
    extras = _extras(analysis, arguments)
    if arguments.json:
        print(json_text(analysis, **{extra.key: extra.value for extra in extras}))
    else:
        print(summary_text(analysis, *(table for extra in extras for table in extra.tables), units=arguments.units))
    return int(arguments.strict and analysis.has_errors)


def _duty_steps(path: Path, reading: Reading) -> list[dict[str, float]]:
    """Says on standard error how the table was read."""
    try:
        table = read_duty_file(path, reading)
    except UnknownDecimalMarkError as error:
        problem = error.problems[0]
        raise DesignError(
            Problem(problem.field, f"{problem.cause}, with --duty-decimal"), source=error.source
        ) from None
    flags = ", ".join(f"--duty-{key}" for key in field_specs(Reading))
    for remark in (*table.remarks, f"To read it otherwise, see {flags}."):
        print(f"{path}: {remark}", file=sys.stderr)
    return table.steps


def _extras(analysis: Analysis, arguments: argparse.Namespace) -> list[Extra]:
    """What is only worked out on request."""
    presentation = family_of(analysis.design).presentation
    given = {name: value for name in _FAMILY_FLAGS if (value := getattr(arguments, name)) not in (None, False)}
    for name in given:
        if _FAMILY_FLAGS[name] not in presentation.flags:
            raise DesignError(Problem(f"--{name}", f"is not for a {KIND_TITLES[analysis.design.kind].lower()}"))
    extras = presentation.extras(analysis, given)
    if arguments.response:
        response = response_for(analysis)
        extras.append(Extra("response", response, [response_table(response, on_screen=False)]))
    return extras
