"""The flags of `helicoid analyze` for the shop."""

import argparse

from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.design.quantities import read_field
from engine.family import Extra
from engine.registry import family_of
from engine.shop import tables
from engine.shop.grades import grades_of
from engine.shop.inspection import backlash_as_built, is_inspected
from engine.shop.shop import input_key, refuse_bought, thread_names
from engine.shop.wheel import FormWheel, wheels_of

_INPUTS = {"wire": "wire_diameter", "measured": "measured_size"}  # by flag


def add_shop_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--shop", action="store_true", help="add sizes over wires, grades and form wheels")
    parser.add_argument(
        "--wire", action="append", metavar="PART=MM", help="the wire or ball that a part is gauged with"
    )
    parser.add_argument(
        "--measured", action="append", metavar="PART=MM", help="a measured size over wires; adds the backlash as built"
    )


def shop_changes(arguments: argparse.Namespace, design: Design) -> dict[str, float]:
    """Raises DesignError."""
    changes, parts = {}, thread_names(design)
    for flag, name in _INPUTS.items():
        for text in getattr(arguments, flag) or ():
            refuse_bought(design, f"--{flag}")
            part, equals, size = text.partition("=")
            if not equals or (part := part.strip().lower()) not in parts:
                cause = f"must be PART=MM, where the part is one of {', '.join(parts)} (got {text!r:.40})"
                raise DesignError(Problem(f"--{flag}", cause))
            changes[input_key(part, name)] = read_field(f"--{flag}", size, "mm")
    return changes


def shop_extras(analysis: Analysis, arguments: argparse.Namespace) -> list[Extra]:
    shop, extras = family_of(analysis.design).shop, []
    if arguments.shop:
        refuse_bought(analysis.design, "--shop")
    if arguments.shop or is_inspected(analysis.design):
        extras.append(Extra("inspection", analysis.inspection, [tables.inspection_table(analysis)]))
    if is_inspected(analysis.design) and any(part.measured for part in analysis.inspection.values()):
        backlash = backlash_as_built(shop, analysis)
        extras.append(Extra("backlash_as_built", backlash, [tables.measured_table(shop, analysis)]))
    if arguments.shop:
        grades, wheels = grades_of(shop, analysis), wheels_of(shop, analysis)
        made = {
            part: wheel if isinstance(wheel, FormWheel) else {"cautions": [wheel]} for part, wheel in wheels.items()
        }
        extras.append(Extra("grades", grades, [tables.grades_table(shop, analysis, grades)]))
        extras.append(Extra("wheels", made, [tables.wheel_table(wheels)]))
    return extras
