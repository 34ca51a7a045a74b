"""The flags that state a duty cycle, for every command that takes one."""

import argparse
import sys
from pathlib import Path
from typing import Any

from engine.design.duty_sources import NO_DUTY
from engine.design.duty_table.numbers import UnknownDecimalMarkError
from engine.design.duty_table.reader import DutyTable, Reading, read_duty_file
from engine.design.errors import DesignError, Problem
from engine.design.fields import field_specs, folded
from engine.design.move import Move
from engine.design.parsing import parse_table


def add_duty_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--duty", metavar="TABLE", help="take the duty cycle from a table or a log, as CSV or .xlsx")
    for key, spec in field_specs(Reading).items():
        parser.add_argument(f"--duty-{key}", choices=spec.choices, default=spec.default, help=spec.help)
    parser.add_argument(
        "--move",
        metavar="KEY=VALUE",
        nargs="+",
        action="extend",
        help=f"build the duty cycle from a move, or change the project's; the keys are {', '.join(field_specs(Move))}",
    )


def duty_changes(arguments: argparse.Namespace) -> dict[str, Any]:
    """By dotted key; they replace any other duty. Raises DesignError."""
    reading = Reading.model_validate({key: getattr(arguments, f"duty_{key}") for key in field_specs(Reading)})
    if arguments.duty and arguments.move:
        raise DesignError(Problem("--move", "states the duty a second time; give either it or --duty"))
    if arguments.duty:
        return NO_DUTY | _read_aloud(Path(arguments.duty), reading).inputs
    if reading != Reading():
        raise DesignError(Problem("--duty", "is needed for the flags that say how to read its table"))
    if arguments.move:
        return {key: None for key in NO_DUTY if key != "move"} | _move_changes(arguments.move)
    return {}


def _read_aloud(path: Path, reading: Reading) -> DutyTable:
    """Says on standard error how the table was read."""
    try:
        table = read_duty_file(path, reading)
    except UnknownDecimalMarkError as error:
        problem = error.problems[0]
        raise DesignError(
            Problem(problem.field, f"{problem.cause}, with --duty-decimal"), source=error.source
        ) from None
    flags = ", ".join(f"--duty-{key}" for key in field_specs(Reading))
    for remark in table.remarks:
        print(f"{path}: {remark}", file=sys.stderr)
    if table.remarks:
        print(f"{path}: To read it otherwise, see {flags}.", file=sys.stderr)
    return table


def _move_changes(words: list[str]) -> dict[str, Any]:
    typed = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise DesignError(Problem("--move", f"takes KEY=VALUE, as in mass=80 (got {word!r:.60})"))
        typed[folded(key)] = value
    try:
        move = parse_table(Move, typed)
    except DesignError as error:
        raise DesignError(*(Problem(f"--move {each.field}", each.cause) for each in error.problems)) from None
    return {f"move.{key}": getattr(move, key) for key in typed}
