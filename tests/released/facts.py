"""Asks a version for its public names and its dimensions, through `engine.__all__` and `main.main` alone.

Names come as {where they stand: {name, ...}}, so that a later version passes if its sets contain the released ones.
"""

import argparse
import contextlib
import csv
import inspect
import io
import json
import re
from collections import defaultdict
from collections.abc import Mapping
from unittest import mock

import engine
from main import main

NEEDS = ("--force", 1000, "--peak-force", 3000, "--speed", 50, "--life", 500)
SHAPE_TABLES = ("screw", "roller", "nut", "gears", "balls", "cage", "sleeve")
# These can be on auto, but are results of a model, which a later version may correct.
MODEL_RESULTS = ("model.", "friction.")


def run(*words):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        code = main([str(word) for word in words])
    assert code == 0, f"helicoid {words} exits with {code}"
    return printed.getvalue()


def python_names(projects, folder):
    names = defaultdict(set, {"engine": set(engine.__all__)})
    for name in engine.__all__:
        if inspect.isfunction(function := getattr(engine, name)):
            names[f"{name}()"] = set(_arguments(function))
    names["Finding()"] = set(_arguments(engine.Finding))
    names["DesignError()"] = set(_arguments(engine.DesignError))
    try:
        engine.parse_design({})
    except engine.DesignError as error:
        names["DesignError"] = _attributes(error) - set(dir(ValueError))
        names["DesignError.problems[]"] = _attributes(error.problems[0])
    for path in _examples(projects):
        design = engine.load(path)
        results = engine.analyze(design)
        assert isinstance(design, engine.Design) and isinstance(results, engine.Analysis)
        names["Design"] |= _attributes(design) & _attributes(engine.Design) - _attributes(_pydantic_base())
        names["Analysis"] |= _attributes(results) & {"design", "has_errors"}
        # Of the other attributes, those are public that are named as the JSON keys.
        printed = json.loads(run("analyze", path, "--json"))
        _add_attributes(names, f"Analysis of {design.kind}", results, printed)
    return names


def required_arguments():
    functions = {name: getattr(engine, name) for name in engine.__all__ if inspect.isfunction(getattr(engine, name))}
    return {
        f"{name}()": {text for text in _arguments(function) if "=" not in text and "*" not in text}
        for name, function in functions.items()
    }


def input_names(projects, folder):
    names = defaultdict(set)
    for path in _examples(projects):
        design = engine.load(path)
        schema = type(design).model_json_schema()
        _add_inputs(names, design.kind, schema, schema["$defs"])
        names["materials"] |= set(design.known_materials)
    return names


def flag_names(projects, folder):
    window = _parser_of()
    commands = re.findall(r"^  (\w+) ", window.epilog, re.MULTILINE)
    names = defaultdict(set, {"commands": set(commands)})
    for command, parser in ({"window": window} | {command: _parser_of(command) for command in commands}).items():
        for action in parser._actions:
            flags = action.option_strings or [action.metavar or action.dest]
            names[command] |= set(flags)
            if action.choices:
                names[f"{command} {flags[-1]}"] = set(action.choices)
    return names


def json_names(projects, folder):
    names = defaultdict(set)
    duty = folder / "duty.csv"
    duty.write_text("force,speed,time\n200,300,1\n-100,-300,2\n", encoding="utf-8")
    for path in _examples(projects):
        design = engine.load(path)
        flags = [[], ["--duty", duty], ["--response"]]
        if not design.kind.startswith("ball"):
            flags += [["--methods"], ["--grid", 0.1], ["--builds", 3]]
        for words in flags:
            _add_keys(names, f"analyze {design.kind}", json.loads(run("analyze", path, "--json", *words)))
    for method, words in (("search", ["--stroke", 100]), ("abdulin", [])):
        printed = run("size", *NEEDS, "--method", method, *words, "--json", "-o", folder / method)
        _add_keys(names, f"size {method}", json.loads(printed))
    return names


