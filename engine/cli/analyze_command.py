"""helicoid analyze"""

import argparse

from engine.analysis.response import response_for
from engine.analysis.result import Analysis
from engine.cli.duty_flags import add_duty_flags, duty_changes
from engine.cli.shop_flags import add_shop_flags, shop_changes, shop_extras
from engine.cli.units_flag import add_units_flag
from engine.design.errors import DesignError, Problem
from engine.family import Extra
from engine.presentation.response_table import response_table
from engine.project.documents import changed
from engine.project.file import load
from engine.registry import FAMILIES, KIND_TITLES, analyze, family_of
from engine.studies.sensitivity import known_result, sensitivity_of, try_inputs
from engine.studies.sensitivity_table import sensitivity_table
from engine.summary.printing import json_text, summary_text

_FAMILY_FLAGS = {flag.name: flag for family in FAMILIES for flag in family.presentation.flags}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a project file")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a summary")
    parser.add_argument("--strict", action="store_true", help="exit with 1 if any finding is an error")
    add_units_flag(parser)
    add_duty_flags(parser)
    add_shop_flags(parser)
    parser.add_argument("--response", action="store_true", help="add force against position, with the lift-off")
    parser.add_argument("--sensitivity", metavar="KEY", help="add the inputs that move this result most")
    for flag in _FAMILY_FLAGS.values():
        if flag.metavar:
            parser.add_argument(f"--{flag.name}", metavar=flag.metavar, help=flag.help)
        else:
            parser.add_argument(f"--{flag.name}", action="store_true", help=flag.help)


def run(arguments: argparse.Namespace) -> int:
    design = load(arguments.file)
    if changes := {**duty_changes(arguments), **shop_changes(arguments, design)}:
        design = changed(design, changes)
    analysis = analyze(design)
    extras = _extras(analysis, arguments)
    if arguments.json:
        print(json_text(analysis, **{extra.key: extra.value for extra in extras}))
    else:
        print(summary_text(analysis, *(table for extra in extras for table in extra.tables), units=arguments.units))
    return int(arguments.strict and analysis.has_errors)


def _extras(analysis: Analysis, arguments: argparse.Namespace) -> list[Extra]:
    """What is only worked out on request."""
    presentation = family_of(analysis.design).presentation
    given = {name: value for name in _FAMILY_FLAGS if (value := getattr(arguments, name)) not in (None, False)}
    for name in given:
        if _FAMILY_FLAGS[name] not in presentation.flags:
            raise DesignError(Problem(f"--{name}", f"is not for a {KIND_TITLES[analysis.design.kind].lower()}"))
    extras = [*presentation.extras(analysis, given), *shop_extras(analysis, arguments)]
    if arguments.response:
        response = response_for(analysis)
        extras.append(Extra("response", response, [response_table(response, on_screen=False)]))
    if arguments.sensitivity is not None:
        result = known_result("--sensitivity", arguments.sensitivity, analysis.design)
        trials = try_inputs(analysis)
        table = sensitivity_table(trials, result, on_screen=False)
        extras.append(Extra("sensitivity", sensitivity_of(trials, result), [table]))
    return extras