def column_names(projects, folder):
    names, table = {}, folder / "table.csv"
    for path in _examples(projects):
        design = engine.load(path)
        run("sweep", path, "--vary", "load.axial_force=100:200:2", "-o", table)
        names[f"sweep {design.kind}"] = _columns(table)
        for part in ["assembly"] if design.kind.startswith("ball") else ["assembly", "relief"]:
            run("export", path, "--part", part, "-o", table)
            names[f"export {design.kind} {part}"] = _columns(table)
    run("sweep", projects["format-1-ball"], "--study", 1, "-o", table)
    names["sweep of both kinds"] = _columns(table)
    return names


SUBJECTS = {
    "python": python_names,
    "inputs": input_names,
    "flags": flag_names,
    "json": json_names,
    "columns": column_names,
}


def dimensions_of(path):
    """Each input that shapes a part, whether typed, left at its default or derived, and all else that was on auto."""
    design = engine.load(path)
    values = {"pitch": design.pitch}
    for table, inputs in design.model_dump(include=set(SHAPE_TABLES)).items():
        values |= {f"{table}.{name}": value for name, value in inputs.items() if value is not None}
    derived = engine.analyze(design).dimensions
    return values | {key: value for key, value in derived.items() if not key.startswith(MODEL_RESULTS)}


def write_projects(texts, folder):
    paths = {name: folder / f"{name}.helicoid" for name in texts}
    for name, path in paths.items():
        path.write_text(texts[name], encoding="utf-8")
    return paths


def _examples(projects):
    return [path for name, path in projects.items() if name.startswith("example")]


def _pydantic_base():
    return next(base for base in engine.Design.__mro__ if base.__module__.startswith("pydantic"))


def _attributes(value):
    return {name for name in dir(value) if not name.startswith("_")}


def _arguments(function):
    """Such as "2:parts='roller'". An argument that can be given only by name has no place."""
    for place, argument in enumerate(inspect.signature(function).parameters.values(), 1):
        text = str(argument.replace(annotation=argument.empty))
        yield text if argument.kind is argument.KEYWORD_ONLY else f"{place}:{text}"


def _parser_of(*command):
    with mock.patch.object(argparse.ArgumentParser, "parse_known_args", autospec=True, side_effect=SystemExit) as parse:
        with contextlib.suppress(SystemExit):
            main(list(command))
        return parse.call_args.args[0]


def _add_inputs(names, where, schema, definitions):
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for choice in schema.get("enum", []):
        names[where].add(choice)
    for key, inner in schema.get("properties", {}).items():
        names[where].add(key)
        _add_inputs(names, f"{where}.{key}", inner, definitions)
    for inner in (*schema.get("anyOf", []), schema.get("items"), schema.get("additionalProperties")):
        if isinstance(inner, dict):
            _add_inputs(names, where, inner, definitions)


def _add_keys(names, where, printed):
    if isinstance(printed, list):
        for item in printed:
            _add_keys(names, f"{where}[]", item)
    elif isinstance(printed, dict):
        for key, item in printed.items():
            names[where].add(key)
            _add_keys(names, f"{where}.{key}", item)


def _add_attributes(names, where, value, printed):
    if isinstance(printed, list):
        for item, printed_item in zip(value, printed, strict=True):
            _add_attributes(names, f"{where}[]", item, printed_item)
    elif isinstance(printed, dict):
        for key, printed_item in printed.items():
            if isinstance(value, Mapping):
                names[where].add(f"[{key}]")
                _add_attributes(names, f"{where}[{key}]", value[key], printed_item)
            elif hasattr(value, key):
                names[where].add(key)
                _add_attributes(names, f"{where}.{key}", getattr(value, key), printed_item)


def _columns(table):
    """A byte-order mark, and the apostrophe or space that keeps a leading + from being a formula, are not in a name."""
    with table.open(encoding="utf-8-sig", newline="") as file:
        return {re.sub(r"^[' ](?=\+)", "", name) for name in next(csv.reader(file))}
